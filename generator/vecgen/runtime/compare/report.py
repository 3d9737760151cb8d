"""The verdict of a comparison, and its text and JSON. Both commands use this."""

import json
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby
from typing import Any, Literal

from ..problems import Problem
from ..terminal import printable
from .results import Comparison, Difference, FileDifference, file_names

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


def as_text(
    items: Sequence[Comparison],
    files: Sequence[FileDifference] = (),
    *,
    revisions: bool = False,
) -> str:
    """Each item with its differences, the files that differ, and the count of each status.

    With `revisions`, unchanged items are only counted.
    """
    lines = []
    shown = [item for item in items if not revisions or item.status != "unchanged"]
    for names, group in groupby(shown, lambda item: (item.file_a, item.file_b)):
        margin = ""
        if any(names):
            lines.append(f"in {file_names(*names)}:")
            margin = "  "
        for item in group:
            lines.append(f"{margin}{item}")
            lines += (f"{margin}    {text}" for text in _texts(item.differences))
    lines += map(str, files)
    counts: Counter[str] = Counter(item.status for item in items)
    if files:
        counts["files that differ"] = len(files)
    summary = ", ".join(f"{status}: {count}" for status, count in counts.items())
    lines.append(summary or "neither file holds a part or a document")
    if not revisions and _has_other_versions(items):
        lines.append(
            "hint: A and B hold other versions of the same part or document; "
            "--revisions shows what changed between them"
        )
    return "\n".join(map(printable, lines))


def _texts(differences: Sequence[Difference]) -> Iterator[str]:
    """Each difference with its lines. A quantity whose value and unit both differ is shown once."""
    previous = None
    for difference in differences:
        text = difference.text or str(difference)
        owner = difference.path.rpartition(".")[0]
        if difference.a is not None and difference.b is not None:
            if (owner, text) == previous:
                continue
            previous = owner, text
        sides = ("A", difference.line_a), ("B", difference.line_b)
        lines = ", ".join(f"{side}:{line}" for side, line in sides if line)
        yield f"{text}  ({lines})" if lines else text


def _has_other_versions(items: Sequence[Comparison]) -> bool:
    """Whether an item that only A has and one that only B has differ in their version alone."""
    only_a, only_b = (
        {
            (item.type, item.key[:-1])
            for item in items
            if item.status == status and len(item.key) > 1
        }
        for status in ("only-in-a", "only-in-b")
    )
    return bool(only_a & only_b)


def as_json(items: Sequence[Comparison], files: Sequence[FileDifference] = ()) -> str:
    """Each item with its differences, and the files that differ."""
    rows = [_row(item) for item in items]
    return json.dumps({"items": rows, "files": list(map(asdict, files))}, indent=1)


def _row(item: Comparison) -> dict[str, Any]:
    differences = [
        {
            "path": difference.path,
            "a": _for_json(difference.a),
            "b": _for_json(difference.b),
            "conflict": difference.conflict,
            "line_a": difference.line_a,
            "line_b": difference.line_b,
        }
        for difference in item.differences
    ]
    keys = {"key": item.key}
    if item.key_b:
        keys["key_b"] = item.key_b
    return {
        "type": item.type,
        **keys,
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
