"""Small questions about specifications and occurrences.

A flawed file may have a reference that is empty or of the wrong class, so each is checked before use.
"""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from .bindings import vec

T = TypeVar("T")
Occurrence = vec.OccurrenceOrUsage
Bill = vec.PartStructureSpecification


def only(cls: type[T], items: Iterable[object]) -> list[T]:
    """Return the items of a class."""
    return [item for item in items if isinstance(item, cls)]


def as_a(cls: type[T], item: object) -> T | None:
    """Return the target of a reference, if it is of the class that it should be."""
    return item if isinstance(item, cls) else None


def specifications(content: vec.VecContent, cls: type[T]) -> list[T]:
    """Return the specifications of a class, from all documents."""
    return [
        each
        for document in content.document_version
        for each in only(cls, specifications_in(document))
    ]


def specifications_in(document: vec.DocumentVersion) -> Iterator[vec.Specification]:
    """Yield the specifications of a document and of its sheets."""
    yield from document.specification
    for sheet in document.sheet_or_chapter:
        yield from sheet.specification


def occurrences_in(document: vec.DocumentVersion) -> Iterator[vec.OccurrenceOrUsage]:
    """Yield all occurrences and usages of a document."""
    for specification in specifications_in(document):
        if isinstance(specification, vec.CompositionSpecification):
            yield from specification.component
        elif isinstance(specification, vec.PartUsageSpecification):
            yield from specification.part_usage


def part_of(occurrence: vec.OccurrenceOrUsage | None) -> vec.PartVersion | None:
    """Return an occurrence's part. A usage has none."""
    if isinstance(occurrence, vec.PartOccurrence):
        return as_a(vec.PartVersion, occurrence.part)
    return None


def sub_components(occurrence: vec.OccurrenceOrUsage) -> list[vec.OccurrenceOrUsage]:
    """Return the members of an occurrence of an assembly or a module."""
    return [
        member
        for role in only(vec.PartWithSubComponentsRole, occurrence.role)
        for member in only(vec.OccurrenceOrUsage, role.sub_component)
    ]


def bills_in_roles(occurrence: Occurrence) -> list[Bill]:
    """Return the bills of material that an occurrence's roles name."""
    roles = only(vec.PartWithSubComponentsRole, occurrence.role)
    return only(Bill, (role.part_structure_specification for role in roles))


def originals_of(occurrence: Occurrence) -> list[Occurrence]:
    """Return the occurrences in the definition of an assembly that this one is a copy of."""
    if isinstance(occurrence, vec.PartOccurrence):
        return [*only(vec.PartOccurrence, occurrence.instanciated_occurrence)]
    if isinstance(occurrence, vec.PartUsage):
        return [*only(vec.PartUsage, occurrence.instanciated_usage)]
    return []


def usages_of(occurrence: Occurrence) -> list[vec.PartUsage]:
    """Return the usages that an occurrence realizes."""
    if isinstance(occurrence, vec.PartOccurrence):
        return only(vec.PartUsage, occurrence.realized_part_usage)
    return []


def specifications_in_roles(
    occurrence: Occurrence,
) -> list[vec.PartOrUsageRelatedSpecification]:
    """Return the specifications that an occurrence's roles are instances of."""
    values = (
        getattr(role, member.name)
        for role in occurrence.role
        for member in vec.members(role)
        if member.kind == "reference"
    )
    return only(vec.PartOrUsageRelatedSpecification, values)
