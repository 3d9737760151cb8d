"""Wires and cables, their occurrences, and groups of wires."""

from collections.abc import Sequence

from ..bindings import kbl, vec
from ..cells import NULL
from .builder import Builder, UniqueNames
from .parts import describe
from .values import colors, has_value, literal, number

_COLOUR_PLACES = {"base": 0, "grund": 0, "first": 1, "second": 2, "label": 3}
"""The place among the four colours of an insulation, by how the type of a colour starts."""
_PLAIN_COLOUR_TYPES = (
    "base colour",
    "grundfarbe",
    "first identification",
    "second identification",
    "label identification",
)
"""The types that say nothing but the place. Any other is kept as a custom property too."""


def add_wire(wire: kbl.GeneralWire, builder: Builder) -> None:
    """Specify a wire, or a cable with its cores."""
    document = builder.find(wire, vec.DocumentVersion)
    assert document
    top = _element(wire, "WIRE", wire.cover_colour, document, builder)
    names = UniqueNames(reserved={"WIRE"})
    for core in wire.core:
        name = names.take(builder.read(core).id)
        top.sub_wire_element.append(
            _element(core, name, core.core_colour, document, builder)
        )
    describe(
        wire, vec.WireSpecification(identification="WS", wire_element=top), builder
    )


def _element(
    source: kbl.GeneralWire | kbl.Core,
    name: str,
    colours: Sequence[kbl.WireColour],
    document: vec.DocumentVersion,
    builder: Builder,
) -> vec.WireElement:
    specification = vec.WireElementSpecification(
        identification=name,
        outside_diameter=number(source.outside_diameter, builder),
        min_bend_radius_static=number(source.bend_radius, builder),
    )
    builder.add(source, builder.put(document, specification))
    if has_value(wire_type := builder.read(source).wire_type):
        system = builder.default(vec.WireType, "referenceSystem", NULL, source)
        specification.type = [vec.WireType(type=wire_type, reference_system=system)]
    # The cable around the cores has no conductor.
    if isinstance(source, kbl.Core) or not source.core:
        area = number(source.cross_section_area, builder)
        conductor = vec.CoreSpecification(
            identification=f"{name}-CORE", cross_section_area=area
        )
        specification.conductor_specification = builder.put(document, conductor)
    insulation = _insulation(f"{name}-INS", colours, builder)
    specification.insulation_specification = builder.put(document, insulation)
    return builder.link(
        source,
        vec.WireElement(identification=name, wire_element_specification=specification),
    )


def _insulation(
    name: str, colours: Sequence[kbl.WireColour], builder: Builder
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
        kind = colour.colour_type.strip().lower()
        return next(
            (n for word, n in _COLOUR_PLACES.items() if kind.startswith(word)), None
        )

    def rank(colour: kbl.WireColour) -> int:
        place = own_place(colour)
        return 1 if place is None else place

    free = 0
    for colour in sorted(colours, key=rank):
        if not has_value(colour.colour_value):
            builder.mark_read(colour, "colour_type")
            continue
        place = max(free, own_place(colour) or 0)
        if place < len(places):
            places[place] += colors(builder.read(colour).colour_value, colour, builder)
            free = place + 1
            is_plain = colour.colour_type.strip().lower() in _PLAIN_COLOUR_TYPES
            if is_plain and place == own_place(colour):
                builder.mark_read(colour, "colour_type")
    return insulation


def wire_role(
    source: kbl.GeneralWireOccurrence,
    name: str,
    document: vec.DocumentVersion,
    builder: Builder,
) -> vec.WireRole:
    """Make the role of a wire, with a reference for the wire and for each core that has an occurrence."""
    specification = builder.find(source.part, vec.WireSpecification) or _unknown_wire(
        document, builder
    )
    top = specification.wire_element
    role = vec.WireRole(wire_specification=specification)
    role.wire_element_reference.append(_reference(source, name, top, builder))
    if isinstance(source, kbl.SpecialWireOccurrence):
        own_elements = set(top.sub_wire_element)
        for core in source.core_occurrence:
            builder.cable_of[core] = source
            element = builder.find(core.part, vec.WireElement)
            if element is None or element not in own_elements:
                continue
            builder.mark_read(core, "part")
            read = builder.read(core)
            reference = _reference(core, read.wire_number, element, builder)
            reference.unconnected = read.unconnected
            role.wire_element_reference.append(reference)
        used = {each.referenced_wire_element for each in role.wire_element_reference}
        if missing := len(own_elements - used):
            message = (
                f"the cable {name} lists no occurrence for {missing} of its {len(own_elements)} cores; "
                "none is invented, so validate warns of wire-elements-referenced"
            )
            builder.note("Special_wire_occurrence.Core_occurrence", source, message)
    return role


def _unknown_wire(
    document: vec.DocumentVersion, builder: Builder
) -> vec.WireSpecification:
    """Return an empty specification for the wires whose part is missing, so that they keep their ends."""
    element = builder.put_once(
        document, vec.WireElementSpecification(identification="UNKNOWN")
    )
    top = vec.WireElement(identification="WIRE", wire_element_specification=element)
    return builder.put_once(
        document, vec.WireSpecification(identification="UNKNOWN", wire_element=top)
    )


def _reference(
    source: kbl.GeneralWireOccurrence | kbl.CoreOccurrence,
    name: str,
    element: vec.WireElement,
    builder: Builder,
) -> vec.WireElementReference:
    reference = vec.WireElementReference(
        identification=name, referenced_wire_element=element
    )
    length_types = set()
    for length in source.length_information:
        name_of_type = str(length.length_type)
        short_name = name_of_type.strip().lower().removesuffix("length")
        length_type = literal(vec.WireLengthType, short_name) or name_of_type
        # VEC allows one length of each type. A table gets them all, so that it can warn.
        if length_type in length_types and not builder.for_reading:
            continue
        if value := number(length.length_value, builder):
            builder.mark_read(length, "length_type")
            length_types.add(length_type)
            reference.wire_length.append(
                vec.WireLength(length_type=length_type, length_value=value)
            )
    return builder.add(source, reference)


def add_wire_groups(
    groups: Sequence[kbl.WiringGroup], document: vec.DocumentVersion, builder: Builder
) -> None:
    """Convert groups of wires, such as twisted pairs."""
    groupings = []
    for group in groups:
        wires = builder.follow_all(group, group.assigned_wire, vec.WireElementReference)
        grouping = vec.WireGrouping(
            identification=builder.read(group).id, related_wire_element_reference=wires
        )
        groupings.append(builder.add(group, grouping))
    if groupings:
        builder.put(
            document,
            vec.WireGroupingSpecification(
                identification="WIRE_GROUPS", wire_grouping=groupings
            ),
        )
