"""Follow a rule's dotted paths through the objects of a document."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import compress
from typing import Any

from ..member_paths import ParsedStep, parse_path
from ..objects.element import Element
from ..objects.tree import Tree

_Step = tuple[Callable[[list[Any], Any], list[Any]], Any]
"""A function from the values found so far to the next ones, and its second argument."""


class PathContext:
    """The objects that are being checked, with an index of what refers to each."""

    def __init__(self, tree: Tree) -> None:
        self.binding = tree.binding
        self._tree = tree
        self._referrers: dict[tuple[type, str], dict[int, list[Element]]] = {}

    def referrers(self, targets: list[Any], field: tuple[type, str]) -> list[Any]:
        """Return the objects of a class whose field of some name holds one of the targets."""
        by_target = self._referrers.get(field)
        if by_target is None:
            cls, name = field
            by_target = self._referrers[field] = {}
            for owner in self._objects_of(cls):
                for target in _follow_field([owner], name):
                    by_target.setdefault(id(target), []).append(owner)
        found: list[Element] = []
        for target in targets:
            found += by_target.get(id(target), ())
        return found

    def _objects_of(self, cls: type) -> Iterable[Element]:
        """The objects of a class and of its subclasses, in document order."""
        wanted = {each for each in set(self._types) if issubclass(each, cls)}
        return compress(self._tree.parents, map(wanted.__contains__, self._types))

    @cached_property
    def _types(self) -> list[type]:
        return list(map(type, self._tree.parents))


class Path:
    """A path of field names that can be followed in one document."""

    def __init__(self, text: str, document: PathContext) -> None:
        self.text = text
        steps = parse_path(text)
        # Most paths start with a member, and `follow` takes that step itself, to save a call.
        self._first_field = steps.pop(0).member if steps[0].kind == "member" else ""
        self._steps = [_function_for(step, document) for step in steps]

    def follow(self, start: object) -> list[Any]:
        """Return all the values at the end of the path."""
        value = getattr(start, self._first_field, None) if self._first_field else start
        if value is None:
            return []
        found = list(value) if isinstance(value, (list, tuple)) else [value]
        for step, argument in self._steps:
            if not found:
                break
            found = step(found, argument)
        return found


def _function_for(step: ParsedStep, document: PathContext) -> _Step:
    kind, name, class_name = step
    if kind == "member":
        return _follow_field, name
    if kind == "repeated":
        return _follow_repeatedly, name
    cls = document.binding.classes[class_name].cls
    if kind == "backwards":
        return document.referrers, (cls, name)
    return _of_class, cls


def follow_all(paths: Sequence[Path], start: object) -> list[Any]:
    """Return the values of several paths in one list."""
    if len(paths) == 1:
        return paths[0].follow(start)
    found: list[Any] = []
    for path in paths:
        found += path.follow(start)
    return found


def _of_class(values: list[Any], cls: type) -> list[Any]:
    return [value for value in values if isinstance(value, cls)]


def _follow_field(owners: list[Any], name: str) -> list[Any]:
    """Return the values of one field. An owner of the wrong class lacks it, and is skipped."""
    found: list[Any] = []
    for owner in owners:
        value = getattr(owner, name, None)
        if value is None:
            continue
        if isinstance(value, (list, tuple)):
            found += value
        else:
            found.append(value)
    return found


def _follow_repeatedly(owners: list[Any], name: str) -> list[Any]:
    """Return the owners, and once each all that the field leads to at any depth."""
    found = list(owners)
    seen = {id(owner) for owner in owners}
    # The list grows while it is read.
    for owner in found:
        for value in _follow_field([owner], name):
            if id(value) not in seen:
                seen.add(id(value))
                found.append(value)
    return found
