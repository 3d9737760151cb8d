"""Sort parsed pages into releases."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath

from ..metamodel import Finding, Origin
from ..profiles.profile import bundled_profile
from ..readers.pages import ClassPage, Link, ParsedFile, page_name

PARTIAL_SHARE = 0.2
"""A set is partial where more than this share of the pages it has or links to are absent."""


@dataclass
class PageSet:
    """The pages of one release."""

    standard: str
    version: str
    readings: list[ParsedFile] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.readings[0].release

    def classes(self) -> Iterator[ClassPage]:
        for parsed in self.readings:
            yield from parsed.classes

    def links(self) -> Iterator[Link]:
        for parsed in self.readings:
            yield from parsed.links

    @cached_property
    def pages(self) -> dict[str, str]:
        """What a link can lead to: each page's key, and its class if it has one."""
        found = {
            name.lower(): name for name in bundled_profile(self.standard).primitives
        }
        for parsed in self.readings:
            stem = page_name(parsed.file)
            found[stem.lower()] = (
                parsed.classes[0].name
                if parsed.classes
                else found.get(stem.lower(), "")
            )
        return {page.name.lower(): page.name for page in self.classes()} | found

    @cached_property
    def partial(self) -> bool:
        absent = {link.page for link in self.links()} - self.pages.keys()
        return len(absent) > PARTIAL_SHARE * (len(absent) + len(self.readings))


def sort_into_releases(
    readings: list[ParsedFile], *, adopt_strays: bool = False
) -> tuple[list[PageSet], list[Finding]]:
    """Group by front matter. A page that names no release joins its neighbours'.

    A stray is a page whose release is not that of two thirds of its folder, and which
    fills a gap there. It is reported, and on request joins its neighbours too.
    """
    if len({each.release for each in readings}) == 1 and readings[0].release:
        return [PageSet(readings[0].standard, readings[0].version, readings)], []
    findings: list[Finding] = []
    by_folder: dict[PurePath, list[ParsedFile]] = defaultdict(list)
    for parsed in readings:
        path = PurePath(parsed.file)
        for folder in path.parents:
            by_folder[folder].append(parsed)
    usual = {
        folder: _usual(inside)
        for folder, inside in by_folder.items()
        if len(inside) > 1
    }
    titles = {(each.release, page.name) for each in readings for page in each.classes}
    for parsed in readings:
        nearest = next(
            (folder for folder in PurePath(parsed.file).parents if folder in usual),
            None,
        )
        other = usual[nearest] if nearest else None
        if other is None or other.release == parsed.release:
            continue
        if parsed.release:
            names = [page.name for page in parsed.classes]
            if (
                other.standard != parsed.standard and other.version != parsed.version
            ) or any((other.release, name) in titles for name in names):
                continue
            subject = names[0] if names else parsed.chapters[0].title
            message = f"the page is of {parsed.standard} {parsed.version}, its neighbours of {other.standard} {other.version}"
            findings.append(
                Finding.warning(
                    "stray-version",
                    subject,
                    message,
                    Origin(parsed.file, parsed.version_line),
                )
            )
        if adopt_strays or not parsed.release:
            parsed.standard, parsed.version = other.standard, other.version
    sets: dict[str, PageSet] = {}
    for parsed in readings:
        if parsed.release:
            sets.setdefault(
                parsed.release, PageSet(parsed.standard, parsed.version)
            ).readings.append(parsed)
        else:
            findings += parsed.findings
    return [sets[name] for name in sorted(sets)], findings


def _usual(readings: list[ParsedFile]) -> ParsedFile | None:
    """A page of the release that at least two thirds of these are of."""
    counts = Counter(each.release for each in readings if each.release)
    for release, count in counts.most_common(1):
        if 3 * count >= 2 * counts.total():
            return next(each for each in readings if each.release == release)
    return None
