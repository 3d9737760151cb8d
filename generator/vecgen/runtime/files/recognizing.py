"""Tell from its first bytes what a file is: an archive, a document, or something else."""

import codecs
from collections.abc import Iterator
from typing import Literal
from xml.parsers import expat

from ..limits import Refused
from ..objects.binding import Binding
from ..xml.encodings import decoded
from .streams import Source

ArchiveKind = Literal["zip", "tar"]

# The second is that of an archive with no member.
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_TAR_MARKS = (b"ustar\0", b"ustar  \0")
_TAR_MARK_OFFSET = 257
_TAR_HEADER = 512
_SEARCHED_FOR_NAMESPACE = 1 << 16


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


def may_be_document(binding: Binding, name: str) -> bool:
    """Whether a file of this name, in a folder or an archive, is worth opening."""
    return _has_suffix(name, binding.prefix) or _has_suffix(name, "xml")


def is_document(binding: Binding, name: str, source: Source) -> bool:
    """Whether a file in a folder or an archive is meant to be of the binding's standard.

    The standard's own suffix says so. An `.xml` file may be anything, so its root decides.
    """
    if not _has_suffix(name, "xml"):
        return _has_suffix(name, binding.prefix)
    root = _root_name(source())
    if root is None:
        # It is broken before its root ends. A broken document must be reported, not skipped.
        start = _start(source, _SEARCHED_FOR_NAMESPACE)
        return binding.namespace.encode() in start.replace(b"\0", b"")
    namespace, _, local_name = root.rpartition(" ")
    return namespace == binding.namespace or local_name == binding.root.name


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


class _RootFound(Exception):
    """Stops expat, and carries the root's name."""


def _root_name(chunks: Iterator[bytes]) -> str | None:
    """The root's namespace and name with a space between, however long the prolog is."""

    def stop_at_root(name: str, attributes: dict[str, str]) -> None:
        raise _RootFound(name)

    def stop_at_doctype(name: str, *rest: object) -> None:
        raise _RootFound(name.rpartition(":")[2])

    parser = expat.ParserCreate("utf-8", " ")
    parser.StartElementHandler = stop_at_root
    parser.StartDoctypeDeclHandler = stop_at_doctype
    try:
        for text in decoded(chunks):
            parser.Parse(text.encode("utf-8", "surrogatepass"))
        parser.Parse(b"", True)
    except _RootFound as found:
        return str(found)
    except (Refused, expat.ExpatError):
        pass
    return None
