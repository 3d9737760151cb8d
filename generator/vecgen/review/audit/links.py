"""Find broken links and missing images."""

import os
from collections import defaultdict
from collections.abc import Iterator

from ...common.counting import counted
from ...spec.metamodel import suggestion
from ...spec.readers.pages import Link, page_name
from ...spec.sources.images import image_path
from .check_input import CheckInput, Doubts, PageFlaw


def dead_links(inputs: CheckInput) -> Iterator[PageFlaw | Doubts]:
    """Find links that lead to no page. All links to one page are one flaw."""
    page_set = inputs.release.pages
    read_files = {reading.file for reading in page_set.readings}
    unreadable = {page_name(file).lower() for file in inputs.error_files - read_files}
    dead: dict[str, list[Link]] = defaultdict(list)
    for link in page_set.links():
        # A partial set lacks pages by design, but not the page of a class that it has.
        provable = not page_set.partial or link.text in inputs.pages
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
            first.text if first.text in inputs.pages else key,
            [title or page for page, title in page_set.pages.items()],
            # Many links to one name are seldom a typing mistake, so ask for a closer match.
            0.6 if len(links) == 1 else 0.85,
        )
        message = (
            f'the link to "{first.target[:80]}" leads to no page{_others(links)}{hint}'
        )
        yield PageFlaw("dead-link", first.subject, message, first.origin)
        # If the link's text names an existing page, its row can still be trusted.
        unknown = [
            link for link in links if link.text and link.text not in inputs.pages
        ]
        yield _doubts_from(inputs, unknown)


def misdirected_links(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find links whose page is there, but not in the folder that they name."""
    page_set = inputs.release.pages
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
        message = f'the link to "{link.target[:80]}" names the wrong folder'
        yield PageFlaw("dead-link", link.subject, message, link.origin)


def _place(path: str) -> str:
    """Normalize the path of a page, so that its different spellings compare equal."""
    return (
        os.path.normpath(path.partition("#")[0])
        .lower()
        .removesuffix(".md")
        .removesuffix(f"{os.sep}_index")
        .removesuffix(f"{os.sep}index")
    )


def mismatched_links(inputs: CheckInput) -> Iterator[PageFlaw | Doubts]:
    """Find links whose text differs from the title of the page that they lead to."""
    page_set = inputs.release.pages
    wrong: dict[tuple[str, str], list[Link]] = defaultdict(list)
    confirmed = set()
    for link in page_set.links():
        title = page_set.pages.get(link.page)
        if not link.text or not title:
            continue
        # A primitive spelled in another case is the same type, which `foreign-type` reports.
        respelled = (
            link.text.lower() == title.lower()
            and title in inputs.release.profile.primitives
        )
        if link.text == title or respelled:
            confirmed.add(link.page)
        else:
            wrong[link.text, link.page].append(link)

    misnamed = set(inputs.doubts.misnamed)
    for (text, key), links in wrong.items():
        title = page_set.pages[key]
        # The file's name and every link agree, so the title is what is wrong.
        title_is_wrong = (
            text.lower() == key
            and key not in confirmed
            and title in inputs.pages
            and text not in inputs.pages
        )
        if title_is_wrong:
            if title not in misnamed:
                message = f"the page is titled {title}, but its file and {counted(len(links), 'link')} to it say {text}"
                origin = inputs.pages[title].origin
                yield PageFlaw(
                    "link-mismatch", title, message, origin, explains=(text,)
                )
            misnamed.update((text, title))
        else:
            message = f"the link says {text}, but leads to the page of {title}{_others(links)}"
            named = inputs.model.by_name.get(text)
            if named is None or named.placeholder:
                message += suggestion(text, inputs.pages)
            yield PageFlaw("link-mismatch", links[0].subject, message, links[0].origin)
            yield _doubts_from(inputs, links)
    yield Doubts(misnamed=frozenset(misnamed))


def _others(links: list[Link]) -> str:
    return f" (and {len(links) - 1} more like it)" if len(links) > 1 else ""


def _doubts_from(inputs: CheckInput, links: list[Link]) -> Doubts:
    """Doubt the rows that broken links stand in, and the unknown types that they name."""
    subjects = {link.subject for link in links}
    unknown_types = {link.text for link in links if link.text not in inputs.pages}
    return Doubts(
        subjects=frozenset(subjects | unknown_types),
        lines=frozenset((link.row.file, link.row.line) for link in links if link.row),
    )


def missing_images(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find diagrams without their image. If all of more than three lack it, that is one flaw."""
    figures = [
        (chapter, figure)
        for chapter in inputs.model.chapters
        for figure in chapter.figures
    ]
    missing = [
        (chapter, figure) for chapter, figure in figures if not image_path(figure)
    ]
    if len(figures) > 3 and len(missing) == len(figures):
        _, first = figures[0]
        message = f"none of the {len(figures)} images of the diagrams is there"
        yield PageFlaw("missing-image", "", message, first.origin, is_throughout=True)
        return
    for chapter, figure in missing:
        message = f'the image "{figure.image[:80]}" is not beside the page'
        yield PageFlaw("missing-image", chapter.title, message, figure.origin)
