"""How rules compare the values of a document, and how their messages show them."""

from collections.abc import Sequence
from datetime import datetime

from ..objects.binding import Binding
from ..objects.element import Element
from ..objects.tree import Tree
from ..objects.values import plain_value
from ..objects.visiting import filled_members
from ..problems import shortened

_MOST_SHOWN = 5
_HASHABLE = (Element, str, float, int, datetime)


def comparable(value: object) -> object:
    """Return a hashable stand-in for a value. One of an unknown type equals only itself."""
    if type(value) is str or isinstance(value, _HASHABLE):
        return value
    value = plain_value(value)
    return value if isinstance(value, int | float) else id(value)


def content(value: object) -> object:
    """Return a stand-in that is equal for two objects of one class whose fields are equal.

    The id is left out, and the objects that the fields lead to equal only themselves.
    """
    if not isinstance(value, Element):
        return comparable(value)
    parts: list[object] = [type(value)]
    for name in value.__dataclass_fields__:
        if name == "xml_id":
            continue
        held = getattr(value, name)
        if isinstance(held, list | tuple):
            parts.append(tuple(comparable(item) for item in held))
        else:
            parts.append(comparable(held))
    return tuple(parts)


def whole_content(binding: Binding, element: Element) -> list[object]:
    """Do as `content`, for an object and all that it contains."""
    objects = list(Tree(binding, element).parents)
    positions: dict[object, int] = {each: n for n, each in enumerate(objects)}
    parts: list[object] = []
    for each in objects:
        for member, value in filled_members(binding.info_of(each), each):
            for item in member.items(value):
                is_inside = isinstance(item, Element) and item in positions
                parts.append((member, positions[item] if is_inside else content(item)))
    return parts


def spelled(value: object) -> str:
    """Return a value as a rule spells it: `true`, `7` for 7.0, or an ISO date."""
    value = plain_value(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime):
        return value.isoformat()
    return str(value)


def shown(value: object) -> str:
    """Return a value for a message. An object is shown by its id, if it has one."""
    if isinstance(value, Element) and isinstance(value.xml_id, str):
        return value.xml_id
    return shortened(value)


def first_shown(values: Sequence[object]) -> str:
    """Return the first few values for a message."""
    return ", ".join(shown(value) for value in values[:_MOST_SHOWN])
