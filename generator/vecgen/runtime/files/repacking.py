"""Copy an archive, with some of its files replaced."""

import gzip
import io
import tarfile
import zipfile
from collections.abc import Mapping

from ..limits import check_unpacked
from .archives import DAMAGE, open_zip_member, unreadable
from .recognizing import ArchiveKind
from .streams import chunks

_UTF8_NAME = 0x800
"""The flag of a zip member whose name is in UTF-8."""


class _NameKeepingInfo(zipfile.ZipInfo):
    """A copy of a zip member's header that writes the name with the bytes that it had.

    Many programs store a name in some encoding without the flag for UTF-8. zipfile reads such
    a name as code page 437, and would write that reading back as UTF-8.
    """

    def __init__(self, original: zipfile.ZipInfo) -> None:
        for field in zipfile.ZipInfo.__slots__:
            if hasattr(original, field):
                setattr(self, field, getattr(original, field))
        self._name_flag = original.flag_bits & _UTF8_NAME

    def _encodeFilenameFlags(self) -> tuple[bytes, int]:
        name = self.orig_filename.encode("utf-8" if self._name_flag else "cp437")
        return name, self.flag_bits & ~_UTF8_NAME | self._name_flag


def repacked(
    kind: ArchiveKind,
    data: bytes,
    replaced: Mapping[str, bytes],
    renamed: Mapping[str, str] | None = None,
) -> bytes:
    """An archive of the same kind, with the same files in the same order. Raises Refused."""
    output = io.BytesIO()
    repack = _repack_zip if kind == "zip" else _repack_tar
    try:
        repack(data, replaced, renamed or {}, output)
    except DAMAGE as error:
        raise unreadable(error) from None
    return output.getvalue()


def _repack_zip(
    data: bytes,
    replaced: Mapping[str, bytes],
    renamed: Mapping[str, str],
    output: io.BytesIO,
) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(output, "w") as new:
        # zipfile reads no more of a member than it declares.
        check_unpacked(sum(info.file_size for info in old.infolist()), len(data))
        new.comment = old.comment
        for info in old.infolist():
            if info.filename in replaced:
                content = replaced[info.filename]
            else:
                with open_zip_member(old, info) as member:
                    content = member.read(info.file_size + 1)
            header = _NameKeepingInfo(info)
            if info.filename in renamed:
                header.filename = header.orig_filename = renamed[info.filename]
            new.writestr(header, content)


def _repack_tar(
    data: bytes,
    replaced: Mapping[str, bytes],
    renamed: Mapping[str, str],
    output: io.BytesIO,
) -> None:
    plain = b"".join(chunks(io.BytesIO(data)))
    repacked_plain = io.BytesIO()
    with (
        tarfile.open(fileobj=io.BytesIO(plain), mode="r:") as old,
        tarfile.open(fileobj=repacked_plain, mode="w") as new,
    ):
        for info in old:
            if info.issparse():
                raise ValueError(f"{info.name} is a sparse file")
            content = old.extractfile(info) if info.isfile() else None
            if content and info.name in replaced:
                info.size = len(replaced[info.name])
                info.pax_headers = dict(info.pax_headers)
                info.pax_headers.pop("size", None)
                content = io.BytesIO(replaced[info.name])
            if info.name in renamed:
                info.name = renamed[info.name]
                info.pax_headers = {
                    key: text for key, text in info.pax_headers.items() if key != "path"
                }
            new.addfile(info, content)
    if plain == data:
        output.write(repacked_plain.getvalue())
    else:
        # Without a time stamp, the same files give the same bytes.
        output.write(gzip.compress(repacked_plain.getvalue(), mtime=0))
