"""Copy an archive, with some of its files replaced."""

import io
import tarfile
import zipfile
from collections.abc import Mapping
from copy import copy

from ..limits import check_unpacked
from .archives import DAMAGE, open_zip_member, unreadable
from .recognizing import ArchiveKind
from .streams import chunks


def repacked(kind: ArchiveKind, data: bytes, replaced: Mapping[str, bytes]) -> bytes:
    """An archive of the same kind, with the same files in the same order. Raises Refused."""
    output = io.BytesIO()
    repack = _repack_zip if kind == "zip" else _repack_tar
    try:
        repack(data, replaced, output)
    except DAMAGE as error:
        raise unreadable(error) from None
    return output.getvalue()


def _repack_zip(data: bytes, replaced: Mapping[str, bytes], output: io.BytesIO) -> None:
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
            new.writestr(copy(info), content)


def _repack_tar(data: bytes, replaced: Mapping[str, bytes], output: io.BytesIO) -> None:
    plain = b"".join(chunks(io.BytesIO(data)))
    with (
        tarfile.open(fileobj=io.BytesIO(plain), mode="r:") as old,
        tarfile.open(fileobj=output, mode="w" if plain == data else "w:gz") as new,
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
            new.addfile(info, content)
