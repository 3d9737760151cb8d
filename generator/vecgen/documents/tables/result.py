"""The result of `table`, and its forms as text."""

import csv
import io
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

from rich.cells import cell_len

from ...common.counting import counted
from ...common.terminal import printable
from ...runtime.problems import Problem

Cell = str | float | None
Row = dict[str, Cell]

# A spreadsheet runs text that starts like a formula, unless an apostrophe goes first. One that
# splits at semicolons or tabs ignores our quotes, so a cell may start after one, or after a line end.
# A sign alone, which is a common name for a cavity, is no formula.
_FORMULA = re.compile(r"""(^|[;\t\n])(?!(?<![;\t\n])[+-]\Z)(?=[^\S\t\n]*"*[=+@-])""")


@dataclass(frozen=True)
class HarnessTable(Sequence[Row]):
    """The result of `table`. It is a sequence of its rows, so `pandas.DataFrame` takes it."""

    kind: str
    """`wires` or `parts`."""
    columns: tuple[str, ...]
    rows: list[Row]
    """Each has every column. What is unknown is None."""
    warnings: tuple[Problem, ...]
    was: tuple[Row, ...] = ()
    """With `since`, for each row the old value of each column that changed."""

    @overload
    def __getitem__(self, index: int) -> Row: ...

    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...

    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        return self.rows[index]

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def summary(self) -> str:
        """How many rows it has, such as `12 wires`."""
        count = counted(len(self.rows), self.kind.removesuffix("s"))
        if "change" in self.columns:
            return f"{count} {'differs' if len(self.rows) == 1 else 'differ'}"
        return count

    def to_text(self) -> str:
        """Format the rows for a terminal, without the columns that are empty throughout."""
        columns = []
        for name in self.columns:
            values = [row[name] for row in self.rows]
            if any(value is not None for value in values):
                columns.append(_padded(name, values))
        lines = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
        return "\n".join([*lines, self.summary]) + "\n"

    def to_csv(self) -> str:
        """Format the rows as CSV with a header."""
        stream = io.StringIO()
        writer = csv.writer(stream, lineterminator="\n")
        writer.writerow(self.columns)
        for row in self.rows:
            writer.writerow(_csv_cell(row[name]) for name in self.columns)
        return stream.getvalue()

    def to_json(self) -> str:
        """Format the rows and the warnings as JSON."""
        warnings = [
            {
                "rule": each.rule,
                "message": each.message,
                "file": each.file,
                "line": each.line,
            }
            for each in self.warnings
        ]
        rows: Sequence[object] = self.rows
        if self.was:
            rows = [
                {**row, "was": was}
                for row, was in zip(self.rows, self.was, strict=True)
            ]
        return json.dumps({"rows": rows, "warnings": warnings}, indent=2) + "\n"


def shown(value: Cell) -> str:
    """Format a cell for reading. A number has at most three decimals."""
    if value is None:
        return ""
    if isinstance(value, str):
        return printable(" ".join(value.split()))
    return f"{value:.3f}".rstrip("0").rstrip(".")


def _padded(name: str, values: Sequence[Cell]) -> list[str]:
    """Return a column's lines in one width, with numbers on the right."""
    texts = [name, *map(shown, values)]
    width = max(map(cell_len, texts))
    texts.insert(1, "-" * width)
    if any(isinstance(value, str) for value in values):
        return [text + " " * (width - cell_len(text)) for text in texts]
    return [text.rjust(width) for text in texts]


def _csv_cell(value: Cell) -> Cell:
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if not isinstance(value, str):
        return value
    text = value.replace("\r\n", "\n").replace("\r", "\n")
    return _FORMULA.sub(r"\1'", text)
