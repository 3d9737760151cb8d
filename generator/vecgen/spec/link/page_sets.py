"""Sort parsed pages into releases."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath

from ..metamodel import Finding, Origin
from ..profiles.profile import bundled_profile
from ..readers.pages import ClassPage, Link, ParsedFile, page_name

PARTIAL_SHARE = 0.2
"""A set is partial where more than this share of the pages it has or links to are absent."""

Cues = Mapping[tuple[str, str], bool]
"""By a rule's subject and cue, whether the subject's description matches the cue.

A cue is the regular expression by which we tell that a description states the rule."""


@dataclass
class PageSet:
    """The pages of one release."""

    standard: str
    version: str
    readings: list[ParsedFile] = field(default_factory=list)
    from_schema: bool = False
    """Whether they were derived from an official schema."""
    cues: Cues | None = None
    """Stored results of matching the cues, if the pages come without descriptions."""

    @property
    def name(self) -> str:
        """The release's name, such as `vec-2.1.0`."""
        return self.readings[0].release

    def classes(self) -> Iterator[ClassPage]:
        """Yield every class page, in the order of the files."""
        for parsed in self.readings:
            yield from parsed.classes

    def links(self) -> Iterator[Link]:
        """Yield every link on the pages."""
        for parsed in self.readings:
            yield from parsed.links

    @cached_property
    def readings_by_file(self) -> dict[str, list[ParsedFile]]:
        """What was read from each file."""
        found: dict[str, list[ParsedFile]] = {}
        for parsed in self.readings:
            found.setdefault(parsed.file, []).append(parsed)
        return found

    @cached_property
    def pages(self) -> dict[str, str]:
        """What a link can lead to: each page's key, and its class if it has one."""
        found = {
            name.lower(): name for name in bundled_profile(self.standard).primitives
        }
        for parsed in self.readings:
            key = page_name(parsed.file).lower()
            if parsed.classes:
                found[key] = parsed.classes[0].name
            else:
                found.setdefault(key, "")
        return {page.name.lower(): page.name for page in self.classes()} | found

    @cached_property
    def partial(self) -> bool:
        """Whether so many links lead nowhere that this is only a part of a release."""
        absent = {link.page for link in self.links()} - self.pages.keys()
        return len(absent) > PARTIAL_SHARE * (len(absent) + len(self.readings))


def sort_into_releases(
    readings: list[ParsedFile], *, regroup_mislabelled: bool = False
) -> tuple[list[PageSet], list[Finding]]:
    """Group pages by the release in their front matter, or else by that of their folder.

    A page counts as mislabelled if two thirds of its folder are of another release, and
    that release lacks the page. It is reported, and on request moved to that release.
    """
    if len({parsed.release for parsed in readings}) == 1 and readings[0].release:
        return [PageSet(readings[0].standard, readings[0].version, readings)], []
    findings = _assign_releases(readings, regroup_mislabelled)
    sets: dict[str, PageSet] = {}
    for parsed in readings:
        if parsed.release:
            sets.setdefault(
                parsed.release, PageSet(parsed.standard, parsed.version)
            ).readings.append(parsed)
        else:
            findings += parsed.findings
    return [sets[name] for name in sorted(sets)], findings


def _assign_releases(
    files: list[ParsedFile], regroup_mislabelled: bool
) -> list[Finding]:
    """Report mislabelled pages. Give the folder's release to the pages that are to join it."""
    by_folder: dict[PurePath, list[ParsedFile]] = defaultdict(list)
    for parsed in files:
        for folder in PurePath(parsed.file).parents:
            by_folder[folder].append(parsed)
    majority = {
        folder: _of_majority(inside)
        for folder, inside in by_folder.items()
        if len(inside) > 1
    }
    titles = {
        (parsed.release, page.name) for parsed in files for page in parsed.classes
    }
    findings = []
    for parsed in files:
        folders = [
            folder for folder in PurePath(parsed.file).parents if folder in majority
        ]
        neighbour = majority[folders[0]] if folders else None
        if neighbour is None or neighbour.release == parsed.release:
            continue
        if parsed.release:
            names = [page.name for page in parsed.classes]
            unrelated = (
                neighbour.standard != parsed.standard
                and neighbour.version != parsed.version
            )
            fills_gap = all((neighbour.release, name) not in titles for name in names)
            if unrelated or not fills_gap:
                continue
            subject = names[0] if names else parsed.chapters[0].title
            message = f"the page is of {parsed.standard} {parsed.version}, its neighbours of {neighbour.standard} {neighbour.version}"
            origin = Origin(parsed.file, parsed.version_line)
            findings.append(Finding.warning("stray-version", subject, message, origin))
        if regroup_mislabelled or not parsed.release:
            parsed.standard, parsed.version = neighbour.standard, neighbour.version
    return findings


def _of_majority(files: list[ParsedFile]) -> ParsedFile | None:
    """Return a file of the release to which at least two thirds of the files belong."""
    counts = Counter(parsed.release for parsed in files if parsed.release)
    for parsed in files:
        if parsed.release and 3 * counts[parsed.release] >= 2 * counts.total():
            return parsed
    return None
