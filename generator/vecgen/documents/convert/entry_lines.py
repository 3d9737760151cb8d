"""Give the entries of a conversion the lines of the input that they are about."""

import re
from dataclasses import replace

from ...runtime.files.streams import Source
from ...runtime.json import ID_KEY
from ...runtime.xml.encodings import decoded
from .ledger import Entry, Ledger

_XML_ID = re.compile(r"""id(?<=\sid)\s*=\s*["']\s*([^"'\s]+)""")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_JSON_ID = re.compile(rf'"{ID_KEY}"\s*:\s*"([^"]+)"')
_COMMENT_OR_INSTRUCTION = re.compile(r"<!--|<\?(?!xml\s)")


def add_to_total(total: Ledger, ledger: Ledger, source: Source, name: str) -> None:
    """Add one document's entries to those of the whole call, each with its file and line."""
    text = "".join(decoded(source()))
    if _is_xml(text) and (comment := _COMMENT_OR_INSTRUCTION.search(text)):
        message = "comments and processing instructions are not carried over"
        line = text.count("\n", 0, comment.start()) + 1
        ledger.changes.append(Entry("comments", None, message, line))
    entries = [*ledger.changes, *ledger.losses, *ledger.needs]
    lines = _lines_of_ids(text) if any(entry.xml_id for entry in entries) else {}

    def placed(entry: Entry) -> Entry:
        return replace(
            entry, line=entry.line or lines.get(entry.xml_id or ""), file=name
        )

    total.changes += map(placed, ledger.changes)
    total.losses += map(placed, ledger.losses)
    total.needs += map(placed, ledger.needs)


def lines_of_ids(source: Source) -> dict[str, int]:
    """Return the line at which each object of a document starts, by its id."""
    return _lines_of_ids("".join(decoded(source())))


def _is_xml(text: str) -> bool:
    return text.lstrip("\ufeff \t\n").startswith("<")


def _lines_of_ids(text: str) -> dict[str, int]:
    pattern, opening = _JSON_ID, "{"
    if _is_xml(text):
        pattern, opening = _XML_ID, "<"
        text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    lines: dict[str, int] = {}
    line, counted_to = 1, 0
    for found in pattern.finditer(text):
        start = max(text.rfind(opening, counted_to, found.start()), counted_to)
        line += text.count("\n", counted_to, start)
        counted_to = start
        lines.setdefault(found[1], line)
    return lines
