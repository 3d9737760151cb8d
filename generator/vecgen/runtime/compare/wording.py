"""Put a difference into a reader's words, such as `wire W1, length DMU: 1.0 m -> 1.5 m`."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from functools import cache
from os.path import commonprefix
from typing import Any

from ..objects.binding import Reference, Value
from ..objects.display import displayed, is_displayed
from ..objects.element import Element
from ..objects.visiting import filled_members
from ..problems import shortened
from .fingerprints import Fingerprints
from .objects import Mismatch
from .results import Described

_WORD_BOUNDARY = re.compile(r"_+|(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z])")
_SHOWN_ITEMS = 6
_SHOWN_VALUES = 4
_REFERENCES_FOLLOWED = 2
_CHARACTERS_BEFORE = 20


class Wording:
    """Names objects and spells values. `nouns` has what some classes are called."""

    def __init__(self, prints: Fingerprints, nouns: Mapping[str, str]) -> None:
        self._prints = prints
        self._nouns = nouns
        self._known_steps: dict[tuple[Element, ...], list[str]] = {}
        """By the object and the items. Many differences name the same objects."""

    def of(self, mismatch: Mismatch, items: Sequence[Element]) -> tuple[str, str, str]:
        """What differs within a pair of items, and the value on each side.

        Both values are empty for an object that only one side has.
        """
        owner, field, other = mismatch.owner, mismatch.field, mismatch.other
        steps = self._steps(owner, items)
        if not field:
            if other and (mismatch.a is None or mismatch.b is None):
                return ", ".join(steps) + self._summary(owner), "", ""
        elif other and steps and is_displayed(owner, field):
            # A quantity is shown whole, with its unit.
            ours, theirs = displayed(owner), displayed(other)
            if ours and theirs and ours != theirs:
                return ", ".join(steps), ours, theirs
        if field:
            steps.append(_words(field))
        ours, theirs = self._sides(mismatch, items)
        return ", ".join(steps), ours, theirs

    def whole_name(self, element: Element) -> str:
        """Name an object, and each that holds it below the topmost."""
        steps = self._steps(element, ())
        return " > ".join(steps[1:] or steps) or self._noun(element)

    def _sides(self, mismatch: Mismatch, items: Sequence[Element]) -> tuple[str, str]:
        """Spell both values. Long lists and texts are shown from where they begin to differ."""
        a, b = mismatch.a, mismatch.b
        left_out = ""
        if isinstance(a, list) and isinstance(b, list):
            start = self._same_at_start(a, b, items)
            if start and max(len(a), len(b)) > _SHOWN_ITEMS:
                a, b, left_out = a[start:], b[start:], "...; "
        elif isinstance(a, str) and isinstance(b, str) and shortened(a) == shortened(b):
            start = max(len(commonprefix([a, b])) - _CHARACTERS_BEFORE, 0)
            a, b, left_out = a[start:], b[start:], "..."
        return left_out + self._value(a, items), left_out + self._value(b, items)

    def _same_at_start(
        self, a: list[Any], b: list[Any], items: Sequence[Element]
    ) -> int:
        for at, (ours, theirs) in enumerate(zip(a, b, strict=False)):
            if self._value(ours, items) != self._value(theirs, items):
                return at
        return 0

    def _value(self, value: Any, items: Sequence[Element]) -> str:
        if value is None:
            return "nothing"
        if isinstance(value, list | tuple):
            shown = [self._value(item, items) for item in value[:_SHOWN_ITEMS]]
            if len(value) > _SHOWN_ITEMS:
                shown.append(f"and {len(value) - _SHOWN_ITEMS} more")
            return "; ".join(shown) or "nothing"
        if isinstance(value, Element):
            return displayed(value) or self._object(value, items)
        if isinstance(value, datetime):
            return value.isoformat()
        return value if isinstance(value, Described) else shortened(value)

    def _object(self, element: Element, items: Sequence[Element]) -> str:
        """An object by its names, and by its first few values too if it has no identity."""
        name = " > ".join(self._steps(element, items))
        if not name:
            name = f"{self._noun(element)} {self._name(element)}".rstrip()
        if self._prints.has_identity(element):
            return name
        values = self._summary(element)
        parent = self._prints.parents.get(element)
        if values and (parent is None or self._prints.parents[parent] is None):
            # Directly under the root, a position says nothing.
            name = self._noun(element)
        return name + values

    def _summary(self, element: Element) -> str:
        """An object's first few values and quantities in brackets, without those that name it."""
        if text := displayed(element):
            return f" ({text})"
        name = self._name(element)
        naming = [member for member, _ in self._prints.identity(element)]
        values = []
        for member, value in filled_members(self._prints.info(element), element):
            if type(member) is Reference or member in naming or value == name:
                continue
            if self._prints.value(element, member) is not value:
                # A text of ids would say nothing to a reader.
                continue
            for item in member.items(value)[:_SHOWN_VALUES]:
                if not isinstance(item, Element) or displayed(item):
                    values.append(self._value(item, ()))
        return f" ({', '.join(values[:_SHOWN_VALUES])})" if values else ""

    def _steps(self, element: Element, items: Sequence[Element]) -> list[str]:
        """Name each object from below one of the items, or else the root, down to this one."""
        key = (element, *items)
        if key not in self._known_steps:
            self._known_steps[key] = self._new_steps(element, items)
        return self._known_steps[key].copy()

    def _new_steps(self, element: Element, items: Sequence[Element]) -> list[str]:
        prints = self._prints
        parent = prints.parents.get(element)
        if parent is None or element in items:
            return []
        steps = self._steps(parent, items)
        member = prints.held_in[element]
        if not member.many:
            # A quantity's value needs no name beside that of the quantity.
            if steps and is_displayed(parent, member.name):
                return steps
            return [*steps, _words(member.name)]
        if steps and prints.has_identity(element) and self._repeats_name(element):
            steps.pop()
        name = self._name(element)
        if not name and len(getattr(parent, member.name)) > 1:
            tree = next(tree for tree in prints.trees if element in tree.parents)
            name = f"no. {tree.position(element) + 1}"
        return [*steps, f"{self._noun(element)} {name}".rstrip()]

    def _repeats_name(self, element: Element) -> bool:
        """Whether an object is identified just as its parent is, so that one name does for both."""
        parent = self._prints.parents[element]
        assert parent
        ours, theirs = (
            [(member.name, value) for member, value in self._prints.identity(each)]
            for each in (element, parent)
        )
        return ours == theirs

    def _noun(self, element: Element) -> str:
        """What the profile calls an object's class. Without that, the class or the member in words."""
        info = self._prints.info(element)
        if info.name in self._nouns:
            return self._nouns[info.name]
        member = self._prints.held_in.get(element)
        if member and member.many and member.declared is info:
            return _words(member.name)
        return _words(info.name)

    def _name(self, element: Element, depth: int = _REFERENCES_FOLLOWED) -> str:
        """An object's identity, or else its first text, or else the name of what it refers to."""
        if self._prints.has_identity(element):
            names = [
                self._name_of_value(item, depth)
                for member, value in self._prints.identity(element)
                for item in member.items(value)
            ]
            return " / ".join(filter(None, names))
        if text := self._prints.id_texts.get(element):
            names = sorted(self._name_of_value(each, depth) for each in text.targets)
            more = f" and {len(names) - 1} more" if len(names) > 1 else ""
            return f"for {names[0]}{more}"
        required = [m for m in self._prints.info(element).required if not m.many]
        for kind in (Value, Reference):
            for member in required:
                value = getattr(element, member.name)
                if type(member) is kind and isinstance(value, str | Element):
                    return self._name_of_value(value, depth)
        return ""

    def _name_of_value(self, value: object, depth: int) -> str:
        if not isinstance(value, Element):
            return str(value)
        return self._name(value, depth - 1) if depth else ""


@cache
def _words(name: str) -> str:
    return _WORD_BOUNDARY.sub(" ", name).strip().lower()
