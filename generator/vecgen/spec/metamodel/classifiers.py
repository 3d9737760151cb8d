"""Classifiers, their members and their literals."""

import re
from dataclasses import dataclass
from enum import StrEnum

from ...common.findings import Origin
from .prose import Prose

_BOUNDS = re.compile(r"(?:([0-9]{1,9}) ?\.\. ?)?([0-9]{1,9}|\*)")

Supplied = tuple[tuple[str, Origin], ...]
"""The name and origin of each field whose value is stated elsewhere than the item itself."""


@dataclass(frozen=True, slots=True)
class Multiplicity:
    """The least and the greatest number of values."""

    lower: int = 1
    upper: int | None = 1
    """None is unbounded."""

    @classmethod
    def parse(cls, text: str) -> "Multiplicity":
        """Read UML's notation. The ValueError says what is wrong with it."""
        match = _BOUNDS.fullmatch(text)
        if not match:
            raise ValueError(
                f'multiplicity "{text[:40]}" is unreadable; write it like 1, 0..1 or 2..*'
            )
        upper = None if match[2] == "*" else int(match[2])
        # A single number is both bounds, and `*` alone is `0..*`.
        lower = int(match[1]) if match[1] else upper or 0
        if upper is not None and upper < lower:
            raise ValueError(f'multiplicity "{text}" has its bounds reversed')
        if upper == 0:
            raise ValueError(f'multiplicity "{text}" allows no value at all')
        return cls(lower, upper)

    @property
    def many(self) -> bool:
        """Whether there may be more than one value."""
        return self.upper != 1

    def __str__(self) -> str:
        if self.lower == self.upper:
            return str(self.lower)
        return f"{self.lower}..{self.upper or '*'}"


@dataclass(frozen=True, slots=True)
class Deprecation:
    """Since when an item should not be used, and why."""

    since: str = ""
    reason: str = ""

    def __str__(self) -> str:
        since = f" since {self.since}" if self.since else ""
        if self.reason:
            return f"Deprecated{since}: {self.reason}"
        return f"Deprecated{since}."


class MemberKind(StrEnum):
    """How a member holds its value: as an attribute, by reference, or by containing it."""

    ATTRIBUTE = "attribute"
    REFERENCE = "reference"
    COMPOSITION = "composition"


@dataclass(frozen=True, slots=True, kw_only=True)
class Member:
    """An attribute or an outgoing relation."""

    owner: str
    name: str
    """The attribute or role name; without one, the type's name."""
    role: str
    """The name as the page gives it, which may be empty."""
    element: str
    kind: MemberKind
    type: str
    multiplicity: Multiplicity
    opposite: Multiplicity | None = None
    """The multiplicity at the owner's end of a relation."""
    joint: Multiplicity | None = None
    """If a relation to a union was split into one member per class, the bounds on their total."""
    unique: bool | None = None
    ordered: bool | None = None
    description: Prose = ()
    deprecation: Deprecation | None = None
    origin: Origin
    supplied: Supplied = ()

    @property
    def subject(self) -> str:
        """`Class.member`, as findings and rules name it."""
        return f"{self.owner}.{self.name}"

    @property
    def occurs(self) -> Multiplicity:
        """How often its XML element occurs: all of a reference's ids share one."""
        if self.kind is MemberKind.REFERENCE:
            return Multiplicity(min(self.multiplicity.lower, 1), 1)
        return self.multiplicity


@dataclass(frozen=True, slots=True, kw_only=True)
class Literal:
    """One value of an enumeration."""

    name: str
    value: str
    """Its spelling in XML."""
    alias: str = ""
    """The name that an overlay gives it in generated code."""
    description: Prose = ()
    deprecation: Deprecation | None = None
    origin: Origin


@dataclass(frozen=True, slots=True, kw_only=True)
class XmlAttribute:
    """An XML attribute other than `id`, which every class has."""

    name: str
    xml_type: str
    required: bool = False
    origin: Origin


class Kind(StrEnum):
    """What sort of type a classifier is."""

    CLASS = "class"
    ENUMERATION = "enumeration"
    STRING = "string"
    UNION = "union"
    PRIMITIVE = "primitive"
    STEREOTYPE = "stereotype"


@dataclass(frozen=True, slots=True, kw_only=True)
class Classifier:
    """A type of the standard. Which of the fields apply depends on its kind."""

    name: str
    kind: Kind
    package: str = ""
    description: Prose = ()
    stereotypes: tuple[str, ...] = ()
    deprecation: Deprecation | None = None
    placeholder: bool = False
    """Other pages name it, but it has no page of its own."""
    base: str | None = None
    listed_bases: tuple[str, ...] = ()
    """All that the page lists as bases, unions and redundant ones included."""
    abstract: bool = False
    members: tuple[Member, ...] = ()
    """A class's own members, in XML order."""
    xml_attributes: tuple[XmlAttribute, ...] = ()
    literals: tuple[Literal, ...] = ()
    open: bool = False
    """Any text is allowed. Only the strict schema enforces its literals or its pattern."""
    pattern: str | None = None
    options: tuple[str, ...] = ()
    """The classes of a union."""
    xml_type: str = ""
    """A primitive's built-in XSD type."""
    origin: Origin
    supplied: Supplied = ()
