"""How a package's classes map to XML. Its `_binding` module holds the one instance."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, MISSING, dataclass, field, fields
from enum import StrEnum
from functools import cached_property
from itertools import compress
from operator import attrgetter, ne
from typing import Any

from . import values
from .element import Element

Classes = tuple[type[Element], ...]


@dataclass(slots=True, eq=False)
class Member:
    element: str
    name: str
    """The field's name."""
    type: str
    """A built-in XSD type as `xs:string`, or a classifier as the standard spells it."""
    lower: int
    upper: int | None
    _: KW_ONLY
    unique: bool = False
    ordered: bool = False
    deprecated: str = ""

    many: bool = field(init=False)
    read: Callable[[str], Any] | None = field(init=False, default=None)
    write: Callable[[Any], str] = field(init=False, default=values.write_string)
    simple: "Simple | None" = field(init=False, default=None)
    classes: Classes = field(init=False, default=())
    """What a child or a target must be an instance of."""
    declared: "Class | None" = field(init=False, default=None)
    """The class of a child that has no `xsi:type`."""

    def __post_init__(self) -> None:
        self.many = self.upper != 1

    @property
    def bounds(self) -> str:
        return (
            str(self.lower)
            if self.lower == self.upper
            else f"{self.lower}..{self.upper or '*'}"
        )

    def rule_for(self, error: Exception) -> str:
        """The name of the rule that a value broke when reading or writing it failed."""
        if self.simple and str(error) == self.simple.complaint:
            return "unknown-literal" if self.simple.literals else "pattern"
        return "bad-value"

    def items(self, value: Any) -> Sequence[Any]:
        """A field's values, however many it may hold."""
        if self.many and isinstance(value, list | tuple):
            return value
        return () if value is None else (value,)


class Value(Member):
    """A string, number, date or literal."""

    __slots__ = ()


class Child(Member):
    """Objects that are nested in their owner."""

    __slots__ = ()


class Reference(Member):
    """Objects that lie elsewhere, and are named by their ids."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Attribute:
    """An XML attribute other than `id`."""

    xml_name: str
    name: str
    required: bool = False
    uri: bool = False


class Selection:
    """Some of a class's members, of which it finds the filled ones at the speed of C."""

    __slots__ = ("_blanks", "_get", "members")

    def __init__(
        self, members: Iterable[Member], *, required_too: bool = False
    ) -> None:
        self.members = tuple(members)
        # With one name attrgetter would give no tuple. `zip` drops the spare ones.
        self._get = attrgetter(
            *(each.name for each in self.members), "xml_id", "xml_id"
        )
        self._blanks: list[object] = [
            ... if required_too and each.lower else [] if each.many else None
            for each in self.members
        ]

    def filled(self, element: Element) -> Iterator[tuple[Member, Any]]:
        found = self._get(element)
        pairs = zip(self.members, found)  # noqa: B905
        return compress(pairs, map(ne, found, self._blanks))


class Class:
    cls: type[Element]
    base: "Class | None"

    def __init__(
        self,
        name: str,
        own: Sequence[Member | Attribute] = (),
        *,
        python: str = "",
        abstract: bool = False,
        deprecated: str = "",
    ) -> None:
        self.name = name
        self.python = python or name
        self.own = own
        self.abstract = abstract
        self.deprecated = deprecated

    @cached_property
    def members(self) -> tuple[Member, ...]:
        """Inherited ones too, in XML order."""
        own = tuple(each for each in self.own if isinstance(each, Member))
        return self.base.members + own if self.base else own

    @cached_property
    def attributes(self) -> dict[str, Attribute]:
        own = {each.xml_name: each for each in self.own if isinstance(each, Attribute)}
        return self.base.attributes | own if self.base else own

    @cached_property
    def required(self) -> tuple[Member, ...]:
        return tuple(each for each in self.members if each.lower)

    @cached_property
    def by_element(self) -> dict[str, Member]:
        return {each.element: each for each in self.members}

    @cached_property
    def blank(self) -> Callable[[], Element]:
        """Makes an object whose required fields hold None until they are read.

        It is compiled as `dataclass` compiles `__init__`, but takes a third of the time,
        since it has no keyword arguments to match.
        """
        scope: dict[str, Any] = {"new": object.__new__, "cls": self.cls}
        lines = ["def blank():", "made = new(cls)"]
        for number, each in enumerate(fields(self.cls)):
            default = None if each.default is MISSING else each.default
            called = each.default_factory is not MISSING
            scope[f"_{number}"] = each.default_factory if called else default
            value = (
                "[]" if each.default_factory is list else f"_{number}" + "()" * called
            )
            lines.append(f"made.{each.name} = {value}")
        exec("\n    ".join([*lines, "return made"]), scope)
        blank: Callable[[], Element] = scope["blank"]
        return blank

    @cached_property
    def everything(self) -> Selection:
        """All members. A required one counts as filled, so that its absence is seen."""
        return Selection(self.members, required_too=True)

    @cached_property
    def children(self) -> tuple[Member, ...]:
        return tuple(each for each in self.members if type(each) is Child)

    @cached_property
    def references(self) -> Selection:
        return Selection(each for each in self.members if type(each) is Reference)


