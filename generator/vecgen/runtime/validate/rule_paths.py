"""Follow a rule's dotted paths through the objects of a document."""

import re
from collections.abc import Iterable
from typing import Any

from ..objects.binding import Binding

_STEP = re.compile(r"\(.*?\)|[^.]+")


class Path:
    """Steps joined by dots.

    A step is a field, `field*` for that field followed any number of times, or `(Class)` to
    keep only the objects of one class.
    """

    def __init__(self, text: str, binding: Binding) -> None:
        self.text = text
        self._steps: list[str | type] = []
        for word in _STEP.findall(text):
            if word.startswith("("):
                self._steps.append(binding.classes[word[1:-1]].cls)
            else:
                self._steps.append(word)

    def follow(self, start: object) -> list[Any]:
        """Return all the values at the end of the path."""
        found = [start]
        for step in self._steps:
            if not isinstance(step, str):
                found = [value for value in found if isinstance(value, step)]
            elif step[-1] == "*":
                found = _follow_repeatedly(found, step[:-1])
            else:
                found = _follow_field(found, step)
        return found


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
