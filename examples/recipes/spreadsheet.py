"""CSV that is safe to open in a spreadsheet. The recipes share it."""

import csv
import io
import sys
from collections.abc import Iterable, Sequence


def print_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write a table to standard output, in UTF-8."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Windows would write a pipe or a file in its local code page, which lacks most characters.
        sys.stdout.reconfigure(encoding="utf-8")
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([cell(value) for value in row] for row in rows)


def cell(value: object) -> object:
    """A spreadsheet runs text that starts like a formula, unless an apostrophe goes first."""
    if value is None or isinstance(value, int | float):
        return value
    text = str(value).replace("\r", " ")
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