class Simple:
    """An enumeration, or a string type with or without a pattern."""

    def __init__(
        self,
        name: str,
        *,
        python: str = "",
        open: bool = False,
        pattern: str | None = None,
        deprecated: str = "",
        deprecated_literals: dict[str, str] | None = None,
    ) -> None:
        self.name = name
        self.python = python or name
        self.open = open
        self.pattern = pattern
        self.deprecated = deprecated
        self.deprecated_literals = deprecated_literals or {}
        self.literals: dict[str, StrEnum] = {}

    def knows(self, text: str) -> bool:
        """Whether the strict schema allows it."""
        if self.literals:
            return text in self.literals
        return self.pattern is None or bool(re.fullmatch(self.pattern, text))

    @property
    def complaint(self) -> str:
        return (
            f"is no literal of {self.name}"
            if self.literals
            else f"does not match the pattern of {self.name}"
        )

    def read(self, text: str) -> str:
        literal = self.literals.get(text)
        if literal is not None:
            return literal
        if self.open or self.knows(text):
            return text
        raise ValueError(self.complaint)

    def write(self, value: Any) -> str:
        text = values.write_string(value)
        if not self.open and not self.knows(value):
            raise ValueError(self.complaint)
        return text


@dataclass(frozen=True, slots=True)
class Union:
    name: str
    options: Sequence[str]


class _ByPythonClass(dict[type, Class | None]):
    def __missing__(self, cls: type) -> Class | None:
        """A user's subclass is written as the generated class that it extends."""
        found = self[cls] = self[cls.__base__] if cls.__base__ else None
        return found


class Binding:
    def __init__(
        self,
        *,
        package: str,
        standard: str,
        version: str,
        namespace: str,
        prefix: str,
        root: str,
        version_field: str,
        types: Sequence[Class | Simple | Union],
    ) -> None:
        self.package = package
        self.standard = standard
        self.version = version
        self.namespace = namespace
        self.prefix = prefix
        self.version_field = version_field
        self.classes = {each.name: each for each in types if isinstance(each, Class)}
        self.root = self.classes[root]
        self.class_of = _ByPythonClass()
        """None for what is no class of this package."""

        exports = vars(sys.modules[package])
        for info in self.classes.values():
            info.cls = exports[info.python]
            self.class_of[info.cls] = info
        for each in types:
            if isinstance(each, Simple) and issubclass(exports[each.python], StrEnum):
                each.literals = {
                    literal.value: literal for literal in exports[each.python]
                }
        by_name = {each.name: each for each in types}
        for info in self.classes.values():
            info.base = self.class_of[info.cls.__bases__[0]]
            for member in info.own:
                if isinstance(member, Member):
                    self._resolve(member, by_name.get(member.type))

    def _resolve(self, member: Member, type_: Class | Simple | Union | None) -> None:
        if type_ is None:
            member.read, member.write = values.BUILTIN[member.type.removeprefix("xs:")]
        elif isinstance(type_, Simple):
            member.read, member.write, member.simple = type_.read, type_.write, type_
        elif isinstance(type_, Union):
            member.classes = tuple(self.classes[name].cls for name in type_.options)
        else:
            member.classes, member.declared = (type_.cls,), type_

    @cached_property
    def roles(self) -> set[str]:
        """The name of every field that holds references."""
        return {
            each.name
            for info in self.classes.values()
            for each in info.own
            if type(each) is Reference
        }

    def name_of(self, value: object) -> str:
        """The standard's name for an object's class."""
        info = self.class_of[type(value)]
        return info.name if info else type(value).__name__

    def no_ids(self, member: Member) -> str:
        return f"{member.element} holds 0; its multiplicity is {member.bounds}"

    def wrong_target(self, member: Member, target: Element) -> str:
        found = f"{target.xml_id}, a" if target.xml_id else "a"
        return f"{member.element} refers to {found} {self.name_of(target)}; it must be a {member.type}"
