"""Wire ends, signals, and what each end is crimped to and plugged into."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..bindings import kbl, vec
from .builder import Builder
from .occurrences import Holder, contact_names, contacts_in
from .terminals import Terminal
from .values import has_value, literal, optional


class _End(NamedTuple):
    source: kbl.Extremity
    end: vec.WireEnd
    wire: vec.WireElementReference
    modules: frozenset[kbl.ModuleConfiguration]


def add_contacting(holders: Sequence[Holder], builder: Builder) -> None:
    """Convert the connections and contact points of the harness and of each assembly."""
    ends_at: defaultdict[object, list[_End]] = defaultdict(list)
    for holder in holders:
        modules_of = _modules_by_wire(holder, builder)
        for connection in holder.connection:
            wire = builder.follow(connection, connection.wire, vec.WireElementReference)
            if wire is None:
                continue
            _describe_wire(connection, wire, holder, builder)
            modules = frozenset(modules_of[connection.wire])
            for source in connection.extremities:
                end = vec.WireEnd(
                    position_on_wire=builder.read(source).position_on_wire
                )
                wire.wire_end.append(builder.add(source, end))
                ends_at[source.contact_point].append(_End(source, end, wire, modules))
    for holder in holders:
        points = _contact_points(holder, ends_at, builder)
        document = builder.find(holder, vec.DocumentVersion)
        if points and document:
            builder.put(
                document,
                vec.ContactingSpecification(
                    identification="CONTACTING", contact_point=points
                ),
            )


def _modules_by_wire(
    holder: Holder, builder: Builder
) -> defaultdict[object, set[kbl.ModuleConfiguration]]:
    """Find what controls each wire. A cable and its cores go together."""
    found: defaultdict[object, set[kbl.ModuleConfiguration]] = defaultdict(set)
    if isinstance(holder, kbl.Harness):
        of_modules = [module.module_configuration for module in holder.module]
        for configuration in filter(None, [*of_modules, *holder.module_configuration]):
            for listed in configuration.controlled_components:
                member = builder.cable_of.get(listed, listed)
                found[member].add(configuration)
                if isinstance(member, kbl.SpecialWireOccurrence):
                    for core in member.core_occurrence:
                        found[core].add(configuration)
    return found


def _describe_wire(
    connection: kbl.Connection,
    wire: vec.WireElementReference,
    holder: Holder,
    builder: Builder,
) -> None:
    """A connection has no object of its own in VEC, so its wire takes its signal and its leftovers."""
    builder.add(connection, wire)
    for external in builder.follow_all(
        connection, connection.external_references, vec.DocumentVersion
    ):
        builder.append_once(wire.referenced_external_documents, external)
    name = connection.signal_name
    if not has_value(name) or (wire.signal and wire.signal.identification != name):
        return
    document = builder.find(holder, vec.DocumentVersion)
    assert document
    new = vec.Signal(
        identification=name, signal_name=builder.read(connection).signal_name
    )
    signal = wire.signal = builder.shared((document, name), new)
    if signal is new:
        builder.put_once(
            document, vec.SignalSpecification(identification="SIGNALS")
        ).signal.append(new)
    # These are free text in KBL. What is no literal of VEC, or differs within a signal, is left over.
    signal_type = literal(vec.SignalType, connection.signal_type)
    if signal_type and signal.signal_type in (None, signal_type):
        signal.signal_type = signal_type
        builder.mark_read(connection, "signal_type")
    voltage = literal(vec.NominalVoltage, connection.nominal_voltage)
    if voltage and signal.nominal_voltage in (None, voltage):
        signal.nominal_voltage = voltage
        builder.mark_read(connection, "nominal_voltage")


def _contact_points(
    holder: Holder, ends_at: Mapping[object, list[_End]], builder: Builder
) -> list[vec.ContactPoint]:
    derived_names = contact_names(holder)
    points = []
    for owner, contact in contacts_in(holder):
        ends = ends_at.get(contact, [])
        builder.followed.update((end.source, contact) for end in ends)
        name = optional(builder.read(contact).id) or derived_names[contact]
        groups = {name: ends}
        if len({end.modules for end in ends}) > 1:
            # All that a VEC contact point names must exist together, in every variant.
            groups = defaultdict(list)
            for end in ends:
                groups[f"{name}-{end.wire.identification}"].append(end)
            message = f"the wires at {name} are in different modules, so each gets a contact point of its own"
            builder.note("Contact_point", contact, message)
        for group_name, group in groups.items():
            point = _contact_point(
                owner, contact, [each.end for each in group], builder
            )
            point.identification = builder.unique_name(
                (holder, "contact points"), group_name
            )
            points.append(builder.add(contact, point))
    return points


def _contact_point(
    owner: kbl.ConnectorOccurrence | kbl.ComponentBoxOccurrence,
    contact: kbl.ContactPoint,
    ends: list[vec.WireEnd],
    builder: Builder,
) -> vec.ContactPoint:
    point = vec.ContactPoint()
    # VEC has room for one terminal, so a second one is left over.
    for part in contact.associated_parts:
        if point.mounted_terminal is None and isinstance(part, Terminal):
            point.mounted_terminal = builder.follow(contact, part, vec.TerminalRole)
    # A connector that has a usage has become a terminal itself.
    point.mounted_terminal = point.mounted_terminal or builder.find(
        owner, vec.TerminalRole
    )
    if cavities := builder.follow_all(
        contact, contact.contacted_cavity, vec.CavityReference
    ):
        mounting = vec.CavityMounting(
            equipped_cavity_ref=cavities,
            replaced_plug=_replaced_plugs(contact, builder),
        )
        point.cavity_mounting = [mounting]
    if ends:
        seals = builder.follow_all(
            contact, contact.associated_parts, vec.CavitySealRole
        )
        point.wire_mounting = [
            vec.WireMounting(referenced_wire_end=list(ends), mounted_cavity_seal=seal)
            for seal in seals
        ] or [vec.WireMounting(referenced_wire_end=ends)]
    return point


def _replaced_plugs(
    contact: kbl.ContactPoint, builder: Builder
) -> list[vec.CavityPlugRole]:
    plugs = []
    for part in contact.associated_parts:
        if isinstance(part, Terminal | kbl.CavitySealOccurrence):
            for substitution in part.replacing:
                plugs += builder.follow_all(
                    substitution, [substitution.replaced], vec.CavityPlugRole
                )
    return list(dict.fromkeys(plugs))
