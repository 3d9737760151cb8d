"""Follow a rule's dotted paths through the objects of a document."""

from collections.abc import Callable, Iterable
from typing import Any

from ..member_paths import ParsedStep, parse_path
from ..objects.element import Element
from ..objects.tree import Tree

_StepFunction = Callable[[list[Any]], list[Any]]


class PathContext:
    """The objects that are being checked, with an index of what refers to each."""

    def __init__(self, tree: Tree) -> None:
        self.binding = tree.binding
        self._tree = tree
        self._referrers: dict[tuple[type, str], dict[int, list[Element]]] = {}

    def referrers(self, targets: list[Any], cls: type, name: str) -> list[Any]:
        """Return the objects of a class whose field `name` holds one of the targets."""
        if (cls, name) not in self._referrers:
            by_target = self._referrers[cls, name] = {}
            for owner in self._tree.parents:
                if isinstance(owner, cls):
                    for target in _follow_field([owner], name):
                        by_target.setdefault(id(target), []).append(owner)
        by_target = self._referrers[cls, name]
        return [owner for target in targets for owner in by_target.get(id(target), ())]


class Path:
    """A path of field names that can be followed in one document."""

    def __init__(self, text: str, document: PathContext) -> None:
        self.text = text
        self._steps = [_function_for(step, document) for step in parse_path(text)]

    def follow(self, start: object) -> list[Any]:
        """Return all the values at the end of the path."""
        found = [start]
        for step in self._steps:
            found = step(found)
        return found


def _function_for(step: ParsedStep, document: PathContext) -> _StepFunction:
    kind, name, class_name = step
    if kind == "member":
        return lambda found: _follow_field(found, name)
    if kind == "repeated":
        return lambda found: _follow_repeatedly(found, name)
    cls = document.binding.classes[class_name].cls
    if kind == "backwards":
        return lambda found: document.referrers(found, cls, name)
    return lambda found: [value for value in found if isinstance(value, cls)]


def follow_all(paths: Iterable[Path], start: object) -> list[Any]:
    """Return the values of several paths in one list."""
    return [value for path in paths for value in path.follow(start)]


def _follow_field(owners: list[Any], name: str) -> list[Any]:
    """Return the values of one field. An owner of the wrong class lacks it, and is skipped."""
    found: list[Any] = []
    for owner in owners:
        value = getattr(owner, name, None)
        if isinstance(value, list | tuple):
            found.extend(value)
        elif value is not None:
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
