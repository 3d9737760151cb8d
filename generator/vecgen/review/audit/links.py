"""Links and images."""

import os
from collections import defaultdict
from collections.abc import Iterator

from ...common.counting import counted
from ...spec.metamodel import suggestion
from ...spec.readers.pages import Link, page_name
from ...spec.sources.images import image_path
from .check_input import Doubts, Evidence, Flaw


def dead_links(evidence: Evidence) -> Iterator[Flaw | Doubts]:
    """Find links that lead to no page. All links to one page are one flaw."""
    page_set = evidence.release.pages
    read_files = {reading.file for reading in page_set.readings}
    unreadable = {page_name(file).lower() for file in evidence.error_files - read_files}
    dead: dict[str, list[Link]] = defaultdict(list)
    for link in page_set.links():
        # A partial set lacks pages by design, but not the page of a class that it has.
        provable = not page_set.partial or link.text in evidence.pages
        if (
            link.page not in page_set.pages
            and link.page not in unreadable
            and provable
            and not link.leaves_release
        ):
            dead[link.page].append(link)

    for key, links in dead.items():
        first = links[0]
        hint = suggestion(
            first.text if first.text in evidence.pages else key,
            [title or page for page, title in page_set.pages.items()],
            # Many links to one name are seldom a typing mistake, so ask for a closer match.
            0.6 if len(links) == 1 else 0.85,
        )
        message = (
            f'the link to "{first.target[:80]}" leads to no page{_others(links)}{hint}'
        )
        yield Flaw("dead-link", first.subject, message, first.origin)
        # Where the text names a page that is there and only the target is dead, the row holds.
        unknown = [
            link for link in links if link.text and link.text not in evidence.pages
        ]
        yield _doubts_from(evidence, unknown)


def misdirected_links(evidence: Evidence) -> Iterator[Flaw]:
    """Find links whose page is there, but not in the folder that they name."""
    page_set = evidence.release.pages
    places = {_place(reading.file) for reading in page_set.readings}
    links = [
        link
        for link in page_set.links()
        if "/" in link.target and not link.from_top and link.page in page_set.pages
    ]
    wrong = []
    for link in links:
        path = os.path.join(os.path.dirname(link.origin.file), link.target)
        if _place(path) not in places:
            wrong.append(link)
    # If half or more are wrong, the pages were copied out of their folders.
    if 2 * len(wrong) >= len(links):
        return
    for link in wrong:
        yield Flaw(
            "dead-link",
            link.subject,
            f'the link to "{link.target[:80]}" names the wrong folder',
            link.origin,
        )


def _place(path: str) -> str:
    """Reduce the spellings of the path to one page to one."""
    return (
        os.path.normpath(path.partition("#")[0])
        .lower()
        .removesuffix(".md")
        .removesuffix(f"{os.sep}_index")
        .removesuffix(f"{os.sep}index")
    )


def mismatched_links(evidence: Evidence) -> Iterator[Flaw | Doubts]:
    """Find links whose text differs from the title of the page that they lead to."""
    page_set = evidence.release.pages
    wrong: dict[tuple[str, str], list[Link]] = defaultdict(list)
    confirmed = set()
    for link in page_set.links():
        title = page_set.pages.get(link.page)
        if not link.text or not title:
            continue
        # A primitive spelled in another case is the same type, which `foreign-type` reports.
        respelled = (
            link.text.lower() == title.lower()
            and title in evidence.release.profile.primitives
        )
        if link.text == title or respelled:
            confirmed.add(link.page)
        else:
            wrong[link.text, link.page].append(link)

    misnamed = set(evidence.doubts.misnamed)
    for (text, key), links in wrong.items():
        title = page_set.pages[key]
        # The file's name and every link agree, so the title is the odd one out.
        title_is_wrong = (
            text.lower() == key
            and key not in confirmed
            and title in evidence.pages
            and text not in evidence.pages
        )
        if title_is_wrong:
            if title not in misnamed:
                message = f"the page is titled {title}, but its file and {counted(len(links), 'link')} to it say {text}"
                origin = evidence.pages[title].origin
                yield Flaw("link-mismatch", title, message, origin, explains=(text,))
            misnamed.update((text, title))
        else:
            message = f"the link says {text}, but leads to the page of {title}{_others(links)}"
            named = evidence.model.by_name.get(text)
            if named is None or named.placeholder:
                message += suggestion(text, evidence.pages)
            yield Flaw("link-mismatch", links[0].subject, message, links[0].origin)
            yield _doubts_from(evidence, links)
    yield Doubts(misnamed=frozenset(misnamed))


def _others(links: list[Link]) -> str:
    return f" (and {len(links) - 1} more like it)" if len(links) > 1 else ""


def _doubts_from(evidence: Evidence, links: list[Link]) -> Doubts:
    """Doubt the rows that broken links stand in, and the unknown types that they name."""
    subjects = {link.subject for link in links}
    unknown_types = {link.text for link in links if link.text not in evidence.pages}
    return Doubts(
        subjects=frozenset(subjects | unknown_types),
        lines=frozenset((link.row.file, link.row.line) for link in links if link.row),
    )


def missing_images(evidence: Evidence) -> Iterator[Flaw]:
    """Find diagrams without their image. If all of more than three lack it, that is one flaw."""
    figures = [
        (chapter, figure)
        for chapter in evidence.model.chapters
        for figure in chapter.figures
    ]
    missing = [
        (chapter, figure) for chapter, figure in figures if not image_path(figure)
    ]
    if len(figures) > 3 and len(missing) == len(figures):
        _, first = figures[0]
        message = f"none of the {len(figures)} images of the diagrams is there"
        yield Flaw("missing-image", "", message, first.origin)
        return
    for chapter, figure in missing:
        yield Flaw(
            "missing-image",
            chapter.title,
            f'the image "{figure.image[:80]}" is not beside the page',
            figure.origin,
        )
