"""The components of a harness as a drawing has them: their kind, their places and their cavities."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from . import topology
from .bindings import vec
from .cells import description_of, text
from .connectors import is_splice
from .listing import Listing
from .occurrences import Occurrence, only
from .wires import WireRow

Kind = Literal["connector", "splice", "fixing", "protection", "other"]


@dataclass(frozen=True)
class Item:
    """One component."""

    occurrence: Occurrence
    part: vec.PartVersion | None
    name: str
    description: str | None
    kind: Kind
    """A connector is anything but a splice that wires can end at, such as a box or a ring terminal."""
    places: list[topology.Place]
    plugged: list[vec.CavityReference]
    """For a plug, the cavities that it closes."""


def items(listing: Listing) -> list[Item]:
    """Return each component, in the order of the file."""
    lookups = listing.build.lookups
    places = topology.places(lookups.content, lookups.network)
    ends = _route_ends(listing.wires)
    found = []
    for occurrence in listing.build.components:
        part = lookups.part_of(occurrence)
        description = description_of(occurrence)
        if part and not description:
            description = description_of(part)
        roles = list(lookups.roles_of(occurrence))
        own_places = [place for role in roles for place in places[role]]
        if not own_places and len(ends.get(occurrence, ())) == 1:
            own_places += ends[occurrence]
        name = text(occurrence.identification) or ""
        kind = _kind(occurrence, roles, listing)
        plugged = [
            cavity
            for role in only(vec.CavityPlugRole, roles)
            for cavity in role.plugged_cavity_ref
            if cavity in lookups.cavities
        ]
        found.append(
            Item(occurrence, part, name, description, kind, own_places, plugged)
        )
    return found


def _route_ends(
    wires: Sequence[WireRow],
) -> dict[object, set[vec.TopologyNode]]:
    """Return the nodes at which each connector may sit, to judge by the routes of its wires."""
    possible: dict[object, set[vec.TopologyNode]] = {}
    pairs = []
    for wire in wires:
        passed = Counter(
            n for each in wire.route for n in (each.start_node, each.end_node)
        )
        outer = {node for node, count in passed.items() if count == 1}
        if len(outer) == len(wire.ends) == 2:
            first, last = (next(iter(end.connectors), None) for end in wire.ends)
            for one, other in ((first, last), (last, first)):
                if one:
                    possible[one] = possible.get(one, outer) & outer
                    pairs.append((one, other))
    for one, other in pairs:
        if len(possible[one]) == 2 and len(possible.get(other, ())) == 1:
            possible[one] = possible[one] - possible[other]
    return possible


def _kind(occurrence: Occurrence, roles: list[vec.Role], listing: Listing) -> Kind:
    if occurrence in listing.connectors:
        return "splice" if is_splice(occurrence, listing.build) else "connector"
    if only(vec.WireProtectionRole, roles):
        return "protection"
    fixings = vec.FixingRole | vec.GrommetRole | vec.CableTieRole | vec.CableDuctRole
    if any(isinstance(role, fixings) for role in roles):
        return "fixing"
    return "other"
