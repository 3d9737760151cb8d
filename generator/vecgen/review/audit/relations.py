"""Check that a relation's outgoing row agrees with its incoming row on the target's page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import attrgetter

from ...spec.metamodel import Multiplicity
from ...spec.metamodel.names import capitalized
from ...spec.readers.pages import Row
from .check_input import CheckInput, Doubts, PageFlaw
from .rows import differences, first_rows, repeat_flaw, repeats

# What two rows share if they state one relation, from the surest match down.
_SURE_MATCHES = (
    ("owner", "role", "type", "multiplicity", "opposite"),
    ("owner", "role", "type"),
)
_LIKELY_MATCHES = (("owner", "role"), ("owner", "type"), ("role", "type"))


def relation_ends(inputs: CheckInput) -> Iterator[PageFlaw | Doubts]:
    """Find relations that differ at their two ends, or are listed at only one."""
    pages = [page for page in inputs.trusted_pages() if page.repeats_facts]
    outgoing = [row for page in pages for row in page.outgoing]
    incoming = [row for page in pages for row in page.incoming]
    for row in repeats(incoming):
        if row.subject not in inputs.doubts.subjects:
            yield repeat_flaw(row.subject, row)

    sure, outgoing, incoming = _pair(outgoing, first_rows(incoming), _SURE_MATCHES)
    # If the other page is absent or damaged, the matching row may exist without being read.
    outgoing = [
        row
        for row in outgoing
        if inputs.is_doubtful(row) or inputs.has_whole_table(row.type, "incoming")
    ]
    incoming = [
        row
        for row in incoming
        if inputs.is_doubtful(row) or inputs.has_whole_table(row.owner, "outgoing")
    ]
    likely, outgoing, incoming = _pair(outgoing, incoming, _LIKELY_MATCHES)

    doubted = set(inputs.doubts.subjects)
    for row, other_end in (*sure, *likely):
        if inputs.is_doubtful(row) or inputs.is_doubtful(other_end):
            doubted.update((row.subject, other_end.subject))
        elif differences(row, other_end):
            yield _mismatch(inputs, row, other_end)
    yield Doubts(subjects=frozenset(doubted))

    for row in outgoing:
        if not inputs.is_doubtful(row) and row.subject not in doubted:
            message = f"{row.subject} is an outgoing relation here, but no incoming one of {row.type}"
            yield PageFlaw("relation-missing", row.subject, message, row.origin)
    for row in incoming:
        if not inputs.is_doubtful(row) and row.subject not in doubted:
            message = f"{row.subject} is an incoming relation here, but no outgoing one of {row.owner}"
            yield PageFlaw("relation-missing", row.subject, message, row.origin)


def _pair(
    outgoing: list[Row], incoming: list[Row], matches: Sequence[tuple[str, ...]]
) -> tuple[list[tuple[Row, Row]], list[Row], list[Row]]:
    """Return the pairs of matching rows, then the outgoing and the incoming rows that are left."""
    pairs = []
    for fields in matches:
        facts = attrgetter(*fields)
        waiting: dict[object, list[Row]] = defaultdict(list)
        for row in incoming:
            waiting[facts(row)].append(row)
        unmatched = []
        for row in outgoing:
            if matching := waiting[facts(row)]:
                pairs.append((row, matching.pop(0)))
            else:
                unmatched.append(row)
        outgoing = unmatched
        incoming = [row for rows in waiting.values() for row in rows]
    return pairs, outgoing, incoming


def _mismatch(inputs: CheckInput, outgoing: Row, incoming: Row) -> PageFlaw:
    """Blame the outgoing row, unless the official schema agrees with it."""
    if _schema_confirms(inputs, outgoing) and not _schema_confirms(inputs, incoming):
        blamed, other_end, direction = incoming, outgoing, "outgoing"
    else:
        blamed, other_end, direction = outgoing, incoming, "incoming"
    return PageFlaw(
        "relation-mismatch",
        outgoing.subject,
        f"{outgoing.subject} differs from its {direction} twin at {other_end.origin.short}: {differences(blamed, other_end)}",
        blamed.origin,
        explains=(incoming.subject,),
    )


def _schema_confirms(inputs: CheckInput, row: Row) -> bool:
    """Tell whether the official schema has the row's element, and says nothing against it."""
    owner = inputs.release.official.types.get(row.owner)
    element = owner.elements.get(capitalized(row.name)) if owner else None
    if element is None:
        return False
    bounds = row.multiplicity or Multiplicity()
    if element.reference:
        # One element holds all the ids, so it shows only "required" and "many".
        fits = (
            element.occurs.lower == min(bounds.lower, 1)
            and (element.type == "xs:IDREFS") == bounds.many
            and element.target in ("", row.type)
        )
    else:
        fits = element.occurs == bounds and element.type == row.type
    return (
        fits
        and _agree(row.composition, not element.reference)
        and _agree(row.unique, element.unique)
        and _agree(row.ordered, element.ordered)
    )


def _agree(on_page: bool | None, in_schema: bool | None) -> bool:
    return on_page is None or in_schema is None or on_page == in_schema
