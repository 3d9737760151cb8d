"""The parts of a report that a package's `validate` command and vecgen's share."""

import json
from collections import Counter
from collections.abc import Sequence

from ..problems import Problem
from .files import Verdict

_PROBLEM_KEYS = ("rule", "severity", "xml_id", "message", "file", "line", "path")
_SKIPPED_SHOWN = 10


def skipped_lines(verdicts: Sequence[Verdict]) -> list[str]:
    """Name the first few files that were skipped, and count the others."""
    skipped = [verdict.file for verdict in verdicts if verdict.status == "skipped"]
    lines = [f"{file}: skipped" for file in skipped[:_SKIPPED_SHOWN]]
    if len(skipped) > _SKIPPED_SHOWN:
        more = len(skipped) - _SKIPPED_SHOWN
        lines.append(f"and {more} more skipped; --format json lists them all")
    return lines


def summary(verdicts: Sequence[Verdict], problems: Sequence[Problem]) -> str:
    """Count the files and the problems, on one line."""
    skipped = sum(verdict.status == "skipped" for verdict in verdicts)
    counts = Counter(problem.severity for problem in problems)
    line = (
        f"files: {len(verdicts) - skipped}, "
        f"errors: {counts['error']}, warnings: {counts['warning']}"
    )
    return f"{line}, skipped: {skipped}" if skipped else line


def as_json(verdicts: Sequence[Verdict], problems: Sequence[Problem]) -> str:
    """Every file and every problem."""
    files = [
        {"file": verdict.file, "release": verdict.release, "status": verdict.status}
        for verdict in verdicts
    ]
    rows = [
        {key: getattr(problem, key) for key in _PROBLEM_KEYS} for problem in problems
    ]
    return json.dumps({"files": files, "problems": rows}, indent=1)
