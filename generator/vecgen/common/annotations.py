"""Findings as the workflow commands that GitHub Actions shows as annotations."""

from collections.abc import Iterable

from .findings import Finding, Severity
from .places import from_current_folder, on_disk
from .terminal import printable

_COMMANDS = {
    Severity.ERROR: "error",
    Severity.WARNING: "warning",
    Severity.NOTE: "notice",
}


def github_annotations(findings: Iterable[Finding]) -> str:
    """Return one line for each finding."""
    return "".join(_annotation(on_disk(finding)) for finding in findings)


def _annotation(finding: Finding) -> str:
    properties = {}
    # A name such as `<stdin>` is no file.
    if finding.file and not finding.file.startswith("<"):
        properties["file"] = from_current_folder(finding.file).as_posix()
        properties["line"] = str(max(finding.line, 1))
    properties["title"] = finding.rule
    listed = ",".join(f"{key}={_property(value)}" for key, value in properties.items())
    return f"::{_COMMANDS[finding.severity]} {listed}::{_escaped(finding.message)}\n"


def _escaped(text: str) -> str:
    """Keep a text on one line, so that it cannot start a command of its own."""
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def _property(text: str) -> str:
    return _escaped(text).replace(":", "%3A").replace(",", "%2C")
