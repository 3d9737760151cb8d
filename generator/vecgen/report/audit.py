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
    keys = ("rule", "severity", "subject", "message", "file", "line")
    return (
        json.dumps(
            {
                "findings": [
                    {key: getattr(each, key) for key in keys} for each in findings
                ]
            },
            indent=1,
        )
        + "\n"
    )


def as_text(
    findings: Sequence[Finding],
    listed: Collection[str],
    releases: Sequence[str],
    hidden: int,
) -> str:
    """`listed` are the rules whose notes are shown one by one."""
    lines: list[str] = []
    sums = []
    for rule, group in _by_rule(findings).items():
        heading = (
            f"{rule}: {counted(len(group), group[0].severity)}. {RULES[rule].text}"
        )
        if _summed(group, listed):
            sums.append(heading)
        else:
            lines += (
                heading,
                *(
                    f"  {each.file}:{each.line}: {each.severity}: {each.message}"
                    for each in group
                ),
                "",
            )
    if sums:
        lines += (*sums, "List these with --notes, or with --select RULE.", "")
    totals = ", ".join(
        counted(sum(each.severity is severity for each in findings), severity)
        for severity in Severity
    )
    lines.append(
        f"{', '.join(releases) or 'no release'}: {totals}"
        + f"; {hidden} more in the baseline" * bool(hidden)
    )
    return "\n".join(lines) + "\n"


def as_sarif(findings: Sequence[Finding], listed: Collection[str]) -> str:
    groups = _by_rule(findings)
    results = []
    for index, (rule, group) in enumerate(groups.items()):
        if _summed(group, listed):
            group = [
                replace(
                    group[0],
                    message=f"{group[0].message} (and {len(group) - 1} more; --notes lists them)",
                )
            ]
        for each in group:
            location = {
                "physicalLocation": {
                    "artifactLocation": {"uri": _uri(each.file)},
                    "region": {"startLine": max(each.line, 1)},
                },
                **(
                    {"logicalLocations": [{"fullyQualifiedName": each.subject}]}
                    if each.subject
                    else {}
                ),
            }
            results.append(
                {
                    "ruleId": rule,
                    "ruleIndex": index,
                    "level": each.severity,
                    "message": {"text": _literal(each.message)},
                    "locations": [location],
                }
            )
    rules = [
        {
            "id": rule,
            **{
                key: {"text": RULES[rule].text}
                for key in ("shortDescription", "fullDescription", "help")
            },
            "defaultConfiguration": {"level": RULES[rule].severity},
        }
        for rule in groups
    ]
    run = {
        "tool": {
            "driver": {"name": "vecgen", "semanticVersion": __version__, "rules": rules}
        },
        "results": results,
    }
    return (
        json.dumps(
            {
                "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
                "version": "2.1.0",
                "runs": [run],
            },
            indent=1,
        )
        + "\n"
    )


def _by_rule(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    groups = defaultdict(list)
    for each in findings:
        groups[each.rule].append(each)
    return groups


def _summed(group: list[Finding], listed: Collection[str]) -> bool:
    return (
        group[0].severity is Severity.NOTE
        and len(group) > 1
        and group[0].rule not in listed
    )


def _uri(file: str) -> str:
    """Code scanning finds a file by its path from the checkout, where CI runs its commands."""
    path, here = Path(file).resolve(), Path.cwd().resolve()
    return (
        quote(path.relative_to(here).as_posix(), errors="surrogateescape")
        if path.is_relative_to(here)
        else path.as_uri()
    )


def _literal(text: str) -> str:
    """In SARIF, brackets make a link and braces a placeholder."""
    return (
        text.replace("[", "\\[")
        .replace("]", "\\]")
        .replace("{", "{{")
        .replace("}", "}}")
    )
