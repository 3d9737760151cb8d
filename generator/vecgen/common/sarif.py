"""Findings as a SARIF 2.1.0 log, for code scanning."""

import json
from collections.abc import Mapping, Sequence
from urllib.parse import quote

from .. import __version__
from .findings import Finding, Severity
from .places import from_current_folder, on_disk

MAX_RESULTS = 25_000
"""GitHub refuses a run with more."""
_MAX_RELATED = 999
"""GitHub refuses a result with more than 1,000 locations."""


def sarif_log(findings: Sequence[Finding], texts: Mapping[str, str]) -> str:
    """Return the log. `texts` says what each rule means.

    Beyond `MAX_RESULTS` the least severe findings are left out, and the log says how many.
    """
    left_out = max(len(findings) - MAX_RESULTS, 0)
    if left_out:
        severities = list(Severity)
        findings = sorted(findings, key=lambda each: severities.index(each.severity))
        findings = findings[:MAX_RESULTS]
    firsts: dict[str, Finding] = {}
    for finding in findings:
        firsts.setdefault(finding.rule, finding)
    index_of = {rule: index for index, rule in enumerate(firsts)}
    driver = {
        "name": "vecgen",
        "semanticVersion": __version__,
        "rules": [_rule(first, texts[rule]) for rule, first in firsts.items()],
    }
    results = [
        _result(on_disk(finding), index_of[finding.rule]) for finding in findings
    ]
    run: dict[str, object] = {"tool": {"driver": driver}, "results": results}
    if left_out:
        notification = {
            "level": "warning",
            "message": {"text": left_out_note(left_out)},
        }
        run["invocations"] = [
            {"executionSuccessful": True, "toolExecutionNotifications": [notification]}
        ]
        run["properties"] = {"resultsLeftOut": left_out}
    log = {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [run],
    }
    return json.dumps(log, indent=1) + "\n"


def left_out_note(count: int) -> str:
    """Say how many results a log lacks."""
    return (
        f"SARIF holds at most {MAX_RESULTS:,} results, so {count:,} more were left out; "
        "--format json has them all"
    )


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
            for number, part in enumerate(finding.parts[:_MAX_RELATED])
        ]
    return result


def _uri(file: str) -> str:
    """Return the path from the current folder, which is how code scanning finds a file."""
    # A name such as `<stdin>` is no file.
    if file.startswith("<"):
        return quote(file, errors="surrogateescape")
    path = from_current_folder(file)
    if path.is_absolute():
        return path.as_uri()
    return quote(path.as_posix(), errors="surrogateescape")


def _literal(text: str) -> str:
    """Escape brackets and braces, which SARIF reads as a link and a placeholder."""
    return (
        text.replace("[", "\\[")
        .replace("]", "\\]")
        .replace("{", "{{")
        .replace("}", "}}")
    )
