"""`load` and `loads`, for any binding."""

import io
import os
import re
import warnings
from dataclasses import replace

from ..objects.binding import Binding
from ..objects.element import Element
from ..problems import Problem, ReadError, ReadWarning
from ..xml.quick_reader import read_quickly
from .streams import Readable, Source, repeatable

# Between `warnings.warn` and the user's line lie `_read`, `load` and the package's `load`.
_USERS_FRAME = 4


def load(
    binding: Binding, source: str | os.PathLike[str] | Readable, lenient: bool
) -> Element:
    """Read a document from a path or a binary file."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return _read(binding, file, os.fspath(source), None, lenient)
    if not hasattr(source, "read"):
        raise TypeError(
            "load takes a path or a binary file; for XML in memory use loads"
        )
    name = str(getattr(source, "name", "") or "<file>")
    return _read(binding, source, name, None, lenient)


def loads(binding: Binding, data: bytes | str, lenient: bool) -> Element:
    """Read a document that is in memory."""
    if isinstance(data, str):
        # A str is decoded already, whatever its declaration says.
        file = io.BytesIO(data.encode("utf-8", "surrogatepass"))
        return _read(binding, file, "<string>", "utf-8", lenient)
    return _read(binding, io.BytesIO(data), "<bytes>", None, lenient)


def version_note(binding: Binding, stated: str) -> str:
    """Say that a file is of another version than the bindings, if it is."""
    if _squashed(stated) in ("", _squashed(binding.version)):
        return ""
    return (
        f"the file says that it is {binding.standard} {stated.strip()[:40]}, "
        f"and these bindings are for {binding.version}"
    )


def _squashed(version: str) -> str:
    """`2.4 SR-1` and `2.4.sr1` become the same."""
    return re.sub(r"\W", "", version).lower()


def _read(
    binding: Binding, file: Readable, name: str, encoding: str | None, lenient: bool
) -> Element:
    source = repeatable(file)
    result = read_quickly(binding, source, name, encoding)
    root, problems = result or _read_fully(binding, source, name, encoding, lenient)
    for problem in problems:
        place = f"{problem.file}:{problem.line}"
        message = f"{place}: {problem.message} ({_outcome(problem)}) [{problem.rule}]"
        warnings.warn(message, ReadWarning, stacklevel=_USERS_FRAME)
    return root


def _read_fully(
    binding: Binding, source: Source, name: str, encoding: str | None, lenient: bool
) -> tuple[Element, list[Problem]]:
    from ..xml.full_reader import Reader

    reader = Reader(binding, name)
    reader.read(source(), encoding)
    errors = [problem for problem in reader.problems if problem.severity == "error"]
    if reader.root is None or (errors and not lenient):
        note = version_note(binding, reader.stated_version)
        # Without the half-read objects, the error is small enough to leave a process pool.
        raise ReadError(
            [replace(problem, object=None) for problem in errors],
            f"{name}: note: {note}" if note else "",
        )
    return reader.root, reader.problems


def _outcome(problem: Problem) -> str:
    """What the reader did about a problem."""
    if problem.severity == "warning":
        return "kept"
    return "left empty" if problem.rule.startswith("missing") else "dropped"
