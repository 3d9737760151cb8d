"""What `generate` is asked for, and what it answers."""

from dataclasses import astuple, dataclass, field, replace
from pathlib import Path
from typing import Any

from ..spec.metamodel import Finding, Severity
from .target import Target


@dataclass(frozen=True)
class Request:
    """The arguments of `generate` that shape its output."""

    targets: list[Target]
    output: Path
    package: str | None
    python_dir: Path | None
    templates: Path | None
    is_library: bool = False
    """Whether one Python package is to hold all releases."""
    runtime: str | None = None
    given_names: tuple[str, ...] = ()
    """How the call names its targets, which for a user's may differ from their own names."""
    mixins: dict[str, list[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Generation:
    """The result of `generate`."""

    releases: tuple[str, ...]
    classes: int
    enumerations: int
    folders: tuple[Path, ...]
    files: tuple[Path, ...]
    """Every file of the output, changed or not."""
    written: tuple[Path, ...]
    """With `check`, those that would be."""
    removed: tuple[Path, ...]
    findings: tuple[Finding, ...]
    """Warnings and notes."""
    caveats: tuple[str, ...] = ()
    """What the user must know of these releases, such as that one is an excerpt."""

    @property
    def stale(self) -> bool:
        """Whether the output was out of date."""
        return bool(self.written or self.removed)


def to_record(result: Generation) -> dict[str, Any]:
    """Turn a result into JSON data for the run cache."""
    return {
        "releases": result.releases,
        "classes": result.classes,
        "enumerations": result.enumerations,
        "caveats": result.caveats,
        "folders": [str(folder) for folder in result.folders],
        "files": [str(path) for path in result.files],
        "findings": [astuple(finding) for finding in result.findings],
    }


def from_record(record: dict[str, Any]) -> Generation:
    """Rebuild a cached result, as that of a run which had nothing to write."""
    return Generation(
        releases=tuple(record["releases"]),
        classes=record["classes"],
        enumerations=record["enumerations"],
        folders=tuple(map(Path, record["folders"])),
        files=tuple(map(Path, record["files"])),
        caveats=tuple(record["caveats"]),
        written=(),
        removed=(),
        findings=tuple(map(_finding, record["findings"])),
    )


def _finding(row: list[Any]) -> Finding:
    rule, severity, *rest, parts = row
    finding = Finding(rule, Severity(severity), *rest)
    return replace(finding, parts=tuple(map(_finding, parts)))
