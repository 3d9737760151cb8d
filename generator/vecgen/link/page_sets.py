"""Read a source's files, and sort their pages into releases."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePath

from ..metamodel import Finding, Origin
from ..profiles.profile import bundled_profile
from ..readers.hugo import read_hugo
from ..readers.iso import read_clauses
from ..readers.pages import ClassPage, Link, Reading, page_name
from ..sources.decoding import Unreadable, read_text

READERS: list[Callable[[str, str], Reading | None]] = [read_hugo, read_clauses]
"""Each takes a text and its file's name, and returns None for a text that is not its kind."""

PARTIAL_SHARE = 0.2
"""A set is partial where more than this share of the pages it has or links to are absent."""


@dataclass
class PageSet:
    """The pages of one release."""

    standard: str
    version: str
    readings: list[Reading] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.readings[0].release

    def classes(self) -> Iterator[ClassPage]:
        for reading in self.readings:
            yield from reading.classes

    def links(self) -> Iterator[Link]:
        for reading in self.readings:
            yield from reading.links

    @cached_property
    def pages(self) -> dict[str, str]:
        """What a link can lead to: each page's key, and its class if it has one."""
        found = {
            name.lower(): name for name in bundled_profile(self.standard).primitives
        }
        for reading in self.readings:
            stem = page_name(reading.file)
            found[stem.lower()] = (
                reading.classes[0].name
                if reading.classes
                else found.get(stem.lower(), "")
            )
        return {page.name.lower(): page.name for page in self.classes()} | found

    @cached_property
    def partial(self) -> bool:
        absent = {link.page for link in self.links()} - self.pages.keys()
        return len(absent) > PARTIAL_SHARE * (len(absent) + len(self.readings))


def read_pages(paths: Iterable[Path]) -> tuple[list[Reading], list[Finding]]:
    """The files that hold pages, and findings on those that do not."""
    readings: list[Reading] = []
    findings: list[Finding] = []
    for path in paths:
        guesses: list[int] = []
        try:
            text = read_text(path, on_guess=guesses.append)
        except Unreadable as error:
            findings.append(
                Finding.error(
                    "unreadable-page",
                    path.name,
                    str(error),
                    Origin(str(path), error.line),
                )
            )
            continue
        reading = next(filter(None, (read(text, str(path)) for read in READERS)), None)
        if reading is None:
            findings.append(
                Finding.note(
                    "skipped-file",
                    path.name,
                    "skipped: this is no specification page",
                    Origin(str(path), 1),
                )
            )
        elif reading.classes or reading.chapters:
            readings.append(reading)
            message = "the page is not UTF-8, and is read as Windows-1252"
            findings += (
                Finding.note(
                    "legacy-encoding", path.name, message, Origin(str(path), line)
                )
                for line in guesses
            )
        else:
            findings += reading.findings
    return readings, findings


def sort_into_releases(
    readings: list[Reading], *, adopt_strays: bool = False
) -> tuple[list[PageSet], list[Finding]]:
    """Group by front matter. A page that names no release joins its neighbours'.

    A stray is a page whose release is not that of two thirds of its folder, and which
    fills a gap there. It is reported, and on request joins its neighbours too.
    """
    if len({each.release for each in readings}) == 1 and readings[0].release:
        return [PageSet(readings[0].standard, readings[0].version, readings)], []
    findings: list[Finding] = []
    by_folder: dict[PurePath, list[Reading]] = defaultdict(list)
    for reading in readings:
        path = PurePath(reading.file)
        for folder in path.parents:
            by_folder[folder].append(reading)
    usual = {
        folder: _usual(inside)
        for folder, inside in by_folder.items()
        if len(inside) > 1
    }
    titles = {(each.release, page.name) for each in readings for page in each.classes}
    for reading in readings:
        nearest = next(
            (folder for folder in PurePath(reading.file).parents if folder in usual),
            None,
        )
        other = usual[nearest] if nearest else None
        if other is None or other.release == reading.release:
            continue
        if reading.release:
            names = [page.name for page in reading.classes]
            if (
                other.standard != reading.standard and other.version != reading.version
            ) or any((other.release, name) in titles for name in names):
                continue
            subject = names[0] if names else reading.chapters[0].title
            message = f"the page is of {reading.standard} {reading.version}, its neighbours of {other.standard} {other.version}"
            findings.append(
                Finding.warning(
                    "stray-version",
                    subject,
                    message,
                    Origin(reading.file, reading.version_line),
                )
            )
        if adopt_strays or not reading.release:
            reading.standard, reading.version = other.standard, other.version
    sets: dict[str, PageSet] = {}
    for reading in readings:
        if reading.release:
            sets.setdefault(
                reading.release, PageSet(reading.standard, reading.version)
            ).readings.append(reading)
        else:
            findings += reading.findings
    return [sets[name] for name in sorted(sets)], findings


def _usual(readings: list[Reading]) -> Reading | None:
    """A page of the release that at least two thirds of these are of."""
    counts = Counter(each.release for each in readings if each.release)
    for release, count in counts.most_common(1):
        if 3 * count >= 2 * counts.total():
            return next(each for each in readings if each.release == release)
    return None
