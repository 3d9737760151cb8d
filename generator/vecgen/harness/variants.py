"""The configurations and modules of a harness, and the occurrences that each holds."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from .bindings import vec
from .cells import description_of, natural_order
from .occurrences import (
    bills_of,
    components,
    occurrences_in,
    only,
    part_of,
    specifications,
    sub_components,
)

_Bill = vec.PartStructureSpecification


@dataclass(frozen=True)
class Variant:
    """A harness configuration or a module."""

    name: str
    """Its part number, which several may share."""
    kind: Literal["configuration", "module"]
    description: str | None
    occurrences: frozenset[vec.OccurrenceOrUsage]
    """Its components, with the members of its assemblies and what its module lists add."""


class UnknownVariant(ValueError):
    """No variant has the name. The message lists those that exist."""


def variants(content: vec.VecContent) -> list[Variant]:
    """Return the configurations and then the modules, each in natural order."""
    structure = _Structure(content)
    found = []
    for bill in structure.bills:
        if bill.content not in ("Module", "Variant"):
            continue
        parts = only(vec.PartVersion, bill.described_part)
        parts += filter(None, map(part_of, structure.occurrences_of[bill]))
        kind: Literal["configuration", "module"] = "configuration"
        if structure.is_module(bill):
            kind = "module"
        held = structure.held_by(bill)
        for part in dict.fromkeys(parts):
            found.append(
                Variant(part.part_number or "", kind, description_of(part), held)
            )
        if not parts:
            found.append(Variant(bill.identification or "", kind, None, held))
    return sorted(found, key=lambda each: (each.kind, natural_order(each.name)))


def selected(
    known: Sequence[Variant], names: Iterable[str]
) -> frozenset[vec.OccurrenceOrUsage]:
    """Return what the variants of these names hold together. Raises UnknownVariant."""
    held: set[vec.OccurrenceOrUsage] = set()
    for name in names:
        matching = [each for each in known if each.name == name]
        if not matching:
            raise UnknownVariant(f"there is no variant {name!r}; {_listed(known)}")
        held.update(*(each.occurrences for each in matching))
    return frozenset(held)


def _listed(known: Sequence[Variant]) -> str:
    lists = []
    for kind in ("configuration", "module"):
        if names := dict.fromkeys(each.name for each in known if each.kind == kind):
            lists.append(f"{kind}s: {', '.join(names)}")
    return "; ".join(lists) or "the file has no configurations or modules"


class _Structure:
    """The bills of material of a file, and how they contain one another."""

    def __init__(self, content: vec.VecContent) -> None:
        self.bills = specifications(content, _Bill)
        self._components = set(components(content))
        self._in_a_bill = {
            member for bill in self.bills for member in bill.in_bill_of_material
        }
        bills_of_part = defaultdict(list)
        for bill in self.bills:
            for part in only(vec.PartVersion, bill.described_part):
                bills_of_part[part].append(bill)
        self.occurrences_of = defaultdict[_Bill, list[vec.OccurrenceOrUsage]](list)
        self._bills_of = defaultdict[object, list[_Bill]](list)
        self._completions = defaultdict[object, list[vec.OccurrenceOrUsage]](list)
        """For the role of a module, what its module lists add."""
        self._realizations = defaultdict[object, list[vec.OccurrenceOrUsage]](list)
        for document in content.document_version:
            for each in occurrences_in(document):
                own = bills_of(each)
                if not own and (described := part_of(each)):
                    own = bills_of_part[described]
                for bill in own:
                    self.occurrences_of[bill].append(each)
                    self._bills_of[each].append(bill)
                if isinstance(each, vec.PartOccurrence):
                    for usage in each.realized_part_usage:
                        self._realizations[usage].append(each)
        for lists in specifications(content, vec.ModuleListSpecification):
            for module_list in lists.module_list_configuration:
                for role in module_list.module_in_list:
                    self._completions[role] += module_list.completion_components

    def is_module(self, bill: _Bill) -> bool:
        """Tell a module from a configuration. KBL has modules whose content is `variant`."""
        if bill.content == "Module":
            return True
        is_listed = not self._in_a_bill.isdisjoint(self.occurrences_of[bill])
        return is_listed and not any(
            inner.content in ("Module", "Variant")
            for member in bill.in_bill_of_material
            for inner in self._bills_of[member]
        )

    def held_by(self, bill: _Bill) -> frozenset[vec.OccurrenceOrUsage]:
        """Return the components in a bill, however deep."""
        seen: set[vec.OccurrenceOrUsage] = set()
        seen_bills = {bill}
        to_visit = [*bill.in_bill_of_material, *self.occurrences_of[bill]]
        while to_visit:
            each: object = to_visit.pop()
            if not isinstance(each, vec.OccurrenceOrUsage) or each in seen:
                continue
            seen.add(each)
            members = sub_components(each)
            to_visit += members
            to_visit += self._realizations.get(each, ())
            for role in each.role:
                to_visit += self._completions.get(role, ())
            if not members:
                for inner in self._bills_of.get(each, ()):
                    if inner not in seen_bills:
                        seen_bills.add(inner)
                        to_visit += inner.in_bill_of_material
        return frozenset(seen & self._components)
