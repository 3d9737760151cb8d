"""What a `Harness` consists of. These classes are public, and hold no object of `bindings/`."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict


class Place(TypedDict):
    """The arguments that say where a record comes from."""

    line: int | None
    source: Any


@dataclass(frozen=True, kw_only=True)
class _Record:
    line: int | None = field(default=None, compare=False, repr=False)
    """Where it starts, if it came from a file."""
    source: Any = field(default=None, compare=False, repr=False)
    """Your own object, if it came from objects."""


@dataclass(frozen=True, kw_only=True)
class Segment(_Record):
    """A stretch of the harness between two nodes."""

    name: str | None
    start: str | None
    """The name of its start node."""
    end: str | None
    length_mm: float | None


@dataclass(frozen=True, kw_only=True)
class Wire(_Record):
    """A single wire, or one core of a cable, with the columns of the table `wires`.

    What is unknown is None.
    """

    wire: str | None
    cable: str | None
    from_: str | None
    from_cavity: str | None
    from_terminal: str | None
    from_seal: str | None
    to: str | None
    to_cavity: str | None
    to_terminal: str | None
    to_seal: str | None
    part_number: str | None
    cross_section_mm2: float | None
    colour: str | None
    length_mm: float | None
    modules: str | None
    harness: str | None
    harness_version: str | None
    from_slot: str | None
    to_slot: str | None
    length_type: str | None
    signal: str | None
    route: tuple[Segment, ...] = field(repr=False)
    """The segments that it runs through, in the order of the file."""


@dataclass(frozen=True, kw_only=True)
class Part(_Record):
    """A part version and how much of it is needed, with the columns of the table `parts`.

    What is unknown is None.
    """

    part_number: str | None
    company: str | None
    version: str | None
    type: str | None
    description: str | None
    quantity: float | None
    unit: Literal["piece", "mm"]
    harness: str | None
    harness_version: str | None


@dataclass(frozen=True, kw_only=True)
class Cavity(_Record):
    """A cavity of a connector, empty or not."""

    number: str | None
    slot: str | None
    wires: tuple[Wire, ...]


@dataclass(frozen=True, kw_only=True)
class Connector(_Record):
    """A housing, or anything else that wires end at, such as a box or a ring terminal."""

    name: str | None
    part_number: str | None
    cavities: tuple[Cavity, ...] = field(repr=False)
    wires: tuple[Wire, ...] = field(repr=False)
    """All that end at it, in a cavity or not."""


@dataclass(frozen=True, kw_only=True)
class Variant(_Record):
    """A harness configuration or a module."""

    name: str
    """What selects it: its part number, or a name of its own if others have that number too."""
    kind: Literal["configuration", "module"]
    part_number: str | None
    description: str | None
    option_code: str | None
    modules: tuple[str, ...] = ()
    """For a configuration, the names of its modules."""
