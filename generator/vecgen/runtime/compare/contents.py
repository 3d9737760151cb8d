"""List what one side of a comparison holds: a document, an archive or a folder."""

import hashlib
import io
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import IO

from ..files.archives import member_contents
from ..files.recognizing import ArchiveKind, archive_kind, is_document, may_be_document
from ..files.streams import Source, repeatable
from ..limits import Refused
from ..problems import Problem, ReadError
from ..standard import Standard

_CHUNK = 1 << 20
_NO_CONTENT = "no regular file"


@dataclass(frozen=True, eq=False)
class StoredDocument:
    """A document that has not been parsed yet."""

    name: str
    """Its path inside its package or folder, or its file name if it stands alone."""
    location: str
    """What messages call it, such as `parts.zip!index.vec`."""
    data: bytes


@dataclass
class Contents:
    """The files of one side, by their names."""

    location: str
    is_single: bool = False
    """Whether it is one document, and neither an archive nor a folder."""
    documents: dict[str, StoredDocument] = field(default_factory=dict)
    others: dict[str, str] = field(default_factory=dict)
    """A digest of each file that is no document."""


class ContentsReader:
    """Reads documents into memory, and takes a digest of all other files."""

    def __init__(
        self,
        standards: Sequence[Standard],
        is_json_document: Callable[[str, Source], bool] | None = None,
    ) -> None:
        """Without `is_json_document`, a JSON file is never taken for a document."""
        self._standards = standards
        self._is_json_document = is_json_document

    def read(self, path: str) -> Contents:
        """Read a file or a folder. Raises OSError and ReadError."""
        if not os.path.isdir(path):
            with open(path, "rb") as file:
                return self.read_file(file, path)
        contents = Contents(path)
        self._add_folder(contents, path, "")
        return self._checked(contents)

    def read_file(self, file: IO[bytes], location: str) -> Contents:
        """Read a document or an archive. Raises ReadError."""
        if not file.seekable():
            file = io.BytesIO(file.read())
        if kind := archive_kind(repeatable(file), location):
            return self._checked(self._archive(kind, file, location, ""))
        file.seek(0)
        name = os.path.basename(location)
        return Contents(
            location, True, {name: StoredDocument(name, location, file.read())}
        )

    def _checked(self, contents: Contents) -> Contents:
        if not contents.documents:
            wanted = " or ".join(standard.name for standard in self._standards)
            message = f"it holds no {wanted} document to compare"
            raise _error("nothing-compared", message, contents.location)
        return contents

    def _add_folder(self, contents: Contents, folder: str, prefix: str) -> None:
        with os.scandir(folder) as scan:
            entries = sorted(scan, key=lambda entry: entry.name)
        for entry in entries:
            name = prefix + entry.name
            if entry.is_dir(follow_symlinks=False):
                if not entry.name.startswith("."):
                    self._add_folder(contents, entry.path, f"{name}/")
            elif entry.is_file():
                with open(entry.path, "rb") as file:
                    self._add_file_or_archive(contents, file, name, entry.path)
            elif entry.is_symlink():
                contents.others[name] = f"a link to {os.readlink(entry.path)}"
            else:
                contents.others[name] = _NO_CONTENT

    def _add_file_or_archive(
        self, contents: Contents, file: IO[bytes], name: str, location: str
    ) -> None:
        if kind := archive_kind(repeatable(file), name):
            inner = self._archive(kind, file, location, f"{name}!")
            # An archive without documents, such as a spreadsheet, is a file like any other.
            if inner.documents:
                contents.documents |= inner.documents
                contents.others |= inner.others
                return
        file.seek(0)
        self._add(contents, name, location, iter(partial(file.read, _CHUNK), b""))

    def _archive(
        self, kind: ArchiveKind, file: IO[bytes], location: str, prefix: str
    ) -> Contents:
        contents = Contents(location)
        file.seek(0)
        try:
            for member, chunks in member_contents(kind, file, repeatable(file)):
                name = prefix + member.replace("\\", "/").removeprefix("./")
                if name in contents.documents or name in contents.others:
                    message = f"the archive holds {member} twice"
                    raise _error("unreadable-file", message, location)
                if chunks is None:
                    contents.others[name] = _NO_CONTENT
                else:
                    self._add(contents, name, f"{location}!{member}", chunks)
        except Refused as error:
            raise _error(error.rule, str(error), location) from None
        return contents

    def _add(
        self, contents: Contents, name: str, location: str, chunks: Iterable[bytes]
    ) -> None:
        if is_wanted := self._test_for(name):
            data = b"".join(chunks)
            if is_wanted(repeatable(io.BytesIO(data))):
                contents.documents[name] = StoredDocument(name, location, data)
                return
            chunks = [data]
        digest = hashlib.sha256()
        for chunk in chunks:
            digest.update(chunk)
        contents.others[name] = digest.hexdigest()

    def _test_for(self, name: str) -> Callable[[Source], bool] | None:
        """How to tell whether a file is a document, or None if its name rules that out."""
        # macOS keeps a file's metadata beside it, under the same suffix.
        if name.rpartition("/")[2].startswith("._"):
            return None
        if may_be_document(self._standards, name):
            return partial(is_document, self._standards, name)
        if self._is_json_document and name.lower().endswith((".json", ".json.gz")):
            return partial(self._is_json_document, name)
        return None


def _error(rule: str, message: str, location: str) -> ReadError:
    return ReadError([Problem(rule, "error", message, file=location, line=1)])
