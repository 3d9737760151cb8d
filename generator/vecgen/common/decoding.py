"""Bytes as editors save them, to text with plain line ends."""

import codecs
import re
from collections.abc import Callable
from pathlib import Path

PAGE_LIMIT = 5_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# XML can hold none of these, and the bidirectional ones would disguise generated code.
_CONTROLS = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]"
)


class Unreadable(Exception):
    """A file cannot be read as text. The message says why, and `line` where."""

    def __init__(self, reason: str, line: int = 1) -> None:
        super().__init__(reason)
        self.line = line


def read_text(
    path: Path, limit: int = PAGE_LIMIT, on_guess: Callable[[int], object] | None = None
) -> str:
    """Return a file's text with plain line ends, or raise Unreadable.

    A file that is not UTF-8 is read as Windows-1252, and `on_guess` is given its first such line.
    """
    try:
        if not path.is_file():
            raise Unreadable("there is no regular file of this name")
        if path.stat().st_size > limit:
            raise Unreadable(f"the file is larger than {limit // 1_000_000} MB")
        return _decode(path.read_bytes(), on_guess)
    except OSError as error:
        raise Unreadable(f"cannot be read: {error.strerror}") from None


def _decode(data: bytes, on_guess: Callable[[int], object] | None) -> str:
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        if encoding:
            raise Unreadable(
                f"not valid {error.encoding}; save it again as UTF-8", line
            ) from None
        if on_guess:
            on_guess(line)
        text = data.decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return without_controls(text)


def without_controls(text: str) -> str:
    """Replace each control character by a space."""
    return _CONTROLS.sub(" ", text)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) < 4:
        return None
    # Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
    if data[0] != 0 and data[1] == 0 and data[3] == 0:
        return "utf-16-le"
    if data[1] != 0 and data[0] == 0 and data[2] == 0:
        return "utf-16-be"
    return None
