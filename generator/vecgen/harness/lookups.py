"""The relations of one file, turned round so that each can be followed backwards."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar

from . import topology
from .bindings import vec
from .cells import text
from .network import Network
from .occurrences import (
    Occurrence,
    as_a,
    occurrences_in,
    only,
    part_of,
    specifications,
    specifications_in_roles,
    usages_of,
)
from .records import Place, Segment
from .stretches import segment_length

T = TypeVar("T")
PartKey = tuple[str | None, str | None, str | None]
MasterData = Mapping[PartKey, Sequence[vec.PartOrUsageRelatedSpecification]]
_ElementsByName = Mapping[str, Sequence[vec.WireElement]]
_COMPONENTS_IN_A_BOX = {"Fuse", "MultiFuse", "Relay", "EEComponent"}


class CavityPlace(NamedTuple):
    """Where a cavity is."""

    connector: Occurrence
    slot: str | None
    number: str | None


def key_of(part: vec.PartVersion) -> PartKey:
    """Return a part's number, company and version."""
    return text(part.part_number), text(part.company_name), text(part.part_version)


def master_data(contents: Sequence[vec.VecContent]) -> MasterData:
    """Return what the files of a package or a folder say about each part that has a number."""
    found = defaultdict(list)
    for content in contents:
        for each in specifications(content, vec.PartOrUsageRelatedSpecification):
            for part in only(vec.PartVersion, each.described_part):
                if text(part.part_number):
                    found[key_of(part)].append(each)
    return found


