"""The result of `show`, as text and as JSON."""

import json
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path

from ...common.counting import counted
from ...common.terminal import printable
from ...runtime.problems import Problem, by_cause

_Row = Mapping[str, str | None]
_WIDTH = 100
_MAX_VARIANTS = 4
_MAX_PARTS = 15
_MAX_PROBLEMS = 3


@dataclass(frozen=True)
class Summary:
    """The result of `show`. What the file does not say is None."""

    file: str
    release: str
    sender: str | None
    tool: str | None
    created: str | None
    harnesses: tuple[_Row, ...]
    """Each with `part_number`, `company`, `version`, `type` and `description`."""
    variants: tuple[_Row, ...]
    """Each with `name`, `kind` and `description`."""
    counts: Mapping[str, int]
    """Of `parts`, `connectors`, `splices`, `wires`, `segments`, `errors` and `warnings`."""
    wire_length_mm: float | None
    """Of all wires and cores together, but for `wires_without_length`."""
    wires_without_length: int
    master_parts: tuple[_Row, ...]
    """For a file without a harness, its parts. They have the keys of `harnesses`."""
    problems: tuple[Problem, ...]
    """What `validate` finds."""
    notes: tuple[str, ...]
    """What the figures and tables leave out, and why."""
    page: Path | None = None
    """The page that was written."""

    def to_json(self) -> str:
        """Format all of it as JSON."""
        data = {each.name: getattr(self, each.name) for each in fields(self)}
        keys = ("rule", "severity", "xml_id", "message", "file", "line", "path")
        data["problems"] = [
            {key: getattr(problem, key) for key in keys} for problem in self.problems
        ]
        return json.dumps(data, indent=2, default=str) + "\n"

    def to_text(self) -> str:
        """Format it for one screen of a terminal."""
        entries = [(name, [value]) for name, value in origin_facts(self)]
        entries += self._harness_entries()
        errors, warnings = self.counts["errors"], self.counts["warnings"]
        found = [
            f"line {first.line or 1}: {first.severity}: {first.message}"
            for first, *_ in by_cause(self.problems)
        ]
        if len(found) > _MAX_PROBLEMS or len(found) < len(self.problems):
            found[_MAX_PROBLEMS:] = ["`vecgen validate` lists them all"]
        verdict = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}"
        entries.append(("Problems", [verdict, *found]))
        entries.append(("Notes", _first(self.notes, _MAX_PROBLEMS)))
        lines = [printable(self.file)]
        for name, values in entries:
            for value in values:
                line = f"  {name:<16}{printable(value)}"
                if len(line) > _WIDTH:
                    line = f"{line[: _WIDTH - 3]}..."
                lines.append(line.rstrip())
                name = ""
        if self.page:
            lines.append(f"wrote {printable(str(self.page))}")
        return "\n".join(lines) + "\n"

    def _harness_entries(self) -> list[tuple[str, list[str]]]:
        if self.master_parts:
            keys = ("part_number", "version", "type", "description")
            rows = _aligned(self.master_parts, keys)
            return [(f"Parts ({len(rows)})", _first(rows, _MAX_PARTS))]
        entries = [("Harness", _first(list(map(part_title, self.harnesses)), 3))]
        for kind in ("configuration", "module"):
            of_kind = [each for each in self.variants if each["kind"] == kind]
            rows = _aligned(of_kind, ("name", "description"))
            if len(rows) > _MAX_VARIANTS or len(set(rows)) < len(rows):
                names = ", ".join(each["name"] or "" for each in of_kind)
                more = f" ... ({len(rows)} in all)"
                rows = textwrap.wrap(names, _WIDTH - 18, max_lines=3, placeholder=more)
            entries.append((f"{kind.title()}s", rows))
        counts = [
            counted(self.counts[f"{noun}s"], noun)
            for noun in ("part", "connector", "splice", "wire", "segment")
        ]
        entries.append(("Contents", [", ".join(counts)]))
        if length := wire_length(self):
            if self.wires_without_length:
                length += f", and {counted(self.wires_without_length, 'wire')} without a length"
            entries.append(("Wire length", [length]))
        return entries


def origin_facts(summary: Summary) -> list[tuple[str, str]]:
    """Return what is known of where the file comes from, each with its title."""
    facts = {
        "Release": summary.release,
        "Sender": summary.sender,
        "Tool": summary.tool,
        "Created": summary.created,
    }
    return [(name, value) for name, value in facts.items() if value]


def part_title(part: _Row) -> str:
    """Name a part by its number, version and description."""
    version = part["version"] and f"version {part['version']}"
    return ", ".join(filter(None, (part["part_number"], version, part["description"])))


def wire_length(summary: Summary) -> str | None:
    """Format the total length of the wires."""
    if summary.wire_length_mm is None:
        return None
    return f"{summary.wire_length_mm / 1000:.2f} m"


def _first(lines: Sequence[str], limit: int) -> list[str]:
    if len(lines) <= limit + 1:
        return list(lines)
    return [*lines[:limit], f"and {len(lines) - limit} more; `--format json` has all"]


def _aligned(rows: Sequence[_Row], keys: Sequence[str]) -> list[str]:
    widths = {
        key: max((len(row[key] or "") for row in rows), default=0) for key in keys[:-1]
    }
    return [
        "  ".join((row[key] or "").ljust(widths.get(key, 0)) for key in keys)
        for row in rows
    ]
