"""The ways in which a file says that wire ends can be contacted. A variant has some of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from .bindings import vec
from .lookups import Lookups
from .occurrences import Occurrence, only, specifications


@dataclass(frozen=True, eq=False)
class Contact:
    """One way to build a contact point: with one of its wire mountings and one of its cavity mountings."""

    point: vec.ContactPoint
    ends: list[vec.WireEnd]
    wires: list[Occurrence]
    terminals: list[Occurrence]
    seals: list[Occurrence]
    accessories: list[Occurrence]
    cavities: list[vec.CavityReference]
    connectors: list[Occurrence]
    has_lost_cavity: bool
    """Whether a flawed file meant a cavity here."""

    @cached_property
    def participants(self) -> list[Occurrence]:
        """All that takes part. The contact exists if all of that does."""
        fitted = [*self.terminals, *self.seals, *self.accessories]
        return [*self.wires, *fitted, *self.connectors]


class Contacts:
    """All contacts of a file, by what they concern."""

    def __init__(self, lookups: Lookups) -> None:
        self._lookups = lookups
        self.at_end = defaultdict[vec.WireEnd, list[Contact]](list)
        self.at_cavity = defaultdict[vec.CavityReference, list[Contact]](list)
        self.replacing = defaultdict[Occurrence, list[Contact]](list)
        """For a plug, the contacts that the file states to replace it."""
        for contacting in specifications(lookups.content, vec.ContactingSpecification):
            for point in contacting.contact_point:
                mountings: Sequence[vec.WireMounting | None] = point.wire_mounting
                seats: Sequence[vec.CavityMounting | None] = point.cavity_mounting
                for mounting, seat in product(mountings or [None], seats or [None]):
                    self._add(point, mounting, seat)

    def _add(
        self,
        point: vec.ContactPoint,
        mounting: vec.WireMounting | None,
        seat: vec.CavityMounting | None,
    ) -> None:
        ends = only(vec.WireEnd, mounting.referenced_wire_end if mounting else ())
        stated = only(vec.CavityReference, seat.equipped_cavity_ref if seat else ())
        cavities = [each for each in stated if each in self._lookups.cavities]
        accessories = [
            *(mounting.wire_end_accessory if mounting else ()),
            *(seat.cavity_accessory if seat else ()),
        ]
        meant_cavity = bool(seat or _kept(point, "Contact_point.Contacted_cavity"))
        contact = Contact(
            point,
            ends,
            self._owners(ends),
            self._owners([point.mounted_terminal]) + self._further_terminals(point),
            self._owners([mounting and mounting.mounted_cavity_seal]),
            self._owners(accessories),
            cavities,
            self._owners(cavities),
            meant_cavity and not cavities,
        )
        for end in ends:
            self.at_end[end].append(contact)
        for cavity in cavities:
            self.at_cavity[cavity].append(contact)
        for plug in self._owners(seat.replaced_plug if seat else ()):
            self.replacing[plug].append(contact)

    def _owners(self, elements: Iterable[object]) -> list[Occurrence]:
        owner_of = self._lookups.owner_of
        return list(dict.fromkeys(owner_of[e] for e in elements if e in owner_of))

    def _further_terminals(self, point: vec.ContactPoint) -> list[Occurrence]:
        """KBL allows several terminals at a contact point. The conversion keeps the others by name."""
        names = _kept(point, "Contact_point.Associated_parts")
        mounted = self._owners([point.mounted_terminal])
        if not names or not mounted:
            return []
        document = self._lookups.document_of[mounted[0]]
        found = (self._terminals_by_name.get((document, name)) for name in names)
        return list(filter(None, found))

    @cached_property
    def _terminals_by_name(self) -> dict[tuple[object, str], Occurrence]:
        return {
            (document, each.identification): each
            for each, document in self._lookups.document_of.items()
            if only(vec.TerminalRole, each.role)
        }


def _kept(point: vec.ContactPoint, member: str) -> list[str]:
    """Return the values of a member of KBL that the conversion has kept as custom properties."""
    properties = only(vec.SimpleValueProperty, point.custom_property)
    return [each.value for each in properties if each.property_type == member]
