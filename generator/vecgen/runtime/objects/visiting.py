"""Go through the fields of an object that have a value, and skip the empty ones.

Most fields of most objects are empty, and a loop that tests them takes longer than the work
on those that are filled. So a function is compiled for each class when it is first needed, as
`dataclass` compiles `__init__`. For a class with a required string and a list of objects it is:

    def visit(visitor, owner, state):
        value = owner.slot_number
        if value is not None: visitor.visit_value(owner, member_0, value, state)
        else: visitor.visit_missing(owner, member_0)
        value = owner.cavity
        if value != EMPTY: visitor.visit_children(owner, member_1, value, state)

Writing, validating and comparing share it. What each does with a value is ordinary code, in
its subclass of `Visitor`.
"""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, Generic, TypeVar

from .classes import Attribute, Child, Class, Member, Reference, Value
from .element import Element

State = TypeVar("State")

_METHODS: dict[tuple[type[Member], bool], str] = {
    (Value, False): "visit_value",
    (Value, True): "visit_values",
    (Child, False): "visit_child",
    (Child, True): "visit_children",
    (Reference, False): "visit_reference",
    (Reference, True): "visit_references",
}
"""By the kind of a member, and by whether it is a list."""


class Visitor(Generic[State]):
    """Gets a call for each filled field of an object: first XML attributes, then members in order.

    A field may hold anything that a program has put there. A required list is visited even if
    it is empty. `state` is passed on unchanged, and is for example the XML writer's indentation.
    """

    def visit_attribute(
        self, owner: Element, attribute: Attribute, value: Any, state: State, /
    ) -> None:
        """An XML attribute. A required one is visited even if it is None."""

    def visit_value(
        self, owner: Element, member: Member, value: Any, state: State, /
    ) -> None:
        """A single string, number, date or literal."""

    def visit_values(
        self, owner: Element, member: Member, values: Any, state: State, /
    ) -> None:
        """A list of strings, numbers, dates or literals."""

    def visit_child(
        self, owner: Element, member: Member, child: Any, state: State, /
    ) -> None:
        """A single nested object. It is up to this method to visit that object's fields."""

    def visit_children(
        self, owner: Element, member: Member, children: Any, state: State, /
    ) -> None:
        """A list of nested objects."""

    def visit_reference(
        self, owner: Element, member: Member, target: Any, state: State, /
    ) -> None:
        """A single reference."""

    def visit_references(
        self, owner: Element, member: Member, targets: Any, state: State, /
    ) -> None:
        """A list of references."""

    def visit_missing(self, owner: Element, member: Member, /) -> None:
        """A required single member that is None."""


Visit = Callable[[Visitor[Any], Element, Any], None]
"""Takes a visitor, an object and the state."""


@cache
def visit_function(info: Class) -> Visit:
    """The function that visits all fields of a class's objects."""
    return _compiled(info.attributes.values(), info.members)


@cache
def visit_function_for(info: Class, kind: type[Member]) -> Visit:
    """The function that visits only the members of one kind, such as `Child`."""
    return _compiled((), [member for member in info.members if type(member) is kind])


def _compiled(attributes: Iterable[Attribute], members: Iterable[Member]) -> Visit:
    scope: dict[str, Any] = {"EMPTY": []}
    lines = ["def visit(visitor, owner, state):"]
    for number, attribute in enumerate(attributes):
        name = f"attribute_{number}"
        scope[name] = attribute
        call = f"visitor.visit_attribute(owner, {name}, value, state)"
        lines.append(f"value = owner.{attribute.name}")
        lines.append(call if attribute.required else f"if value is not None: {call}")
    for number, member in enumerate(members):
        name = f"member_{number}"
        scope[name] = member
        method = _METHODS[type(member), member.many]
        call = f"visitor.{method}(owner, {name}, value, state)"
        lines.append(f"value = owner.{member.name}")
        if member.many:
            lines.append(call if member.lower else f"if value != EMPTY: {call}")
        else:
            lines.append(f"if value is not None: {call}")
            if member.lower:
                lines.append(f"else: visitor.visit_missing(owner, {name})")
    lines.append("return")
    exec("\n    ".join(lines), scope)
    visit: Visit = scope["visit"]
    return visit


_Filled = list[tuple[Member, Any]]


class _Lister(Visitor[_Filled]):
    """Adds each filled member and its value to a list."""

    def visit_value(
        self, owner: Element, member: Member, value: Any, found: _Filled, /
    ) -> None:
        found.append((member, value))

    visit_values = visit_child = visit_children = visit_value
    visit_reference = visit_references = visit_value


_LISTER = _Lister()


def filled_members(info: Class, element: Element) -> _Filled:
    """List the members of an object that a visitor would get, each with its value."""
    found: _Filled = []
    visit_function(info)(_LISTER, element, found)
    return found


def filled_references(info: Class, element: Element) -> _Filled:
    """Do as `filled_members`, for the references alone."""
    found: _Filled = []
    visit_function_for(info, Reference)(_LISTER, element, found)
    return found
