"""`vecgen diff`."""

from dataclasses import dataclass
from typing import Unpack

from ..diffing import literals, members, structure, types
from ..diffing.changes import Change, Releases
from ..metamodel import Finding
from ..report import diff as report
from .inputs import Reading, StrPath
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
    old: str
    new: str
    changes: tuple[Change, ...]
    """By subject."""
    findings: tuple[Finding, ...]
    """What had to be guessed or was absent, and so was not compared."""

    @property
    def breaking(self) -> bool:
        return any(each.breaking for each in self.changes)

    def to_text(self) -> str:
        return report.as_text(self.changes, self.old, self.new)

    def to_markdown(self) -> str:
        return report.as_markdown(self.changes, self.old, self.new)

    def to_json(self) -> str:
        return report.as_json(self.changes, self.old, self.new)


def diff(old: StrPath, new: StrPath, **options: Unpack[Reading]) -> Diff:
    """What a bump from one release to another does to documents and to code."""
    before, after, findings = load_pair(old, new, options)
    releases = Releases(before, after)
    changes = {change for search in _SEARCHES for change in search(releases)}
    return Diff(
        before.title,
        after.title,
        tuple(
            sorted(changes, key=lambda each: (each.subject, each.kind, each.message))
        ),
        findings,
    )
