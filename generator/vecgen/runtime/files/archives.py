"""The documents in a zip or tar archive, read in memory and within the limits on unpacking."""

import io
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import IO, Any, NamedTuple

from ..limits import Refused, check_unpacked
from ..standard import Standard
from .recognizing import ArchiveKind, is_document, may_be_document
from .streams import Source, can_go_back, repeatable

_CHUNK = 1 << 20

# zipfile raises RuntimeError for a member that is encrypted.
DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    EOFError,
    RuntimeError,
    ValueError,
)

_Opener = Callable[[], IO[bytes] | None]
"""Opens a member of an archive. It gives None for a link or a device."""


class ArchiveFile(NamedTuple):
    """A file in an archive."""

    name: str
    document: Source | None
    """Its content, or None if it is no document of the standard."""


def entries(
    standards: Sequence[Standard], kind: ArchiveKind, file: Any, source: Source
) -> Iterator[ArchiveFile]:
    """Each file of an archive. Nothing is written and no link followed. Raises Refused.

    `source` gives the content of `file`. A zip file on disk is read in place, since it may be large.
    """
    if kind == "zip" and not can_go_back(file):
        file = io.BytesIO(b"".join(source()))
    # A tar file's members are not packed one by one, and `source` limits its gzip.
    packed = file.seek(0, io.SEEK_END) if kind == "zip" else None
    members = _zip_members(file) if kind == "zip" else _tar_members(source)
    unpacked = 0
    try:
        for name, open_member in members:
            # macOS keeps a file's metadata beside it, under the same suffix.
            is_metadata = name.rpartition("/")[2].startswith("._")
            wanted = may_be_document(standards, name) and not is_metadata
            member = open_member() if wanted else None
            if member is None:
                yield ArchiveFile(name, None)
                continue
            content = io.BytesIO()
            with member:
                while chunk := member.read(_CHUNK):
                    unpacked += content.write(chunk)
                    check_unpacked(unpacked, packed or unpacked)
            content.seek(0)
            document = repeatable(content)
            is_wanted = is_document(standards, name, document)
            yield ArchiveFile(name, document if is_wanted else None)
    except DAMAGE as error:
        raise unreadable(error) from None


def member_contents(
    kind: ArchiveKind, file: Any, source: Source
) -> Iterator[tuple[str, Iterator[bytes] | None]]:
    """The name and the chunks of each file, or None for a link or a device. Raises Refused.

    A file's chunks must be read before the next file is taken. `file` must be able to seek.
    """
    packed = file.seek(0, io.SEEK_END) if kind == "zip" else None
    members = _zip_members(file) if kind == "zip" else _tar_members(source)
    unpacked = 0

    def chunks_of(member: IO[bytes]) -> Iterator[bytes]:
        nonlocal unpacked
        try:
            with member:
                while chunk := member.read(_CHUNK):
                    unpacked += len(chunk)
                    check_unpacked(unpacked, packed or unpacked)
                    yield chunk
        except DAMAGE as error:
            raise unreadable(error) from None

    try:
        for name, open_member in members:
            member = open_member()
            yield name, None if member is None else chunks_of(member)
    except DAMAGE as error:
        raise unreadable(error) from None


def unreadable(error: Exception) -> Refused:
    """Make the error for a damaged archive."""
    return Refused("unreadable-file", f"the archive cannot be read: {error}")


def index_name(standard: Standard) -> str:
    """The name of a package's main document."""
    return f"index.{standard.prefix}"


def is_index(standards: Sequence[Standard], name: str) -> bool:
    """Whether a member is the main document, at the top of its package."""
    return name.removeprefix("./") in map(index_name, standards)


def main_document(
    standards: Sequence[Standard], kind: ArchiveKind, file: Any, source: Source
) -> tuple[str, Source]:
    """The name and content of an archive's index, or else of its only document. Raises Refused."""
    documents = []
    for name, document in entries(standards, kind, file, source):
        if document and is_index(standards, name):
            return name, document
        if document:
            documents.append((name, document))
    if len(documents) == 1:
        return documents[0]
    if documents:
        names = ", ".join(name for name, _ in documents)
        indexes = " or ".join(map(index_name, standards))
        message = (
            f"the archive has no {indexes}, and several documents: {names}; "
            "open the one that you want with zipfile or tarfile, and load that"
        )
    else:
        wanted = " or ".join(standard.name for standard in standards)
        message = f"the archive holds no {wanted} document"
    raise Refused("no-main-document", message)


def _zip_members(file: IO[bytes]) -> Iterator[tuple[str, _Opener]]:
    with zipfile.ZipFile(file) as archive:
        for info in archive.infolist():
            if not info.filename.endswith("/"):
                yield info.filename, partial(open_zip_member, archive, info)


def open_zip_member(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> IO[bytes]:
    """Open a member, if it can be read within the limits. Raises ValueError."""
    # zipfile unpacks the other methods with no bound on a single read.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(f"{info.filename} is neither stored nor deflated")
    return archive.open(info)


def _tar_members(source: Source) -> Iterator[tuple[str, _Opener]]:
    stream: Any = _Stream(source())
    with tarfile.open(fileobj=stream, mode="r|", bufsize=1 << 16) as archive:
        for info in archive:
            if info.isfile() and not info.issparse():
                yield info.name, partial(archive.extractfile, info)
            elif not info.isdir():
                yield info.name, lambda: None


class _Stream:
    """Chunks as a file for tarfile, which buffers and so accepts reads of any size."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces = pieces

    def read(self, size: int) -> bytes:
        return next(self._pieces, b"")
