"""The components of a harness as a drawing has them: their kind, their places and their cavities."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from . import topology
from .bindings import vec
from .cells import description_of, text
from .occurrences import components, only, part_of
from .wire_ends import cavity_number
from .wires import WireRow

Kind = Literal["connector", "splice", "fixing", "protection", "other"]
Route = list[vec.TopologySegment]


@dataclass(frozen=True)
class Item:
    """One component."""

    occurrence: vec.OccurrenceOrUsage
    part: vec.PartVersion | None
    name: str
    description: str | None
    kind: Kind
    """A connector is anything but a splice that wires can end at, such as a box or a ring terminal."""
    places: list[topology.Place]
    cavities: list[str]


def items(
    content: vec.VecContent, wires: Sequence[WireRow], routes: Sequence[Route]
) -> list[Item]:
    """Return each component, in the order of the file. `routes` has one for each wire."""
    places = topology.places(content)
    with_wires = {end.connector for wire in wires for end in wire.ends}
    ends = _route_ends(wires, routes)
    found = []
    for occurrence in components(content):
        part = part_of(occurrence)
        description = next((text(each.value) for each in occurrence.description), None)
        if part and not description:
            description = description_of(part)
        own_places = [place for role in occurrence.role for place in places[role]]
        if not own_places and len(ends.get(occurrence, ())) == 1:
            own_places += ends[occurrence]
        found.append(
            Item(
                occurrence,
                part,
                text(occurrence.identification) or "",
                description,
                _kind(occurrence, occurrence in with_wires),
                own_places,
                list(_cavity_numbers(occurrence)),
            )
        )
    return found


def wire_routes(content: vec.VecContent, wires: Sequence[WireRow]) -> list[Route]:
    """Return each wire's segments. Without a route of its own, it has that of its connection or cable."""
    routes = topology.routes(content)
    listed = {wire.reference for wire in wires}
    of_cable: defaultdict[object, list[vec.TopologySegment]] = defaultdict(list)
    for occurrence in dict.fromkeys(wire.occurrence for wire in wires):
        for role in only(vec.WireRole, occurrence.role):
            for reference in role.wire_element_reference:
                if reference not in listed:
                    of_cable[occurrence] += routes[reference]
    found = []
    for wire in wires:
        connections = wire.reference.connection
        of_connections = [segment for each in connections for segment in routes[each]]
        route = routes[wire.reference] or of_connections or of_cable[wire.occurrence]
        found.append(list(dict.fromkeys(route)))
    return found


def _route_ends(
    wires: Sequence[WireRow], routes: Sequence[Route]
) -> dict[object, set[vec.TopologyNode]]:
    """Return the nodes at which each connector may sit, to judge by the routes of its wires."""
    possible: dict[object, set[vec.TopologyNode]] = {}
    pairs = []
    for wire, route in zip(wires, routes, strict=True):
        passed = Counter(n for each in route for n in (each.start_node, each.end_node))
        outer = {node for node, count in passed.items() if count == 1}
        if len(outer) == len(wire.ends) == 2:
            first, last = (end.connector for end in wire.ends)
            for one, other in ((first, last), (last, first)):
                if one:
                    possible[one] = possible.get(one, outer) & outer
                    pairs.append((one, other))
    for one, other in pairs:
        if len(possible[one]) == 2 and len(possible.get(other, ())) == 1:
            possible[one] = possible[one] - possible[other]
    return possible


def _kind(occurrence: vec.OccurrenceOrUsage, has_wires: bool) -> Kind:
    roles = occurrence.role
    if only(vec.SpliceTerminalRole, roles):
        return "splice"
    if has_wires or only(vec.ConnectorHousingRole, roles):
        return "connector"
    if only(vec.WireProtectionRole, roles):
        return "protection"
    fixings = vec.FixingRole | vec.GrommetRole | vec.CableTieRole | vec.CableDuctRole
    if any(isinstance(role, fixings) for role in roles):
        return "fixing"
    return "other"


def _cavity_numbers(occurrence: vec.OccurrenceOrUsage) -> Iterator[str]:
    roles: list[object] = [*occurrence.role]
    for box in only(vec.EEComponentRole, occurrence.role):
        roles += (each.connector_housing_role for each in box.housing_component_ref)
    for housing in only(vec.ConnectorHousingRole, roles):
        for slot in only(vec.SlotReference, housing.slot_reference):
            for reference in slot.cavity_reference:
                yield cavity_number(reference) or ""
