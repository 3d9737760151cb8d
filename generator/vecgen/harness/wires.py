"""The wire list: a row for each single wire, and for each core of a cable."""

from collections import defaultdict
from dataclasses import dataclass

from .bindings import vec
from .build import Build
from .cells import joined, natural_order, text
from .conductors import Conductor, conductors, element_of, is_wire
from .lengths import length_of
from .occurrences import Occurrence, as_a, only
from .records import Wire
from .warnings import Warnings
from .wire_data import area_and_colour
from .wire_ends import End, end_of


@dataclass(frozen=True, eq=False)
class WireRow:
    """A wire, with the objects that it was read from."""

    wire: Wire
    subject: vec.Element
    """Its wire element, or its occurrence if it has none."""
    references: list[vec.WireElementReference]
    occurrence: Occurrence
    ends: list[End]
    """In the order of their positions on the wire."""
    route: list[vec.TopologySegment]


def wire_rows(build: Build, warnings: Warnings) -> list[WireRow]:
    """Return the wires that are built, in natural order."""
    rows = [
        _row(occurrence, conductor, build, warnings)
        for occurrence in build.components
        if is_wire(occurrence, build.lookups)
        for conductor in conductors(occurrence, build)
    ]
    return sorted(
        rows,
        key=lambda row: (natural_order(row.wire.wire), natural_order(row.wire.cable)),
    )


def _row(
    occurrence: Occurrence, conductor: Conductor, build: Build, warnings: Warnings
) -> WireRow:
    lookups, design, references = build.lookups, build.design, conductor.references
    subject = references[0] if references else occurrence
    name = _name(occurrence, conductor, build)
    cable = text(occurrence.identification) if conductor.is_core else None
    # Cores are often numbered within their cable, so a message names both.
    label = f"{name} of {cable}" if name and cable else name or cable
    ends = _ends(conductor, build)
    for rule, cause in _flaws_of_ends(ends, conductor):
        warnings.add(rule, cause, subject, label)
    part_number = lookups.part_number(occurrence)
    if not part_number:
        cause = "the part number is left empty, since the file states none"
        warnings.add("unknown-value", cause, subject, label)
    length = length_of(
        [*references, *conductor.around], build.length_type, subject, label, warnings
    )
    area, colour = area_and_colour(
        occurrence, conductor, lookups, subject, label, warnings
    )
    first = ends[0] if ends else End()
    last = ends[-1] if len(ends) > 1 else End()
    route = _route(conductor, build)
    wire = Wire(
        wire=name,
        cable=cable,
        from_=first.name,
        from_cavity=first.cavity,
        from_terminal=first.terminal,
        from_seal=first.seal,
        to=last.name,
        to_cavity=last.cavity,
        to_terminal=last.terminal,
        to_seal=last.seal,
        part_number=part_number,
        cross_section_mm2=area,
        colour=colour,
        length_mm=length.millimetres,
        modules=design.modules_of.get(occurrence),
        harness=design.scope.name,
        harness_version=design.scope.version,
        from_slot=first.slot,
        to_slot=last.slot,
        length_type=length.type,
        signal=_signal(conductor),
        route=tuple(lookups.segments[segment] for segment in route),
        **lookups.place_of(subject),
    )
    return WireRow(wire, subject, references, occurrence, ends, route)


def _name(occurrence: Occurrence, conductor: Conductor, build: Build) -> str | None:
    own_name = text(occurrence.identification)
    if not conductor.references:
        return own_name
    reference = conductor.references[0]
    name = text(reference.identification)
    if conductor.is_core:
        element = element_of(reference)
        return name or text(element.identification if element else None)
    if build.lookups.owner_of[reference] is occurrence:
        return name or own_name
    return own_name or name


def _ends(conductor: Conductor, build: Build) -> list[End]:
    """Return the ends of the wire's own role if those are contacted, and else those of its usages."""
    by_owner = defaultdict[object, list[vec.WireElementReference]](list)
    for reference in conductor.references:
        if any(map(build.stated_contacts, reference.wire_end)):
            by_owner[build.lookups.owner_of[reference]].append(reference)
    references = [each for of_owner in by_owner.values() for each in of_owner]
    if references and isinstance(next(iter(by_owner)), vec.PartOccurrence):
        references = next(iter(by_owner.values()))
    at_position = defaultdict[tuple[float, int], list[vec.WireEnd]](list)
    for reference in references or conductor.references[:1]:
        # Some files have both ends at one position.
        seen = defaultdict[float, int](int)
        for end in reference.wire_end:
            position = end.position_on_wire or 0
            seen[position] += 1
            at_position[position, seen[position]].append(end)
    return [end_of(at_position[key], build) for key in sorted(at_position)]


def _flaws_of_ends(ends: list[End], conductor: Conductor) -> list[tuple[str, str]]:
    """Return the rule and the cause of each warning about a wire's ends."""
    if any(each.unconnected for each in conductor.references):
        return []
    found = []
    if len(ends) > 2:
        found.append(
            ("more-ends", "the row has only the outer two of more than two ends")
        )
    # A spare core has no end, and a shield often has one.
    if len(ends) < 2 and not conductor.is_core:
        found.append(("unknown-end", "the file states fewer than two ends"))
    for end in ends:
        if end.is_stated and not end.is_built:
            cause = "an end is left empty, since the chosen variants lack a part of its contact, such as the connector"
            found.append(("unbuilt-end", cause))
        elif not end.connectors:
            found.append(("unknown-end", "an end leads to no connector"))
        elif end.choices > 1:
            cause = "the cells of an end have several choices, of which one vehicle gets one"
            found.append(("several-contacts", cause))
    return found


def _route(conductor: Conductor, build: Build) -> list[vec.TopologySegment]:
    """Without a route of its own, a wire has that of its connection or its cable."""
    lookups = build.lookups
    routes = lookups.routes
    connections = [each for r in conductor.references for each in r.connection]
    candidates = [
        *(routes[reference] for reference in conductor.references),
        [segment for each in connections for segment in routes[each]],
        *(routes[reference] for reference in conductor.around),
    ]
    route = next(filter(None, candidates), [])
    return [segment for segment in dict.fromkeys(route) if segment in lookups.segments]


def _signal(conductor: Conductor) -> str | None:
    signals = only(vec.Signal, (each.signal for each in conductor.references))
    if not signals:
        for reference in conductor.references:
            for connection in only(vec.Connection, reference.connection):
                signals += filter(None, [as_a(vec.Signal, connection.signal)])
    return joined(text(each.signal_name) or each.identification for each in signals)
