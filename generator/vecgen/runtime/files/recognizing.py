"""Tell from its first bytes what a file is: an archive, a document, or something else."""

import codecs
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple
from xml.parsers import expat

from ..limits import Refused
from ..standard import Standard
from ..xml.encodings import decoded
from .streams import Source

ArchiveKind = Literal["zip", "tar"]

# The second is that of an archive with no member.
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_TAR_MARKS = (b"ustar\0", b"ustar  \0")
_TAR_MARK_OFFSET = 257
_TAR_HEADER = 512
_SEARCHED_FOR_NAMESPACE = 1 << 16
_SEARCHED_FOR_VERSION = 50_000
"""How many elements may come before the version."""


def archive_kind(source: Source, name: str) -> ArchiveKind | None:
    """Which kind of archive a file is, if any. Its name counts only if its content is unknown."""
    start = _start(source, _TAR_HEADER)
    if start.startswith(_ZIP_STARTS):
        return "zip"
    if start.startswith(_TAR_MARKS, _TAR_MARK_OFFSET):
        return "tar"
    if start.removeprefix(codecs.BOM_UTF8).lstrip().startswith(b"<"):
        return None
    if name.lower().endswith(".zip"):
        return "zip"
    if name.lower().endswith((".tar", ".tgz", ".tar.gz")):
        return "tar"
    return None


def may_be_document(standards: Sequence[Standard], name: str) -> bool:
    """Whether a file of this name, in a folder or an archive, is worth opening."""
    suffixes = ["xml", *(standard.prefix for standard in standards)]
    return any(_has_suffix(name, suffix) for suffix in suffixes)


def is_document(standards: Sequence[Standard], name: str, source: Source) -> bool:
    """Whether a file in a folder or an archive is meant to be of one of the standards.

    A standard's own suffix says so. An `.xml` file may be anything, so its root decides.
    """
    if not _has_suffix(name, "xml"):
        return may_be_document(standards, name)
    heading = read_heading(standards, source)
    return heading.standard is not None or heading.named_standard is not None


class Heading(NamedTuple):
    """The standard, version and root found at the start of a file."""

    standard: Standard | None
    """None if the file is of none of the given standards."""
    version: str
    root: str
    """The root's namespace and name with a space between, or nothing if there is no root."""
    flaw: Refused | None
    """What stopped the reading."""
    named_standard: Standard | None = None
    """For an unknown root that states a version, the standard that its name starts with."""


def read_heading(standards: Sequence[Standard], source: Source) -> Heading:
    """Read a file as far as it takes to tell its standard and version, however long its prolog is."""
    reader = _HeadingReader(standards)
    reader.read(source())
    standard = reader.standard
    if not reader.root:
        # It is broken before its root ends. A broken document must be reported, not skipped.
        start = _start(source, _SEARCHED_FOR_NAMESPACE).replace(b"\0", b"")
        named = (known for known in standards if known.namespace.encode() in start)
        standard = next(named, None)
    version = "".join(reader.version).strip()
    named_standard = reader.named_standard if version and not standard else None
    return Heading(standard, version, reader.root, reader.flaw, named_standard)


def _has_suffix(name: str, suffix: str) -> bool:
    return name.lower().removesuffix(".gz").endswith(f".{suffix}")


def _start(source: Source, length: int) -> bytes:
    """At least `length` bytes, unless the file ends or breaks before. Its reader reports that."""
    start = b""
    try:
        for chunk in source():
            start += chunk
            if len(start) >= length:
                break
    except Refused:
        pass
    return start


class _StopParsing(Exception):
    """Stops expat."""


class _HeadingReader:
    def __init__(self, standards: Sequence[Standard]) -> None:
        self.standards = standards
        self.standard: Standard | None = None
        self.named_standard: Standard | None = None
        self.root = ""
        self.flaw: Refused | None = None
        self.version: list[str] = []
        self._version_member = ""
        self._depth = 0
        self._elements = 0
        self._in_version = False

    def read(self, chunks: Iterator[bytes]) -> None:
        parser = expat.ParserCreate("utf-8", " ")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.StartDoctypeDeclHandler = self._doctype
        try:
            for text in decoded(chunks):
                parser.Parse(text.encode("utf-8", "surrogatepass"))
            parser.Parse(b"", True)
        except _StopParsing:
            pass
        except Refused as error:
            self.flaw = error
        except expat.ExpatError as error:
            message = f"malformed XML: {expat.ErrorString(error.code)}"
            self.flaw = Refused("malformed-xml", message, error.lineno)

    def _set_root(self, root: str) -> None:
        self.root = root
        namespace, _, name = root.rpartition(" ")
        for standard in self.standards:
            if namespace == standard.namespace or name == standard.root:
                self.standard = standard
                self._version_member = standard.version_member.lower()
            elif not self.standard and name.upper().startswith(standard.name.upper()):
                # An early release may have had another root and namespace.
                self.named_standard = standard
                self._version_member = standard.version_member.lower()

    def _doctype(self, name: str, *rest: object) -> None:
        self._set_root(name.rpartition(":")[2])
        raise _StopParsing

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        self._elements += 1
        if self._depth == 1:
            self._set_root(name)
            for key, value in attributes.items():
                if key.lower() == self._version_member:
                    self.version.append(value)
            if self.version or not self._version_member:
                raise _StopParsing
        elif self._depth == 2 and name.lower() == self._version_member:
            self._in_version = True
        elif self._elements > _SEARCHED_FOR_VERSION:
            raise _StopParsing

    def _text(self, text: str) -> None:
        if self._in_version:
            self.version.append(text)

    def _end(self, name: str) -> None:
        self._depth -= 1
        if self._in_version:
            raise _StopParsing
