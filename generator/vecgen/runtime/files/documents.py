"""`load` and `dump`, for any binding."""

import io
import os
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from ..objects.binding import Binding
from ..objects.element import Element
from ..problems import Problem, ReadError, ReadWarning
from ..xml.quick_reader import read_quickly
from .replacing import replace_file
from .streams import Readable, Writable, chunks


def load(
    binding: Binding, source: str | os.PathLike[str] | Readable, lenient: bool
) -> Element:
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return _read(binding, file, os.fspath(source), None, lenient)
    if not hasattr(source, "read"):
        raise TypeError(
            "load takes a path or a binary file; for XML in memory use loads"
        )
    return _read(binding, source, str(getattr(source, "name", "<file>")), None, lenient)


def loads(binding: Binding, data: bytes | str, lenient: bool) -> Element:
    if isinstance(data, str):
        # A str is decoded already, whatever its declaration says.
        return _read(
            binding,
            io.BytesIO(data.encode("utf-8", "surrogatepass")),
            "<string>",
            "utf-8",
            lenient,
        )
    return _read(binding, io.BytesIO(data), "<bytes>", None, lenient)


def version_note(binding: Binding, stated: str) -> str:
    """A likely cause of problems: the file is of another version."""
    theirs, ours = (
        re.sub(r"\W", "", each).lower() for each in (stated, binding.version)
    )
    if theirs in ("", ours):
        return ""
    return f"the file says that it is {binding.standard} {stated.strip()[:40]}, and these bindings are for {binding.version}"


def rewindable(file: Any) -> Callable[[], Iterator[bytes]] | None:
    """A function that gives the file's content anew at each call. A pipe has none."""
    if not (hasattr(file, "seekable") and file.seekable()):
        return None
    start = file.tell()

    def source() -> Iterator[bytes]:
        file.seek(start)
        return chunks(file)

    return source


def _read(
    binding: Binding, file: Readable, name: str, encoding: str | None, lenient: bool
) -> Element:
    source = rewindable(file)
    result: tuple[Element, list[Problem]] | None = (
        read_quickly(binding, source, name, encoding) if source else None
    )
    if result is None:
        from ..xml.full_reader import Reader

        reader = Reader(binding, name)
        reader.read(source() if source else chunks(file), encoding)
        errors = [each for each in reader.problems if each.severity == "error"]
        if reader.root is None or (errors and not lenient):
            note = version_note(binding, reader.stated_version)
            # Without the half-read objects, the error is small enough to leave a process pool.
            raise ReadError(
                (replace(each, object=None) for each in errors),
                note and f"{name}: note: {note}",
            )
        result = reader.root, reader.problems
    for each in result[1]:
        kept = each.severity == "warning"
        outcome = (
            "kept"
            if kept
            else "left empty" if each.rule.startswith("missing") else "dropped"
        )
        warnings.warn(
            f"{each.file}:{each.line}: {each.message} ({outcome}) [{each.rule}]",
            ReadWarning,
            stacklevel=4,
        )
    return result[0]


def dump(
    binding: Binding, root: Element, target: str | os.PathLike[str] | Writable
) -> None:
    if isinstance(target, str | os.PathLike):
        pieces = _pieces(binding, root)
        if os.fspath(target).endswith(".gz"):
            import gzip

            pieces = [gzip.compress(b"".join(pieces), 6, mtime=0)]
        replace_file(target, pieces)
    else:
        for piece in _pieces(binding, root):
            target.write(piece)


def dumps(binding: Binding, root: Element) -> bytes:
    return b"".join(_pieces(binding, root))


def _pieces(binding: Binding, root: Element) -> list[bytes]:
    from ..xml.writer import Writer

    return Writer(binding, root).pieces()
