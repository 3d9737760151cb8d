"""Make new objects that are like existing ones."""

from collections.abc import Iterable

from ..objects.binding import Binding, Value
from ..objects.element import Element, state_of
from ..objects.tree import Tree
from ..objects.visiting import filled_members


def blank_like(binding: Binding, original: Element) -> Element:
    """Make an empty object of the same class. A user's subclass keeps the values of its own fields."""
    info = binding.info_of(original)
    blank = info.blank()
    if type(original) is info.cls:
        return blank
    result = object.__new__(type(original))
    for name, value in state_of(original).items():
        is_container = type(value) in (list, dict, set)
        setattr(result, name, value.copy() if is_container else value)
    for name, value in state_of(blank).items():
        setattr(result, name, value)
    return result


def clones(binding: Binding, originals: Iterable[Element]) -> dict[Element, Element]:
    """Copy objects with all that they contain, without ids. References among them lead to the copies."""
    copies = {
        each: blank_like(binding, each)
        for original in originals
        for each in Tree(binding, original).parents
    }
    for original, copy in copies.items():
        for member, value in filled_members(binding.info_of(original), original):
            items = list(member.items(value))
            if type(member) is not Value:
                items = [copies.get(item, item) for item in items]
            setattr(copy, member.name, items if member.many else items[0])
    return copies
