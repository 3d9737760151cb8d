"""`python -m PACKAGE compare`."""

import argparse
import json
import math
import sys
import warnings
from collections import Counter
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

    counts = Counter(item.status for item in items)
    if options.format == "json":
        print(json.dumps({"items": [_row(item) for item in items]}, indent=1))
    else:
        for item in items:
            print(item, *item.differences, sep="\n    ")
        summary = ", ".join(f"{status}: {count}" for status, count in counts.items())
        print(summary or "neither file holds a part or a document")
    return 1 if counts["conflict"] else 0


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
