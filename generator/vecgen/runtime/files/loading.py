"""`load` and `loads`, for any binding."""

import io
import os
import warnings
from dataclasses import replace

from ..limits import Refused
from ..objects.binding import Binding
from ..objects.element import Element
from ..problems import Problem, ReadError, ReadWarning
from ..xml.quick_reader import read_quickly
from .recognizing import archive_kind
from .streams import Readable, Source, repeatable
from .versions import stated_version, version_note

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


def _read(
    binding: Binding, file: Readable, name: str, encoding: str | None, lenient: bool
) -> Element:
    name, source = _document_in(binding, file, name)
    result = read_quickly(binding, source, name, encoding)
    root, problems = result or _read_fully(binding, source, name, encoding, lenient)
    messages = []
    if note := version_note(binding, stated_version(binding, root)):
        messages.append(f"{name}:1: {note} [other-version]")
    for problem in problems:
        place = f"{problem.file}:{problem.line}"
        messages.append(
            f"{place}: {problem.message} ({_outcome(binding, problem)}) [{problem.rule}]"
        )
    for message in messages:
        warnings.warn(message, ReadWarning, stacklevel=_USERS_FRAME)
    return root


def _document_in(binding: Binding, file: Readable, name: str) -> tuple[str, Source]:
    """The name and content of the file itself, or of its main document if it is an archive."""
    source = repeatable(file)
    kind = archive_kind(source, name)
    if kind is None:
        return name, source
    from .archives import main_document

    try:
        member, document = main_document(binding, kind, file, source)
    except Refused as error:
        problem = Problem(error.rule, "error", str(error), file=name, line=1)
        raise ReadError([problem]) from None
    return f"{name}!{member}", document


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


def _outcome(binding: Binding, problem: Problem) -> str:
    """What the reader did about a problem."""
    is_version = bool(problem.field) and problem.field == binding.version_field
    if problem.severity == "warning" or is_version:
        return "kept"
    return "left empty" if problem.rule.startswith("missing") else "dropped"
