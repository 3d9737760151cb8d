"""Bases against derived classifiers, and inherited rows against their owners'."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..link.placeholders import ancestors
from ..metamodel import Origin
from ..readers.pages import ClassPage, Row
from .evidence import Evidence, Flaw
from .rows import differences, repeat_flaw, without_repeats


def derived_classifiers(evidence: Evidence) -> Iterator[Flaw]:
    """One finding a class, however many pages its wrong base puts at odds with it."""
    blamed: dict[str, list[str]] = defaultdict(list)
    listing: dict[str, list[ClassPage]] = defaultdict(list)
    for page in evidence.sound_pages():
        for name in page.derived:
            listing[name].append(page)
    for page in evidence.sound_pages():
        may_have_base = "baseclassifier" in page.general or "general" in page.damaged
        if may_have_base and not _states(evidence, page, "baseclassifier"):
            evidence.misplaced.add(page.name)
        if page.name in evidence.misplaced or not page.has_twins:
            continue
        claiming = [
            each
            for each in listing[page.name]
            if each.name not in page.bases
            and _states(evidence, each, "derivedclassifiers")
        ]
        silent = [
            base
            for name in page.bases
            if (base := evidence.pages.get(name))
            and page.name not in base.derived
            and _states(evidence, base, "derivedclassifiers")
            and not evidence.misnamed & set(base.derived)
        ]
        if not claiming and not silent:
            continue
        official = evidence.official.types.get(page.name)
        odd = [*claiming, *silent]
        # One list that stands alone against the class is the likelier place of the mistake.
        if len(odd) == 1 and (
            (official and official.base in page.bases and not claiming)
            or (claiming and page.bases)
            or (silent and not silent[0].derived)
        ):
            blamed[odd[0].name].append(page.name)
            continue
        evidence.misplaced.add(page.name)
        says = [
            f"{each.name} {verb} it as derived ({each.general['derivedclassifiers'].short})"
            for pages, verb in ((silent, "does not list"), (claiming, "lists"))
            for each in pages
        ]
        bases = f"the base {' and '.join(page.bases)}" if page.bases else "no base"
        yield Flaw(
            "derived-mismatch",
            page.name,
            f"{page.name} has {bases}, but {' and '.join(says)}",
            page.general.get("baseclassifier", page.origin),
        )

    for name, classes in blamed.items():
        which = classes[0] + f" and {len(classes) - 1} more" * bool(classes[1:])
        message = (
            f"{name} lists {which} as derived, whose base is another"
            if classes[0] in evidence.pages[name].derived
            else f"{name} is the base of {which}, but does not list that as derived"
        )
        yield Flaw(
            "derived-mismatch",
            name if classes[1:] else classes[0],
            message,
            evidence.pages[name].general["derivedclassifiers"],
        )


def _states(evidence: Evidence, page: ClassPage, key: str) -> bool:
    at = page.general.get(key)
    return (
        at is not None
        and page.name not in evidence.misnamed
        and "general" not in page.damaged
        and (at.file, at.line) not in evidence.lines
    )


@dataclass
class _Copies:
    """What the heirs of one class show of one of its attributes."""

    original: Row | None
    agreeing: int = 0
    differing: list[tuple[ClassPage, Row]] = field(default_factory=list)
    lacking: list[ClassPage] = field(default_factory=list)


def inherited_rows(evidence: Evidence) -> Iterator[Flaw]:
    lines = [
        (page, ancestors(evidence.pages, page.name)) for page in evidence.sound_pages()
    ]
    for page, above in lines:
        yield from _whole_table(evidence, page, above)
    copies: dict[str, _Copies] = {}
    doubted = evidence.misplaced | evidence.misnamed
    for page, above in lines:
        if page.has_twins and doubted.isdisjoint((page.name, *above)):
            for original, row in _pairs(evidence, page, above):
                _tally(evidence, copies, page, original, row)
    for subject, each in copies.items():
        yield from _judge(subject, each)


def _whole_table(
    evidence: Evidence, page: ClassPage, above: list[str]
) -> Iterator[Flaw]:
    """Repeated rows, and a table that is gone altogether."""
    for row in without_repeats(page.attributes)[1]:
        if row.owner != page.name:
            yield repeat_flaw(f"{page.name}.{row.role}", row)
    if (
        page.attributes
        or page.damaged
        or not page.has_twins
        or page.name in evidence.misplaced
    ):
        return
    inherited = sum(
        len(evidence.pages[each].own_attributes)
        for each in above
        if each in evidence.pages
    )
    if inherited > 1:
        page.damaged.add("attributes")
        yield Flaw(
            "inherited-missing",
            page.name,
            f"{page.name} lists no attributes, though it inherits {inherited}",
            page.origin,
        )


def _pairs(
    evidence: Evidence, page: ClassPage, above: list[str]
) -> Iterator[tuple[Row | None, Row | None]]:
    """Each attribute of the bases with its copy on the page. Either may be absent."""
    known = [name for name in above if name in evidence.pages]
    originals = [row for name in known for row in evidence.pages[name].own_attributes]
    # A row that names a base without a page, or one beyond such a base, has no original to see.
    unseen = set(above) - set(known)
    rows = [
        row
        for row in without_repeats(page.attributes)[0]
        if row.owner != page.name and not (unseen and row.owner not in known)
    ]
    for same in (("owner", "role"), ("role",), ("owner", "type", "multiplicity")):
        for original in list(originals):
            row = next(
                (
                    each
                    for each in rows
                    if all(
                        getattr(each, fact) == getattr(original, fact) for fact in same
                    )
                ),
                None,
            )
            if row:
                originals.remove(original)
                rows.remove(row)
                yield original, row
    own = {row.role for row in page.own_attributes}
    if "attributes" not in page.damaged:
        yield from (
            (original, None) for original in originals if original.role not in own
        )
    yield from (
        (None, row)
        for row in rows
        if row.owner not in known or evidence.table(row.owner, "attributes") is not None
    )


def _tally(
    evidence: Evidence,
    copies: dict[str, _Copies],
    page: ClassPage,
    original: Row | None,
    row: Row | None,
) -> None:
    present = [each for each in (original, row) if each]
    if any(evidence.doubts(each) for each in present) or (
        not (original and row) and present[0].subject in evidence.subjects
    ):
        return
    entry = copies.setdefault(present[0].subject, _Copies(original))
    if row is None:
        entry.lacking.append(page)
    elif original is None or differences(original, row):
        entry.differing.append((page, row))
    else:
        entry.agreeing += 1


def _judge(subject: str, copies: _Copies) -> Iterator[Flaw]:
    """Where no heir agrees with the owner, the owner's row is the one cause."""
    original, differing, lacking = copies.original, copies.differing, copies.lacking
    if original is None:
        page, row = differing[0]
        message = f"{_heirs([each for each, _ in differing])} {row.role} as inherited from {row.owner}, which passes on no such attribute"
        yield Flaw(
            "inherited-mismatch",
            f"{page.name}.{row.role}",
            message,
            row.origin,
            (subject,),
        )
        return
    if (
        not copies.agreeing
        and len(differing) > 1
        and len({differences(original, row) for _, row in differing}) == 1
    ):
        row = differing[0][1]
        message = f"{subject} differs from all {len(differing)} inherited rows, such as {row.origin.short}: {differences(original, row)}"
        yield Flaw(
            "inherited-mismatch", subject, message, original.origin, (row.subject,)
        )
    else:
        for page, row in differing:
            message = f"the inherited {subject} differs from its owner's row at {original.origin.short}: {differences(row, original)}"
            yield Flaw(
                "inherited-mismatch",
                f"{page.name}.{original.role}",
                message,
                row.origin,
                (subject, row.subject) * (not copies.agreeing),
            )
    if len(lacking) > 1 and not copies.agreeing and not differing:
        yield Flaw(
            "inherited-missing",
            subject,
            f"none of the {len(lacking)} classes that inherit {subject} repeats it",
            original.origin,
        )
        return
    for page in lacking:
        message = f"{page.name} inherits {subject} ({original.origin.short}), but has no row for it"
        yield Flaw(
            "inherited-missing",
            f"{page.name}.{original.role}",
            message,
            _table_start(page),
            (subject,) * (not copies.agreeing),
        )


def _heirs(pages: list[ClassPage]) -> str:
    return (
        f"{pages[0].name} and {len(pages) - 1} more list"
        if pages[1:]
        else f"{pages[0].name} lists"
    )


def _table_start(page: ClassPage) -> Origin:
    return page.attributes[0].origin if page.attributes else page.origin
