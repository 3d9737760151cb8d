"""Split Markdown and HTML tables into rows of raw cells."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from .shortcodes import SHORTCODE

_RULER = re.compile(r"[|:\s]*+-[-|:\s]*+")
_PIPE = re.compile(r"(?<!\\)\|")
_TABLE_TAG = re.compile(r"<(/?)(table|thead|tbody|tr|td|th)\b([^<>]*+)>", re.IGNORECASE)
_COLSPAN = re.compile(r"colspan=[\"']?([0-9]{1,2})")
_TAG = re.compile(r"<[^<>]*+>")
_PROTECTED_PIPE = "\x01"


@dataclass(slots=True)
class TableRow:
    """One row's cells, as they are written."""

    line: int
    cells: list[str] = field(default_factory=list)
    cell_lines: list[int] = field(default_factory=list)
    """Empty where the cells stand on the row's own line."""


@dataclass(slots=True)
class Table:
    """A table's headers and rows, whether it is written in Markdown or in HTML."""

    line: int
    headers: list[str] = field(default_factory=list)
    """Lower-case letters alone: `mult`, `owningclassifier`."""
    groups: list[str] = field(default_factory=list)
    """For each column the header above its own, where there are two rows of them."""
    rows: list[TableRow] = field(default_factory=list)


def table_starts(lines: list[str]) -> list[int]:
    """Return the index of each table's first line."""
    starts = []
    for at, line in enumerate(lines):
        if line[:6].lower() == "<table":
            starts.append(at)
        elif at and "|" in line and _RULER.fullmatch(line):
            starts.append(at - 1)
    return starts


def read_table(lines: list[str], first: int) -> Table | None:
    """Read the table of a section whose first line has the number `first`."""
    for line in lines:
        start = line.lstrip()[:6].lower()
        if start == "<table":
            return _html_table("\n".join(lines), first)
        if "|" in line:
            return _markdown_table(lines, first)
    return None


@lru_cache(maxsize=256)
def header_key(cell: str) -> str:
    """Reduce a header to its letters in lower case: `**Mult.**` is `mult`."""
    return re.sub("[^a-z]", "", _TAG.sub("", SHORTCODE.sub("", cell)).lower())


def _markdown_table(lines: list[str], first: int) -> Table:
    """Split the rows here: a Markdown parser drops the cells after a stray `|`."""
    texts: dict[int, list[str]] = {}
    parts: list[str] = []
    for number, line in enumerate(map(str.strip, lines), first):
        # A row that opens with a pipe goes on until a line ends with one.
        unfinished = parts and parts[0].startswith("|") and not parts[-1].endswith("|")
        if unfinished and line and not line.startswith("|"):
            parts.append(line)
        elif "|" in line and not _RULER.fullmatch(line):
            parts = [line]
            texts[number] = parts
    if not texts:
        return Table(first)
    header, *rows = (
        TableRow(number, _split(" ".join(parts))) for number, parts in texts.items()
    )
    table = Table(header.line, [header_key(cell) for cell in header.cells], rows=rows)
    for row in rows:
        extra = len(row.cells) - len(table.headers)
        if extra > 0 and "description" in table.headers:
            # Surplus cells come from pipes in the description.
            at = table.headers.index("description")
            row.cells[at : at + extra + 1] = ["|".join(row.cells[at : at + extra + 1])]
    return table


def _split(line: str) -> list[str]:
    if "deprecated" in line:
        line = SHORTCODE.sub(lambda match: match[0].replace("|", _PROTECTED_PIPE), line)
    cells = _PIPE.split(line)
    # The pipes at the ends of a row are optional, and open no cell.
    if not cells[0]:
        del cells[0]
    if cells and not cells[-1]:
        del cells[-1]
    return [cell.replace("\\|", "|").replace(_PROTECTED_PIPE, "|") for cell in cells]


def _html_table(text: str, first: int) -> Table:
    """Cut at the table's own tags, since an HTML parser cannot read a shortcode in an href.

    As in HTML, a cell or row that is not closed ends where the next one starts.
    """
    table = Table(first)
    header_rows: list[list[str]] = []
    row = TableRow(first)
    depth = counted = 0
    opened: re.Match[str] | None = None
    for match in _TABLE_TAG.finditer(text):
        closing, tag = match[1], match[2].lower()
        if tag == "table":
            depth += -1 if closing else 1
        if depth > 1 or (tag == "table" and depth == 1):
            continue
        if opened:
            cell = text[opened.end() : match.start()]
            if opened[2].lower() == "th":
                span = _COLSPAN.search(opened[3])
                header_rows = header_rows or [[]]
                header_rows[-1] += [header_key(cell)] * (int(span[1]) if span else 1)
            else:
                if not row.cells:
                    table.rows.append(row)
                row.cells.append(cell)
                row.cell_lines.append(
                    row.line + text.count("\n", counted, opened.start())
                )
        opened = match if tag in ("td", "th") and not closing else None
        if tag == "tr" and not closing:
            row = TableRow(row.line + text.count("\n", counted, match.start()))
            counted = match.start()
            header_rows.append([])
    if opened:
        table.rows.append(TableRow(row.line))
    header_rows = [headers for headers in header_rows if headers]
    table.headers = header_rows[-1] if header_rows else []
    if len(header_rows) > 1 and len(header_rows[-2]) == len(table.headers):
        table.groups = header_rows[-2]
    return table
