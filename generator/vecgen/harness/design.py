"""A harness with all of its variants, and what is the same whichever of them is built."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from .bills import Bills
from .bindings import vec
from .cells import joined, natural_order
from .contacts import Contacts
from .lookups import Lookups
from .occurrences import Occurrence, only, originals_of, specifications_in
from .scopes import Scope, scopes
from .variants import NamedVariant, choices


def designs(lookups: Lookups) -> list["Design"]:
    """Return each harness of a file."""
    bills, contacts = Bills(lookups), Contacts(lookups)
    found = scopes(lookups, bills)
    return [Design(scope, lookups, bills, contacts, len(found) == 1) for scope in found]


class Design:
    """All that a file holds of one harness. That is more than any one vehicle gets."""

    def __init__(
        self,
        scope: Scope,
        lookups: Lookups,
        bills: Bills,
        contacts: Contacts,
        is_alone: bool,
    ) -> None:
        self.scope = scope
        self.lookups = lookups
        self.bills = bills
        self.contacts = contacts
        self._is_alone = is_alone
        own = scope.occurrences
        self.realizers = {
            usage: realizers
            for usage in only(vec.PartUsage, own)
            if (realizers := [o for o in lookups.realizers.get(usage, ()) if o in own])
        }
        """For a usage that has been given a part, the occurrences that count in its place."""
        self.originals = {original for each in own for original in originals_of(each)}
        """What the members of assemblies are copies of."""
        candidates = self.in_file_order(
            each
            for each in own
            if not bills.is_group(each)
            and each not in self.realizers
            and each not in self.originals
        )
        self.preferred, self.undecided = self._alternatives(candidates)
        """For each secondary alternative, those that count in its place."""
        self.components = [each for each in candidates if each not in self.preferred]
        """What the harness is built of, in the order of the file."""
        self.is_component = frozenset(self.components).__contains__

    def in_file_order(self, occurrences: Iterable[Occurrence]) -> list[Occurrence]:
        """Sort occurrences as the file has them."""
        return sorted(occurrences, key=self.lookups.position.__getitem__)

    def _alternatives(
        self, candidates: list[Occurrence]
    ) -> tuple[dict[Occurrence, list[Occurrence]], list[Occurrence]]:
        """Return the preferred ones of each secondary alternative, and those that won only by their names."""
        occurrences = only(vec.PartOccurrence, candidates)
        linked = defaultdict[vec.PartOccurrence, list[vec.PartOccurrence]](list)
        for each in occurrences:
            for other in only(vec.PartOccurrence, each.alternative_occurrence):
                if other is not each and other in self.scope.occurrences:
                    linked[each].append(other)
                    linked[other].append(each)
        preferred: dict[Occurrence, list[Occurrence]] = {}
        for each in occurrences:
            if each.is_secondary_alternative:
                others = linked[each] + [
                    other
                    for usage in each.realized_part_usage
                    for other in only(vec.PartOccurrence, self.realizers.get(usage, ()))
                ]
                preferred[each] = [
                    other
                    for other in dict.fromkeys(others)
                    if not other.is_secondary_alternative
                ]
        # Among the others, one that is stated not to be secondary comes first.
        undecided: list[Occurrence] = []
        for each in sorted(
            (each for each in occurrences if linked[each]),
            key=lambda o: (
                o.is_secondary_alternative is None,
                natural_order(o.identification),
                natural_order(self.lookups.part_number(o)),
            ),
        ):
            for other in linked[each]:
                if each not in preferred and other not in preferred:
                    preferred[other] = [each]
                    if each.is_secondary_alternative == other.is_secondary_alternative:
                        undecided.append(each)
        return preferred, undecided

    @cached_property
    def choices(self) -> list[NamedVariant]:
        """The configurations and then the modules."""
        return choices(self.scope.variant_bills, self.bills, self.lookups)

    @cached_property
    def by_name(self) -> dict[str, list[NamedVariant]]:
        """The variants that each name chooses. A part number may choose several."""
        found = defaultdict(list)
        for choice in self.choices:
            for name in {choice.variant.name, choice.variant.part_number}:
                if name:
                    found[name].append(choice)
        return dict(found)

    @cached_property
    def in_a_variant(self) -> set[Occurrence]:
        """What any module or configuration contains."""
        return self.bills.contents(self.scope.variant_bills)

    @cached_property
    def in_no_variant(self) -> list[Occurrence]:
        """The components that no module or configuration contains."""
        return [each for each in self.components if each not in self.in_a_variant]

    @cached_property
    def modules_of(self) -> dict[Occurrence, str | None]:
        """The part numbers of the modules that contain each occurrence, as one text."""
        found = defaultdict(list)
        for choice in self.choices:
            if choice.variant.kind == "module":
                for each in self.bills.contents([choice.bill]):
                    found[each].append(
                        choice.variant.part_number or choice.variant.name
                    )
        return {each: joined(names) for each, names in found.items()}

    @cached_property
    def segments(self) -> list[vec.TopologySegment]:
        """Those of its documents and routes. The only harness of a file has all."""
        if self._is_alone:
            return list(self.lookups.segments)
        own = {
            segment
            for document in self.scope.documents
            for topology in only(vec.TopologySpecification, specifications_in(document))
            for segment in topology.topology_segment
        }
        for routed, route in self.lookups.routes.items():
            if self.lookups.owner_of.get(routed) in self.scope.occurrences:
                own.update(route)
        return [segment for segment in self.lookups.segments if segment in own]
