"""Each page's Base Classifier against the other pages' Derived Classifiers."""

from collections import defaultdict
from collections.abc import Iterator

from ...spec.readers.pages import ClassPage
from .check_input import Doubts, Evidence, Flaw

# Rows of General Information, as `ClassPage.general` names them.
_BASE = "baseclassifier"
_DERIVED = "derivedclassifiers"


def derived_classifiers(evidence: Evidence) -> Iterator[Flaw | Doubts]:
    """Find classes whose base disagrees with the lists of derived classifiers.

    A wrong base is one flaw, however many pages it is at odds with. So is a wrong list.
    """
    listers: dict[str, list[ClassPage]] = defaultdict(list)
    for page in evidence.sound_pages():
        for name in page.derived:
            listers[name].append(page)

    wrong_lists: dict[str, list[str]] = defaultdict(list)
    for page in evidence.sound_pages():
        may_have_base = _BASE in page.general or "general" in page.damaged
        if may_have_base and not _has_sound_row(evidence, page, _BASE):
            yield Doubts(misplaced=frozenset({page.name}))
            continue
        if page.name in evidence.doubts.misplaced or not page.repeats_facts:
            continue
        claiming = [
            lister
            for lister in listers[page.name]
            if lister.name not in page.bases
            and _has_sound_row(evidence, lister, _DERIVED)
        ]
        silent = _silent_bases(evidence, page)
        if culprit := _page_with_wrong_list(evidence, page, claiming, silent):
            wrong_lists[culprit.name].append(page.name)
        elif claiming or silent:
            yield Doubts(misplaced=frozenset({page.name}))
            yield _wrong_base(page, claiming, silent)

    for name, classes in wrong_lists.items():
        yield _wrong_list(evidence.pages[name], classes)


def _has_sound_row(evidence: Evidence, page: ClassPage, key: str) -> bool:
    origin = page.general.get(key)
    return (
        origin is not None
        and page.name not in evidence.doubts.misnamed
        and "general" not in page.damaged
        and (origin.file, origin.line) not in evidence.doubts.lines
    )


def _silent_bases(evidence: Evidence, page: ClassPage) -> list[ClassPage]:
    """Return the page's bases that do not list it as derived."""
    bases = [evidence.pages[name] for name in page.bases if name in evidence.pages]
    return [
        base
        for base in bases
        if page.name not in base.derived
        and _has_sound_row(evidence, base, _DERIVED)
        and evidence.doubts.misnamed.isdisjoint(base.derived)
    ]


def _page_with_wrong_list(
    evidence: Evidence,
    page: ClassPage,
    claiming: list[ClassPage],
    silent: list[ClassPage],
) -> ClassPage | None:
    """Return the one page that disagrees with `page`, if the mistake is likelier there."""
    if len(claiming) + len(silent) != 1:
        return None
    if claiming:
        # The class has another base, which does not contradict it.
        return claiming[0] if page.bases else None
    official = evidence.release.official.types.get(page.name)
    schema_agrees = official is not None and official.base in page.bases
    if schema_agrees or not silent[0].derived:
        return silent[0]
    return None


def _wrong_base(
    page: ClassPage, claiming: list[ClassPage], silent: list[ClassPage]
) -> Flaw:
    objections = [
        f"{base.name} does not list it as derived ({base.general[_DERIVED].short})"
        for base in silent
    ]
    objections += [
        f"{lister.name} lists it as derived ({lister.general[_DERIVED].short})"
        for lister in claiming
    ]
    bases = f"the base {' and '.join(page.bases)}" if page.bases else "no base"
    return Flaw(
        "derived-mismatch",
        page.name,
        f"{page.name} has {bases}, but {' and '.join(objections)}",
        page.general.get(_BASE, page.origin),
    )


def _wrong_list(page: ClassPage, classes: list[str]) -> Flaw:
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
    return Flaw("derived-mismatch", subject, message, page.general[_DERIVED])
