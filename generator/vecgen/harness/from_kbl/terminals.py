"""Terminals, and the connectors that exist in KBL only to hold a ring terminal, a splice or an open end."""

from ..bindings import kbl, vec
from .builder import Builder
from .parts import describe
from .values import materials, optional, value_range

Terminal = kbl.TerminalOccurrence | kbl.SpecialTerminalOccurrence

_SPECIFICATIONS: dict[str | None, type[vec.TerminalSpecification]] = {
    kbl.ConnectorUsage.RING_TERMINAL: vec.RingTerminalSpecification,
    kbl.ConnectorUsage.SPLICE: vec.SpliceTerminalSpecification,
    kbl.ConnectorUsage.DANGLER: vec.OpenWireEndTerminalSpecification,
    kbl.ConnectorUsage.NO_END: vec.OpenWireEndTerminalSpecification,
    kbl.TerminalType.OPEN_WIRE_END: vec.OpenWireEndTerminalSpecification,
}
"""By a connector's usage or a terminal's type. The two spell a ring terminal and a splice alike."""
_ROLES: dict[type[vec.TerminalSpecification] | None, type[vec.TerminalRole]] = {
    vec.RingTerminalSpecification: vec.RingTerminalRole,
    vec.SpliceTerminalSpecification: vec.SpliceTerminalRole,
    vec.OpenWireEndTerminalSpecification: vec.OpenWireEndTerminalRole,
}


def terminals_of(connector: kbl.ConnectorOccurrence) -> list[Terminal]:
    """List the terminals at a connector's contact points."""
    parts = (
        part
        for contact in connector.contact_points
        for part in contact.associated_parts
    )
    return list(dict.fromkeys(part for part in parts if isinstance(part, Terminal)))


def add_terminal(
    terminal: kbl.GeneralTerminal, usage: kbl.ConnectorUsage | None, builder: Builder
) -> None:
    """Specify a terminal. `usage` is that of a connector which holds it, if there is such a one."""
    read = builder.read(terminal)
    cls = _SPECIFICATIONS.get(
        usage or terminal.terminal_type, vec.TerminalSpecification
    )
    specification = describe(
        terminal,
        cls(identification="TS", special_part_type=optional(read.terminal_type)),
        builder,
    )
    document = builder.find(terminal, vec.DocumentVersion)
    assert document
    plating = materials(read.plating_material, None, terminal, builder)
    for_wire = vec.WireReceptionSpecification(
        identification="WRS",
        core_cross_section_area=value_range(terminal.cross_section_area, builder),
        wire_element_outside_diameter=value_range(terminal.outside_diameter, builder),
    )
    wire_side = vec.WireReception(
        identification="WR",
        wire_reception_specification=builder.put(document, for_wire),
    )
    specification.wire_reception = [wire_side]
    if cls in (vec.SpliceTerminalSpecification, vec.OpenWireEndTerminalSpecification):
        # These mate with no other terminal.
        for_wire.plating_material = plating
        return
    for_terminal = vec.TerminalReceptionSpecification(
        identification="TRS", plating_material=plating
    )
    terminal_side = vec.TerminalReception(
        identification="TR",
        terminal_reception_specification=builder.put(document, for_terminal),
    )
    specification.terminal_reception = [terminal_side]
    specification.internal_terminal_connection = [
        vec.InternalTerminalConnection(
            identification="ITC",
            terminal_reception=[terminal_side],
            wire_reception=[wire_side],
        )
    ]


def terminal_role(
    specification: vec.TerminalSpecification, usage: kbl.ConnectorUsage | None = None
) -> vec.TerminalRole:
    """Make the role that a connector's usage calls for, or else the terminal's specification."""
    cls = _ROLES.get(_SPECIFICATIONS.get(usage, type(specification)), vec.TerminalRole)
    return cls(terminal_specification=specification)


def specification_without_part(
    usage: kbl.ConnectorUsage, document: vec.DocumentVersion, builder: Builder
) -> vec.TerminalSpecification:
    """Return the specification for a splice, a ring terminal or an open end that has no terminal part."""
    cls = _SPECIFICATIONS[usage]
    name = cls.__name__.removesuffix("Specification")
    return builder.put_once(document, cls(identification=name))


def dissolve(connector: kbl.ConnectorOccurrence, builder: Builder) -> None:
    """Account for the slots and cavities of a connector that has a usage. They do not exist in reality."""
    cavities = {each for slot in connector.slots for each in slot.cavities}
    for source in (*connector.slots, *cavities):
        builder.mark_read(source, "part")
    for contact in connector.contact_points:
        builder.followed.update(
            (contact, each) for each in contact.contacted_cavity if each in cavities
        )
    # VEC has one role for both kinds of open end, so which one it was is left over.
    if connector.usage in (kbl.ConnectorUsage.RING_TERMINAL, kbl.ConnectorUsage.SPLICE):
        builder.mark_read(connector, "usage")
    message = f"{connector.id} is a {connector.usage}, so it becomes a terminal, without a housing or cavities"
    builder.note("Connector_occurrence.Usage", connector, message)
