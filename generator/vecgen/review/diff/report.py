"""A diff as text, as release notes in Markdown, or as JSON."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from enum import StrEnum

from ...codegen.naming.markdown import escape
from ...common.counting import counted
from .changes import Change

_CONVERTS = {
    "yes": "documents convert",
    "needs-value": "documents convert with --set",
    "no": "no successor to convert to",
    "no-step": "convert has no step for it",
}


class _Section(StrEnum):
    """The headings of a report, in their order."""

    BREAKING = "Can break documents"
    BREAKING_STRICT = "Can break documents by the strict schema alone"
    NEW_TYPES = "New types"
    NEW_MEMBERS = "New members"
    NEW_LITERALS = "New literals"
    DEPRECATIONS = "Deprecations"
    OTHER = "Other changes"


def as_json(changes: Sequence[Change], old: str, new: str) -> str:
    """Return every change as JSON. `old` and `new` are the releases' titles."""
    entries = [asdict(change) for change in changes]
    return json.dumps({"old": old, "new": new, "changes": entries}, indent=1) + "\n"


def as_text(changes: Sequence[Change], old: str, new: str) -> str:
    """Return the changes for a terminal, the breaking ones first."""
    lines = []
    for section, group in _sections(changes):
        lines.append(f"{section}:")
        for change in group:
            lines.append(f"  {change.subject}: {_message(change)} [{change.kind}]")
        lines.append("")
    if effects := _effects_on_code(changes):
        lines.append("Can break Python code:")
        lines += [f"  {effect}" for effect in effects]
        lines.append("")
    lines.append(f"{old} to {new}: {_totals(changes)}")
    return "\n".join(lines) + "\n"


def as_markdown(changes: Sequence[Change], old: str, new: str) -> str:
    """Return the changes as release notes. An enumeration's new literals share a line."""
    lines = [
        f"# {escape(new)}: changes since {escape(old)}",
        "",
        f"{_totals(changes)}.",
    ]
    for section, group in _sections(changes):
        lines += ["", f"## {section}", ""]
        literals: dict[str, list[str]] = defaultdict(list)
        for change in group:
            if section is _Section.NEW_LITERALS:
                enumeration = change.subject.partition(".")[0]
                literals[enumeration].append(change.new or "")
            else:
                lines.append(_bullet(change.subject, _message(change)))
        for enumeration, values in literals.items():
            lines.append(_bullet(enumeration, ", ".join(values)))
    if effects := _effects_on_code(changes):
        lines += ["", "## Can break Python code", ""]
        lines += [f"- {escape(effect)}" for effect in effects]
    return "\n".join(lines) + "\n"


def _bullet(subject: str, text: str) -> str:
    return f"- **{escape(subject)}**: {escape(text)}"


def _sections(changes: Sequence[Change]) -> Iterator[tuple[_Section, list[Change]]]:
    for section in _Section:
        if group := [change for change in changes if _section_of(change) is section]:
            yield section, group


def _section_of(change: Change) -> _Section:
    if change.breaking:
        return _Section.BREAKING
    if change.breaking_strict:
        return _Section.BREAKING_STRICT
    if change.kind == "literal-added":
        return _Section.NEW_LITERALS
    if change.kind.endswith("-added"):
        return _Section.NEW_MEMBERS if "." in change.subject else _Section.NEW_TYPES
    if change.kind == "deprecation-changed":
        return _Section.DEPRECATIONS
    return _Section.OTHER


def _message(change: Change) -> str:
    message = change.message
    if change.hint:
        message += f" (replaced by {change.hint}?)"
    if change.converts:
        message += f"; {_CONVERTS[change.converts]}"
    return message


def _effects_on_code(changes: Sequence[Change]) -> list[str]:
    return sorted({change.python for change in changes if change.python})


def _totals(changes: Sequence[Change]) -> str:
    if not changes:
        return "no changes"
    documents = sum(change.breaking for change in changes)
    code = len(_effects_on_code(changes))
    strict = sum(change.breaking_strict and not change.breaking for change in changes)
    text = f"{counted(len(changes), 'change')}; {documents} can break documents"
    if strict:
        text += f", {strict} more by the strict schema"
    return f"{text}, and {code} can break Python code"
