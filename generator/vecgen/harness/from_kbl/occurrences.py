"""The occurrences in a harness or in an assembly: their names, their roles, and their relations."""

from collections import defaultdict
from collections.abc import Iterator

from ..bindings import kbl, vec
from .boxes import box_role
from .builder import Builder
from .components import protection_role, simple_role
from .connectors import housing_role, link_slots
from .terminals import (
    Terminal,
    dissolve,
    specification_without_part,
    terminal_role,
    terminals_of,
)
from .values import add_descriptions, aliases, has_value, optional, texts
from .wires import wire_role

Holder = kbl.Harness | kbl.AssemblyPart
Nameless = kbl.TerminalOccurrence | kbl.CavitySealOccurrence | kbl.CavityPlugOccurrence
"""The occurrences that need no name in KBL."""
Named = (
    kbl.AccessoryOccurrence
    | kbl.AssemblyPartOccurrence
    | kbl.CoPackOccurrence
    | kbl.ComponentBoxOccurrence
    | kbl.ComponentOccurrence
    | kbl.ConnectorOccurrence
    | kbl.FixingOccurrence
    | kbl.SpecialTerminalOccurrence
    | kbl.WireProtectionOccurrence
)
Occurrence = Named | Nameless | kbl.GeneralWireOccurrence
Specified = (
    kbl.SpecifiedAccessoryOccurrence
    | kbl.SpecifiedCavityPlugOccurrence
    | kbl.SpecifiedCavitySealOccurrence
    | kbl.SpecifiedCoPackOccurrence
    | kbl.SpecifiedComponentBoxOccurrence
    | kbl.SpecifiedComponentOccurrence
    | kbl.SpecifiedConnectorOccurrence
    | kbl.SpecifiedFixingOccurrence
    | kbl.SpecifiedSpecialTerminalOccurrence
    | kbl.SpecifiedSpecialWireOccurrence
    | kbl.SpecifiedTerminalOccurrence
    | kbl.SpecifiedWireOccurrence
    | kbl.SpecifiedWireProtectionOccurrence
)
"""The occurrences that stand for a member of an assembly."""


def occurrences_in(holder: Holder) -> list[Occurrence]:
    """List the occurrences of a harness or an assembly. The connectors come before the terminals."""
    return [
        *holder.accessory_occurrence,
        *holder.assembly_part_occurrence,
        *holder.cavity_plug_occurrence,
        *holder.cavity_seal_occurrence,
        *holder.co_pack_occurrence,
        *holder.component_box_occurrence,
        *holder.component_occurrence,
        *holder.connector_occurrence,
        *holder.fixing_occurrence,
        *holder.general_wire_occurrence,
        *holder.special_terminal_occurrence,
        *holder.terminal_occurrence,
        *holder.wire_protection_occurrence,
    ]


def slots_in(holder: Holder) -> Iterator[tuple[str, kbl.SlotOccurrence]]:
    """Yield each slot of a connector or a box, after the name of that."""
    for connector in holder.connector_occurrence:
        for slot in connector.slots:
            yield connector.id, slot
    for box in holder.component_box_occurrence:
        for housing in box.component_box_connectors:
            for any_slot in housing.slots:
                if isinstance(any_slot, kbl.SlotOccurrence):
                    yield box.id, any_slot


def contacts_in(
    holder: Holder,
) -> Iterator[
    tuple[kbl.ConnectorOccurrence | kbl.ComponentBoxOccurrence, kbl.ContactPoint]
]:
    """Yield each contact point, after its connector or box."""
    owners: list[kbl.ConnectorOccurrence | kbl.ComponentBoxOccurrence] = [
        *holder.connector_occurrence,
        *holder.component_box_occurrence,
    ]
    for owner in owners:
        for contact in owner.contact_points:
            yield owner, contact


def contact_names(holder: Holder) -> dict[kbl.ContactPoint, str]:
    """Name each contact point by its connector, its cavities and its wires, such as `X1.2-W7`."""
    wires = defaultdict(set)
    for connection in holder.connection:
        if isinstance(connection.wire, kbl.WireOccurrence | kbl.CoreOccurrence):
            for end in connection.extremities:
                wires[end.contact_point].add(connection.wire.wire_number)
    names = {}
    for owner, contact in contacts_in(holder):
        cavities = "+".join(sorted(map(_cavity_number, contact.contacted_cavity)))
        names[contact] = "-".join([f"{owner.id}.{cavities}", *sorted(wires[contact])])
    return names


