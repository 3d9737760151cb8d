"""Check each page's Base Classifier against the other pages' Derived Classifiers."""

from collections import defaultdict
from collections.abc import Iterator

from ...spec.readers.pages import ClassPage
from .check_input import CheckInput, Doubts, PageFlaw

# Rows of General Information, as `ClassPage.general` names them.
_BASE = "baseclassifier"
_DERIVED = "derivedclassifiers"


def derived_classifiers(inputs: CheckInput) -> Iterator[PageFlaw | Doubts]:
    """Find classes whose base disagrees with the lists of derived classifiers.

    A wrong base is one flaw, however many pages it is at odds with. So is a wrong list.
    """
    listers: dict[str, list[ClassPage]] = defaultdict(list)
    for page in inputs.trusted_pages():
        for name in page.derived:
            listers[name].append(page)

    wrong_lists: dict[str, list[str]] = defaultdict(list)
    for page in inputs.trusted_pages():
        may_have_base = _BASE in page.general or "general" in page.damaged
        if may_have_base and not _has_trusted_row(inputs, page, _BASE):
            yield Doubts(misplaced=frozenset({page.name}))
            continue
        if page.name in inputs.doubts.misplaced or not page.repeats_facts:
            continue
        listing = [
            lister
            for lister in listers[page.name]
            if lister.name not in page.bases
            and _has_trusted_row(inputs, lister, _DERIVED)
        ]
        not_listing = _bases_not_listing(inputs, page)
        if wrong_page := _page_with_wrong_list(inputs, page, listing, not_listing):
            wrong_lists[wrong_page.name].append(page.name)
        elif listing or not_listing:
            yield Doubts(misplaced=frozenset({page.name}))
            yield _wrong_base(page, listing, not_listing)

    for name, classes in wrong_lists.items():
        yield _wrong_list(inputs.pages[name], classes)


def _has_trusted_row(inputs: CheckInput, page: ClassPage, key: str) -> bool:
    origin = page.general.get(key)
    return (
        origin is not None
        and page.name not in inputs.doubts.misnamed
        and "general" not in page.damaged
        and (origin.file, origin.line) not in inputs.doubts.lines
    )


def _bases_not_listing(inputs: CheckInput, page: ClassPage) -> list[ClassPage]:
    """Return the page's bases that do not list it as derived."""
    bases = [inputs.pages[name] for name in page.bases if name in inputs.pages]
    return [
        base
        for base in bases
        if page.name not in base.derived
        and _has_trusted_row(inputs, base, _DERIVED)
        and inputs.doubts.misnamed.isdisjoint(base.derived)
    ]


def _page_with_wrong_list(
    inputs: CheckInput,
    page: ClassPage,
    listing: list[ClassPage],
    not_listing: list[ClassPage],
) -> ClassPage | None:
    """Return the one page that disagrees with `page`, if the mistake is likelier there."""
    if len(listing) + len(not_listing) != 1:
        return None
    if listing:
        # The class has another base, which does not contradict it.
        return listing[0] if page.bases else None
    official = inputs.release.official.types.get(page.name)
    schema_agrees = official is not None and official.base in page.bases
    if schema_agrees or not not_listing[0].derived:
        return not_listing[0]
    return None


def _wrong_base(
    page: ClassPage, listing: list[ClassPage], not_listing: list[ClassPage]
) -> PageFlaw:
    objections = [
        f"{base.name} does not list it as derived ({base.general[_DERIVED].short})"
        for base in not_listing
    ]
    objections += [
        f"{lister.name} lists it as derived ({lister.general[_DERIVED].short})"
        for lister in listing
    ]
    bases = f"the base {' and '.join(page.bases)}" if page.bases else "no base"
    return PageFlaw(
        "derived-mismatch",
        page.name,
        f"{page.name} has {bases}, but {' and '.join(objections)}",
        page.general.get(_BASE, page.origin),
    )


def _wrong_list(page: ClassPage, classes: list[str]) -> PageFlaw:
    first, *others = classes
    if others:
        subject, which = page.name, f"{first} and {len(others)} more"
    else:
        subject, which = first, first
    if first in page.derived:
        message = f"{page.name} lists {which} as derived, whose base is another"
    else:
        message = (
            f"{page.name} is the base of {which}, but does not list that as derived"
        )
    return PageFlaw("derived-mismatch", subject, message, page.general[_DERIVED])
