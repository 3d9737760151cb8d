"""`vecgen compare`."""

import io
import os
import sys
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Unpack

from ...common.paths import StrPath, as_list
from ...harness.recognizing import describes_a_harness
from ...runtime.compare import report
from ...runtime.compare.contents import Contents, ContentsReader, StoredDocument
from ...runtime.compare.lines import lines_in_xml, with_lines
from ...runtime.compare.packages import compare_contents
from ...runtime.compare.results import Comparison, FileDifference, Place
from ...runtime.files.streams import repeatable
from ...runtime.files.versions import by_nearness
from ...runtime.objects.element import Element
from ...runtime.problems import Problem, ReadError
from ...runtime.systems import reason_of
from ...runtime.validate.batch import STDIN
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions
from ...spec.profiles.profile import profile_for, read_overlays
from ..convert.ledger import Ledger
from ..convert.migrate import Route, migrate
from ..opening.bindings_cache import Package
from ..opening.document import Document, open_document
from ..opening.errors import document_error
from ..opening.json_text import is_json_document
from ..opening.release_bindings import ReleaseBindings
from .json_lines import lines_in_json


@dataclass(frozen=True)
class Comparisons:
    """The result of `compare`."""

    release: str
    """The one in which the two files were compared. For packages it may list several, with commas."""
    items: tuple[Comparison, ...]
    warnings: tuple[Problem, ...]
    files: tuple[FileDifference, ...] = ()
    """The files that differ between two packages or folders."""
    revisions: bool = False
    """Whether items were paired across versions."""

    def __iter__(self) -> Iterator[Comparison]:
        return iter(self.items)

    def fails(self, on: report.FailOn = "conflict") -> bool:
        """Tell whether anything changed under the same version, or with `change` at all."""
        return report.fails(self.items, self.files, on)

    def to_text(self) -> str:
        """Format the items and their differences for a terminal."""
        text = report.as_text(self.items, self.files, revisions=self.revisions)
        if self.revisions and any(
            item.differences and describes_a_harness(item.type, item.b)
            for item in self.items
        ):
            text += "\nhint: vecgen table wires B --since A lists the changes by wire, and table parts by part"
        return f"compared as {self.release}\n{text}\n"

    def to_json(self) -> str:
        """Format the items and their differences as JSON."""
        return report.as_json(self.items, self.files) + "\n"


def compare(
    a: StrPath,
    b: StrPath,
    *,
    revisions: bool = False,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Comparisons:
    """Find the parts and documents that changed under the same version. Raises InputError.

    `a` and `b` are documents, packages or folders. Documents of two releases are compared in the
    later one, to which the other is converted. With `revisions`, parts and documents are also
    paired across their versions.
    """
    names = os.fspath(a), os.fspath(b)
    if names == ("-", "-"):
        raise InputError("only one of A and B can be standard input")
    releases = ReleaseBindings(options, progress)
    left, right = (_contents(releases, name) for name in names)
    comparer = _DocumentComparer(releases, options, progress, revisions)
    items, files = compare_contents(left, right, comparer.compare, revisions=revisions)
    warnings = [
        *releases.call_warnings(comparer.used_releases),
        *comparer.warnings,
        *report.warnings(items, left.location, right.location),
    ]
    return Comparisons(
        ", ".join(sorted(comparer.used_releases)),
        tuple(items),
        tuple(dict.fromkeys(warnings)),
        tuple(files),
        revisions,
    )


def _contents(releases: ReleaseBindings, name: str) -> Contents:
    reader = ContentsReader(releases.standards, is_json_document)
    try:
        if name == "-":
            return reader.read_file(sys.stdin.buffer, STDIN)
        return reader.read(name)
    except ReadError as error:
        raise document_error(error.problems, f"{name} cannot be compared") from None
    except OSError as error:
        file = error.filename or name
        raise InputError(f"{file}: cannot be read: {reason_of(error)}") from None


class _DocumentComparer:
    """Compares pairs of documents, and reads each only once for each release that it is needed in."""

    def __init__(
        self,
        releases: ReleaseBindings,
        options: ReadOptions,
        progress: Callable[[str], object],
        revisions: bool,
    ) -> None:
        self._revisions = revisions
        self._releases = releases
        self._options = options
        self._progress = progress
        self._documents: dict[StoredDocument, Document] = {}
        self._roots: dict[tuple[StoredDocument, str], Element] = {}
        self.warnings: list[Problem] = []
        self.used_releases: set[str] = set()

    def compare(self, a: StoredDocument, b: StoredDocument) -> list[Comparison]:
        left, right = self._opened(a), self._opened(b)
        bindings = left.package.binding, right.package.binding
        if bindings[0].standard != bindings[1].standard:
            raise InputError(
                f"{left.name} is {bindings[0].standard} and {right.name} is {bindings[1].standard}, "
                "so they cannot be compared"
            )
        latest = by_nearness("", [binding.version for binding in bindings])[0]
        package = left.package if bindings[0].version == latest else right.package
        self.used_releases.add(package.binding.release)
        self._progress("Comparing")
        items: list[Comparison] = package.module.compare(
            self._root(a, package), self._root(b, package), revisions=self._revisions
        )
        return with_lines(items, partial(_lines, left), partial(_lines, right))

    def _opened(self, stored: StoredDocument) -> Document:
        if stored not in self._documents:
            source = repeatable(io.BytesIO(stored.data))
            document = open_document(self._releases, source, stored.location)
            self._documents[stored] = document
        return self._documents[stored]

    def _root(self, stored: StoredDocument, package: Package) -> Element:
        key = stored, package.binding.release
        if key not in self._roots:
            document = self._opened(stored)
            self._roots[key], warnings = _in_release(document, package, self._options)
            self.warnings += warnings
        return self._roots[key]


def _lines(document: Document, wanted: Collection[Place]) -> dict[Place, int]:
    if document.json_data is not None:
        return lines_in_json(document, wanted)
    return lines_in_xml(document.source(), wanted)


def _read(document: Document, package: Package) -> tuple[Element, list[Problem]]:
    root, problems = document.read(package=package)
    warnings = [replace(problem, object=None) for problem in problems]
    return root, document.choice.warnings(document.name) + warnings


def _in_release(
    document: Document, package: Package, options: ReadOptions
) -> tuple[Element, list[Problem]]:
    """Return a document's root in a release, converted if need be, and the warnings on it."""
    root, warnings = _read(document, document.package)
    if document.package.binding.release == package.binding.release:
        return root, warnings
    overlay = read_overlays(as_list(options.get("overlay")))
    profile = profile_for(package.binding.standard, overlay)
    ledger = Ledger()
    route = Route(
        document.package, package, profile, {}, allow_loss=False, restate_version=False
    )
    if converted := migrate(route, root, ledger):
        return converted, warnings
    try:
        # A target that the later release no longer allows stops a conversion, but not reading.
        return _read(document, package)
    except InputError:
        subjects = dict.fromkeys(
            entry.subject for entry in ledger.needs + ledger.losses
        )
        raise InputError(
            f"{document.name}: it does not convert to {package.binding.release} by itself "
            f"({', '.join(subjects)}); run `vecgen convert` on it, and compare the result"
        ) from None