def _cavity_number(cavity: object) -> str:
    if isinstance(cavity, kbl.CavityOccurrence) and isinstance(cavity.part, kbl.Cavity):
        return cavity.part.cavity_number
    return ""


def add_occurrences(holder: Holder, builder: Builder) -> list[vec.PartOccurrence]:
    """Make the occurrences, and put them into the holder's document."""
    document = builder.find(holder, vec.DocumentVersion)
    assert document
    places = _places(holder)
    occurrences = []
    for source in occurrences_in(holder):
        if builder.find(source, vec.PartOccurrence):
            # It is a terminal, and has been made together with its connector.
            continue
        name = _name(source, places, holder, builder)
        if isinstance(source, kbl.ConnectorOccurrence) and source.usage:
            occurrences += _terminals_for(source, source.usage, name, document, builder)
            continue
        occurrence = vec.PartOccurrence(
            identification=name,
            part=builder.follow(source, source.part, vec.PartVersion),
        )
        _describe(source, occurrence, builder)
        if role := _role(source, occurrence, document, builder):
            _add_role(source, occurrence, role, builder)
        occurrences.append(occurrence)
    if occurrences:
        builder.put(
            document,
            vec.CompositionSpecification(
                identification="COMPONENTS", component=occurrences
            ),
        )
    return occurrences


def relate_occurrences(holder: Holder, builder: Builder) -> None:
    """Set the references between occurrences, once those of all holders exist."""
    for source in occurrences_in(holder):
        occurrence = builder.find(source, vec.PartOccurrence)
        assert occurrence
        # A reference to one slot of a connector is left over, since VEC can name only the whole.
        for target in builder.follow_all(
            source, source.reference_element, vec.PartOccurrence
        ):
            if target is not occurrence:
                builder.append_once(occurrence.reference_element, target)
        if not isinstance(source, Specified):
            continue
        for original in builder.follow_all(
            source, source.related_occurrence, vec.PartOccurrence
        ):
            builder.append_once(occurrence.instanciated_occurrence, original)
        for role in builder.follow_all(
            source, source.related_assembly, vec.PartWithSubComponentsRole
        ):
            builder.append_once(role.sub_component, occurrence)


def _places(holder: Holder) -> dict[object, str]:
    """Say where each terminal, seal and plug sits. Of several places, the first by name counts."""
    places: list[tuple[object, str]] = []
    for contact, name in contact_names(holder).items():
        places += ((part, name) for part in contact.associated_parts)
    for owner, slot in slots_in(holder):
        for cavity in slot.cavities:
            if cavity.associated_plug:
                places.append(
                    (cavity.associated_plug, f"{owner}.{_cavity_number(cavity)}")
                )
    return dict(sorted(places, key=lambda place: place[1], reverse=True))


def _name(
    source: Occurrence, places: dict[object, str], holder: Holder, builder: Builder
) -> str:
    """Return an occurrence's own name, or else one from its place and its part number."""
    if isinstance(source, kbl.WireOccurrence):
        name = builder.read(source).wire_number
    elif isinstance(source, kbl.SpecialWireOccurrence):
        name = builder.read(source).special_wire_id
    elif isinstance(source, Named):
        name = builder.read(source).id
    elif isinstance(source, Nameless) and has_value(source.id):
        builder.mark_read(source, "id")
        name = source.id
    else:
        part_number = kbl.spec_name(source)
        if isinstance(source.part, kbl.Part):
            part_number = source.part.part_number
        name = "-".join(filter(None, [places.get(source), part_number]))
        return builder.unique_name(
            (holder, "occurrences"), _with_assembly(source, name, builder)
        )
    return _with_assembly(source, name, builder)


def _with_assembly(source: Occurrence, name: str, builder: Builder) -> str:
    if isinstance(source, Specified):
        # Two occurrences of one assembly have members of the same names.
        for assembly in source.related_assembly[:1]:
            if isinstance(assembly, kbl.AssemblyPartOccurrence):
                full_name = f"{assembly.id}-{name}"
                message = (
                    f"{name} is a member of an assembly, so it is named {full_name}"
                )
                builder.note("PartOccurrence.identification", source, message)
                return full_name
    return name


