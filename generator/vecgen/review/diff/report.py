"""A diff as text, as release notes in Markdown, or as JSON."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from enum import StrEnum

from ...codegen.naming.markdown import escape
from ...common.counting import counted
from .changes import Change
from .code.use import Use

_CONVERTS = {
    "yes": "documents convert",
    "needs-value": "documents convert with --set",
    "no": "no successor to convert to",
    "no-step": "convert has no step for it",
}


class _Section(StrEnum):
    """The headings of a report, in their order."""

    BREAKING = "Can break documents"
    CODE = "Can break Python code"
    BREAKING_STRICT = "Can break documents by the strict schema alone"
    NEW_TYPES = "New types"
    NEW_MEMBERS = "New members"
    NEW_LITERALS = "New literals"
    DEPRECATIONS = "Deprecations"
    OTHER = "Other changes"


def as_json(
    changes: Sequence[Change], old: str, new: str, uses: Sequence[Use] = ()
) -> str:
    """Return every change and use as JSON. `old` and `new` are the releases' titles."""
    data = {
        "old": old,
        "new": new,
        "changes": [asdict(change) for change in changes],
        "uses": [asdict(use) for use in uses],
    }
    return json.dumps(data, indent=1) + "\n"


def as_text(changes: Sequence[Change], old: str, new: str) -> str:
    """Return the changes for a terminal: the counts, what breaks, and then the rest."""
    lines = [f"{old} to {new}: {totals(changes)}"]
    for section, group in _sections(changes):
        lines += ["", f"{section}:"]
        if section is _Section.CODE:
            lines += [f"  {effect}" for effect in _effects_on_code(group)]
            continue
        for change in group:
            lines.append(f"  {change.subject}: {_message(change)} [{change.kind}]")
    return "\n".join(lines) + "\n"


def as_markdown(changes: Sequence[Change], old: str, new: str) -> str:
    """Return the changes as release notes. An enumeration's new literals share a line."""
    lines = [markdown_title(old, new), "", f"{totals(changes)}."]
    for section, group in _sections(changes):
        lines += ["", f"## {section}", ""]
        if section is _Section.CODE:
            lines += [f"- {escape(effect)}" for effect in _effects_on_code(group)]
            continue
        literals: dict[str, list[str]] = defaultdict(list)
        for change in group:
            if section is _Section.NEW_LITERALS:
                enumeration = change.subject.partition(".")[0]
                literals[enumeration].append(change.new or "")
            else:
                lines.append(_bullet(change.subject, _message(change)))
        for enumeration, values in literals.items():
            lines.append(_bullet(enumeration, ", ".join(values)))
    return "\n".join(lines) + "\n"


def markdown_title(old: str, new: str) -> str:
    """Return the first line of a report in Markdown."""
    return f"# {escape(new)}: changes since {escape(old)}"


def _bullet(subject: str, text: str) -> str:
    return f"- **{escape(subject)}**: {escape(text)}"


def _sections(changes: Sequence[Change]) -> Iterator[tuple[_Section, list[Change]]]:
    for section in _Section:
        if section is _Section.CODE:
            group = [change for change in changes if change.python]
        else:
            group = [change for change in changes if _section_of(change) is section]
        if group:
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


def totals(changes: Sequence[Change]) -> str:
    """Count the changes, and those that break."""
    if not changes:
        return "no changes"
    documents = sum(change.breaking for change in changes)
    code = len(_effects_on_code(changes))
    strict = sum(change.breaking_strict and not change.breaking for change in changes)
    text = f"{counted(len(changes), 'change')}; {documents} can break documents"
    if strict:
        text += f", {strict} more by the strict schema"
    return f"{text}, and {code} can break Python code"
