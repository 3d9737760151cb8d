"""Give the entries of a conversion the lines of the input that they are about."""

import re
from collections.abc import Collection
from dataclasses import replace

from ...runtime.files.streams import Source
from ...runtime.xml.encodings import decoded
from .ledger import Entry, Ledger

_ID = re.compile(r"""id\s*=\s*["']\s*([^"'\s]+)""")
_COMMENT_OR_INSTRUCTION = re.compile(r"<!--|<\?(?!xml\s)")


def add_to_total(total: Ledger, ledger: Ledger, source: Source, name: str) -> None:
    """Add one document's entries to those of the whole call, each with its file and line."""
    text = "".join(decoded(source()))
    is_xml = text.lstrip("\ufeff \t\n").startswith("<")
    if is_xml and (comment := _COMMENT_OR_INSTRUCTION.search(text)):
        message = "comments and processing instructions are not carried over"
        line = text.count("\n", 0, comment.start()) + 1
        ledger.changes.append(Entry("comments", None, message, line))
    entries = [*ledger.changes, *ledger.losses, *ledger.needs]
    lines = _lines_of_ids(text, {entry.xml_id for entry in entries if entry.xml_id})

    def placed(entry: Entry) -> Entry:
        return replace(entry, line=entry.line or lines.get(entry.xml_id), file=name)

    total.changes += map(placed, ledger.changes)
    total.losses += map(placed, ledger.losses)
    total.needs += map(placed, ledger.needs)


def _lines_of_ids(text: str, wanted: Collection[str]) -> dict[str | None, int]:
    lines: dict[str | None, int] = {}
    line, counted_to = 1, 0
    for found in _ID.finditer(text):
        if len(lines) == len(wanted):
            break
        if found[1] in wanted and text[found.start() - 1].isspace():
            line += text.count("\n", counted_to, found.start())
            counted_to = found.start()
            lines.setdefault(found[1], line)
    return lines
