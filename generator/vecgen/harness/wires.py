"""The wire list: a row for each single wire, and for each core of a cable."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from .bindings import vec
from .cells import Gap, joined, measured, natural_order, text
from .occurrences import as_a, components, only
from .units import millimetres, square_millimetres
from .variants import variants
from .wire_ends import End, Ends, part_number

_LENGTH_TYPES = ("production", "adapted", "dmu", "design", "drawing")
"""A word of each type of length that counts, the best first. The type is free text."""
_SUPPLEMENTS = ("supplement", "zuschlag", "allowance", "addition")


@dataclass(frozen=True)
class WireRow:
    """A single wire, or one core of a cable. What is unknown is None."""

    wire: str | None
    cable: str | None
    from_: str | None
    from_cavity: str | None
    from_terminal: str | None
    from_seal: str | None
    to: str | None
    to_cavity: str | None
    to_terminal: str | None
    to_seal: str | None
    part_number: str | None
    cross_section_mm2: float | None
    colour: str | None
    length_mm: float | None
    modules: str | None
    reference: vec.WireElementReference
    occurrence: vec.OccurrenceOrUsage
    ends: tuple[End, ...]
    """In the order of their positions on the wire."""


def wire_rows(
    content: vec.VecContent,
    held: Collection[vec.OccurrenceOrUsage] | None = None,
    gaps: list[Gap] | None = None,
) -> list[WireRow]:
    """Return the wires in natural order: all, or those in `held`. Adds to `gaps` what it leaves out."""
    if gaps is None:
        gaps = []
    ends = Ends(content)
    modules_of = defaultdict(list)
    for variant in variants(content):
        if variant.kind == "module":
            for occurrence in variant.occurrences:
                modules_of[occurrence].append(variant.name)
    rows = []
    for occurrence in components(content):
        if held is not None and occurrence not in held:
            continue
        for role in only(vec.WireRole, occurrence.role):
            modules = joined(modules_of[occurrence])
            for reference in _listed(role):
                rows.append(_row(occurrence, role, reference, ends, modules, gaps))
    rows.sort(key=lambda row: (natural_order(row.wire), natural_order(row.cable)))
    return rows


def wire_length(
    reference: vec.WireElementReference, name: str | None, gaps: list[Gap]
) -> float | None:
    """Return the production length in millimetres if there is one, and else the designed one."""
    for word in _LENGTH_TYPES:
        for length in reference.wire_length:
            kind = str(length.length_type).lower()
            if word in kind and not any(each in kind for each in _SUPPLEMENTS):
                what = f"the length of {name}"
                return measured(length.length_value, millimetres, what, reference, gaps)
    if kinds := joined(str(length.length_type) for length in reference.wire_length):
        message = f"the length of {name} is left empty: it has no production or designed length, only {kinds}"
        gaps.append(Gap(reference, "unknown-value", message))
    return None


def is_core(reference: vec.WireElementReference, role: vec.WireRole) -> bool:
    """Tell whether a reference stands for an element inside a cable, and not for the whole."""
    specification = as_a(vec.WireSpecification, role.wire_specification)
    element = as_a(vec.WireElement, reference.referenced_wire_element)
    if specification and element:
        return element is not specification.wire_element
    if element and element.sub_wire_element:
        return False
    return len(role.wire_element_reference) > 1


def _make_up(
    reference: vec.WireElementReference,
) -> vec.WireElementSpecification | None:
    if element := as_a(vec.WireElement, reference.referenced_wire_element):
        return as_a(vec.WireElementSpecification, element.wire_element_specification)
    return None


def _listed(role: vec.WireRole) -> list[vec.WireElementReference]:
    """Return what has ends or a conductor. That leaves out the sheath and the fillers of a cable."""
    found = []
    for reference in role.wire_element_reference:
        make_up = _make_up(reference)
        conducts = make_up and make_up.conductor_specification
        if reference.wire_end or (conducts and is_core(reference, role)):
            found.append(reference)
    return found or role.wire_element_reference[:1]


def _row(
    occurrence: vec.OccurrenceOrUsage,
    role: vec.WireRole,
    reference: vec.WireElementReference,
    all_ends: Ends,
    modules: str | None,
    gaps: list[Gap],
) -> WireRow:
    name = text(reference.identification)
    cable = None
    if is_core(reference, role):
        cable = text(occurrence.identification)
        element = as_a(vec.WireElement, reference.referenced_wire_element)
        if element and not name:
            name = text(element.identification)
    elif not name:
        name = text(occurrence.identification)
    in_order = sorted(reference.wire_end, key=lambda end: end.position_on_wire or 0)
    ends = tuple(map(all_ends.of, in_order))
    first = ends[0] if ends else End()
    last = ends[-1] if len(ends) > 1 else End()
    if len(ends) > 2:
        message = f"{name} has {len(ends)} ends, and its row has the outer two"
        gaps.append(Gap(reference, "more-ends", message))
    if any(end.connector is None for end in ends):
        message = f"an end of {name} leads to no connector"
        gaps.append(Gap(reference, "unknown-end", message))
    area = colour = None
    if make_up := _make_up(reference):
        colour = _colour(make_up)
        if conductor := as_a(
            vec.ConductorSpecification, make_up.conductor_specification
        ):
            what = f"the cross-section of {name}"
            stated = conductor.cross_section_area
            area = measured(stated, square_millimetres, what, reference, gaps)
    return WireRow(
        wire=name,
        cable=cable,
        from_=first.name,
        from_cavity=first.cavity_number,
        from_terminal=first.terminal,
        from_seal=first.seal,
        to=last.name,
        to_cavity=last.cavity_number,
        to_terminal=last.terminal,
        to_seal=last.seal,
        part_number=part_number(occurrence),
        cross_section_mm2=area,
        colour=colour,
        length_mm=wire_length(reference, name, gaps),
        modules=modules,
        reference=reference,
        occurrence=occurrence,
        ends=ends,
    )


def _colour(make_up: vec.WireElementSpecification) -> str | None:
    """Return the base colour and the stripes, such as `RD/WH`."""
    insulation = as_a(vec.InsulationSpecification, make_up.insulation_specification)
    if insulation is None:
        return None
    places = (
        insulation.base_color,
        insulation.first_identification_color,
        insulation.second_identification_color,
    )
    # Several colours in one place are the same colour in several reference systems.
    keys = (text(colours[0].key) for colours in places if colours)
    return "/".join(filter(None, keys)) or None
