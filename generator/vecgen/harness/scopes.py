"""The first step: which harnesses a file holds, and what belongs to each."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from .bills import MASTER_DATA, Bills
from .bindings import vec
from .cells import natural_order, text
from .lookups import Lookups
from .occurrences import Bill, Occurrence, occurrences_in, only, part_of

OTHER_LAYERS = (
    "NetworkArchitecture",
    "SystemSchematic",
    "SchematicProject",
    "WiringDescription",
    "HarnessCoupling",
    "InstallationDescription",
    "RequirementsDescription",
)
"""The types of the documents that tell of a harness from another angle, and are none themselves."""


@dataclass(eq=False)
class Scope:
    """One harness of a file, with all of its variants."""

    part: vec.PartVersion | None
    documents: list[vec.DocumentVersion]
    """Those that describe it. The first names it, if it has no part."""
    occurrences: set[Occurrence]
    """All that belongs to it, with modules, usages and alternatives."""
    name: str | None = None
    version: str | None = None
    variant_bills: list[Bill] = field(default_factory=list)
    outside_bill: list[Occurrence] = field(default_factory=list)
    """What its documents hold, though its bill of material does not."""
    unsure_documents: list[vec.DocumentVersion] = field(default_factory=list)
    """Those of its documents that could as well continue another harness of the same part."""

    def __post_init__(self) -> None:
        if self.part:
            self.name = text(self.part.part_number)
            self.version = text(self.part.part_version)
        else:
            self.name = text(self.documents[0].document_number)
            self.version = text(self.documents[0].document_version)

    @property
    def name_with_version(self) -> str:
        """`NAME@VERSION`, which tells it from other versions."""
        return f"{self.name or ''}@{self.version or ''}"


def scopes(lookups: Lookups, bills: Bills) -> list[Scope]:
    """Return the harnesses of a file, in natural order."""
    finder = _Finder(lookups, bills)
    found = finder.with_bills()
    finder.add_documents(found, other_layers=False)
    if not found:
        # A wiring by itself has wires to list too.
        finder.add_documents(found, other_layers=True)
    finder.assign_variants(found)
    _tell_apart(found)
    return sorted(
        found, key=lambda s: (natural_order(s.name), natural_order(s.version))
    )


class _Finder:
    def __init__(self, lookups: Lookups, bills: Bills) -> None:
        self._lookups = lookups
        self._bills = bills
        self._definitions = bills.definitions()
        self._bills_in = defaultdict[object, list[Bill]](list)
        for bill, document in bills.document_of.items():
            self._bills_in[document].append(bill)

    def _of_kind(self, document: vec.DocumentVersion, *kinds: str) -> list[Bill]:
        return [b for b in self._bills_in[document] if self._bills.kind[b] in kinds]

    def _own_occurrences(self, document: vec.DocumentVersion) -> list[Occurrence]:
        return [o for o in occurrences_in(document) if o not in self._definitions]

    def _variant_contents(self, document: vec.DocumentVersion) -> set[Occurrence]:
        return self._bills.contents(
            self._of_kind(document, "module", "configuration"), document
        )

    def with_bills(self) -> list[Scope]:
        """Return a harness for each bill that says it is one, and lists a component."""
        found = []
        for bill, document in self._bills.document_of.items():
            if self._bills.kind[bill] != "harness" or not self._bills.members[bill]:
                continue
            occurrences = self._bills.contents([bill], document)
            if len(self._of_kind(document, "harness")) == 1:
                occurrences |= self._variant_contents(document)
            if all(map(self._bills.is_group, occurrences)):
                continue
            used = {self._lookups.document_of[each] for each in occurrences}
            documents = [document] + [
                other
                for other in self._lookups.content.document_version
                if other in used
                and other is not document
                and not _is_other_layer(other)
            ]
            parts: list[vec.PartVersion | None]
            parts = [*only(vec.PartVersion, bill.described_part)]
            for part in parts or [None]:
                found.append(Scope(part, documents.copy(), occurrences))
        return found

    def add_documents(self, found: list[Scope], *, other_layers: bool) -> None:
        """Add a harness for each document that has components and belongs to no harness yet."""
        in_a_bill = set[Occurrence]().union(*(scope.occurrences for scope in found))
        with_bills = found.copy()
        without_bills = defaultdict[object, list[Scope]](list)
        for document in sorted(self._lookups.content.document_version, key=_by_number):
            if document.document_type in MASTER_DATA:
                continue
            if _is_other_layer(document) != other_layers:
                continue
            own = self._own_occurrences(document)
            if owners := [scope for scope in with_bills if document in scope.documents]:
                for scope in owners:
                    scope.outside_bill += (o for o in own if o not in in_a_bill)
                continue
            occurrences = {*own, *self._variant_contents(document)}
            if all(map(self._bills.is_group, occurrences - in_a_bill)):
                continue
            # The usages that it realizes may lie in a wiring beside it.
            for each in only(vec.PartOccurrence, own):
                occurrences.update(only(vec.PartUsage, each.realized_part_usage))
            new = Scope(self._part_described(document, own), [document], occurrences)
            without_bills[new.part].append(new)
        for of_one_part in without_bills.values():
            found += _join_continued(of_one_part)

    def _part_described(
        self, document: vec.DocumentVersion, own: list[Occurrence]
    ) -> vec.PartVersion | None:
        """Return the harness among the parts that a document refers to, if one stands out."""
        for bill in self._of_kind(document, "harness"):
            for part in only(vec.PartVersion, bill.described_part):
                return part
        inside = set(map(part_of, own))
        bills = self._bills_in[document]
        for bill in bills:
            if bill.content is not None:
                inside.update(bill.described_part)
        with_bill = {part for bill in bills for part in bill.described_part}
        parts = only(vec.PartVersion, document.referenced_part)
        parts = [part for part in parts if part not in inside]
        for candidates in (
            [part for part in parts if part.part_number == document.document_number],
            [part for part in parts if part.primary_part_type == "PartStructure"],
            [part for part in parts if part not in with_bill],
        ):
            if len(candidates) == 1:
                return candidates[0]
        return None

    def assign_variants(self, found: list[Scope]) -> None:
        """Give each harness the modules and configurations that are made of its components."""
        for bill, kind in self._bills.kind.items():
            if kind in ("module", "configuration"):
                for scope in self._users_of(bill, found):
                    # A bill without a content may be that of the whole harness.
                    if bill.content or scope.part not in bill.described_part:
                        scope.variant_bills.append(bill)

    def _users_of(self, bill: Bill, found: list[Scope]) -> Iterator[Scope]:
        members = self._bills.members[bill]
        for scope in found:
            if (
                len(found) == 1
                or not scope.occurrences.isdisjoint(self._bills.occurrences_of[bill])
                or members
                and scope.occurrences.issuperset(members)
                or not members
                and self._bills.document_of[bill] in scope.documents
            ):
                yield scope


def _is_other_layer(document: vec.DocumentVersion) -> bool:
    return document.document_type in OTHER_LAYERS


def _by_number(document: vec.DocumentVersion) -> tuple[object, ...]:
    return (
        natural_order(document.document_number),
        natural_order(document.document_version),
    )


def _join_continued(singles: list[Scope]) -> list[Scope]:
    """Join the documents of one part that continue each other. Each of `singles` has one document."""
    joined: list[Scope] = []
    additions = []
    for new in singles:
        if same := next((scope for scope in joined if _continues(scope, new)), None):
            same.documents += new.documents
            same.occurrences |= new.occurrences
            additions.append((same, new))
        else:
            joined.append(new)
    for scope, new in additions:
        if any(_continues(other, new) for other in joined if other is not scope):
            scope.unsure_documents += new.documents
    return joined


def _continues(scope: Scope, new: Scope) -> bool:
    """Tell whether a document has more of a harness, and not another version or view of the same."""
    if scope.part is None or scope.part is not new.part:
        return False
    numbers = {document.document_number for document in scope.documents}
    names = {each.identification for each in scope.occurrences - new.occurrences}
    return new.documents[0].document_number not in numbers and names.isdisjoint(
        each.identification for each in new.occurrences - scope.occurrences
    )


def _tell_apart(found: list[Scope]) -> None:
    """Where several documents describe one version of a part, add the document to the version."""
    counts = Counter((scope.name, scope.version) for scope in found)
    for scope in found:
        if counts[scope.name, scope.version] > 1:
            document = scope.documents[0]
            words = (document.document_number, document.document_version)
            label = " ".join(filter(None, map(text, words)))
            scope.version = f"{scope.version or ''} (document {label})".lstrip()
