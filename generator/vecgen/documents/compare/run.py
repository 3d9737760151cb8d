"""`vecgen compare`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Unpack

from ...common.paths import StrPath, as_list
from ...runtime.compare import command as report
from ...runtime.compare.results import Comparison
from ...runtime.files.versions import by_nearness
from ...runtime.objects.element import Element
from ...runtime.problems import Problem
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions
from ...spec.profiles.profile import profile_for, read_overlays
from ..convert.ledger import Ledger
from ..convert.migrate import Route, migrate
from ..opening.bindings_cache import Package
from ..opening.document import Document, open_file
from ..opening.release_bindings import ReleaseBindings


@dataclass(frozen=True)
class Comparisons:
    """The result of `compare`."""

    release: str
    """The one in which the two files were compared."""
    items: tuple[Comparison, ...]
    warnings: tuple[Problem, ...]

    def __iter__(self) -> Iterator[Comparison]:
        return iter(self.items)

    def fails(self) -> bool:
        """Tell whether anything changed under the same version."""
        return any(item.status == "conflict" for item in self.items)

    def to_text(self) -> str:
        """Format the items and their differences for a terminal."""
        return f"compared as {self.release}\n{report.as_text(self.items)}\n"

    def to_json(self) -> str:
        """Format the items and their differences as JSON."""
        return report.as_json(self.items) + "\n"


def compare(
    a: StrPath,
    b: StrPath,
    *,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Comparisons:
    """Find the parts and documents that changed under the same version. Raises InputError.

    Files of two releases are compared in the later one, to which the other is converted.
    """
    releases = ReleaseBindings(options, progress)
    left, right = open_file(releases, a), open_file(releases, b)
    bindings = left.package.binding, right.package.binding
    if bindings[0].standard != bindings[1].standard:
        raise InputError(
            f"{left.name} is {bindings[0].standard} and {right.name} is {bindings[1].standard}, "
            "so they cannot be compared"
        )
    latest = by_nearness("", [binding.version for binding in bindings])[0]
    package = left.package if bindings[0].version == latest else right.package
    progress("Comparing")
    first, first_warnings = _in_release(left, package, options)
    second, second_warnings = _in_release(right, package, options)
    return Comparisons(
        package.binding.release,
        tuple(package.module.compare(first, second)),
        (*first_warnings, *second_warnings),
    )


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
