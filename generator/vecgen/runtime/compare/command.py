"""`python -m PACKAGE compare`."""

import argparse
import json
import math
import sys
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from importlib import import_module
from typing import Any

from .results import Comparison


def run(package: str, options: argparse.Namespace) -> int:
    """Compare two files, print the report, and give the exit status."""
    bindings = import_module(package)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", bindings.ReadWarning)
        items = bindings.compare(bindings.load(options.a), bindings.load(options.b))
    for warning in caught:
        print(warning.message, file=sys.stderr)

    print(as_json(items) if options.format == "json" else as_text(items))
    return 1 if any(item.status == "conflict" for item in items) else 0


def as_text(items: Sequence[Comparison]) -> str:
    """Each item with its differences, and the count of each status."""
    lines = []
    for item in items:
        lines.append(str(item))
        lines += (f"    {difference}" for difference in item.differences)
    counts = Counter(item.status for item in items)
    summary = ", ".join(f"{status}: {count}" for status, count in counts.items())
    lines.append(summary or "neither file holds a part or a document")
    return "\n".join(lines)


def as_json(items: Sequence[Comparison]) -> str:
    """Each item with its differences."""
    return json.dumps({"items": [_row(item) for item in items]}, indent=1)


def _row(item: Comparison) -> dict[str, Any]:
    differences = [
        {key: _for_json(value) for key, value in asdict(difference).items()}
        for difference in item.differences
    ]
    return {
        "type": item.type,
        "key": item.key,
        "status": item.status,
        "differences": differences,
    }


def _for_json(value: Any) -> Any:
    """JSON has no INF and no NaN."""
    if isinstance(value, list):
        return [_for_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value
