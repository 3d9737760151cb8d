"""The touched lines as text, as Markdown, or as annotations."""

from collections.abc import Sequence

from ....codegen.naming.markdown import escape
from ....common.annotations import github_annotations
from ....common.counting import counted
from ....common.findings import Finding, Severity
from ....common.terminal import printable
from .use import Use


def uses_as_text(uses: Sequence[Use]) -> list[str]:
    """Return one line for each use, in the form that editors can jump to."""
    return [printable(f"{use.file}:{use.line}: {_message(use)}") for use in uses]


def uses_as_markdown(uses: Sequence[Use]) -> list[str]:
    """Return one bullet for each use."""
    return [
        f"- **{escape(use.file)}:{use.line}**: {escape(_message(use))}" for use in uses
    ]


def uses_as_annotations(uses: Sequence[Use]) -> str:
    """Return an error for each sure use that breaks, a warning for other sure ones, and else a notice."""
    findings = []
    for use in uses:
        if use.surely_breaks:
            severity = Severity.ERROR
        elif use.certainty == "sure":
            severity = Severity.WARNING
        else:
            severity = Severity.NOTE
        findings.append(
            Finding(
                use.subject, severity, use.subject, _message(use), use.file, use.line
            )
        )
    return github_annotations(findings)


def use_totals(uses: Sequence[Use], files: int, unsearched: Sequence[Finding]) -> str:
    """Count the uses and the files that were searched."""
    searched = f"{counted(files, 'file')} searched"
    if count := len({finding.file for finding in unsearched}):
        searched += f", {count} not in full"
    if not uses:
        return f"{searched}; no line is touched"
    sure = sum(use.certainty == "sure" for use in uses)
    breaking = sum(use.surely_breaks for use in uses)
    return (
        f"{searched}; {counted(sure, 'sure use')}, {breaking} of them breaking, "
        f"and {len(uses) - sure} perhaps"
    )


def _message(use: Use) -> str:
    label = "sure, breaks" if use.surely_breaks else use.certainty
    return f"{label}: {use.message}"
