"""The Python code of a Jupyter notebook, as one text."""

import ast
import json
import re
import warnings
from typing import NamedTuple

# These run the rest of their cell or line as Python.
_RUNS_CELL = re.compile(r"%%(time|timeit|capture|prun)\b")
_RUNS_LINE = re.compile(r"^(\s*)%(?:time|timeit|prun)\s+(?:-\w+\s+(?:[0-9]+\s+)?)*")
_COMMAND = re.compile(r"^(\s*(?:[\w., ]+=\s*)?)[%!?].*|^(\s*)[\w.]+\?\??\s*$")


class CellLine(NamedTuple):
    """Where a line of code stands in a notebook."""

    cell: int
    line: int
    line_in_file: int


class Notebook(NamedTuple):
    """The code cells, one after the other."""

    text: str
    places: list[CellLine]
    """One for each line of the text."""
    unparsed: list[tuple[CellLine, str]]
    """The place and the reason for each cell that is left out."""


def read_notebook(text: str) -> Notebook:
    """Raises ValueError if the text is no notebook of format 4."""
    lines: list[str] = []
    places, unparsed = [], []
    position, line_in_file = 0, 1
    for number, pieces in _code_cells(text):
        starts = []
        for piece in pieces:
            # The JSON parser gives no positions, so each piece is looked for in the text.
            spellings = (json.dumps(piece, ensure_ascii=each) for each in (False, True))
            found = [at for each in spellings if (at := text.find(each, position)) >= 0]
            if found:
                line_in_file += text.count("\n", position, min(found))
                position = min(found) + 1
            starts += [line_in_file] * piece.count("\n")
        code = re.split(r"\r\n|\r|\n", "".join(pieces))
        starts += [line_in_file] * (len(code) - len(starts))
        own = [CellLine(number, n, start) for n, start in enumerate(starts, 1)]
        if _syntax_error(code):
            code = _without_commands(code)
        if error := _syntax_error(code):
            unparsed.append((own[min(error.lineno or 1, len(own)) - 1], error.msg))
        else:
            lines += code
            places += own[: len(code)]
    return Notebook("\n".join(lines) + "\n", places, unparsed)


def _code_cells(text: str) -> list[tuple[int, list[str]]]:
    """Return the number and the pieces of text of each cell of Python."""
    try:
        data = json.loads(text)
        language = data.get("metadata", {}).get("kernelspec", {}).get("language")
        if language and not language.lower().startswith("python"):
            return []
        cells = []
        for number, cell in enumerate(data["cells"], 1):
            if cell["cell_type"] == "code":
                source = cell["source"]
                pieces = [source] if isinstance(source, str) else source
                cells.append((number, [piece + "" for piece in pieces]))
        return cells
    except (KeyError, TypeError, AttributeError):
        raise ValueError("it is no notebook of format 4") from None


def _without_commands(code: list[str]) -> list[str]:
    """Put plain Python in the place of IPython's magic and shell commands."""
    first = next(line for line in code if line.strip())
    if first.startswith("%%") and not _RUNS_CELL.match(first):
        return []
    lines = (_RUNS_LINE.sub(r"\1", line) for line in code)
    return [_COMMAND.sub(r"\1\2eval('')", line) for line in lines]


def _syntax_error(code: list[str]) -> SyntaxError | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            ast.parse("\n".join(code))
    except SyntaxError as error:
        return error
    return None
