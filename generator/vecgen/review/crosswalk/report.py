"""A crosswalk as text, Markdown or JSON."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import NamedTuple

from ...codegen.naming.markdown import escape
from ...spec.metamodel import Finding
from .matching import Match

_NO_COUNTERPART = "(none)"


class _Row(NamedTuple):
    """The cells of one line of a report."""

    a: str
    b: str
    by: str = ""
    remarks: str = ""


@dataclass(frozen=True)
class Crosswalk:
    """The result of `crosswalk`: what corresponds in the models A and B, and what does not."""

    a: str
    b: str
    matches: tuple[Match, ...]
    """Each pair of types, followed by the pairs of their members."""
    only_in_a: tuple[str, ...]
    """Types, and members of matched classes, that would be lost on the way to B."""
    only_in_b: tuple[str, ...]
    findings: tuple[Finding, ...] = ()

    def to_json(self) -> str:
        """Return the crosswalk as JSON."""
        data = {
            "a": self.a,
            "b": self.b,
            "matches": [asdict(match) for match in self.matches],
            "only_in_a": self.only_in_a,
            "only_in_b": self.only_in_b,
        }
        return json.dumps(data, indent=1) + "\n"

    def to_text(self) -> str:
        """Return the crosswalk for a terminal."""
        lines = [f"A is {self.a}, and B is {self.b}.", ""]
        for types, rows in self._groups():
            lines.append(_line(_row(types)))
            lines += [f"  {_line(row)}" for row in rows]
            lines.append("")
        for title, names in self._lone_types():
            paragraph = textwrap.fill(
                ", ".join(names), 100, initial_indent="  ", subsequent_indent="  "
            )
            lines += [f"{title}:", paragraph, ""]
        lines.append(self._totals())
        return "\n".join(lines) + "\n"

    def to_markdown(self) -> str:
        """Return the crosswalk as Markdown, with a table for each pair of types."""
        lines = [
            f"# {escape(self.a)} (A) and {escape(self.b)} (B)",
            "",
            f"{self._totals()}.",
        ]
        for types, rows in self._groups():
            summary = f"Match: {types.by}."
            for difference in types.differences:
                summary += f" {escape(difference[0].upper() + difference[1:])}."
            lines += ["", f"## {escape(types.a)} and {escape(types.b)}", "", summary]
            if rows:
                lines += ["", "| A | B | Match | Differences |", "|---|---|---|---|"]
            for row in rows:
                lines.append(f"| {' | '.join(escape(cell) for cell in row)} |")
        for title, names in self._lone_types():
            lines += ["", f"## {escape(title)}", "", escape(", ".join(names))]
        return "\n".join(lines) + "\n"

    def _groups(self) -> list[tuple[Match, list[_Row]]]:
        """Return each pair of types with the rows of its members.

        A member without a counterpart is listed under the last pair that its class is in.
        """
        groups = []
        rows: list[_Row] = []
        for match in self.matches:
            if match.level == "type":
                rows = []
                groups.append((match, rows))
            else:
                rows.append(_row(match))
        rows_in_a = {types.a: rows for types, rows in groups}
        rows_in_b = {types.b: rows for types, rows in groups}
        for subject in self.only_in_a:
            owner, _, member = subject.rpartition(".")
            if owner in rows_in_a:
                rows_in_a[owner].append(_Row(member, _NO_COUNTERPART))
        for subject in self.only_in_b:
            owner, _, member = subject.rpartition(".")
            if owner in rows_in_b:
                rows_in_b[owner].append(_Row(_NO_COUNTERPART, member))
        return groups

    def _lone_types(self) -> Iterator[tuple[str, list[str]]]:
        """Yield a heading and the types without a counterpart, for each side that has some."""
        for title, subjects, matched in (
            (self.a, self.only_in_a, {match.a for match in self.matches}),
            (self.b, self.only_in_b, {match.b for match in self.matches}),
        ):
            names = [
                subject
                for subject in subjects
                if subject.rpartition(".")[0] not in matched
            ]
            if names:
                yield f"Types only in {title}", names

    def _totals(self) -> str:
        members = sum(match.level == "member" for match in self.matches)
        types = len(self.matches) - members
        return f"Pairs of types: {types}, of members: {members}; only in A: {len(self.only_in_a)}, only in B: {len(self.only_in_b)}"


def _row(match: Match) -> _Row:
    remarks = list(match.differences)
    if match.containers:
        remarks.append(f"contained in {', '.join(match.containers)}")
    return _Row(_last_name(match.a), _last_name(match.b), match.by, "; ".join(remarks))


def _last_name(subject: str) -> str:
    """Return the member of `Class.member`, or the class if it stands alone."""
    return subject.rpartition(".")[2]


def _line(row: _Row) -> str:
    if row.b == _NO_COUNTERPART:
        return f"{row.a}: no counterpart in B"
    if row.a == _NO_COUNTERPART:
        return f"{row.b}: no counterpart in A"
    line = f"{row.a} = {row.b} [{row.by}]"
    if row.remarks:
        line += f": {row.remarks}"
    return line