def _describe(
    source: Occurrence, occurrence: vec.PartOccurrence, builder: Builder
) -> None:
    """Give an occurrence the aliases, descriptions and instructions of a KBL occurrence."""
    builder.add(source, occurrence)
    if isinstance(source, Named):
        occurrence.alias_id += aliases(source.alias_id, builder)
        add_descriptions(source, occurrence.description, builder)
    for information in source.installation_information:
        instruction: vec.Instruction
        kind = information.classification
        if kind == kbl.InstructionClassification.TEXT and has_value(
            information.instruction_value
        ):
            text = texts(
                builder.read(information).instruction_value, information, builder
            )
            instruction = vec.TextBasedInstruction(installation_instruction=text)
        elif kind == kbl.InstructionClassification.EXTERNAL_REFERENCE and (
            document := builder.follow(
                information, information.external_reference, vec.DocumentVersion
            )
        ):
            instruction = vec.DocumentBasedInstruction(referenced_document=document)
        else:
            continue
        builder.mark_read(information, "classification")
        occurrence.installation_instruction.append(
            builder.add(information, instruction)
        )


def _add_role(
    source: Occurrence, occurrence: vec.PartOccurrence, role: vec.Role, builder: Builder
) -> None:
    role.identification = occurrence.identification
    occurrence.role.append(builder.link(source, role))


def _role(
    source: Occurrence,
    occurrence: vec.PartOccurrence,
    document: vec.DocumentVersion,
    builder: Builder,
) -> vec.Role | None:
    """Make an occurrence's role. None if its part is missing, or of another kind."""
    if isinstance(source, kbl.GeneralWireOccurrence):
        return wire_role(source, occurrence.identification, document, builder)
    if isinstance(source, kbl.ConnectorOccurrence):
        if housing := builder.find(source.part, vec.ConnectorHousingSpecification):
            role = housing_role(housing, occurrence.identification, builder)
            link_slots(source.slots, role, builder)
            return role
    elif isinstance(source, Terminal):
        if terminal := builder.find(source.part, vec.TerminalSpecification):
            return terminal_role(terminal)
    elif isinstance(source, kbl.ComponentBoxOccurrence):
        if box := builder.find(source.part, vec.EEComponentSpecification):
            return box_role(source, box, occurrence, builder)
    elif isinstance(source, kbl.WireProtectionOccurrence):
        if protection := builder.find(source.part, vec.WireProtectionSpecification):
            return protection_role(source, protection, builder)
    else:
        return simple_role(source, source.part, builder)
    return None


def _terminals_for(
    connector: kbl.ConnectorOccurrence,
    usage: kbl.ConnectorUsage,
    name: str,
    document: vec.DocumentVersion,
    builder: Builder,
) -> list[vec.PartOccurrence]:
    """Make one occurrence of a connector that has a usage and of its terminal, with the connector's name.

    With several terminals there is one for each, and with none there is one without a part.
    """
    dissolve(connector, builder)
    occurrences: list[vec.PartOccurrence] = []
    for terminal in terminals_of(connector):
        specification = builder.find(terminal.part, vec.TerminalSpecification)
        if specification is None or builder.find(terminal, vec.PartOccurrence):
            continue
        occurrence = vec.PartOccurrence(
            identification=name,
            part=builder.follow(terminal, terminal.part, vec.PartVersion),
        )
        if not occurrences:
            _describe(connector, occurrence, builder)
        _describe(terminal, occurrence, builder)
        if optional(terminal.id) in (None, connector.id):
            builder.mark_read(terminal, "id")
        _add_role(terminal, occurrence, terminal_role(specification, usage), builder)
        occurrences.append(occurrence)
    if occurrences:
        builder.link(connector, occurrences[0].role[0])
        return occurrences
    occurrence = vec.PartOccurrence(identification=name)
    _describe(connector, occurrence, builder)
    role = terminal_role(specification_without_part(usage, document, builder))
    _add_role(connector, occurrence, role, builder)
    return [occurrence]
