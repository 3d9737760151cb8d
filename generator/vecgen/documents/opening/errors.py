"""Turn the runtime's problems into the findings and errors that commands report."""

from collections.abc import Iterable
from dataclasses import replace

from ...common.findings import Finding, InputError, Severity
from ...runtime.problems import Problem, by_cause, more_like_it


def as_finding(problem: Problem) -> Finding:
    """Turn one problem into a finding. Its subject is the object's id."""
    return Finding(
        problem.rule,
        Severity(problem.severity),
        problem.xml_id or "",
        problem.message,
        problem.file or "",
        problem.line or 1,
    )


def as_warning(finding: Finding) -> Problem:
    """Turn a warning about a call into a problem."""
    return Problem(
        finding.rule, "warning", finding.message, file=finding.file, line=finding.line
    )


def findings_by_cause(problems: Iterable[Problem]) -> list[Finding]:
    """Return one finding for each cause, which counts the other problems of that cause."""
    findings = []
    for group in by_cause(problems):
        finding = as_finding(group[0])
        if len(group) > 1:
            message = f"{finding.message}, {more_like_it(group)}"
            finding = replace(finding, message=message)
        findings.append(finding)
    return findings


def document_error(problems: Iterable[Problem], summary: str) -> InputError:
    """Return the error for a document that cannot be used."""
    return InputError(summary, findings_by_cause(problems))
