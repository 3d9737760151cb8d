"""Findings as a SARIF 2.1.0 log, for code scanning."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from .. import __version__
from .findings import Finding


def sarif_log(findings: Sequence[Finding], texts: Mapping[str, str]) -> str:
    """Return the log. `texts` says what each rule means."""
    firsts: dict[str, Finding] = {}
    for finding in findings:
        firsts.setdefault(finding.rule, finding)
    index_of = {rule: index for index, rule in enumerate(firsts)}
    driver = {
        "name": "vecgen",
        "semanticVersion": __version__,
        "rules": [_rule(first, texts[rule]) for rule, first in firsts.items()],
    }
    results = [_result(finding, index_of[finding.rule]) for finding in findings]
    log = {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "results": results}],
    }
    return json.dumps(log, indent=1) + "\n"


def _rule(first: Finding, text: str) -> dict[str, object]:
    return {
        "id": first.rule,
        "shortDescription": {"text": text},
        "fullDescription": {"text": text},
        "help": {"text": text},
        "defaultConfiguration": {"level": first.severity},
    }


def _location(finding: Finding) -> dict[str, object]:
    location: dict[str, object] = {
        "physicalLocation": {
            "artifactLocation": {"uri": _uri(finding.file)},
            "region": {"startLine": max(finding.line, 1)},
        }
    }
    if finding.subject:
        location["logicalLocations"] = [{"fullyQualifiedName": finding.subject}]
    return location


def _result(finding: Finding, rule_index: int) -> dict[str, object]:
    result: dict[str, object] = {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": finding.severity,
        "message": {"text": _literal(finding.message)},
        "locations": [_location(finding)],
    }
    if finding.parts:
        # SARIF wants no two alike, which their ids ensure.
        result["relatedLocations"] = [
            {
                "id": number,
                **_location(part),
                "message": {"text": _literal(part.message)},
            }
            for number, part in enumerate(finding.parts)
        ]
    return result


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
