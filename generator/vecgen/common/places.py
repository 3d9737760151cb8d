"""The place of a finding, as code scanning and annotations need it: a file that is on disk."""

import os
from dataclasses import replace
from pathlib import Path

from .findings import Finding


def on_disk(finding: Finding) -> Finding:
    """Move a finding in `archive!member` to the archive. Its message then names the member and line."""
    file = finding.file
    marks = [position for position, character in enumerate(file) if character == "!"]
    if marks and not os.path.exists(file):
        for mark in marks:
            if os.path.isfile(file[:mark]):
                message = f"{file[mark + 1:]}:{finding.line}: {finding.message}"
                return replace(finding, file=file[:mark], line=1, message=message)
    return finding


def from_current_folder(file: str) -> Path:
    """Return a file's path from the current folder, or its absolute path if it lies elsewhere."""
    path, here = Path(file).resolve(), Path.cwd().resolve()
    return path.relative_to(here) if path.is_relative_to(here) else path
