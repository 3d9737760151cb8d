"""Bytes in and out: gzip, the limits on size and depth, and replacing a file safely."""

from collections.abc import Iterable, Iterator
from typing import Protocol

from ..limits import Refused, check_unpacked

_CHUNK = 1 << 16


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


def chunks(file: Readable) -> Iterator[bytes]:
    """A file's content, unpacked if it is gzip."""
    first = file.read(_CHUNK)
    if isinstance(first, str):
        raise TypeError("the file must be opened in binary mode")
    while 0 < len(first) < 4 and (more := file.read(_CHUNK)):
        first += more
    packed = _rest(first, file)
    return _gunzipped(packed) if first.startswith(b"\x1f\x8b") else packed


def _rest(chunk: bytes, file: Readable) -> Iterator[bytes]:
    while chunk:
        yield chunk
        chunk = file.read(_CHUNK)


def _gunzipped(packed: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    taken = given = 0
    stream = zlib.decompressobj(31)
    try:
        for data in packed:
            taken += len(data)
            while data := data.lstrip(b"\0") if stream.eof else data:
                if stream.eof:
                    stream = zlib.decompressobj(31)
                chunk = stream.decompress(data, _CHUNK)
                data = stream.unused_data if stream.eof else stream.unconsumed_tail
                given += len(chunk)
                check_unpacked(given, taken - len(data))
                if chunk:
                    yield chunk
    except zlib.error as error:
        raise Refused("unreadable-file", f"damaged gzip data ({error})") from None
    if not stream.eof:
        raise Refused("unreadable-file", "the gzip data ends too early")
