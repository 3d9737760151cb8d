"""What `compare` returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Any, Literal, NamedTuple

from ..objects.element import Element
from ..problems import shortened

Status = Literal[
    "unchanged",
    "consistent",
    "conflict",
    "new-representation",
    "revised",
    "only-in-a",
    "only-in-b",
]


class Place(NamedTuple):
    """Where something stands in a file, be it XML or JSON."""

    xml_id: str | None
    """That of the nearest object which has one, or None for the root."""
    steps: tuple[tuple[str, int], ...] = ()
    """From there down, each member's name in lower case, and a position in the member."""

    def outwards(self) -> Iterator["Place"]:
        """Yield this place, and each one around it up to the object with the id."""
        for length in range(len(self.steps), -1, -1):
            yield Place(self.xml_id, self.steps[:length])


def _restore(result: Any, state: dict[str, object] | list[object]) -> None:
    """Read a pickle. An older one holds a list of the fields that existed then."""
    if isinstance(state, list):
        state = dict(zip((each.name for each in fields(result)), state, strict=False))
    vars(result).update(state)


@dataclass(frozen=True)
class Difference:
    """One place where the two sides of a part or a document differ."""

    path: str
    """From the item down, with each object in a list named by its identity or its position."""
    a: object
    """A plain value as it is, objects as text, and None where this side has nothing."""
    b: object
    conflict: bool
    """Whether both sides have a value here, and the values disagree under one version."""
    line_a: int | None = field(default=None, compare=False)
    """Its line in the first file, or that of the object which lacks it. None if there is no file."""
    line_b: int | None = field(default=None, compare=False)
    text: str = field(default="", compare=False, repr=False)
    """The difference in a reader's words, with names and units."""
    place_a: Place | None = field(default=None, compare=False, repr=False)
    place_b: Place | None = field(default=None, compare=False, repr=False)

    __setstate__ = _restore

    def __str__(self) -> str:
        sign = "!=" if self.conflict else "|"
        return f"{self.path}: {_side(self.a)} {sign} {_side(self.b)}"


@dataclass(frozen=True)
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
    key_b: tuple[str, ...] | None = None
    """The key in the second file, if the item is revised."""

    __setstate__ = _restore

    def __str__(self) -> str:
        text = f"{self.status}: {self.type} {' / '.join(self.key)}".rstrip()
        return f"{text} -> {self.key_b[-1]}" if self.key_b else text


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
