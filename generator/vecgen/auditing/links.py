"""Links and images."""

import os
from collections import defaultdict
from collections.abc import Iterator

from ..counting import counted
from ..metamodel import suggestion
from ..readers.pages import Link, page_name
from ..sources.images import image_path
from .evidence import Evidence, Flaw


def dead_links(evidence: Evidence) -> Iterator[Flaw]:
    pages = evidence.page_set.pages
    lost = {
        page_name(file).lower()
        for file in evidence.error_files
        - {each.file for each in evidence.page_set.readings}
    }
    dead: dict[str, list[Link]] = defaultdict(list)
    for link in evidence.page_set.links():
        # A partial set lacks pages by design, but not the page of a class that it has.
        provable = not evidence.page_set.partial or link.text in evidence.pages
        if (
            link.page not in pages
            and link.page not in lost
            and provable
            and not link.leaves_release
        ):
            dead[link.page].append(link)
    for key, links in dead.items():
        first = links[0]
        hint = suggestion(
            first.text if first.text in evidence.pages else key,
            [name or each for each, name in pages.items()],
            0.6 if len(links) == 1 else 0.85,
        )
        yield _flaw(
            evidence,
            "dead-link",
            f'the link to "{first.target[:80]}" leads to no page{_others(links)}{hint}',
            links,
        )


def misdirected_links(evidence: Evidence) -> Iterator[Flaw]:
    """The page is there, but not in the folder that the link names."""

    def place(path: str) -> str:
        return (
            os.path.normpath(path.partition("#")[0])
            .lower()
            .removesuffix(".md")
            .removesuffix(f"{os.sep}_index")
            .removesuffix(f"{os.sep}index")
        )

    files = {place(each.file) for each in evidence.page_set.readings}
    links = [
        each
        for each in evidence.page_set.links()
        if "/" in each.target
        and not each.from_top
        and each.page in evidence.page_set.pages
    ]
    wrong = [
        each
        for each in links
        if place(os.path.join(os.path.dirname(each.origin.file), each.target))
        not in files
    ]
    # Where most are wrong, the pages were copied out of their folders.
    for link in wrong if 2 * len(wrong) < len(links) else ():
        yield Flaw(
            "dead-link",
            link.subject,
            f'the link to "{link.target[:80]}" names the wrong folder',
            link.origin,
        )


def mismatched_links(evidence: Evidence) -> Iterator[Flaw]:
    pages = evidence.page_set.pages
    wrong: dict[tuple[str, str], list[Link]] = defaultdict(list)
    confirmed = set()
    for link in evidence.page_set.links():
        target = pages.get(link.page)
        if link.text and target:
            # A type spelled in another case is the same type, which `foreign-type` reports.
            if link.text == target or (
                link.text.lower() == target.lower()
                and target in evidence.profile.primitives
            ):
                confirmed.add(link.page)
            else:
                wrong[link.text, link.page].append(link)
    for (text, key), links in wrong.items():
        target = pages[key]
        if (
            text.lower() == key
            and key not in confirmed
            and target in evidence.pages
            and text not in evidence.pages
        ):
            # The file's name and every link agree, so the title is the odd one out.
            explained = target in evidence.misnamed
            evidence.misnamed |= {text, target}
            if not explained:
                message = f"the page is titled {target}, but its file and {counted(len(links), 'link')} to it say {text}"
                yield Flaw(
                    "link-mismatch",
                    target,
                    message,
                    evidence.pages[target].origin,
                    (text,),
                )
        else:
            hint = (
                ""
                if text in evidence.model.by_name
                and not evidence.model[text].placeholder
                else suggestion(text, evidence.pages)
            )
            yield _flaw(
                evidence,
                "link-mismatch",
                f"the link says {text}, but leads to the page of {target}{_others(links)}{hint}",
                links,
            )


def _others(links: list[Link]) -> str:
    return f" (and {len(links) - 1} more like it)" if links[1:] else ""


def _flaw(evidence: Evidence, rule: str, message: str, links: list[Link]) -> Flaw:
    # Where the text names a page that is there and only the target is dead, the row still holds.
    doubted = [
        each
        for each in links
        if each.text and (rule != "dead-link" or each.text not in evidence.pages)
    ]
    evidence.lines |= {(each.row.file, each.row.line) for each in doubted if each.row}
    explains = (
        name
        for each in doubted
        for name in (each.subject, each.text)
        if name == each.subject or name not in evidence.pages
    )
    return Flaw(rule, links[0].subject, message, links[0].origin, tuple(explains))


def missing_images(evidence: Evidence) -> Iterator[Flaw]:
    figures = [
        (chapter, figure)
        for chapter in evidence.model.chapters
        for figure in chapter.figures
    ]
    missing = [
        (chapter, figure) for chapter, figure in figures if not image_path(figure)
    ]
    if len(missing) == len(figures) > 3:
        yield Flaw(
            "missing-image",
            "",
            f"none of the {len(figures)} images of the diagrams is there",
            figures[0][1].origin,
        )
        return
    for chapter, figure in missing:
        yield Flaw(
            "missing-image",
            chapter.title,
            f'the image "{figure.image[:80]}" is not beside the page',
            figure.origin,
        )