class Lookups:
    """Answers questions about a file that its objects cannot answer by themselves."""

    def __init__(
        self,
        content: vec.VecContent,
        place_of: Callable[[vec.Element], Place],
        of_all_files: MasterData,
    ) -> None:
        """`place_of` says where an object came from."""
        self.content = content
        self.place_of = place_of
        self.of_all_files = of_all_files
        self.document_of = {
            occurrence: document
            for document in content.document_version
            for occurrence in occurrences_in(document)
        }
        """Every occurrence and usage, in the order of the file."""
        self.position = {each: number for number, each in enumerate(self.document_of)}
        self.owner_of: dict[object, Occurrence] = {}
        """The occurrence of each role, cavity, wire element and wire end."""
        self.cavities: dict[vec.CavityReference, CavityPlace] = {}
        self.cavities_of = defaultdict[Occurrence, list[vec.CavityReference]](list)
        self.for_components: set[vec.CavityReference] = set()
        """The cavities of boxes that take a fuse, a relay or the like, and not the harness."""
        self.realizers = defaultdict[Occurrence, list[Occurrence]](list)
        """The occurrences that realize each usage."""
        self._wire_elements: dict[vec.WireElement, _ElementsByName] = {}
        for occurrence in self.document_of:
            for role in occurrence.role:
                self._add_role(role, occurrence)
            for usage in usages_of(occurrence):
                self.realizers[usage].append(occurrence)

    def _add_role(self, role: vec.Role, occurrence: Occurrence) -> None:
        self.owner_of[role] = occurrence
        if isinstance(role, vec.WireRole):
            for reference in role.wire_element_reference:
                for each in (reference, *reference.wire_end):
                    self.owner_of[each] = occurrence
        elif isinstance(role, vec.ConnectorHousingRole):
            self._add_housing(role, occurrence, None)
        elif isinstance(role, vec.EEComponentRole):
            for housing in role.housing_component_ref:
                for pin in housing.pin_component_ref:
                    if pin.terminal_role:
                        self.owner_of[pin.terminal_role] = occurrence
                if inner := housing.connector_housing_role:
                    self.owner_of[inner] = occurrence
                    self._add_housing(inner, occurrence, _housing_name(housing))
                    takes = getattr(housing.housing_component, "compatible_types", ())
                    if takes and _COMPONENTS_IN_A_BOX.issuperset(takes):
                        for slot in only(vec.SlotReference, inner.slot_reference):
                            self.for_components.update(slot.cavity_reference)

    def _add_housing(
        self, role: vec.ConnectorHousingRole, occurrence: Occurrence, name: str | None
    ) -> None:
        """`name` is that of the housing, if it is one of those of a box."""
        for slot in only(vec.SlotReference, role.slot_reference):
            slot_name = _slot_number(slot)
            if name and slot_name and len(role.slot_reference) > 1:
                slot_name = f"{name}.{slot_name}"
            elif name:
                slot_name = name
            for cavity in slot.cavity_reference:
                number = _cavity_number(cavity)
                self.cavities[cavity] = CavityPlace(occurrence, slot_name, number)
                self.cavities_of[occurrence].append(cavity)
                self.owner_of[cavity] = occurrence
                if cavity.integrated_terminal_role:
                    self.owner_of[cavity.integrated_terminal_role] = occurrence

    def part_of(self, occurrence: Occurrence) -> vec.PartVersion | None:
        """Return the part that an occurrence names, or else the one that its specifications describe.

        A usage has none, even if it shares a specification with a part.
        """
        if not isinstance(occurrence, vec.PartOccurrence):
            return None
        if occurrence.part is not None:
            return part_of(occurrence)
        candidates = [
            set(only(vec.PartVersion, each.described_part))
            for each in specifications_in_roles(occurrence)
            # One such specification may serve parts of all kinds.
            if not isinstance(each, vec.PlaceableElementSpecification)
        ]
        parts = set.intersection(*candidates) if candidates else set()
        return parts.pop() if len(parts) == 1 else None

    def part_number(self, occurrence: Occurrence) -> str | None:
        """Return the number of an occurrence's part, if it has one."""
        part = self.part_of(occurrence)
        return text(part.part_number) if part else None

    @cached_property
    def describing(
        self,
    ) -> defaultdict[object, list[vec.PartOrUsageRelatedSpecification]]:
        """The specifications of each part."""
        found: defaultdict[object, list[vec.PartOrUsageRelatedSpecification]]
        found = defaultdict(list)
        for each in specifications(self.content, vec.PartOrUsageRelatedSpecification):
            for part in each.described_part:
                found[part].append(each)
        return found

    @cached_property
    def sharing_a_key(self) -> dict[vec.PartVersion, list[vec.PartVersion]]:
        """For each part with a number whose key others have too, all that have it."""
        by_key = defaultdict[PartKey, list[vec.PartVersion]](list)
        for part in self.content.part_version:
            by_key[key_of(part)].append(part)
        groups = (parts for key, parts in by_key.items() if key[0] and len(parts) > 1)
        return {part: parts for parts in groups for part in parts}

    def part_data(self, occurrence: Occurrence, cls: type[T]) -> list[T]:
        """Return the specifications of a class that describe an occurrence's part or a usage.

        Those of this file come before those of the other files.
        """
        if isinstance(occurrence, vec.PartUsage):
            return only(cls, occurrence.part_or_usage_related_specification)
        part = self.part_of(occurrence)
        if part is None:
            return []
        others = self.of_all_files.get(key_of(part), ())
        return only(cls, [*self.describing[part], *others])

    def wire_elements_in(self, top: vec.WireElement) -> _ElementsByName:
        """Return a wire element and all that it encloses, by their names."""
        if top not in self._wire_elements:
            by_name = defaultdict(list)
            for each in only(vec.WireElement, vec.walk(top)):
                by_name[each.identification].append(each)
            self._wire_elements[top] = by_name
        return self._wire_elements[top]

    def roles_of(self, occurrence: Occurrence) -> Iterator[vec.Role]:
        """Yield an occurrence's roles, and then those of the usages that it realizes."""
        for each in (occurrence, *usages_of(occurrence)):
            yield from each.role

    @cached_property
    def routes(self) -> defaultdict[object, list[vec.TopologySegment]]:
        """The segments of each routed wire element or connection."""
        return topology.routes(self.content)

    @cached_property
    def placements(self) -> defaultdict[object, list[vec.OnWayPlacement]]:
        """The stretches on which each role is placed."""
        found: defaultdict[object, list[vec.OnWayPlacement]] = defaultdict(list)
        for specification in specifications(self.content, vec.PlacementSpecification):
            for placement in only(vec.OnWayPlacement, specification.placement):
                for role in placement.placed_element:
                    found[role].append(placement)
        return found

    @cached_property
    def network(self) -> Network:
        """The file's segments, joined at their nodes."""
        return Network(topology.segments(self.content))

    @cached_property
    def segments(self) -> dict[vec.TopologySegment, Segment]:
        """The public record of each segment."""
        return {
            segment: Segment(
                name=text(segment.identification),
                start=_node_name(segment.start_node),
                end=_node_name(segment.end_node),
                length_mm=segment_length(segment),
                **self.place_of(segment),
            )
            for each in specifications(self.content, vec.TopologySpecification)
            for segment in each.topology_segment
        }

    @cached_property
    def option_codes(self) -> dict[object, str]:
        """The condition under which an object exists, as the file writes it."""
        conditions: list[tuple[object, object]] = []
        for occurrence in self.document_of:
            conditions.append((occurrence, occurrence.config_info))
            for constraint in occurrence.configuration_constraint:
                conditions.append((occurrence, constraint.config_info))
        cls = vec.ConfigurationConstraintSpecification
        for specification in specifications(self.content, cls):
            for constraint in specification.configuration_constraint:
                for element in constraint.constrained_elements:
                    conditions.append((element, constraint.config_info))
        found = {}
        for constrained, condition in conditions:
            if isinstance(condition, vec.VariantConfiguration):
                code = text(condition.logistic_control_expression) or text(
                    condition.logistic_control_string
                )
                if code:
                    found[constrained] = code
        return found


def _node_name(node: object) -> str | None:
    return text(node.identification) if isinstance(node, vec.TopologyNode) else None


def _housing_name(reference: vec.HousingComponentReference) -> str | None:
    housing = as_a(vec.HousingComponent, reference.housing_component)
    return text(housing.identification if housing else None) or text(
        reference.identification
    )


def _slot_number(reference: vec.SlotReference) -> str | None:
    slot = as_a(vec.AbstractSlot, reference.referenced_slot)
    return text(slot.slot_number if slot else None) or text(reference.identification)


def _cavity_number(reference: vec.CavityReference) -> str | None:
    cavity = as_a(vec.Cavity, reference.referenced_cavity)
    return text(cavity.cavity_number if cavity else None) or text(
        reference.identification
    )
