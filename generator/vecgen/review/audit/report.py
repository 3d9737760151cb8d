"""An audit as text, JSON, SARIF or annotations for GitHub."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from ...common.annotations import github_annotations
from ...common.counting import counted
from ...common.sarif import sarif_log
from ...common.terminal import printable
from ...spec.metamodel import Finding, Severity
from .catalogue import RULES


def as_json(findings: Sequence[Finding]) -> str:
    """Return every finding as JSON."""
    entries = [_json_entry(finding) for finding in findings]
    return json.dumps({"findings": entries}, indent=1) + "\n"


def as_text(
    findings: Sequence[Finding],
    listed: Collection[str],
    releases: Sequence[str],
    hidden: int,
) -> str:
    """Return the findings by rule. Notes are only counted, unless their rule is `listed`."""
    lines: list[str] = []
    counted_rules = []
    for (rule, _), group in _by_rule(findings).items():
        heading = (
            f"{rule}: {counted(len(group), group[0].severity)}. {RULES[rule].text}"
        )
        if _is_only_counted(group, listed):
            counted_rules.append(heading)
        else:
            lines.append(heading)
            for finding in group:
                place = f"{finding.file}:{finding.line}"
                lines.append(f"  {place}: {finding.severity}: {finding.message}")
                lines += _part_lines(finding, listed)
            lines.append("")
    if counted_rules:
        lines += (*counted_rules, "List these with --notes, or with --select RULE.", "")
    lines.append(_totals(findings, releases, hidden))
    return "\n".join(lines) + "\n"


def as_sarif(findings: Sequence[Finding], listed: Collection[str]) -> str:
    """Return a SARIF 2.1.0 log. A rule's notes are one result, unless it is `listed`."""
    texts = {name: rule.text for name, rule in RULES.items()}
    return sarif_log(_with_notes_counted(findings, listed), texts)


def as_github(
    findings: Sequence[Finding],
    listed: Collection[str],
    releases: Sequence[str],
    hidden: int,
) -> str:
    """Return annotations and the totals. A `listed` rule gets an annotation for every case."""
    shown: list[Finding] = []
    for finding in _with_notes_counted(findings, listed):
        if finding.parts and finding.rule in listed:
            shown += finding.parts
        else:
            shown.append(finding)
    totals = printable(_totals(findings, releases, hidden))
    return f"{github_annotations(shown)}{totals}\n"


def _totals(findings: Sequence[Finding], releases: Sequence[str], hidden: int) -> str:
    totals = ", ".join(
        counted(sum(finding.severity is severity for finding in findings), severity)
        for severity in Severity
    )
    if hidden:
        totals += f"; {hidden} more in the baseline"
    return f"{', '.join(releases) or 'no release'}: {totals}"


def _with_notes_counted(
    findings: Sequence[Finding], listed: Collection[str]
) -> list[Finding]:
    """Replace the notes of each rule that is not `listed` by the first, with a count."""
    shown = []
    for group in _by_rule(findings).values():
        if _is_only_counted(group, listed):
            first, *others = group
            message = f"{first.message} (and {len(others)} more; --notes lists them)"
            shown.append(replace(first, message=message))
        else:
            shown += group
    return shown


def _json_entry(finding: Finding) -> dict[str, object]:
    keys = ("rule", "severity", "subject", "message", "file", "line", "subjects")
    entry = {key: getattr(finding, key) for key in keys}
    if finding.parts:
        entry["parts"] = [_json_entry(part) for part in finding.parts]
    return entry


def _part_lines(finding: Finding, listed: Collection[str]) -> list[str]:
    if finding.parts and finding.rule not in listed:
        return [f"    List them with --select {finding.rule}."]
    return [f"    {part.file}:{part.line}: {part.message}" for part in finding.parts]


def _by_rule(findings: Sequence[Finding]) -> dict[tuple[str, Severity], list[Finding]]:
    groups = defaultdict(list)
    for finding in findings:
        groups[finding.rule, finding.severity].append(finding)
    return groups


def _is_only_counted(group: list[Finding], listed: Collection[str]) -> bool:
    return (
        group[0].severity is Severity.NOTE
        and len(group) > 1
        and group[0].rule not in listed
    )
