"""`vecgen diff`."""

from dataclasses import dataclass
from typing import Unpack

from ..diffing import literals, members, structure, types
from ..diffing.changes import Change, Releases
from ..metamodel import Finding
from ..report import diff as report
from .inputs import ReadOptions, StrPath
from .loading import load_pair

_SEARCHES = (
    types.added_and_removed,
    types.whole_types,
    structure.bases,
    structure.order,
    structure.xml_mapping,
    members.members,
    literals.literals,
)


@dataclass(frozen=True)
class Diff:
    """The result of `diff`."""

    old: str
    new: str
    changes: tuple[Change, ...]
    """By subject."""
    findings: tuple[Finding, ...]
    """What had to be guessed or was absent, and so was not compared."""

    @property
    def breaking(self) -> bool:
        """Whether any change can break documents."""
        return any(change.breaking for change in self.changes)

    @property
    def breaking_strict(self) -> bool:
        """Whether any change can break documents that are held to the strict schema."""
        return any(change.breaking_strict for change in self.changes)

    def to_text(self) -> str:
        """Format the changes for a terminal."""
        return report.as_text(self.changes, self.old, self.new)

    def to_markdown(self) -> str:
        """Format the changes as Markdown."""
        return report.as_markdown(self.changes, self.old, self.new)

    def to_json(self) -> str:
        """Format the changes as JSON."""
        return report.as_json(self.changes, self.old, self.new)


def diff(old: StrPath, new: StrPath, **options: Unpack[ReadOptions]) -> Diff:
    """Say what a bump from one release to another does to documents and to code."""
    before, after, findings = load_pair(old, new, options)
    releases = Releases(before, after)
    changes = {change for search in _SEARCHES for change in search(releases)}
    ordered = sorted(
        changes, key=lambda change: (change.subject, change.kind, change.message)
    )
    return Diff(before.title, after.title, tuple(ordered), findings)
