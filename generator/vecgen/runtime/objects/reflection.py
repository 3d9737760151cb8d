"""List the members of a generated class, for programs that work on any class."""

import sys
from datetime import datetime
from types import UnionType
from typing import TYPE_CHECKING, Literal, NamedTuple

from .element import Element

if TYPE_CHECKING:
    from .binding import Binding, Class, Member

_BUILTINS: dict[str, type] = {
    "xs:string": str,
    "xs:integer": int,
    "xs:double": float,
    "xs:boolean": bool,
    "xs:dateTime": datetime,
}
Kind = Literal["attribute", "reference", "composition"]


class MemberInfo(NamedTuple):
    """An attribute or a relation of a class."""

    name: str
    """The field's name."""
    spec_name: str
    kind: Kind
    type: type | UnionType
    """The type of a single value."""
    bounds: tuple[int, int | None]
    """The least and the greatest number of values. None is unbounded."""
    ordered: bool
    unique: bool
    """Whether a list of references may name each object only once."""


def class_info(binding: "Binding", cls: type[Element] | Element) -> "Class":
    """Return the binding's entry for a class or an object. Raises TypeError for any other."""
    if not isinstance(cls, type):
        cls = type(cls)
    info = binding.class_of[cls]
    if info is None:
        raise TypeError(f"{cls.__name__} is no class of {binding.package}")
    return info


def members(binding: "Binding", cls: type[Element] | Element) -> list[MemberInfo]:
    """A class's inherited and own members, in XML order."""
    info = class_info(binding, cls)
    return [
        MemberInfo(
            member.name,
            member.spec_name,
            _kind(member),
            _python_type(binding, member),
            (member.lower, member.upper),
            member.ordered,
            member.unique,
        )
        for member in info.members
    ]


def _kind(member: "Member") -> Kind:
    from .binding import Child, Reference

    if isinstance(member, Reference):
        return "reference"
    if isinstance(member, Child) and not member.attribute:
        return "composition"
    return "attribute"


def _python_type(binding: "Binding", member: "Member") -> type | UnionType:
    if member.simple:
        simple: type = getattr(sys.modules[binding.package], member.simple.python)
        return simple
    if not member.classes:
        return _BUILTINS.get(member.type, Element)
    union: type | UnionType = member.classes[0]
    for cls in member.classes[1:]:
        union = union | cls
    return union
