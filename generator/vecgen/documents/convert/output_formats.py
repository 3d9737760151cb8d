"""Read a document from XML or JSON, and write one as XML, JSON or Turtle."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from ...common.release_names import release_named
from ...runtime.files.dumping import packed_as
from ...runtime.files.loading import read_document
from ...runtime.files.streams import Source
from ...runtime.json import RELEASE_KEY
from ...runtime.json.reader import read_data
from ...runtime.json.writer import to_dict
from ...runtime.limits import Refused
from ...runtime.objects.element import Element
from ...runtime.problems import Problem, ReadError
from ...runtime.rdf.writer import turtle
from ...runtime.xml.writer import Writer
from ...spec.metamodel import InputError
from ..opening.bindings_cache import Package
from ..opening.document import refusal
from ..opening.release_bindings import Releases
from ..opening.release_choice import choose

_JSON_START = re.compile(rb"(\xef\xbb\xbf)?\s*[{\[]")


@dataclass(frozen=True)
class Read:
    """A document, as far as it could be read."""

    package: Package
    root: Element
    flaws: list[Problem]
    """What was left out in reading."""
    doubt: str = ""
    """Why the release may not be the file's own."""


def form_of(path: Path) -> str:
    """The form that a file's suffix names: `json`, `ttl` or `xml`."""
    suffix = path.name.lower().removesuffix(".gz").rpartition(".")[2]
    return suffix if suffix in ("json", "ttl") else "xml"


def read_any(stock: Releases, source: Source, name: str) -> Read:
    """Read XML or JSON with the bindings of its release. Raises InputError."""
    try:
        if _JSON_START.match(next(source(), b"")):
            return _read_json(stock, b"".join(source()), name)
        choice = choose(stock, source, name)
        binding = choice.package.binding
        root, problems = read_document(
            binding, source, name, None, True, any_version=True
        )
    except ReadError as error:
        raise refusal(error.problems, f"{name} cannot be read") from None
    except Refused as error:
        raise InputError(f"{name}:{error.line or 1}: {error}") from None
    flaws = [problem for problem in problems if problem.severity == "error"]
    return Read(choice.package, root, flaws, choice.doubt)


def _read_json(stock: Releases, content: bytes, name: str) -> Read:
    try:
        data = json.loads(content)
    except (ValueError, RecursionError) as error:
        line, reason = getattr(error, "lineno", 1), getattr(error, "msg", error)
        raise InputError(f"{name}:{line}: not JSON: {reason}") from None
    stated = data.get(RELEASE_KEY) if isinstance(data, dict) else None
    release = release_named(stated) if isinstance(stated, str) else None
    package = stock.forced or (stock.package(release) if release else None)
    if package is None:
        raise InputError(
            f'{name}:1: it has no "{RELEASE_KEY}"; name its release with --release'
        )
    try:
        root, _ = read_data(package.binding, data)
    except ReadError as error:
        problems = [
            replace(problem, file=name, message=f"{problem.path}: {problem.message}")
            for problem in error.problems
        ]
        raise refusal(problems, f"{name} cannot be read") from None
    if not isinstance(root, package.binding.root.cls):
        raise InputError(f"{name}:1: it holds one object, and no whole document")
    return Read(package, root, [])


def written(
    package: Package, root: Element, form: str, name: str, base: str | None
) -> Iterable[bytes]:
    """A document in a form, with gzip if its name asks for that. Raises WriteError."""
    pieces: Iterable[bytes]
    if form == "json":
        text = json.dumps(
            to_dict(package.binding, root),
            ensure_ascii=False,
            allow_nan=False,
            indent=1,
        )
        pieces = [text.encode(), b"\n"]
    elif form == "ttl":
        try:
            pieces = turtle(package.binding, root, base)
        except ValueError as error:
            raise InputError(str(error)) from None
    else:
        pieces = Writer(package.binding, root).pieces()
    return packed_as(name.lower(), pieces)
