"""A diff as text, as release notes in Markdown, or as JSON."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from ..counting import counted
from ..diffing.changes import Change
from ..naming.markdown import escape


def as_json(changes: Sequence[Change], old: str, new: str) -> str:
    return (
        json.dumps(
            {"old": old, "new": new, "changes": list(map(asdict, changes))}, indent=1
        )
        + "\n"
    )


def as_text(changes: Sequence[Change], old: str, new: str) -> str:
    lines: list[str] = []
    for title, group in _sections(changes):
        lines += (
            f"{title}:",
            *(f"  {each.subject}: {_said(each)} [{each.kind}]" for each in group),
            "",
        )
    if code := _code(changes):
        lines += ("Can break Python code:", *(f"  {each}" for each in code), "")
    return "\n".join([*lines, f"{old} to {new}: {_totals(changes)}\n"])


def as_markdown(changes: Sequence[Change], old: str, new: str) -> str:
    lines = [
        f"# {escape(new)}: changes since {escape(old)}",
        "",
        f"{_totals(changes)}.",
    ]
    for title, group in _sections(changes):
        lines += ("", f"## {title}", "")
        literals: dict[str, list[str]] = {}
        for each in group:
            if each.kind == "literal-added":
                literals.setdefault(each.subject.partition(".")[0], []).append(
                    each.new or ""
                )
            else:
                lines.append(f"- **{escape(each.subject)}**: {escape(_said(each))}")
        lines += (
            f"- **{escape(name)}**: {escape(', '.join(values))}"
            for name, values in literals.items()
        )
    if code := _code(changes):
        lines += (
            "",
            "## Can break Python code",
            "",
            *(f"- {escape(each)}" for each in code),
        )
    return "\n".join(lines) + "\n"


def _sections(changes: Sequence[Change]) -> Iterator[tuple[str, list[Change]]]:
    titles = (
        "Can break documents",
        "New types",
        "New members",
        "New literals",
        "Deprecations",
        "Other changes",
    )
    for title in titles:
        if group := [each for each in changes if titles[_section(each)] == title]:
            yield title, group


def _section(change: Change) -> int:
    if change.breaking:
        return 0
    if change.kind.endswith("-added"):
        return (
            3 if change.kind == "literal-added" else 2 if "." in change.subject else 1
        )
    return 4 if change.kind == "deprecation-changed" else 5


def _said(change: Change) -> str:
    return change.message + f" (renamed to {change.hint}?)" * bool(change.hint)


def _code(changes: Sequence[Change]) -> list[str]:
    return sorted({each.python for each in changes if each.python})


def _totals(changes: Sequence[Change]) -> str:
    if not changes:
        return "no changes"
    return f"{counted(len(changes), 'change')}; {sum(each.breaking for each in changes)} can break documents, and {len(_code(changes))} can break Python code"
