"""Open one document of any release, as XML or as JSON."""

import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ...common.findings import InputError
from ...common.paths import StrPath
from ...common.release_names import release_name, release_named
from ...runtime.files.loading import read_document
from ...runtime.files.streams import Source
from ...runtime.json import RELEASE_KEY
from ...runtime.limits import Refused
from ...runtime.objects.binding import Binding
from ...runtime.objects.element import Element
from ...runtime.problems import Problem, ReadError
from ...runtime.validate.batch import STDIN
from .bindings_cache import Package
from .errors import document_error
from .json_text import is_json, lines_of_paths, parse_json
from .release_bindings import ReleaseBindings
from .release_choice import Choice, choose


@dataclass(frozen=True)
class Document:
    """A document whose release is known, and whose objects have not been read yet."""

    name: str
    source: Source
    choice: Choice
    json_data: Any = None
    """The parsed content, if the document is JSON."""

    @property
    def package(self) -> Package:
        """The bindings of its release."""
        return self.choice.package

    def read(
        self, *, lenient: bool = False, package: Package | None = None
    ) -> tuple[Element, list[Problem]]:
        """Return the root, and the problems that did not stop the reading. Raises InputError.

        `lenient` drops from XML what the classes cannot hold. `package` is another release's bindings.
        """
        binding = (package or self.package).binding
        try:
            if self.json_data is not None:
                return self._read_json(binding)
            return read_document(
                binding, self.source, self.name, None, lenient, any_version=True
            )
        except ReadError as error:
            summary = f"{self.name} cannot be read as {binding.release}"
            raise document_error(error.problems, summary) from None

    def _read_json(self, binding: Binding) -> tuple[Element, list[Problem]]:
        # A run on XML should not pay for this import.
        from ...runtime.json.reader import read_data

        try:
            root, warnings = read_data(binding, self.json_data)
        except ReadError as error:
            raise ReadError(self._with_json_places(error.problems)) from None
        if not isinstance(root, binding.root.cls):
            raise InputError(
                f"{self.name}:1: it holds one object, and no whole document"
            )
        return root, self._with_json_places(warnings)

    def _with_json_places(self, problems: list[Problem]) -> list[Problem]:
        if not problems:
            return []
        lines = lines_of_paths(self.source, {problem.path for problem in problems})
        return [
            replace(
                problem,
                file=self.name,
                line=lines.get(problem.path, 1),
                message=f"{problem.path}: {problem.message}",
            )
            for problem in problems
        ]


def open_document(releases: ReleaseBindings, source: Source, name: str) -> Document:
    """Tell a document's form and its release. Raises InputError."""
    try:
        if is_json(source):
            return open_json(releases, source, name)
    except Refused as error:
        raise InputError(f"{name}:{error.line or 1}: {error}") from None
    try:
        return Document(name, source, choose(releases, source, name))
    except ReadError as error:
        raise document_error(error.problems, f"{name} cannot be read") from None


def read_file(file: StrPath) -> tuple[str, bytes]:
    """Return the name and the content of a file, or with `-` of standard input. Raises InputError."""
    name = os.fspath(file)
    if name == "-":
        return STDIN, sys.stdin.buffer.read()
    try:
        return name, Path(name).read_bytes()
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None


def open_json(releases: ReleaseBindings, source: Source, name: str) -> Document:
    """Parse a JSON document, and tell its release. Raises Refused or InputError."""
    data = parse_json(source)
    stated = data.get(RELEASE_KEY) if isinstance(data, dict) else None
    release = release_named(stated) if isinstance(stated, str) else None
    if forced := releases.forced:
        own_names = release_name(forced.binding.standard, "") + "-"
        if release == forced.binding.release:
            return Document(name, source, Choice(forced), data)
        if not release or release.startswith(own_names):
            return Document(name, source, Choice(forced, "by --release"), data)
    if not release:
        message = f'it has no "{RELEASE_KEY}"; name its release with --release'
        raise Refused("unreadable-file", message, 1)
    return Document(name, source, Choice(releases.package(release)), data)
