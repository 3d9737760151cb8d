"""The standard's prose rules, and a company's own: data of a few kinds, and how each is checked."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import datetime
from itertools import pairwise
from typing import Any

from ..objects.binding import Binding, Class
from ..objects.element import Element
from ..problems import shortened

Path = Callable[[Any], list[Any]]
Breach = tuple[Element, str]
"""The object to point at, and what was found."""


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    kind: str
    on: str
    text: str
    _: KW_ONLY
    warning: bool = False
    when: Mapping[str, Sequence[str]] = field(default_factory=dict)
    members: Sequence[str] = ()
    by: Sequence[str] = ()
    values: Sequence[str] = ()
    pattern: str = ""
    minimum: float = -math.inf
    maximum: float = math.inf


class Check:
    """A rule at work on one document."""

    def __init__(self, rule: Rule, binding: Binding) -> None:
        self.rule = rule
        self.binding = binding
        self.cls = binding.classes[rule.on].cls
        self._when = [(self._path(path), values) for path, values in rule.when.items()]
        self._members = [self._path(each) for each in rule.members]
        self._by = [self._path(each) for each in rule.by]
        self._kind: Callable[[Element], Iterable[Breach]] = getattr(
            self, "_" + rule.kind.replace("-", "_")
        )
        self._keys: dict[object, Element] = {}

    @property
    def among_siblings(self) -> bool:
        """It holds for the objects of its class in any one list, whoever owns the list."""
        return self.rule.kind == "unique" and not self.rule.members

    def trigger(self, info: Class) -> set[str] | None:
        """Fields of which one must be filled for the rule to be broken. None: there are none such."""
        if self.among_siblings:
            return {
                each.name
                for each in info.children
                if each.many
                and (
                    issubclass(self.cls, each.classes)
                    or issubclass(each.classes[0], self.cls)
                )
            }
        if not issubclass(info.cls, self.cls):
            return set()
        paths = list(self.rule.when)[:1] or (
            self.rule.members if self.rule.kind != "at-least-one" else ()
        )
        starts = {path.partition(".")[0] for path in paths}
        return (
            starts if starts and all(each.isidentifier() for each in starts) else None
        )

    def breaches(self, element: Element, filled: str) -> Iterable[Breach]:
        if self.among_siblings:
            values = getattr(element, filled)
            if not isinstance(values, list | tuple) or len(values) < 2:
                return ()
            return self._distinct(
                [
                    each
                    for each in values
                    if isinstance(each, self.cls) and self._applies(each)
                ],
                {},
            )
        return self._kind(element) if self._applies(element) else ()

    def _applies(self, element: Element) -> bool:
        for path, wanted in self._when:
            found = path(element)
            if not (any(_text(each) in wanted for each in found) if wanted else found):
                return False
        return True

    def _path(self, text: str) -> Path:
        """A function from an object to all the values at the end of a dotted path."""
        steps = [
            self.binding.classes[word[1:-1]].cls if word.startswith("(") else word
            for word in re.findall(r"\(.*?\)|[^.]+", text)
        ]

        def follow(start: Any) -> list[Any]:
            found = [start]
            for step in steps:
                if not isinstance(step, str):
                    found = [each for each in found if isinstance(each, step)]
                elif step[-1] == "*":
                    seen = set(map(id, found))
                    for each in found:
                        found += (
                            one
                            for one in _step([each], step[:-1])
                            if id(one) not in seen
                        )
                        seen.update(map(id, _step([each], step[:-1])))
                else:
                    found = _step(found, step)
            return found

        return follow

    def _values(self, element: Element) -> list[Any]:
        return [each for path in self._members for each in path(element)]

    def _others(self, element: Element) -> list[Any]:
        return [each for path in self._by for each in path(element)]

    def _filled(self, element: Element) -> list[str]:
        return [
            name
            for name, path in zip(self.rule.members, self._members, strict=True)
            if path(element)
        ]

    def _each(
        self, element: Element, allowed: Callable[[Any], object]
    ) -> Iterator[Breach]:
        for name, path in zip(self.rule.members, self._members, strict=True):
            yield from (
                (element, f"{name} is {_shown(each)}")
                for each in path(element)
                if not allowed(each)
            )

    def _distinct(
        self, elements: Iterable[Any], seen: dict[object, Element]
    ) -> Iterator[Breach]:
        for each in elements:
            values = [path(each) for path in self._by]
            key = tuple(tuple(map(_hashable, one)) for one in values)
            if (
                any(key)
                and isinstance(each, Element)
                and seen.setdefault(key, each) is not each
            ):
                shared = ", ".join(
                    f"{name} {_shown(value)}"
                    for name, one in zip(self.rule.by, values, strict=True)
                    for value in one
                )
                yield each, f"{_shown(seen[key])} has {shared} too"

    def _unique(self, element: Element) -> Iterable[Breach]:
        return self._distinct(self._values(element), {})

    def _key(self, element: Element) -> Iterable[Breach]:
        return self._distinct([element], self._keys)

    def _same_class(self, element: Element) -> Iterator[Breach]:
        names = sorted({self.binding.name_of(each) for each in self._values(element)})
        if len(names) > 1:
            yield element, f"found {' and '.join(names)}"

    def _at_least_one(self, element: Element) -> Iterator[Breach]:
        if not self._filled(element):
            yield element, f"there is no {' and no '.join(self.rule.members)}"

    def _mutually_exclusive(self, element: Element) -> Iterator[Breach]:
        if len(filled := self._filled(element)) > 1:
            yield element, f"{' and '.join(filled)} are given"

    def _absent(self, element: Element) -> Iterator[Breach]:
        if filled := self._filled(element):
            yield element, f"found {' and '.join(filled)}"

    def _one_of(self, element: Element) -> Iterable[Breach]:
        return self._each(element, lambda value: _text(value) in self.rule.values)

    def _pattern(self, element: Element) -> Iterable[Breach]:
        return self._each(
            element,
            lambda value: re.fullmatch(self.rule.pattern, _text(value), re.DOTALL),
        )

    def _range(self, element: Element) -> Iterable[Breach]:
        return self._each(
            element,
            lambda value: not isinstance(value, int | float)
            or self.rule.minimum <= value <= self.rule.maximum,
        )

    def _ascending(self, element: Element) -> Iterator[Breach]:
        numbers = [
            each for each in self._values(element) if isinstance(each, int | float)
        ]
        yield from [
            (element, f"{after} follows {before}")
            for before, after in pairwise(numbers)
            if after < before
        ][:1]

    def _repeats(self, element: Element) -> Iterator[Breach]:
        for value, count in Counter(map(_hashable, self._values(element))).most_common(
            1
        ):
            if any(
                isinstance(limit, int | float) and count > limit
                for limit in self._others(element)
            ):
                yield element, f"{_shown(value)} occurs {count} times"

    def _equal(self, element: Element) -> Iterator[Breach]:
        left, right = self._values(element), self._others(element)
        if (
            left
            and right
            and Counter(map(_hashable, left)) != Counter(map(_hashable, right))
        ):
            yield element, f"{', '.join(map(_shown, left[:5]))} against {', '.join(map(_shown, right[:5]))}"

    def _covers(self, element: Element) -> Iterator[Breach]:
        held = set(map(_hashable, self._values(element)))
        lacking = [
            each for each in self._others(element) if _hashable(each) not in held
        ]
        if held and lacking:
            yield element, f"{', '.join(map(_shown, lacking[:5]))} is not in {' or '.join(self.rule.members)}"


def _step(owners: list[Any], name: str) -> list[Any]:
    """An object of the wrong class has no such field, and is passed over."""
    found: list[Any] = []
    for owner in owners:
        value = getattr(owner, name, None)
        if isinstance(value, list | tuple):
            found += value
        elif value is not None:
            found.append(value)
    return found


def _hashable(value: object) -> object:
    return (
        value
        if isinstance(value, str | Element | int | float | datetime)
        else id(value)
    )


def _text(value: object) -> str:
    """A value as a rule spells it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return value.isoformat() if isinstance(value, datetime) else str(value)


def _shown(value: object) -> str:
    return (
        value.xml_id
        if isinstance(value, Element) and isinstance(value.xml_id, str)
        else shortened(value)
    )
