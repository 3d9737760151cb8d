"""What `compare` returns."""

from dataclasses import dataclass, field
from typing import Literal

from ..objects.element import Element
from ..problems import shortened

Status = Literal[
    "unchanged",
    "consistent",
    "conflict",
    "new-representation",
    "only-in-a",
    "only-in-b",
]


@dataclass(frozen=True, slots=True)
class Difference:
    """One place where the two sides of a part or a document differ."""

    path: str
    """From the item down, with each object in a list named by its identity or its position."""
    a: object
    """A plain value as it is, objects as text, and None where this side has nothing."""
    b: object
    conflict: bool
    """Whether both sides have a value here, and the values disagree."""

    def __str__(self) -> str:
        sign = "!=" if self.conflict else "|"
        return f"{self.path}: {_side(self.a)} {sign} {_side(self.b)}"


@dataclass(frozen=True, slots=True)
class Comparison:
    """One part or document, in either file or in both, or the root for what lies outside them."""

    type: str
    key: tuple[str, ...]
    status: Status
    differences: list[Difference] = field(default_factory=list)
    a: Element | None = None
    b: Element | None = None
    file_a: str | None = None
    """The document that holds it, if packages or folders were compared."""
    file_b: str | None = None

    def __str__(self) -> str:
        return f"{self.status}: {self.type} {' / '.join(self.key)}".rstrip()


@dataclass(frozen=True, slots=True)
class FileDifference:
    """A file of a package or a folder that moved, that one side lacks, or whose bytes differ."""

    status: Literal["changed", "moved", "only-in-a", "only-in-b"]
    """A document is never `changed`, since its items say how it differs."""
    file_a: str | None
    file_b: str | None

    def __str__(self) -> str:
        return f"{self.status}: file {file_names(self.file_a, self.file_b)}"


def file_names(a: str | None, b: str | None) -> str:
    """Name a file, by both its names if it has two."""
    return " -> ".join(dict.fromkeys(filter(None, (a, b))))


class Described(str):
    """Text that stands for objects, and so is shown without quotes."""


def _side(value: object) -> str:
    if value is None:
        return "nothing"
    return value if isinstance(value, Described) else shortened(value)
