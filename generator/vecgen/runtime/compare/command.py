"""`python -m PACKAGE compare`."""

import argparse
import io
import sys
import warnings
from functools import cache
from importlib import import_module
from typing import Any

from ..terminal import printable
from . import report
from .contents import ContentsReader, StoredDocument
from .packages import compare_contents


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

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", bindings.ReadWarning)
        items, files = compare_contents(
            reader.read(options.a),
            reader.read(options.b),
            lambda a, b: bindings.compare(load(a), load(b)),
        )
    for warning in caught:
        print(printable(str(warning.message)), file=sys.stderr)
    for problem in report.warnings(items, options.a, options.b):
        print(problem, file=sys.stderr)

    formatted = report.as_json if options.format == "json" else report.as_text
    print(formatted(items, files))
    return 1 if report.fails(items, files, options.fail_on) else 0
