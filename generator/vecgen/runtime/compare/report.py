"""The verdict of a comparison, and its text and JSON. Both commands use this."""

import json
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby
from typing import Any, Literal

from ..problems import Problem
from ..terminal import printable
from .results import Comparison, FileDifference, file_names

FailOn = Literal["conflict", "change"]


def fails(
    items: Sequence[Comparison], files: Sequence[FileDifference], on: FailOn
) -> bool:
    """Tell whether there is a conflict, or with `change` any difference."""
    if on not in ("conflict", "change"):
        raise ValueError(f'on must be "conflict" or "change", not {on!r}')
    # Without a part or a document, there is no version that could explain a change.
    if on == "change" or not any(item.key for item in items):
        return bool(files) or any(item.status != "unchanged" for item in items)
    return any(item.status == "conflict" for item in items)


def warnings(items: Sequence[Comparison], a: str, b: str) -> list[Problem]:
    """Warn if no part or document was compared with another."""
    versioned = [item for item in items if item.key]
    if any(item.a and item.b for item in versioned):
        return []
    if versioned:
        message = f"it has no part or document in common with {b}"
    else:
        message = (
            f"neither it nor {b} holds a part or a document, so any difference fails"
        )
    return [Problem("nothing-compared", "warning", message, file=a, line=1)]


def as_text(items: Sequence[Comparison], files: Sequence[FileDifference] = ()) -> str:
    """Each item with its differences, the files that differ, and the count of each status."""
    lines = []
    for names, group in groupby(items, lambda item: (item.file_a, item.file_b)):
        margin = ""
        if any(names):
            lines.append(f"in {file_names(*names)}:")
            margin = "  "
        for item in group:
            lines.append(f"{margin}{item}")
            lines += (f"{margin}    {difference}" for difference in item.differences)
    lines += map(str, files)
    counts: Counter[str] = Counter(item.status for item in items)
    if files:
        counts["files that differ"] = len(files)
    summary = ", ".join(f"{status}: {count}" for status, count in counts.items())
    lines.append(summary or "neither file holds a part or a document")
    return "\n".join(map(printable, lines))


def as_json(items: Sequence[Comparison], files: Sequence[FileDifference] = ()) -> str:
    """Each item with its differences, and the files that differ."""
    rows = [_row(item) for item in items]
    return json.dumps({"items": rows, "files": list(map(asdict, files))}, indent=1)


def _row(item: Comparison) -> dict[str, Any]:
    differences = [
        {key: _for_json(value) for key, value in asdict(difference).items()}
        for difference in item.differences
    ]
    return {
        "type": item.type,
        "key": item.key,
        "status": item.status,
        "file_a": item.file_a,
        "file_b": item.file_b,
        "differences": differences,
    }


def _for_json(value: Any) -> Any:
    """JSON has no INF and no NaN."""
    if isinstance(value, list):
        return [_for_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value
