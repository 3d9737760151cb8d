"""Decode XML in any encoding that Python knows. Expat itself knows only a few."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..limits import Refused
from .long_tags import LongTagCheck

# The white space after `xml` tells the declaration from an `xml-stylesheet` instruction.
_DECLARATION = re.compile(
    rb"""<\?xml(?=\s)[^>]*?\sencoding\s*=\s*["']([^"']{0,40})""", re.ASCII
)
_WIDE_NAME = re.compile("utf-?(16|32)", re.IGNORECASE)
_LONGEST_DECLARATION = 1 << 16

# How a file in UTF-16 or UTF-32 starts. This overrides the declaration, which editors do not
# update when they save. UTF-32 comes first, since its starts begin with those of UTF-16.
_WIDE_STARTS = {
    re.compile(b"\xff\xfe\0\0|\0\0\xfe\xff"): "utf-32",
    re.compile(b"[<\t\n\r ]\0\0\0"): "utf-32-le",
    re.compile(b"\0\0\0[<\t\n\r ]"): "utf-32-be",
    re.compile(b"\xff\xfe|\xfe\xff"): "utf-16",
    re.compile(b"[<\t\n\r ]\0"): "utf-16-le",
    re.compile(b"\0[<\t\n\r ]"): "utf-16-be",
}


def decoded(
    chunks: Iterable[bytes], encoding: str | None = None, *, count_lines: bool = True
) -> Iterator[str]:
    """Decode a file piece by piece, and turn each line end into a line feed, as XML does.

    `encoding` overrules what the file says. Raises Refused, whose line means nothing without
    `count_lines`.
    """
    chunks = iter(chunks)
    start = _first_tag(chunks)
    if not start:
        raise Refused("malformed-xml", "the file is empty")
    encoding = encoding or encoding_of(start)
    try:
        # This refuses codecs such as `base64`, which are no text encodings.
        "".encode(encoding)
        characters = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        message = f"the encoding {encoding!r} is unknown"
        raise Refused("malformed-xml", message) from None
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    line = 1
    long_tags = LongTagCheck()
    for chunk in chain([start], chunks, [b""]):
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            line += chunk.count(b"\n", 0, getattr(error, "start", 0))
            message = f"this is not {encoding}; declare the file's real encoding"
            raise Refused("malformed-xml", message, line) from None
        if count_lines:
            line += text.count("\n")
        long_tags.feed(text, line)
        yield text


def encoding_of(start: bytes) -> str:
    """The encoding of a file that starts with these bytes."""
    for pattern, name in _WIDE_STARTS.items():
        if pattern.match(start):
            return name
    declaration = _DECLARATION.match(start)
    name = declaration[1].decode("latin-1") if declaration else "UTF-8"
    # A declaration that could be read as ASCII is not in UTF-16 or UTF-32, whatever it says.
    if _WIDE_NAME.match(name):
        return "UTF-8"
    return name


def false_declaration(chunks: Iterable[bytes]) -> str:
    """Return the UTF-16 or UTF-32 name that a file wrongly declares, or an empty string."""
    declaration = _DECLARATION.match(_first_tag(iter(chunks)))
    name = declaration[1].decode("latin-1") if declaration else ""
    return name if _WIDE_NAME.match(name) else ""


def survives(text: str, encoding: str) -> bool:
    """Whether an encoding is known, and gives a text back as it was."""
    try:
        return text.encode(encoding).decode(encoding) == text
    except (LookupError, UnicodeError):
        return False


def as_declared(data: bytes) -> bytes:
    """Convert UTF-8 XML to the encoding that it declares. If that fails, declare UTF-8."""
    unmarked = data.removeprefix(codecs.BOM_UTF8)
    declaration = _DECLARATION.match(data, len(data) - len(unmarked))
    if declaration is None:
        return data
    name = declaration[1].decode("latin-1")
    # The codecs for UTF-16 and UTF-32 write a byte order mark of their own.
    text = (unmarked if _WIDE_NAME.fullmatch(name) else data).decode()
    if survives(text, name):
        return text.encode(name)
    return data[: declaration.start(1)] + b"UTF-8" + data[declaration.end(1) :]


def _first_tag(chunks: Iterator[bytes]) -> bytes:
    """Take chunks until they hold the whole XML declaration, if there is one."""
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= 4 and (b">" in start or len(start) > _LONGEST_DECLARATION):
            break
    return start
