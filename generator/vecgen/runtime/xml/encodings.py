"""XML in any encoding that Python knows, as UTF-8. Expat itself knows only a few."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ..limits import Refused

_DECLARED = re.compile(rb"""<\?xml[^>]*?\sencoding\s*=\s*["']([^"']{0,40})""")
# A mark outranks the declaration, which editors do not update when they save.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    b"<\0": "utf-16-le",
    b"\0<": "utf-16-be",
}


def as_utf8(chunks: Iterable[bytes], encoding: str | None) -> Iterator[bytes]:
    chunks, start = iter(chunks), b""
    while len(start) < 256 and (more := next(chunks, b"")):
        start += more
    if not start:
        raise Refused("malformed-xml", "the file is empty")
    encoding = encoding or _encoding(start)
    try:
        "".encode(encoding)
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise Refused(
            "malformed-xml", f"the encoding {encoding!r} is unknown"
        ) from None
    line = 1
    for chunk in chain([start], chunks, [b""]):
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            line += chunk.count(b"\n", 0, getattr(error, "start", 0))
            raise Refused(
                "malformed-xml",
                f"this is not {encoding}; declare the file's real encoding",
                line,
            ) from None
        line += text.count("\n")
        yield text.encode("utf-8", "surrogatepass")


def _encoding(start: bytes) -> str:
    for mark, name in _MARKS.items():
        if start.startswith(mark):
            return name
    declared = _DECLARED.match(start)
    name = declared[1].decode("latin-1") if declared else "UTF-8"
    # A declaration that could be read as ASCII is not UTF-16, whatever it says.
    return "UTF-8" if name.lower() == "utf-16" else name
