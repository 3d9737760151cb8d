"""Each relation against its twin at the other end."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from operator import attrgetter

from ...spec.metamodel import Multiplicity
from ...spec.metamodel.names import capitalized
from ...spec.readers.pages import Row
from .check_input import Doubts, Evidence, Flaw
from .rows import differences, first_rows, repeat_flaw, repeats

# What two rows share if they are twins, from the surest match down.
_SURE_MATCHES = (
    ("owner", "role", "type", "multiplicity", "opposite"),
    ("owner", "role", "type"),
)
_LIKELY_MATCHES = (("owner", "role"), ("owner", "type"), ("role", "type"))


def relation_twins(evidence: Evidence) -> Iterator[Flaw | Doubts]:
    """Find relations that differ at their two ends, or are listed at only one."""
    pages = [page for page in evidence.sound_pages() if page.repeats_facts]
    outgoing = [row for page in pages for row in page.outgoing]
    incoming = [row for page in pages for row in page.incoming]
    for row in repeats(incoming):
        if row.subject not in evidence.doubts.subjects:
            yield repeat_flaw(row.subject, row)

    sure, outgoing, incoming = _pair(outgoing, first_rows(incoming), _SURE_MATCHES)
    # A row whose other page is absent or damaged has a twin that we cannot see.
    outgoing = [
        row
        for row in outgoing
        if evidence.is_doubtful(row) or evidence.has_whole_table(row.type, "incoming")
    ]
    incoming = [
        row
        for row in incoming
        if evidence.is_doubtful(row) or evidence.has_whole_table(row.owner, "outgoing")
    ]
    likely, outgoing, incoming = _pair(outgoing, incoming, _LIKELY_MATCHES)

    doubted = set(evidence.doubts.subjects)
    for row, twin in (*sure, *likely):
        if evidence.is_doubtful(row) or evidence.is_doubtful(twin):
            doubted.update((row.subject, twin.subject))
        elif differences(row, twin):
            yield _mismatch(evidence, row, twin)
    yield Doubts(subjects=frozenset(doubted))

    for row in outgoing:
        if not evidence.is_doubtful(row) and row.subject not in doubted:
            message = f"{row.subject} is an outgoing relation here, but no incoming one of {row.type}"
            yield Flaw("relation-missing", row.subject, message, row.origin)
    for row in incoming:
        if not evidence.is_doubtful(row) and row.subject not in doubted:
            message = f"{row.subject} is an incoming relation here, but no outgoing one of {row.owner}"
            yield Flaw("relation-missing", row.subject, message, row.origin)


def _pair(
    outgoing: list[Row], incoming: list[Row], matches: Sequence[tuple[str, ...]]
) -> tuple[list[tuple[Row, Row]], list[Row], list[Row]]:
    """Return the pairs of twins, then the outgoing and the incoming rows that are left."""
    pairs = []
    for fields in matches:
        facts = attrgetter(*fields)
        waiting: dict[object, list[Row]] = defaultdict(list)
        for row in incoming:
            waiting[facts(row)].append(row)
        unmatched = []
        for row in outgoing:
            if twins := waiting[facts(row)]:
                pairs.append((row, twins.pop(0)))
            else:
                unmatched.append(row)
        outgoing = unmatched
        incoming = [row for rows in waiting.values() for row in rows]
    return pairs, outgoing, incoming


def _mismatch(evidence: Evidence, outgoing: Row, incoming: Row) -> Flaw:
    """Blame the outgoing row, unless the official schema takes its side."""
    if _schema_confirms(evidence, outgoing) and not _schema_confirms(
        evidence, incoming
    ):
        blamed, twin, direction = incoming, outgoing, "outgoing"
    else:
        blamed, twin, direction = outgoing, incoming, "incoming"
    return Flaw(
        "relation-mismatch",
        outgoing.subject,
        f"{outgoing.subject} differs from its {direction} twin at {twin.origin.short}: {differences(blamed, twin)}",
        blamed.origin,
        explains=(incoming.subject,),
    )


def _schema_confirms(evidence: Evidence, row: Row) -> bool:
    """Tell whether the official schema has the row's element, and says nothing against it."""
    owner = evidence.release.official.types.get(row.owner)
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
