"""The file of findings that are known, by rule and subject so that lines may move."""

import json
import os
from collections.abc import Iterable
from pathlib import Path

from ..runtime.files.replacing import replace_file
from .decoding import Unreadable, read_text
from .findings import Finding, InputError

FORMAT = 1
_MAX_BYTES = 100_000_000


def read_baseline(path: Path) -> set[tuple[str, str]]:
    """Return the rule and subject of each finding that a baseline file knows."""
    try:
        data = json.loads(read_text(path, _MAX_BYTES))
        if data["format"] != FORMAT:
            raise InputError(
                f"{path}:1: baseline format {data['format']!r} is not format {FORMAT}; upgrade vecgen"
            )
        return {(entry["rule"], entry["subject"]) for entry in data["findings"]}
    except Unreadable as error:
        raise InputError(f"{path}:{error.line}: {error}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"{path}:{error.lineno}: not JSON: {error.msg}") from None
    except (KeyError, TypeError, ValueError, RecursionError):
        raise InputError(
            f"{path}:1: not a baseline; write one with --write-baseline"
        ) from None


def name_in_baseline(file: str, home: Path) -> str:
    """Spell a file's path as a baseline in the folder `home` has it: from there, with slashes."""
    try:
        path = os.path.relpath(file, home)
    except ValueError:
        # On Windows, no relative path leads to another drive.
        path = os.path.abspath(file)
    return path.replace(os.sep, "/")


def write_baseline(path: Path, findings: Iterable[Finding]) -> None:
    """Record findings as known."""
    write_known(path, {(finding.rule, finding.subject) for finding in findings})


def write_known(path: Path, entries: set[tuple[str, str]]) -> None:
    """Record rules and subjects, one pair a line so that a change reads well in a diff."""
    known = sorted(entries)
    lines = ",\n".join(
        "  " + json.dumps({"rule": rule, "subject": subject}) for rule, subject in known
    )
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(
            path, [f'{{"format": {FORMAT}, "findings": [\n{lines}\n]}}\n'.encode()]
        )
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
