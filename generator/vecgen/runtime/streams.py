"""Bytes in and out: gzip, the limits on size and depth, and replacing a file safely."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Protocol

MAX_DEPTH = 200
"""How deep objects may be nested."""
MAX_UNPACKED = 1 << 30
"""How many bytes compressed input may unpack to."""
MAX_RATIO = 250
"""How many times its own size it may unpack to, once it is past `_ALWAYS_ALLOWED`."""

_ALWAYS_ALLOWED = 32 << 20
_CHUNK = 1 << 16


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


class Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


class Refused(Exception):
    """Reading cannot go on."""

    def __init__(self, rule: str, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.rule = rule
        self.line = line


def check_unpacked(unpacked: int, packed: int) -> None:
    if unpacked > MAX_UNPACKED:
        raise Refused(
            "too-large",
            f"it unpacks to more than {MAX_UNPACKED >> 20} MiB; unpack it first if you trust it",
        )
    if unpacked > max(_ALWAYS_ALLOWED, MAX_RATIO * packed):
        raise Refused(
            "too-large",
            f"it unpacks to more than {MAX_RATIO} times its size; unpack it first if you trust it",
        )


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


def replace_file(path: "str | os.PathLike[str]", pieces: Iterable[bytes]) -> None:
    """Write beside the file and then rename, so that it is either the old or the new."""
    if os.fspath(path).endswith(".gz"):
        import gzip

        pieces = [gzip.compress(b"".join(pieces), 6, mtime=0)]
    if os.path.exists(path) and not os.path.isfile(path):
        with open(path, "wb") as device:
            device.writelines(pieces)
        return
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            with suppress(FileNotFoundError):
                os.chmod(temporary, os.stat(target).st_mode & 0o777)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        error.filename = os.fspath(path)
        raise
    finally:
        with suppress(OSError):
            os.remove(temporary)
