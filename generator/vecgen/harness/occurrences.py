"""Which occurrences make up the harness of a file.

A flawed file may have a reference that is empty or of the wrong class, so each is checked before use.
"""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from .bindings import vec

T = TypeVar("T")

_LAYERS = ("Module", "Variant", "Harness")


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
        for each in only(cls, _specifications_in(document))
    ]


def _specifications_in(document: vec.DocumentVersion) -> Iterator[vec.Specification]:
    yield from document.specification
    for sheet in document.sheet_or_chapter:
        yield from sheet.specification


def occurrences_in(document: vec.DocumentVersion) -> Iterator[vec.OccurrenceOrUsage]:
    """Yield all occurrences and usages of a document."""
    for specification in _specifications_in(document):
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


def bills_of(occurrence: vec.OccurrenceOrUsage) -> list[vec.PartStructureSpecification]:
    """Return the bills of material that an occurrence's roles name."""
    roles = only(vec.PartWithSubComponentsRole, occurrence.role)
    bills = (role.part_structure_specification for role in roles)
    return only(vec.PartStructureSpecification, bills)


def components(content: vec.VecContent) -> list[vec.OccurrenceOrUsage]:
    """Return what the harness is built of, in the order of the file.

    That leaves out modules and configurations, the definitions that an assembly's members are
    copies of, and the usages that an occurrence realizes.
    """
    found = [
        each
        for document in content.document_version
        if document.document_type != vec.DocumentType.PART_MASTER
        for each in occurrences_in(document)
    ]
    bills = specifications(content, vec.PartStructureSpecification)
    layer_parts = {
        part
        for bill in bills
        if bill.content in _LAYERS
        for part in bill.described_part
    }
    left_out: set[vec.OccurrenceOrUsage] = set()
    for each in found:
        if isinstance(each, vec.PartOccurrence):
            left_out.update(each.instanciated_occurrence, each.realized_part_usage)
        elif isinstance(each, vec.PartUsage):
            left_out.update(each.instanciated_usage)
        if part_of(each) in layer_parts or any(
            bill.content in _LAYERS for bill in bills_of(each)
        ):
            left_out.add(each)
    return [each for each in found if each not in left_out]


def restore_kbl_names(content: vec.VecContent) -> None:
    """Give the members of assemblies the names that the KBL file has for them.

    The conversion puts the assembly's name in front, since a name must be unique in a VEC file.
    """
    new_names = {}
    for assembly in components(content):
        prefix = f"{assembly.identification}-"
        for member in sub_components(assembly):
            if member.identification.startswith(prefix):
                new_names[member] = member.identification.removeprefix(prefix)
    for member, name in new_names.items():
        for role in only(vec.WireRole, member.role):
            # The first stands for the whole wire, and any others for its cores.
            role.wire_element_reference[0].identification = name
        member.identification = name
