"""`vecgen compare`."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Unpack

from ..metamodel import InputError
from ..runtime.compare import command as report
from ..runtime.compare.results import Comparison
from ..runtime.files.versions import by_nearness
from ..runtime.problems import Problem
from .inputs import ReadOptions, StrPath
from .opening import open_document
from .stock import Releases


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

    Files of two releases are compared in the later one.
    """
    stock = Releases(options, progress)
    left, right = open_document(stock, a), open_document(stock, b)
    bindings = left.package.binding, right.package.binding
    if bindings[0].standard != bindings[1].standard:
        raise InputError(
            f"{left.name} is {bindings[0].standard} and {right.name} is {bindings[1].standard}, "
            "so they cannot be compared"
        )
    latest = by_nearness("", [binding.version for binding in bindings])[0]
    package = left.package if bindings[0].version == latest else right.package
    progress("Comparing")
    first, first_warnings = left.read_as(package)
    second, second_warnings = right.read_as(package)
    return Comparisons(
        package.binding.release,
        tuple(package.module.compare(first, second)),
        (*first_warnings, *second_warnings),
    )
