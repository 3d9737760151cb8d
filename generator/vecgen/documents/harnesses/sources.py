"""Find the documents in whatever a caller gives: a file, an archive, a folder, bytes or objects."""

import io
import os
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...common.findings import InputError
from ...common.paths import StrPath
from ...runtime.files.recognizing import archive_kind
from ...runtime.files.streams import Readable, repeatable
from ...runtime.limits import Refused
from ..opening.document import Document, open_document, read_file
from ..opening.json_text import is_json_document
from ..opening.release_bindings import ReleaseBindings
from .user_objects import as_xml

HarnessSource = StrPath | bytes | Readable | object
"""A path, bytes, a binary file, or the root object of a generated package."""

_WITH_HARNESSES = ["KBL", "VEC"]


class Found(NamedTuple):
    """One document of a source."""

    document: Document
    objects: dict[str, Any] | None = None
    """The user's object for each id, if the source was objects."""


def documents_in(
    source: HarnessSource, releases: ReleaseBindings
) -> tuple[str, list[Found]]:
    """Return what messages call a source, and its documents. Raises InputError."""
    if isinstance(source, str | os.PathLike):
        name = os.fspath(source)
        if name != "-" and os.path.isdir(name):
            return name, _in_folder(name, releases)
        name, data = read_file(name)
    elif isinstance(source, bytes | bytearray | memoryview):
        name, data = "<bytes>", bytes(source)
    elif hasattr(source, "read"):
        name = str(getattr(source, "name", "") or "<file>")
        data = _read(source, name)
    else:
        name = "<objects>"
        data, objects = as_xml(source, _WITH_HARNESSES)
        document = open_document(releases, repeatable(io.BytesIO(data)), name)
        return name, [Found(document, objects)]
    return name, _not_empty(list(_in_file(name, data, releases)), name)


def _read(file: Any, name: str) -> bytes:
    if isinstance(file, io.TextIOBase):
        raise InputError(f"{name}: open the file in binary mode")
    try:
        return b"".join(iter(lambda: file.read(1 << 20), b""))
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"{name}: cannot be read: {error}") from None


def _in_folder(folder: str, releases: ReleaseBindings) -> list[Found]:
    # A run on a single file should not pay for this import.
    from ...runtime.validate.batch import Batch

    try:
        files = Batch(releases.standards, [folder], also=is_json_document).files
    except OSError as error:
        raise InputError(
            f"{error.filename}: cannot be listed: {error.strerror}"
        ) from None
    found = [each for file in files for each in _in_file(*read_file(file), releases)]
    return _not_empty(found, folder)


def _in_file(name: str, data: bytes, releases: ReleaseBindings) -> Iterator[Found]:
    file = io.BytesIO(data)
    source = repeatable(file)
    kind = archive_kind(source, name)
    if kind is None:
        yield Found(open_document(releases, source, name))
        return
    # A run on a single file should not pay for this import.
    from ...runtime.files.archives import entries

    try:
        members = list(entries(releases.standards, kind, file, source))
    except Refused as error:
        raise InputError(f"{name}:{error.line or 1}: {error}") from None
    for member, content in members:
        if content:
            yield Found(open_document(releases, content, f"{name}!{member}"))


def _not_empty(found: list[Found], name: str) -> list[Found]:
    if not found:
        raise InputError(f"{name}: it holds no {' or '.join(_WITH_HARNESSES)} document")
    return found
