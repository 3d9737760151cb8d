"""An audit as text, JSON or SARIF."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

from .. import __version__
from ..auditing.catalogue import RULES
from ..counting import counted
from ..metamodel import Finding, Severity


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
    sums = []
    for rule, group in _by_rule(findings).items():
        heading = (
            f"{rule}: {counted(len(group), group[0].severity)}. {RULES[rule].text}"
        )
        if _summed(group, listed):
            sums.append(heading)
        else:
            lines.append(heading)
            for finding in group:
                place = f"{finding.file}:{finding.line}"
                lines.append(f"  {place}: {finding.severity}: {finding.message}")
                lines += _part_lines(finding, listed)
            lines.append("")
    if sums:
        lines += (*sums, "List these with --notes, or with --select RULE.", "")
    totals = ", ".join(
        counted(sum(finding.severity is severity for finding in findings), severity)
        for severity in Severity
    )
    if hidden:
        totals += f"; {hidden} more in the baseline"
    lines.append(f"{', '.join(releases) or 'no release'}: {totals}")
    return "\n".join(lines) + "\n"


def as_sarif(findings: Sequence[Finding], listed: Collection[str]) -> str:
    """Return a SARIF 2.1.0 log. A rule's notes are one result, unless it is `listed`."""
    groups = _by_rule(findings)
    results = []
    for rule_index, group in enumerate(groups.values()):
        if _summed(group, listed):
            first, *others = group
            message = f"{first.message} (and {len(others)} more; --notes lists them)"
            results.append(_sarif_result(replace(first, message=message), rule_index))
        else:
            results += [_sarif_result(finding, rule_index) for finding in group]
    driver = {
        "name": "vecgen",
        "semanticVersion": __version__,
        "rules": [_sarif_rule(rule) for rule in groups],
    }
    log = {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "results": results}],
    }
    return json.dumps(log, indent=1) + "\n"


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


def _sarif_rule(name: str) -> dict[str, object]:
    rule = RULES[name]
    return {
        "id": name,
        "shortDescription": {"text": rule.text},
        "fullDescription": {"text": rule.text},
        "help": {"text": rule.text},
        "defaultConfiguration": {"level": rule.severity},
    }


def _sarif_location(finding: Finding) -> dict[str, object]:
    location: dict[str, object] = {
        "physicalLocation": {
            "artifactLocation": {"uri": _uri(finding.file)},
            "region": {"startLine": max(finding.line, 1)},
        }
    }
    if finding.subject:
        location["logicalLocations"] = [{"fullyQualifiedName": finding.subject}]
    return location


def _sarif_result(finding: Finding, rule_index: int) -> dict[str, object]:
    result: dict[str, object] = {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": {"text": _literal(finding.message)},
        "locations": [_sarif_location(finding)],
    }
    if finding.parts:
        result["relatedLocations"] = [
            {**_sarif_location(part), "message": {"text": _literal(part.message)}}
            for part in finding.parts
        ]
    return result


def _by_rule(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    groups = defaultdict(list)
    for finding in findings:
        groups[finding.rule].append(finding)
    return groups


def _summed(group: list[Finding], listed: Collection[str]) -> bool:
    return (
        group[0].severity is Severity.NOTE
        and len(group) > 1
        and group[0].rule not in listed
    )


def _uri(file: str) -> str:
    """Return the path from the current folder, which is how code scanning finds a file."""
    path, here = Path(file).resolve(), Path.cwd().resolve()
    if not path.is_relative_to(here):
        return path.as_uri()
    return quote(path.relative_to(here).as_posix(), errors="surrogateescape")


def _literal(text: str) -> str:
    """Escape brackets and braces, which SARIF reads as a link and a placeholder."""
    return (
        text.replace("[", "\\[")
        .replace("]", "\\]")
        .replace("{", "{{")
        .replace("}", "}}")
    )
