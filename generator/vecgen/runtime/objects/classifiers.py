"""The classes, simple types and unions of a package, as its table describes them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import MISSING, fields
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from . import values
from .element import Element
from .members import Attribute, Child, Joint, Member, Reference, Selection


class Class:
    """A class of the standard. `cls` and `base` are set by its `Binding`."""

    cls: type[Element]
    base: "Class | None"

    def __init__(
        self,
        name: str,
        own: Sequence[Member | Attribute | Joint] = (),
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
        """Inherited and own members, in XML order."""
        own = tuple(item for item in self.own if isinstance(item, Member))
        return self.base.members + own if self.base else own

    @cached_property
    def attributes(self) -> dict[str, Attribute]:
        """Inherited and own XML attributes, by their XML name."""
        own = {item.xml_name: item for item in self.own if isinstance(item, Attribute)}
        return self.base.attributes | own if self.base else own

    @cached_property
    def joints(self) -> tuple[Joint, ...]:
        """Inherited and own bounds on several members together."""
        own = tuple(item for item in self.own if isinstance(item, Joint))
        return self.base.joints + own if self.base else own

    @cached_property
    def required(self) -> tuple[Member, ...]:
        """The members that need at least one value."""
        return tuple(member for member in self.members if member.lower)

    @cached_property
    def by_element(self) -> dict[str, Member]:
        """The members by the name of their XML element."""
        return {member.element: member for member in self.members}

    @cached_property
    def everything(self) -> Selection:
        """All members. A required one counts as filled, so that its absence is seen."""
        return Selection(self.members, required_too=True)

    @cached_property
    def children(self) -> tuple[Member, ...]:
        """The members that hold nested objects."""
        return tuple(member for member in self.members if type(member) is Child)

    @cached_property
    def references(self) -> Selection:
        """The members that refer to objects elsewhere."""
        return Selection(member for member in self.members if type(member) is Reference)

    @cached_property
    def blank(self) -> Callable[[], Element]:
        """A function that makes an object whose required fields hold None until they are read.

        It is compiled as `dataclass` compiles `__init__`, but takes a third of the time,
        since it has no keyword arguments to match.
        """
        scope: dict[str, Any] = {"new": object.__new__, "cls": self.cls}
        lines = ["def blank():", "made = new(cls)"]
        for field in fields(self.cls):
            if field.default_factory is list:
                expression = "[]"
            elif field.default_factory is not MISSING:
                scope[f"make_{field.name}"] = field.default_factory
                expression = f"make_{field.name}()"
            elif field.default in (MISSING, None):
                expression = "None"
            else:
                scope[f"default_{field.name}"] = field.default
                expression = f"default_{field.name}"
            lines.append(f"made.{field.name} = {expression}")
        lines.append("return made")
        exec("\n    ".join(lines), scope)
        blank: Callable[[], Element] = scope["blank"]
        return blank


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
        custom: Sequence[str] = (),
    ) -> None:
        self.name = name
        self.python = python or name
        self.open = open
        self.pattern = pattern
        self.deprecated = deprecated
        self.deprecated_literals = deprecated_literals or {}
        self.custom = custom
        """The literals that an overlay adds."""
        self.is_enumeration = False
        self.literals: dict[str, StrEnum] = {}

    def knows(self, text: str) -> bool:
        """Whether the strict schema allows the text."""
        if self.literals:
            return text in self.literals
        return self.pattern is None or bool(re.fullmatch(self.pattern, text))

    @property
    def complaint(self) -> str:
        """What a message says of a value that the type does not know."""
        if self.literals:
            return f"is no literal of {self.name}"
        return f"does not match the pattern of {self.name}"

    def read(self, text: str) -> str:
        """The literal for a text, or the text itself where the type allows it."""
        literal = self.literals.get(text)
        if literal is not None:
            return literal
        if self.open or self.knows(text):
            return text
        raise ValueError(self.complaint)

    def write(self, value: Any) -> str:
        """A value as XML text, if the type allows it."""
        text = values.write_string(value)
        if self.open or self.knows(value) or type(value) is values.OtherVersion:
            return text
        raise ValueError(self.complaint)


class Union(NamedTuple):
    """A type that stands for any one of several classes."""

    name: str
    options: Sequence[str]
