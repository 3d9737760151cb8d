"""`dump`, `dumps` and `dump_rdf`, for any binding."""

import io
import os
import re
import warnings
from collections.abc import Iterable

from ..limits import Refused
from ..objects.binding import Binding
from ..objects.collector import collector_paused
from ..objects.element import LAYOUTS, Element
from ..problems import Problem, WriteError, WriteWarning
from ..xml.writer import Writer
from .recognizing import ArchiveKind, archive_kind
from .replacing import replace_file
from .streams import Writable, repeatable, write_all
from .versions import stated_version, version_note, version_numbers

_OF_INCOMPLETE_OBJECTS = ("missing-required", "multiplicity", "outside-reference")


def dump(
    binding: Binding, root: Element, target: str | os.PathLike[str] | Writable
) -> None:
    """Write a document to a path or a binary file, once all of it is known to be valid."""
    document = _document(binding, root)
    if isinstance(target, str | os.PathLike) and (kind := archive_at(target)):
        replace_file(target, [_into_archive(binding, kind, target, document)])
    else:
        _write(target, [document])


def archive_at(path: str | os.PathLike[str]) -> ArchiveKind | None:
    """Tell by its content whether a file is an archive, and of which kind."""
    if not os.path.isfile(path) or not os.access(path, os.R_OK):
        return None
    with open(path, "rb") as file:
        return archive_kind(repeatable(file), "")


def _into_archive(
    binding: Binding, kind: ArchiveKind, path: str | os.PathLike[str], document: bytes
) -> bytes:
    """Return the archive with its main document replaced, and its other files kept."""
    from .archives import main_document
    from .repacking import repacked

    with open(path, "rb") as stored:
        data = stored.read()
    file = io.BytesIO(data)
    try:
        name, old = main_document([binding.as_standard], kind, file, repeatable(file))
        if b"".join(old()) == document:
            return data
        return repacked(kind, data, {name: b"".join(packed_as(name, [document]))})
    except Refused as error:
        message = f"it would replace an archive, and {error}"
        problem = Problem(error.rule, "error", message, file=os.fspath(path), line=1)
        raise WriteError([problem]) from None


def dumps(binding: Binding, root: Element) -> bytes:
    """The bytes that `dump` would write. An object below the root may be incomplete."""
    if isinstance(root, binding.root.cls):
        return _document(binding, root)
    writer = Writer(binding, root, lenient=True)
    document = writer.document()
    for problem in writer.problems:
        if problem.rule not in _OF_INCOMPLETE_OBJECTS:
            # A comment may not hold two hyphens in a row.
            text = re.sub("-(?=-)", "- ", str(problem))
            document += f"<!-- not written: {text} -->\n".encode(errors="replace")
    return document


def _document(binding: Binding, root: Element) -> bytes:
    document: bytes
    if isinstance(root, binding.root.cls) and root in LAYOUTS:
        document = LAYOUTS[root].rewritten(binding, root)
    else:
        document = Writer(binding, root).document()
    stated = stated_version(binding, root)
    note = version_note(binding, stated, "document")
    # KBL's version is free text, which need not name any release.
    if note and version_numbers(stated):
        advice = f"leave out {binding.version_field} to state their release"
        warning = WriteWarning(f"{note}; {advice} [other-version]")
        # Below the user's line lie the package's function, this module's, and this one.
        warnings.warn(warning, stacklevel=4)
    return document


def dump_rdf(
    binding: Binding,
    root: Element,
    target: str | os.PathLike[str] | Writable,
    base: str | None,
) -> None:
    """Write a document as Turtle, piece by piece. A path is replaced only once all is written."""
    from ..rdf.writer import turtle

    with collector_paused():
        _write(target, turtle(binding, root, base))


def _write(target: str | os.PathLike[str] | Writable, pieces: Iterable[bytes]) -> None:
    if not isinstance(target, str | os.PathLike):
        write_all(target, pieces)
        return
    replace_file(target, packed_as(os.fspath(target), pieces))


def packed_as(name: str, pieces: Iterable[bytes]) -> Iterable[bytes]:
    """The content for a file of this name: with gzip if that ends in `.gz`."""
    if not name.lower().endswith(".gz"):
        return pieces
    # Imported late, since most dumps do not need it.
    import gzip

    # Without a time stamp, the same document gives the same bytes.
    return [gzip.compress(b"".join(pieces), compresslevel=6, mtime=0)]
