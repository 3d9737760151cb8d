"""`load` and `loads`, for any binding."""

import io
import os
import warnings
from collections.abc import Generator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from ..limits import Refused
from ..objects.binding import Binding
from ..objects.element import LAYOUTS, Element
from ..problems import Problem, ReadError, ReadWarning, by_cause, more_like_it
from ..standard import Standard
from ..xml.quick_reader import read_quickly
from .recognizing import archive_kind
from .streams import Readable, Source, repeatable
from .versions import stated_version, version_note

# Below the user's line lie the package's `load`, this module's, and `_read`.
_USERS_FRAME = 4


def load(
    binding: Binding,
    source: str | os.PathLike[str] | Readable,
    lenient: bool,
    keep_layout: bool = False,
) -> Element:
    """Read a document from a path or a binary file."""
    with opened(source) as (file, name):
        return _read(binding, file, name, None, lenient, keep_layout)


@contextmanager
def opened(
    source: str | os.PathLike[str] | Readable,
) -> Generator[tuple[Readable, str], None, None]:
    """Give a binary file and its name. One that is opened here is closed again."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            yield file, os.fspath(source)
    elif hasattr(source, "read"):
        yield source, str(getattr(source, "name", "") or "<file>")
    else:
        raise TypeError(
            "load takes a path or a binary file; for XML in memory use loads"
        )


def loads(
    binding: Binding, data: bytes | str, lenient: bool, keep_layout: bool = False
) -> Element:
    """Read a document that is in memory."""
    if isinstance(data, str):
        # A str is decoded already, whatever its declaration says.
        file = io.BytesIO(data.encode("utf-8", "surrogatepass"))
        return _read(binding, file, "<string>", "utf-8", lenient, keep_layout)
    return _read(binding, io.BytesIO(data), "<bytes>", None, lenient, keep_layout)


def _read(
    binding: Binding,
    file: Readable,
    name: str,
    encoding: str | None,
    lenient: bool,
    keep_layout: bool,
) -> Element:
    name, source = document_in([binding.as_standard], file, name)
    root, problems = read_document(binding, source, name, encoding, lenient)
    warn_of(binding, root, name, problems, _USERS_FRAME, keep_layout)
    if keep_layout:
        keep_original(binding, root, source, encoding)
    return root


def keep_original(
    binding: Binding, root: Element, source: Source, encoding: str | None
) -> None:
    """Have a document that was just read written back in the layout of its source."""
    from ..layout.original import Original

    LAYOUTS[root] = Original(binding, root, b"".join(source()), encoding is not None)


def read_document(
    binding: Binding,
    source: Source,
    name: str,
    encoding: str | None,
    lenient: bool,
    *,
    any_version: bool = False,
) -> tuple[Element, list[Problem]]:
    """The root of an XML document, and what was wrong but did not stop it. Raises ReadError.

    `any_version` takes a version that the bindings have no literal for.
    """
    result = read_quickly(binding, source, name, encoding)
    return result or _read_fully(binding, source, name, encoding, lenient, any_version)


def warn_of(
    binding: Binding,
    root: Element,
    name: str,
    problems: list[Problem],
    frames_up: int,
    keep_layout: bool = False,
) -> None:
    """Give one ReadWarning for each cause. `frames_up` leads from the caller to the user's line."""
    if note := version_note(binding, stated_version(binding, root)):
        warning = ReadWarning(f"{name}:1: {note} [other-version]")
        warnings.warn(warning, stacklevel=frames_up + 1)
    for group in by_cause(problems):
        first = group[0]
        outcome = _outcome(binding, first, keep_layout)
        message = f"{first.file}:{first.line}: {first.message} ({outcome})"
        if len(group) > 1:
            message += f", {more_like_it(group)}"
        warning = ReadWarning(f"{message} [{first.rule}]")
        warning.problems = [replace(problem, object=None) for problem in group]
        warnings.warn(warning, stacklevel=frames_up + 1)


def document_in(
    standards: Sequence[Standard], file: Readable, name: str
) -> tuple[str, Source]:
    """The name and content of the file itself, or of its main document if it is an archive."""
    source = repeatable(file)
    kind = archive_kind(source, name)
    if kind is None:
        return name, source
    from .archives import main_document

    try:
        member, document = main_document(standards, kind, file, source)
    except Refused as error:
        problem = Problem(error.rule, "error", str(error), file=name, line=1)
        raise ReadError([problem]) from None
    return f"{name}!{member}", document


def _read_fully(
    binding: Binding,
    source: Source,
    name: str,
    encoding: str | None,
    lenient: bool,
    any_version: bool,
) -> tuple[Element, list[Problem]]:
    from ..xml.full_reader import Reader

    reader = Reader(binding, name)
    reader.read(source(), encoding)
    if any_version:
        reader.problems = [
            problem for problem in reader.problems if not _is_version(binding, problem)
        ]
    errors = [problem for problem in reader.problems if problem.severity == "error"]
    if reader.root is None or (errors and not lenient):
        notes = [version_note(binding, reader.stated_version), binding.caveat]
        # Without the half-read objects, the error is small enough to leave a process pool.
        raise ReadError(
            [replace(problem, object=None) for problem in errors],
            "\n".join(f"{name}: note: {note}" for note in notes if note),
        )
    return reader.root, reader.problems


def _is_version(binding: Binding, problem: Problem) -> bool:
    return bool(problem.field) and problem.field == binding.version_field


def _outcome(binding: Binding, problem: Problem, keep_layout: bool) -> str:
    """What the reader did about a problem."""
    if problem.severity == "warning" or _is_version(binding, problem):
        return "kept"
    if problem.rule.startswith("missing"):
        return "left empty"
    if keep_layout:
        return "not loaded; it stays in the file unless you change its field"
    return "dropped"
