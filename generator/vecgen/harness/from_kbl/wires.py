"""Wires and cables, their occurrences, and groups of wires."""

from collections.abc import Sequence

from ..bindings import kbl, vec
from .made import NULL, Made
from .parts import describe
from .values import colors, has_value, number

_COLOUR_PLACES = {
    "base colour": 0,
    "grundfarbe": 0,
    "first identification": 1,
    "second identification": 2,
    "label identification": 3,
}
"""The place of each known colour type among the four of an insulation."""


def add_wire(wire: kbl.GeneralWire, made: Made) -> None:
    """Specify a wire, or a cable with its cores."""
    document = made.find(wire, vec.DocumentVersion)
    assert document
    top = _element(wire, "WIRE", wire.cover_colour, document, made)
    scope = object()
    made.unique(scope, "WIRE")
    for core in wire.core:
        name = made.unique(scope, made.read(core).id)
        top.sub_wire_element.append(
            _element(core, name, core.core_colour, document, made)
        )
    describe(wire, vec.WireSpecification(identification="WS", wire_element=top), made)


def _element(
    source: kbl.GeneralWire | kbl.Core,
    name: str,
    colours: Sequence[kbl.WireColour],
    document: vec.DocumentVersion,
    made: Made,
) -> vec.WireElement:
    specification = vec.WireElementSpecification(
        identification=name,
        outside_diameter=number(source.outside_diameter, made),
        min_bend_radius_static=number(source.bend_radius, made),
    )
    made.add(source, made.put(document, specification))
    if has_value(wire_type := made.read(source).wire_type):
        system = made.default(vec.WireType, "referenceSystem", NULL, source)
        specification.type = [vec.WireType(type=wire_type, reference_system=system)]
    # The cable around the cores has no conductor.
    if isinstance(source, kbl.Core) or not source.core:
        area = number(source.cross_section_area, made)
        conductor = vec.CoreSpecification(
            identification=f"{name}-CORE", cross_section_area=area
        )
        specification.conductor_specification = made.put(document, conductor)
    insulation = _insulation(f"{name}-INS", colours, made)
    specification.insulation_specification = made.put(document, insulation)
    return made.link(
        source,
        vec.WireElement(identification=name, wire_element_specification=specification),
    )


def _insulation(
    name: str, colours: Sequence[kbl.WireColour], made: Made
) -> vec.InsulationSpecification:
    """Give each colour the place that its type names, or else the next free one.

    A colour whose type is unknown, or whose place is taken, is also left over with its type.
    """
    insulation = vec.InsulationSpecification(identification=name)
    places = [
        insulation.base_color,
        insulation.first_identification_color,
        insulation.second_identification_color,
        insulation.label_identification_color,
    ]

    def own_place(colour: kbl.WireColour) -> int | None:
        return _COLOUR_PLACES.get(colour.colour_type.strip().lower())

    def rank(colour: kbl.WireColour) -> int:
        place = own_place(colour)
        return 1 if place is None else place

    free = 0
    for colour in sorted(colours, key=rank):
        if not has_value(colour.colour_value):
            made.mark_read(colour, "colour_type")
            continue
        place = max(free, own_place(colour) or 0)
        if place < len(places):
            places[place] += colors(made.read(colour).colour_value, colour, made)
            free = place + 1
            if place == own_place(colour):
                made.mark_read(colour, "colour_type")
    return insulation


def wire_role(
    source: kbl.GeneralWireOccurrence,
    name: str,
    document: vec.DocumentVersion,
    made: Made,
) -> vec.WireRole:
    """Make the role of a wire, with a reference for the wire and for each core that has an occurrence."""
    specification = made.find(source.part, vec.WireSpecification) or _unknown_wire(
        document, made
    )
    top = specification.wire_element
    role = vec.WireRole(wire_specification=specification)
    role.wire_element_reference.append(_reference(source, name, top, made))
    if isinstance(source, kbl.SpecialWireOccurrence):
        own_elements = set(top.sub_wire_element)
        for core in source.core_occurrence:
            element = made.find(core.part, vec.WireElement)
            if element is None or element not in own_elements:
                continue
            made.mark_read(core, "part")
            read = made.read(core)
            reference = _reference(core, read.wire_number, element, made)
            reference.unconnected = read.unconnected
            role.wire_element_reference.append(reference)
    return role


def _unknown_wire(document: vec.DocumentVersion, made: Made) -> vec.WireSpecification:
    """Return an empty specification for the wires whose part is missing, so that they keep their ends."""
    element = made.put_once(
        document, vec.WireElementSpecification(identification="UNKNOWN")
    )
    top = vec.WireElement(identification="WIRE", wire_element_specification=element)
    return made.put_once(
        document, vec.WireSpecification(identification="UNKNOWN", wire_element=top)
    )


def _reference(
    source: kbl.GeneralWireOccurrence | kbl.CoreOccurrence,
    name: str,
    element: vec.WireElement,
    made: Made,
) -> vec.WireElementReference:
    reference = vec.WireElementReference(
        identification=name, referenced_wire_element=element
    )
    length_types = set()
    for length in source.length_information:
        # VEC allows one length of each type.
        if length.length_type in length_types:
            continue
        if value := number(length.length_value, made):
            length_type = str(made.read(length).length_type)
            length_types.add(length_type)
            reference.wire_length.append(
                vec.WireLength(length_type=length_type, length_value=value)
            )
    return made.add(source, reference)


def add_wire_groups(
    groups: Sequence[kbl.WiringGroup], document: vec.DocumentVersion, made: Made
) -> None:
    """Convert groups of wires, such as twisted pairs."""
    groupings = []
    for group in groups:
        wires = made.follow_all(group, group.assigned_wire, vec.WireElementReference)
        grouping = vec.WireGrouping(
            identification=made.read(group).id, related_wire_element_reference=wires
        )
        groupings.append(made.add(group, grouping))
    if groupings:
        made.put(
            document,
            vec.WireGroupingSpecification(
                identification="WIRE_GROUPS", wire_grouping=groupings
            ),
        )
