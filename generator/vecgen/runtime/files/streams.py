"""Read and write binary streams of any kind: files, pipes, sockets and gzip."""

import errno
import io
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Protocol, cast

from ..limits import Refused, check_unpacked

_CHUNK = 1 << 16
GZIP_START = b"\x1f\x8b"
# This tells zlib to expect gzip's header and checksum.
_GZIP_FORMAT = 31

Source = Callable[[], Iterator[bytes]]
"""A function that gives a file's content from its start, at each call."""


class Readable(Protocol):
    """A binary file that is open for reading."""

    def read(self, size: int, /) -> bytes: ...


class Writable(Protocol):
    """A binary file that is open for writing."""

    def write(self, data: bytes, /) -> object: ...


def can_go_back(file: Any) -> bool:
    """Whether a file is on disk or in memory.

    A wrapper such as `gzip.open(pipe)` claims that it can seek, and then cannot go back.
    """
    is_plain = isinstance(getattr(file, "raw", file), io.FileIO | io.BytesIO)
    return is_plain and bool(file.seekable())


def chunks(file: Readable) -> Iterator[bytes]:
    """A file's content, unpacked if it is gzip."""
    return unpacked(_raw_chunks(file))


def repeatable(file: Any) -> Source:
    """Make a source that reads the rest of a file any number of times, unpacked if it is gzip.

    If the stream cannot seek, what is read from it is kept in memory.
    """
    if can_go_back(file):
        start = file.tell()

        def from_start() -> Iterator[bytes]:
            file.seek(start)
            return chunks(file)

        return from_start

    kept: list[bytes] = []
    unread = _raw_chunks(file)

    def from_memory() -> Iterator[bytes]:
        yield from kept
        for chunk in unread:
            kept.append(chunk)
            yield chunk

    return lambda: unpacked(from_memory())


def write_all(file: Writable, pieces: Iterable[bytes]) -> None:
    """Write every byte, though a raw stream may take only a part at each call."""
    for piece in pieces:
        while piece:
            written = file.write(piece)
            if type(written) is not int and not isinstance(file, io.RawIOBase):
                # Not every writer returns a count. One that does not has taken all.
                break
            if not isinstance(written, int) or written <= 0:
                raise BlockingIOError(errno.EAGAIN, "the stream takes no more data")
            piece = piece[written:]


def _raw_chunks(file: Readable) -> Iterator[bytes]:
    while True:
        # Not every file keeps to the protocol.
        chunk = cast("bytes | str | None", file.read(_CHUNK))
        if isinstance(chunk, str):
            raise TypeError("the file must be opened in binary mode")
        if chunk is None:
            raise BlockingIOError(errno.EAGAIN, "the stream has no data ready")
        if not chunk:
            return
        yield bytes(chunk)


def unpacked(packed: Iterator[bytes]) -> Iterator[bytes]:
    """The same content, or what it unpacks to if it is gzip."""
    start = b""
    for chunk in packed:
        start += chunk
        if len(start) >= len(GZIP_START):
            break
    if start.startswith(GZIP_START):
        yield from _gunzipped(start, packed)
    elif start:
        yield start
        yield from packed


def _gunzipped(data: bytes, later: Iterator[bytes]) -> Iterator[bytes]:
    import zlib

    taken = len(data)
    given = 0
    stream = zlib.decompressobj(_GZIP_FORMAT)
    while True:
        if not data:
            data = next(later, b"")
            taken += len(data)
            if not data:
                break
        if stream.eof:
            # Another gzip stream may follow, or the zeros that a tape is padded with.
            data = data.lstrip(b"\0")
            if not data:
                continue
            stream = zlib.decompressobj(_GZIP_FORMAT)
        try:
            chunk = stream.decompress(data, _CHUNK)
        except zlib.error as error:
            raise Refused("unreadable-file", f"damaged gzip data ({error})") from None
        data = stream.unused_data if stream.eof else stream.unconsumed_tail
        given += len(chunk)
        check_unpacked(given, taken - len(data))
        if chunk:
            yield chunk
    if not stream.eof:
        raise Refused("unreadable-file", "the gzip data ends too early")
