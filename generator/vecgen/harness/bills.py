"""The bills of material of a file: what each stands for, and what it contains."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Literal

from .bindings import vec
from .lookups import Lookups
from .occurrences import (
    Bill,
    Occurrence,
    bills_in_roles,
    only,
    originals_of,
    part_of,
    specifications,
    specifications_in,
    sub_components,
    usages_of,
)

BillKind = Literal["harness", "configuration", "module", "assembly"]

MASTER_DATA = ("PartMaster", "PartMasterTemplate", "MasterDataDefinition")
"""The types of the documents that define parts."""


class Bills:
    """All bills of material of a file."""

    def __init__(self, lookups: Lookups) -> None:
        self._lookups = lookups
        self.document_of = {
            bill: document
            for document in lookups.content.document_version
            for bill in only(Bill, specifications_in(document))
        }
        self.of_occurrence = {
            each: bills for each in lookups.document_of if (bills := self._bills(each))
        }
        """The bills of the occurrences of assemblies, modules and configurations."""
        self.occurrences_of = defaultdict[Bill, list[Occurrence]](list)
        for occurrence, bills in self.of_occurrence.items():
            for bill in bills:
                self.occurrences_of[bill].append(occurrence)
        self.members = {bill: self._members(bill) for bill in self.document_of}
        self._listed = {each for members in self.members.values() for each in members}
        self._copied = {
            original for each in lookups.document_of for original in originals_of(each)
        }
        self._assemblies = set(filter(self._is_assembly, self.document_of))
        self.kind = {bill: self._kind(bill) for bill in self.document_of}
        self._in_variants = {
            each
            for bill, members in self.members.items()
            if self.kind[bill] in ("module", "configuration")
            for each in members
        }
        self._completions = defaultdict[object, set[Occurrence]](set)
        """For the role of a module, what its module lists add."""
        for lists in specifications(lookups.content, vec.ModuleListSpecification):
            for module_list in lists.module_list_configuration:
                for role in module_list.module_in_list:
                    self._completions[role].update(module_list.completion_components)

    def _bills(self, occurrence: Occurrence) -> list[Bill]:
        if named := bills_in_roles(occurrence):
            return named
        # With a role of a component it is one, whatever else is said of its part.
        if len(only(vec.PlaceableElementRole, occurrence.role)) < len(occurrence.role):
            return []
        bills = only(Bill, self._lookups.describing[part_of(occurrence)])
        # Several versions of a document may describe the part.
        document = self._lookups.document_of[occurrence]
        return [bill for bill in bills if self.document_of[bill] is document] or bills

    def _members(self, bill: Bill) -> list[Occurrence]:
        """A flawed bill may list a core or a role, which stands for its occurrence."""
        owner_of = self._lookups.owner_of
        members = (owner_of.get(each, each) for each in bill.in_bill_of_material)
        return only(Occurrence, members)

    def _is_assembly(self, bill: Bill) -> bool:
        """Without a content, go by the guideline: an assembly's members are copied, a module's are not."""
        if bill.content in ("Module", "Variant", "Harness"):
            return False
        if bill.content in ("Assembly", "ConfigurableAssembly"):
            return True
        parts = only(vec.PartVersion, bill.described_part)
        if any(part.primary_part_type != "PartStructure" for part in parts):
            return True
        if any(self._has_own_members(each, bill) for each in self.occurrences_of[bill]):
            return False
        members = self.members[bill]
        if not members:
            return self.document_of[bill].document_type in MASTER_DATA
        return any(
            each in self._copied or self.is_master_data(each) for each in members
        )

    def _kind(self, bill: Bill) -> BillKind:
        if bill in self._assemblies:
            return "assembly"
        if bill.content == "Harness":
            return "harness"
        if bill.content == "Module":
            return "module"
        for member in self.members[bill]:
            if not self._assemblies.issuperset(self.of_occurrence.get(member, ())):
                return "configuration"
        # KBL has modules whose content is `variant`. They are members of the harness.
        is_listed = not self._listed.isdisjoint(self.occurrences_of[bill])
        return "module" if is_listed or bill.content != "Variant" else "configuration"

    def _has_own_members(self, occurrence: Occurrence, bill: Bill) -> bool:
        """Tell whether an occurrence's members are those of the bill, and not copies of them."""
        members = sub_components(occurrence)
        return bool(members) and not set(members).isdisjoint(self.members[bill])

    def is_master_data(self, occurrence: Occurrence) -> bool:
        """Tell whether an occurrence lies in a document that defines parts."""
        return self._lookups.document_of[occurrence].document_type in MASTER_DATA

    def is_group(self, occurrence: Occurrence) -> bool:
        """Tell whether an occurrence is of a module, a configuration or a harness, and so no component."""
        return not self._assemblies.issuperset(self.of_occurrence.get(occurrence, ()))

    def definitions(self) -> set[Occurrence]:
        """Return the occurrences that only define a part: master data, and what assemblies are copied from."""
        found = set(filter(self.is_master_data, self._lookups.document_of))
        for bill in self._assemblies:
            if not self._copied.isdisjoint(self.members[bill]):
                found.update(self.members[bill])
        return found

    def contents(
        self, bills: Iterable[Bill], only_in: vec.DocumentVersion | None = None
    ) -> set[Occurrence]:
        """Return all that some bills contain, however deep, and their own occurrences.

        With `only_in`, their occurrences in other documents do not count, since another harness
        may reuse a module. A harness inside another is not entered, so the two are never added up.
        """
        bills = list(bills)
        to_visit: list[Occurrence] = []
        for bill in bills:
            to_visit += self.members[bill]
            for each in self.occurrences_of[bill]:
                if only_in in (None, self._lookups.document_of[each]):
                    to_visit.append(each)
        is_harness = any(self.kind[bill] == "harness" for bill in bills)
        return self._reachable(to_visit, set(bills), is_harness)

    def contents_of(self, member: Occurrence) -> set[Occurrence]:
        """Return all that comes with one member of a module or a configuration."""
        return self._reachable([member], set(), is_harness=False)

    def _reachable(
        self,
        to_visit: list[Occurrence],
        entered: set[Bill],
        is_harness: bool,
    ) -> set[Occurrence]:
        # A usage and what realizes it come together, unless a bill says where the other belongs.
        placed = self._listed if is_harness else self._in_variants
        found: set[Occurrence] = set()
        while to_visit:
            each = to_visit.pop()
            if each in found or each not in self._lookups.document_of:
                continue
            found.add(each)
            to_visit += (u for u in usages_of(each) if is_harness or u not in placed)
            realizers = self._lookups.realizers.get(each, ())
            to_visit += (other for other in realizers if other not in placed)
            for role in each.role:
                to_visit += self._completions.get(role, ())
            bills = self.of_occurrence.get(each, ())
            if any(self.kind[b] == "harness" and b not in entered for b in bills):
                continue
            members = sub_components(each)
            to_visit += members
            for bill in bills:
                has_copies = bool(members) and not self._has_own_members(each, bill)
                if bill in entered or has_copies:
                    continue
                entered.add(bill)
                for member in self.members[bill]:
                    if bill not in self._assemblies or not self.is_master_data(member):
                        to_visit.append(member)
        return found
