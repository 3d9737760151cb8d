"""The result of `generate`."""

from dataclasses import dataclass
from pathlib import Path

from ..metamodel import Finding


@dataclass(frozen=True)
class Generation:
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

    @property
    def stale(self) -> bool:
        """Whether the output was out of date."""
        return bool(self.written or self.removed)
