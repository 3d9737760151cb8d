"""The members and XML attributes of a class, as a package's table describes them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import compress
from operator import attrgetter, ne
from typing import TYPE_CHECKING, Any

from . import values
from .element import Element

if TYPE_CHECKING:
    from .classifiers import Class, Simple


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

    many: bool = field(init=False)
    read: Callable[[str], Any] | None = field(init=False, default=None)
    """Turns XML text into a value. A plain string needs none."""
    write: Callable[[Any], str] = field(init=False, default=values.write_string)
    """Turns a value into escaped XML text."""
    simple: "Simple | None" = field(init=False, default=None)
    """The enumeration or string type of its values."""
    classes: "Classes" = field(init=False, default=())
    """What a child or a target must be an instance of."""
    declared: "Class | None" = field(init=False, default=None)
    """The class of a child that has no `xsi:type`."""

    def __post_init__(self) -> None:
        self.many = self.upper != 1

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
    """Bounds on several members together, which stand for one relation to a union."""

    role: str
    names: Sequence[str]
    """The members' fields."""
    lower: int
    upper: int | None


class Selection:
    """Some of a class's members, among which it finds the filled ones quickly.

    Most fields of most objects are empty, and skipping them in a Python loop would take
    most of the time of writing or validating.
    """

    __slots__ = ("_empty_values", "_get_values", "members")

    def __init__(
        self, members: Iterable[Member], *, required_too: bool = False
    ) -> None:
        self.members = tuple(members)
        # attrgetter gives a tuple only for two names or more, hence the two spare ones.
        names = [member.name for member in self.members]
        self._get_values = attrgetter(*names, "xml_id", "xml_id")
        self._empty_values: list[object] = []
        for member in self.members:
            if required_too and member.lower:
                # No value equals this, so the member always counts as filled.
                self._empty_values.append(object())
            else:
                self._empty_values.append([] if member.many else None)

    def filled(self, element: Element) -> Iterator[tuple[Member, Any]]:
        """Each member that has a value on this object, with that value."""
        found = self._get_values(element)
        # Any keyword argument makes `zip` much slower to call.
        pairs = zip(self.members, found)  # noqa: B905
        return compress(pairs, map(ne, found, self._empty_values))
