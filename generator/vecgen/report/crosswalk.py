"""A crosswalk as text, Markdown or JSON."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import asdict, dataclass

from ..crosswalking.matching import Match
from ..naming.markdown import escape


@dataclass(frozen=True)
class Table:
    a: str
    b: str
    matches: tuple[Match, ...]
    """Each pair of types, followed by the pairs of their members."""
    only_in_a: tuple[str, ...]
    """Types, and members of matched classes, that would be lost on the way to B."""
    only_in_b: tuple[str, ...]

    def to_json(self) -> str:
        matches = list(map(asdict, self.matches))
        return (
            json.dumps(
                {
                    "a": self.a,
                    "b": self.b,
                    "matches": matches,
                    "only_in_a": self.only_in_a,
                    "only_in_b": self.only_in_b,
                },
                indent=1,
            )
            + "\n"
        )

    def to_text(self) -> str:
        lines = [f"A is {self.a}, and B is {self.b}.", ""]
        for heading, rows in self._groups():
            lines.append(_line(*_cells(heading)))
            lines += (f"  {_line(*row)}" for row in rows)
            lines.append("")
        for title, names in self._lone_types():
            lines += (
                f"{title}:",
                textwrap.fill(
                    ", ".join(names), 100, initial_indent="  ", subsequent_indent="  "
                ),
                "",
            )
        return "\n".join([*lines, f"{self._totals()}\n"])

    def to_markdown(self) -> str:
        lines = [
            f"# {escape(self.a)} (A) and {escape(self.b)} (B)",
            "",
            f"{self._totals()}.",
        ]
        for heading, rows in self._groups():
            remarks = "".join(
                f" {escape(each[0].upper() + each[1:])}."
                for each in heading.differences
            )
            lines += (
                "",
                f"## {escape(heading.a)} and {escape(heading.b)}",
                "",
                f"Match: {heading.by}.{remarks}",
            )
            if rows:
                lines += ("", "| A | B | Match | Differences |", "|---|---|---|---|")
                lines += (
                    f"| {' | '.join(escape(cell) for cell in row)} |" for row in rows
                )
        for title, names in self._lone_types():
            lines += ("", f"## {escape(title)}", "", escape(", ".join(names)))
        return "\n".join(lines) + "\n"

    def _groups(self) -> list[tuple[Match, list[tuple[str, str, str, str]]]]:
        """What a class lacks a counterpart for is listed under the last of its pairs."""
        groups: list[tuple[Match, list[tuple[str, str, str, str]]]] = []
        for each in self.matches:
            if each.level == "member":
                groups[-1][1].append(_cells(each))
            else:
                groups.append((each, []))
        ours, theirs = {each.a: rows for each, rows in groups}, {
            each.b: rows for each, rows in groups
        }
        for owner, _, member in (each.rpartition(".") for each in self.only_in_a):
            ours.get(owner, []).append((member, "(none)", "", ""))
        for owner, _, member in (each.rpartition(".") for each in self.only_in_b):
            theirs.get(owner, []).append(("(none)", member, "", ""))
        return groups

    def _lone_types(self) -> Iterator[tuple[str, list[str]]]:
        for title, subjects, matched in (
            (self.a, self.only_in_a, {each.a for each in self.matches}),
            (self.b, self.only_in_b, {each.b for each in self.matches}),
        ):
            if names := [
                each for each in subjects if each.rpartition(".")[0] not in matched
            ]:
                yield f"Types only in {title}", names

    def _totals(self) -> str:
        members = sum(each.level == "member" for each in self.matches)
        return f"Pairs of types: {len(self.matches) - members}, of members: {members}; only in A: {len(self.only_in_a)}, only in B: {len(self.only_in_b)}"


def _cells(match: Match) -> tuple[str, str, str, str]:
    a, b = (each.rpartition(".")[2] for each in (match.a, match.b))
    held = [f"contained in {', '.join(match.containers)}"] * bool(match.containers)
    return a, b, match.by, "; ".join([*match.differences, *held])


def _line(a: str, b: str, by: str, differences: str) -> str:
    if not by:
        return (
            f"{a}: no counterpart in B"
            if b == "(none)"
            else f"{b}: no counterpart in A"
        )
    return f"{a} = {b} [{by}]" + f": {differences}" * bool(differences)
