"""The classes of a package and their members. Each refers to the other, so they share a module."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, MISSING, dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

from . import values
from .element import Element
from .simple_types import Simple


def uml_bounds(lower: int, upper: int | None) -> str:
    """A multiplicity in UML's notation."""
    if lower == upper:
        return str(lower)
    return f"{lower}..{upper or '*'}"


@dataclass(slots=True, eq=False, repr=False)
class Member:
    """An attribute or a relation. The fields after `many` are set by its `Binding`."""

    element: str
    """The XML element's name."""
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
    repeats: bool = False
    """Whether the standard says that a list of references may name an object twice."""
    spec_name: str = ""
    """The standard's name for it. The table gives it only where its `Binding` cannot tell."""
    attribute: bool = False
    """Whether a child is an attribute in the standard, and not a composition."""

    start_tag: str = field(init=False)
    end_tag: str = field(init=False)
    """As the XML writer spells it, with the end of the line."""
    many: bool = field(init=False)
    read: Callable[[str], Any] | None = field(init=False, default=None)
    """Turns XML text into a value. A plain string needs none."""
    write: Callable[[Any], str] = field(init=False, default=values.write_string)
    """Turns a value into escaped XML text."""
    simple: Simple | None = field(init=False, default=None)
    """The enumeration or string type of its values."""
    classes: "Classes" = field(init=False, default=())
    """What a child or a target must be an instance of."""
    declared: "Class | None" = field(init=False, default=None)
    """The class of a child that has no `xsi:type`."""

    def __post_init__(self) -> None:
        self.many = self.upper != 1
        self.start_tag = f"<{self.element}>"
        self.end_tag = f"</{self.element}>\n"

    @property
    def bounds(self) -> str:
        """The multiplicity in UML's notation, such as `1` or `2..*`."""
        return uml_bounds(self.lower, self.upper)

    def rule_for(self, error: Exception) -> str:
        """The name of the rule that a value broke when reading or writing it failed."""
        if self.simple and str(error) == self.simple.complaint:
            return "unknown-literal" if self.simple.literals else "pattern"
        return "bad-value"

    def items(self, value: Any) -> Sequence[Any]:
        """A field's values as a sequence, however many it may hold."""
        if self.many and isinstance(value, list | tuple):
            return value
        return () if value is None else (value,)

    def miscounted(self, count: int) -> str:
        """The message for a field that holds too few or too many values."""
        return f"{self.element} holds {count}; its multiplicity is {self.bounds}"


Classes = tuple[type[Element], ...]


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


@dataclass(frozen=True, slots=True)
class Joint:
    """A multiplicity shared by the members that make up one relation to a union."""

    role: str
    names: Sequence[str]
    """The members' fields."""
    lower: int
    upper: int | None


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
    def children(self) -> tuple[Member, ...]:
        """The members that hold nested objects."""
        return tuple(member for member in self.members if type(member) is Child)

    @cached_property
    def blank(self) -> Callable[[], Element]:
        """A function that makes an object whose required fields hold None until they are read.

        It is compiled as `dataclass` compiles `__init__`, but takes a third of the time,
        since it has no keyword arguments to match.
        """
        scope: dict[str, Any] = {"new": object.__new__, "cls": self.cls}
        lines = ["def blank():", "new_object = new(cls)"]
        # One statement for all fields that are None is the quickest to compile.
        without_value = []
        # The root's version has a default, but a file must state its own.
        required = {member.name for member in self.required}
        required |= {each.name for each in self.attributes.values() if each.required}
        for each in fields(self.cls):
            if each.default_factory is list:
                expression = "[]"
            elif each.default_factory is not MISSING:
                scope[f"make_{each.name}"] = each.default_factory
                expression = f"make_{each.name}()"
            elif each.default in (MISSING, None) or each.name in required:
                without_value.append(f"new_object.{each.name} = ")
                continue
            else:
                scope[f"default_{each.name}"] = each.default
                expression = f"default_{each.name}"
            lines.append(f"new_object.{each.name} = {expression}")
        lines += ["".join(without_value) + "None", "return new_object"]
        exec("\n    ".join(lines), scope)
        blank: Callable[[], Element] = scope["blank"]
        return blank


class Union(NamedTuple):
    """A type that stands for any one of several classes."""

    name: str
    options: Sequence[str]


class IdsInText(NamedTuple):
    """A text member that names objects of another class by their XML ids."""

    on: str
    member: str
    names: str
    """The class of the objects that it names."""
    when: str = ""
    equals: str = ""
    """It names ids only if the field `when` has this value."""
    or_by: str = ""
    """A field of those objects whose value the text may have in place of an id."""
