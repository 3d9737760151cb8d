"""Each relation against its twin at the other end."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from ..metamodel import Multiplicity
from ..metamodel.names import capitalized
from ..readers.pages import Row
from .evidence import Evidence, Flaw
from .rows import differences, repeat_flaw, without_repeats

# From the surest match down: at most one of owner, role and type may differ.
_KEYS: list[Callable[[Row], object]] = [
    lambda row: (row.owner, row.role, row.type, row.multiplicity, row.opposite),
    lambda row: (row.owner, row.role, row.type),
    lambda row: (row.owner, row.role),
    lambda row: (row.owner, row.type),
    lambda row: (row.role, row.type),
]


def relation_twins(evidence: Evidence) -> Iterator[Flaw]:
    pages = [page for page in evidence.sound_pages() if page.has_twins]
    outgoing = [row for page in pages for row in page.outgoing]
    incoming, repeated = without_repeats(
        [row for page in pages for row in page.incoming]
    )
    yield from (
        repeat_flaw(row.subject, row)
        for row in repeated
        if row.subject not in evidence.subjects
    )
    for number, key in enumerate(_KEYS):
        waiting: dict[object, list[Row]] = defaultdict(list)
        for row in incoming:
            waiting[key(row)].append(row)
        unmatched = []
        for row in outgoing:
            if waiting[key(row)]:
                yield from _compare(evidence, row, waiting[key(row)].pop(0))
            else:
                unmatched.append(row)
        outgoing, incoming = unmatched, [
            row for rows in waiting.values() for row in rows
        ]
        if number == 1:
            # A row whose other page is absent has a twin that we cannot see.
            outgoing = [
                row
                for row in outgoing
                if evidence.doubts(row) or _expects(evidence, row.type, "incoming")
            ]
            incoming = [
                row
                for row in incoming
                if evidence.doubts(row) or _expects(evidence, row.owner, "outgoing")
            ]
    for rows, direction, other in (
        (outgoing, "outgoing", "incoming"),
        (incoming, "incoming", "outgoing"),
    ):
        for row in rows:
            if not evidence.doubts(row) and row.subject not in evidence.subjects:
                end = row.type if direction == "outgoing" else row.owner
                yield Flaw(
                    "relation-missing",
                    row.subject,
                    f"{row.subject} is an {direction} relation here, but no {other} one of {end}",
                    row.origin,
                )


def _expects(evidence: Evidence, name: str, table: str) -> bool:
    return evidence.table(name, table) is not None


def _compare(evidence: Evidence, outgoing: Row, incoming: Row) -> Iterator[Flaw]:
    if evidence.doubts(outgoing) or evidence.doubts(incoming):
        evidence.subjects |= {outgoing.subject, incoming.subject}
    elif differences(outgoing, incoming):
        here, there, twin = (
            (incoming, outgoing, "outgoing")
            if _confirmed(evidence, outgoing) and not _confirmed(evidence, incoming)
            else (outgoing, incoming, "incoming")
        )
        message = f"{outgoing.subject} differs from its {twin} twin at {there.origin.short}: {differences(here, there)}"
        yield Flaw(
            "relation-mismatch",
            outgoing.subject,
            message,
            here.origin,
            (incoming.subject,),
        )


def _confirmed(evidence: Evidence, row: Row) -> bool:
    """Whether the official schema says nothing against a row."""
    owner = evidence.official.types.get(row.owner)
    element = owner.elements.get(capitalized(row.name)) if owner else None
    if element is None:
        return False
    bounds = row.multiplicity or Multiplicity()
    if element.reference:
        fits = (min(bounds.lower, 1), bounds.many) == (
            element.occurs.lower,
            element.type == "xs:IDREFS",
        ) and element.target in ("", row.type)
    else:
        fits = (bounds, row.type) == (element.occurs, element.type)
    flags = (
        (row.composition, not element.reference),
        (row.unique, element.unique),
        (row.ordered, element.ordered),
    )
    return fits and all(None in pair or pair[0] == pair[1] for pair in flags)
