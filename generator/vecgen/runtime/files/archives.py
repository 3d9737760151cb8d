"""The files in a zip or tar archive, read in memory and within the limits on unpacking."""

import io
import os
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from typing import IO, Any

from ..limits import Refused, check_unpacked
from .streams import chunks

_CHUNK = 1 << 20


def is_archive(path: str) -> bool:
    return path.lower().endswith((".zip", ".tar", ".tgz", ".tar.gz"))


def entries(
    file: IO[bytes], path: str, wanted: Callable[[str], bool]
) -> Iterator[tuple[str, bytes]]:
    """The name and content of each wanted regular file. Nothing is written, no link followed."""
    packed, unpacked = os.fstat(file.fileno()).st_size, 0
    members = (
        _zip_members(file, wanted)
        if path.lower().endswith(".zip")
        else _tar_members(file, wanted)
    )
    try:
        for name, member in members:
            content = io.BytesIO()
            while chunk := member.read(_CHUNK):
                unpacked += content.write(chunk)
                check_unpacked(unpacked, packed)
            # macOS keeps a file's metadata beside it, under the same suffix.
            if not name.rpartition("/")[2].startswith("._"):
                yield name, content.getvalue()
    except (
        zipfile.BadZipFile,
        tarfile.TarError,
        zlib.error,
        EOFError,
        RuntimeError,
        ValueError,
    ) as error:
        raise Refused(
            "unreadable-file", f"the archive cannot be read: {error}"
        ) from None


def _zip_members(
    file: IO[bytes], wanted: Callable[[str], bool]
) -> Iterator[tuple[str, IO[bytes]]]:
    with zipfile.ZipFile(file) as archive:
        for info in archive.infolist():
            if not wanted(info.filename):
                continue
            # zipfile unpacks the other methods with no bound on a single read.
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError(f"{info.filename} is neither stored nor deflated")
            with archive.open(info) as member:
                yield info.filename, member


def _tar_members(
    file: IO[bytes], wanted: Callable[[str], bool]
) -> Iterator[tuple[str, IO[bytes]]]:
    stream: Any = _Stream(chunks(file))
    with tarfile.open(fileobj=stream, mode="r|", bufsize=1 << 16) as archive:
        for info in archive:
            if (
                info.isfile()
                and wanted(info.name)
                and (member := archive.extractfile(info))
            ):
                yield info.name, member


class _Stream:
    """tarfile buffers what it reads, and so takes pieces of any size."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces = pieces

    def read(self, size: int) -> bytes:
        return next(self._pieces, b"")
