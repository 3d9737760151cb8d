"""Which wire, component, part, segment or node an object of a file says something about."""

from collections.abc import Iterator

from .bindings import vec
from .occurrences import as_a, only


def subjects(element: vec.Element, index: vec.Index) -> Iterator[vec.Element]:
    """Yield the object, what it is about, and the same for all that contain it, the nearest first."""
    for each in _with_parents(element, index):
        yield each
        for described in only(vec.Element, _described(each)):
            yield from _with_parents(described, index)


def _with_parents(
    element: vec.Element | None, index: vec.Index
) -> Iterator[vec.Element]:
    while element is not None and element in index:
        yield element
        element = index.parent(element)


def _described(element: vec.Element) -> list[object]:
    if isinstance(element, vec.PartOccurrence):
        return [element.part]
    if isinstance(element, vec.Routing):
        return [element.routed_element]
    if isinstance(element, vec.Placement):
        return [*element.placed_element]
    if isinstance(element, vec.GeometryNode):
        return [element.reference_node]
    if isinstance(element, vec.GeometrySegment):
        return [element.reference_segment]
    if isinstance(element, vec.ContactPoint):
        seats, mountings = element.cavity_mounting, element.wire_mounting
        return [
            *(cavity for seat in seats for cavity in seat.equipped_cavity_ref),
            *(end for mounting in mountings for end in mounting.referenced_wire_end),
            element.mounted_terminal,
        ]
    if isinstance(element, vec.PartOrUsageRelatedSpecification):
        return [*element.described_part]
    document = as_a(vec.DocumentVersion, element)
    if document and document.document_type == vec.DocumentType.PART_MASTER:
        return [*document.referenced_part]
    return []
