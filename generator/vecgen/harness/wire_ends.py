"""What each end of a wire is crimped to and plugged into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .bindings import vec
from .build import Build
from .cells import joined
from .occurrences import Occurrence


@dataclass(frozen=True)
class End:
    """One end of a wire. If that still depends on the variant, each text has all choices."""

    connectors: Sequence[Occurrence] = ()
    """The connector or box. For an end without a cavity, it is the splice or other terminal."""
    cavities: Sequence[vec.CavityReference] = ()
    fitted: Sequence[Occurrence] = ()
    """Its terminals, seals and accessories."""
    name: str | None = None
    slot: str | None = None
    cavity: str | None = None
    terminal: str | None = None
    seal: str | None = None
    is_stated: bool = False
    """Whether the file has a contact for it, in any variant."""
    is_built: bool = False
    choices: int = 0
    """The number of different contacts that it has."""


def end_of(wire_ends: Sequence[vec.WireEnd], build: Build) -> End:
    """Return where an end goes. `wire_ends` are the objects that stand for this one end."""
    lookups = build.lookups
    contacts = [contact for end in wire_ends for contact in build.contacts(end)]

    def built(occurrences: Iterable[Occurrence]) -> list[Occurrence]:
        found = (each for stated in occurrences for each in build.in_place_of(stated))
        return list(dict.fromkeys(found))

    cavities = list(dict.fromkeys(c for contact in contacts for c in contact.cavities))
    terminals = built(each for contact in contacts for each in contact.terminals)
    seals = built(each for contact in contacts for each in contact.seals)
    accessories = built(each for contact in contacts for each in contact.accessories)
    connectors = built(
        each
        for contact in contacts
        if not contact.has_lost_cavity
        for each in contact.connectors or contact.terminals[:1]
    )
    places = [lookups.cavities[cavity] for cavity in cavities]
    return End(
        connectors=connectors,
        cavities=cavities,
        fitted=[*terminals, *seals, *accessories],
        name=joined(each.identification for each in connectors),
        slot=joined(place.slot for place in places),
        cavity=joined(place.number for place in places),
        terminal=joined(map(lookups.part_number, terminals)),
        seal=joined(map(lookups.part_number, seals)),
        is_stated=any(map(build.stated_contacts, wire_ends)),
        is_built=bool(contacts),
        choices=len({(*built(each.terminals), *each.cavities) for each in contacts}),
    )
