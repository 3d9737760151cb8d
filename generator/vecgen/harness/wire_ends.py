"""What each end of a wire is crimped to and plugged into."""

from collections import defaultdict
from dataclasses import dataclass

from .bindings import vec
from .cells import joined, text
from .occurrences import as_a, occurrences_in, only, part_of, specifications


@dataclass(frozen=True)
class End:
    """One end of a wire."""

    connector: vec.OccurrenceOrUsage | None = None
    """The connector or box. For an end without a cavity, it is the splice or other terminal."""
    cavity: vec.CavityReference | None = None
    """The first cavity, if the terminal fills several."""
    name: str | None = None
    cavity_number: str | None = None
    terminal: str | None = None
    seal: str | None = None


class Ends:
    """Finds where the wire ends of a file go."""

    def __init__(self, content: vec.VecContent) -> None:
        self._owners: dict[object, vec.OccurrenceOrUsage] = {}
        """The occurrence of each role and cavity."""
        for document in content.document_version:
            for occurrence in occurrences_in(document):
                for role in occurrence.role:
                    self._add_role(role, occurrence)
        self._mountings = defaultdict[
            object, list[tuple[vec.ContactPoint, vec.WireMounting]]
        ](list)
        for contacting in specifications(content, vec.ContactingSpecification):
            for point in contacting.contact_point:
                for mounting in point.wire_mounting:
                    for end in mounting.referenced_wire_end:
                        self._mountings[end].append((point, mounting))

    def _add_role(self, role: vec.Role, occurrence: vec.OccurrenceOrUsage) -> None:
        self._owners[role] = occurrence
        if isinstance(role, vec.ConnectorHousingRole):
            for slot in only(vec.SlotReference, role.slot_reference):
                for cavity in slot.cavity_reference:
                    self._owners[cavity] = occurrence
                    if cavity.integrated_terminal_role:
                        self._owners[cavity.integrated_terminal_role] = occurrence
        elif isinstance(role, vec.EEComponentRole):
            for housing in role.housing_component_ref:
                pins = [pin.terminal_role for pin in housing.pin_component_ref]
                for inner in only(vec.Role, [housing.connector_housing_role, *pins]):
                    self._add_role(inner, occurrence)

    def of(self, end: vec.WireEnd) -> End:
        """Return where an end goes. If that depends on the variant, each text has all choices."""
        mountings = self._mountings.get(end, [])
        cavities = [
            cavity
            for point, _ in mountings
            for seat in point.cavity_mounting
            for cavity in only(vec.CavityReference, seat.equipped_cavity_ref)
        ]
        terminals = self._owners_of([point.mounted_terminal for point, _ in mountings])
        seals = self._owners_of([each.mounted_cavity_seal for _, each in mountings])
        connectors = self._owners_of([*cavities])
        if not connectors and not any(_lost_cavity(point) for point, _ in mountings):
            connectors = terminals
        return End(
            connector=connectors[0] if connectors else None,
            cavity=cavities[0] if cavities else None,
            name=joined(each.identification for each in connectors),
            cavity_number=joined(map(cavity_number, cavities)),
            terminal=joined(map(part_number, terminals)),
            seal=joined(map(part_number, seals)),
        )

    def _owners_of(self, elements: list[object]) -> list[vec.OccurrenceOrUsage]:
        return [self._owners[each] for each in elements if each in self._owners]


def part_number(occurrence: vec.OccurrenceOrUsage) -> str | None:
    """Return the number of an occurrence's part, if it has one."""
    part = part_of(occurrence)
    return text(part.part_number) if part else None


def cavity_number(reference: vec.CavityReference) -> str | None:
    """Return the number of a cavity, or else the name of the reference to it."""
    cavity = as_a(vec.Cavity, reference.referenced_cavity)
    if cavity and text(cavity.cavity_number):
        return cavity.cavity_number
    return reference.identification


def _lost_cavity(point: vec.ContactPoint) -> bool:
    """Tell whether a flawed file meant a cavity here. From KBL, that is kept as a property."""
    return bool(point.cavity_mounting) or any(
        each.property_type == "Contact_point.Contacted_cavity"
        for each in point.custom_property
    )
