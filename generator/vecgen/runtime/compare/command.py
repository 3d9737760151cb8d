"""`python -m PACKAGE compare`."""

import argparse
import io
import sys
import warnings
from collections.abc import Collection
from functools import cache, partial
from importlib import import_module
from typing import Any

from ..files.streams import repeatable
from ..terminal import printable
from . import report
from .contents import ContentsReader, StoredDocument
from .lines import lines_in_xml, with_lines
from .packages import compare_contents
from .results import Comparison, Place


def run(package: str, options: argparse.Namespace) -> int:
    """Compare two files, packages or folders, print the report, and give the exit status."""
    bindings = import_module(package)
    standard = import_module(f"{package}._binding").BINDING.as_standard
    reader = ContentsReader([standard])

    @cache
    def load(document: StoredDocument) -> Any:
        file = io.BytesIO(document.data)
        file.name = document.location
        return bindings.load(file)

    def compare(a: StoredDocument, b: StoredDocument) -> list[Comparison]:
        items = bindings.compare(load(a), load(b), revisions=options.revisions)
        return with_lines(items, partial(_lines, a), partial(_lines, b))

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", bindings.ReadWarning)
        items, files = compare_contents(
            reader.read(options.a),
            reader.read(options.b),
            compare,
            revisions=options.revisions,
        )
    for warning in caught:
        print(printable(str(warning.message)), file=sys.stderr)
    for problem in report.warnings(items, options.a, options.b):
        print(problem, file=sys.stderr)

    if options.format == "json":
        print(report.as_json(items, files))
    else:
        print(report.as_text(items, files, revisions=options.revisions))
    return 1 if report.fails(items, files, options.fail_on) else 0


def _lines(document: StoredDocument, wanted: Collection[Place]) -> dict[Place, int]:
    return lines_in_xml(repeatable(io.BytesIO(document.data))(), wanted)
