"""Check the rows that a page repeats for inherited attributes against their owners' rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from operator import attrgetter

from ...spec.link.placeholders import ancestors
from ...spec.readers.pages import ClassPage, Row
from .check_input import CheckInput, Doubts, PageFlaw
from .rows import differences, first_rows, repeat_flaw, repeats

# What a copy shares with its original, from the surest match down.
_MATCHES = (
    attrgetter("owner", "role"),
    attrgetter("role"),
    attrgetter("owner", "type", "multiplicity"),
)


@dataclass
class _Copies:
    """What the subclasses of one class show of one of its attributes."""

    original: Row | None
    agreeing: int = 0
    differing: list[tuple[ClassPage, Row]] = field(default_factory=list)
    lacking: list[ClassPage] = field(default_factory=list)


def missing_tables(inputs: CheckInput) -> Iterator[PageFlaw | Doubts]:
    """Find pages that list no attributes, though they inherit several."""
    for page, above in _pages_with_ancestors(inputs):
        if (
            page.attributes
            or page.damaged
            or not page.repeats_facts
            or page.name in inputs.doubts.misplaced
        ):
            continue
        inherited = len(_own_attributes(inputs, above))
        if inherited > 1:
            yield Doubts(tables=frozenset({(page.name, "attributes")}))
            message = f"{page.name} lists no attributes, though it inherits {inherited}"
            yield PageFlaw("inherited-missing", page.name, message, page.origin)


def repeated_rows(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find inherited attributes that a page lists twice."""
    for page in inputs.trusted_pages():
        for row in repeats(page.attributes):
            if row.owner != page.name:
                yield repeat_flaw(f"{page.name}.{row.role}", row)


def inherited_rows(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find inherited rows that are absent, differ from their owner's, or have no owner."""
    for subject, copies in _collect_copies(inputs).items():
        if copies.original is None:
            yield _without_original(subject, copies)
        else:
            yield from _differing(copies.original, copies)
            yield from _lacking(copies.original, copies)


def _pages_with_ancestors(inputs: CheckInput) -> list[tuple[ClassPage, list[str]]]:
    pages = dict(inputs.pages)
    return [(page, ancestors(pages, page.name)) for page in inputs.trusted_pages()]


def _own_attributes(inputs: CheckInput, names: list[str]) -> list[Row]:
    pages = [inputs.pages[name] for name in names if name in inputs.pages]
    return [row for page in pages for row in page.own_attributes]


def _collect_copies(inputs: CheckInput) -> dict[str, _Copies]:
    """Return, by attribute, what the pages of its subclasses show of it."""
    found: dict[str, _Copies] = {}
    doubted = inputs.doubts.misplaced | inputs.doubts.misnamed
    for page, above in _pages_with_ancestors(inputs):
        if not page.repeats_facts or not doubted.isdisjoint((page.name, *above)):
            continue
        for original, copy in _pairs(inputs, page, above):
            rows = [row for row in (original, copy) if row]
            subject = rows[0].subject
            if any(inputs.is_doubtful(row) for row in rows):
                continue
            if len(rows) == 1 and subject in inputs.doubts.subjects:
                continue
            copies = found.setdefault(subject, _Copies(original))
            if copy is None:
                copies.lacking.append(page)
            elif original is None or differences(original, copy):
                copies.differing.append((page, copy))
            else:
                copies.agreeing += 1
    return found


def _pairs(
    inputs: CheckInput, page: ClassPage, above: list[str]
) -> Iterator[tuple[Row | None, Row | None]]:
    """Yield each attribute of the bases with its copy on the page. Either may be absent."""
    known = [name for name in above if name in inputs.pages]
    originals = _own_attributes(inputs, known)
    copies = [row for row in first_rows(page.attributes) if row.owner != page.name]
    if len(known) < len(above):
        # A row from a base without a page, or from beyond it, has no original to compare with.
        copies = [row for row in copies if row.owner in known]

    for facts in _MATCHES:
        for original in list(originals):
            copy = next((row for row in copies if facts(row) == facts(original)), None)
            if copy:
                originals.remove(original)
                copies.remove(copy)
                yield original, copy

    if "attributes" not in inputs.damaged_tables(page):
        own_roles = {row.role for row in page.own_attributes}
        for original in originals:
            if original.role not in own_roles:
                yield original, None
    for row in copies:
        if row.owner not in known or inputs.has_whole_table(row.owner, "attributes"):
            yield None, row


def _without_original(subject: str, copies: _Copies) -> PageFlaw:
    (page, row), *others = copies.differing
    if others:
        who_lists = f"{page.name} and {len(others)} more list"
    else:
        who_lists = f"{page.name} lists"
    return PageFlaw(
        "inherited-mismatch",
        f"{page.name}.{row.role}",
        f"{who_lists} {row.role} as inherited from {row.owner}, which passes on no such attribute",
        row.origin,
        explains=(subject,),
    )


def _differing(original: Row, copies: _Copies) -> Iterator[PageFlaw]:
    """Blame the owner's row if all subclasses differ from it alike, and else each subclass's."""
    subject = original.subject
    rows = [row for _, row in copies.differing]
    all_alike = len({differences(original, row) for row in rows}) == 1
    if not copies.agreeing and len(rows) > 1 and all_alike:
        example = rows[0]
        yield PageFlaw(
            "inherited-mismatch",
            subject,
            f"{subject} differs from all {len(rows)} inherited rows, such as {example.origin.short}: {differences(original, example)}",
            original.origin,
            explains=(example.subject,),
        )
        return
    for page, row in copies.differing:
        yield PageFlaw(
            "inherited-mismatch",
            f"{page.name}.{original.role}",
            f"the inherited {subject} differs from its owner's row at {original.origin.short}: {differences(row, original)}",
            row.origin,
            # If no subclass confirms the owner's row, that may be the wrong one.
            explains=() if copies.agreeing else (subject, row.subject),
        )


def _lacking(original: Row, copies: _Copies) -> Iterator[PageFlaw]:
    """Blame the owner's row if no subclass repeats it, and else each subclass that does not."""
    subject = original.subject
    if len(copies.lacking) > 1 and not copies.agreeing and not copies.differing:
        message = f"none of the {len(copies.lacking)} classes that inherit {subject} repeats it"
        yield PageFlaw("inherited-missing", subject, message, original.origin)
        return
    for page in copies.lacking:
        yield PageFlaw(
            "inherited-missing",
            f"{page.name}.{original.role}",
            f"{page.name} inherits {subject} ({original.origin.short}), but has no row for it",
            page.attributes[0].origin if page.attributes else page.origin,
            explains=() if copies.agreeing else (subject,),
        )
