"""Check objects against the standard's prose rules and a company's own, which are data."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from itertools import pairwise
from typing import Any

from ..objects.binding import Binding, Class
from ..objects.element import Element
from .rule_paths import Path, follow_all
from .rule_values import comparable, content, first_shown, shown, spelled

Breach = tuple[Element, str]
"""The object to point at, and what was found."""


@dataclass(frozen=True, slots=True)
class Rule:
    """One rule. Its paths are made of the Python names of fields."""

    name: str
    kind: str
    on: str
    """The class whose objects it is checked on."""
    text: str
    _: KW_ONLY
    warning: bool = False
    when: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """Paths that must each lead to one of their values, or with none given to anything."""
    members: Sequence[str] = ()
    by: Sequence[str] = ()
    """The paths of a key, or those that `members` are compared with."""
    values: Sequence[str] = ()
    pattern: str = ""
    minimum: float = -math.inf
    maximum: float = math.inf
    count_absent: bool = False
    """Whether two objects that lack the whole key have the same key."""
    more_at_ends: int = 0
    """How much more often than the others the first and the last value may occur."""
    alike: Sequence[str] = ()
    """Paths that must lead to objects of the same content for the rule to apply."""


class Check:
    """A rule applied to one document. It remembers the keys that it has seen there."""

    def __init__(self, rule: Rule, binding: Binding) -> None:
        self.rule = rule
        self.binding = binding
        self.cls = binding.classes[rule.on].cls
        self.among_siblings = rule.kind == "unique" and not rule.members
        """Whether the rule is about the objects of its class in any one list, whoever owns it."""
        self._conditions = [
            (Path(text, binding), values) for text, values in rule.when.items()
        ]
        self._members = [Path(text, binding) for text in rule.members]
        self._by = [Path(text, binding) for text in rule.by]
        self._alike = [Path(text, binding) for text in rule.alike]
        self._keys_in_document: dict[object, Element] = {}
        kinds: dict[str, Callable[[Element], Iterable[Breach]]] = {
            "absent": self._absent,
            "ascending": self._ascending,
            "at-least-one": self._at_least_one,
            "covers": self._covers,
            "equal": self._equal,
            "key": self._key,
            "mutually-exclusive": self._mutually_exclusive,
            "one-of": self._one_of,
            "pattern": self._pattern,
            "range": self._range,
            "repeats": self._repeats,
            "same-class": self._same_class,
            "unique": self._unique,
        }
        self._check_kind = kinds[rule.kind]

    def trigger(self, info: Class) -> set[str] | None:
        """Return the fields of a class of which one must be filled for the rule to be broken.

        An empty set means that the class cannot break it, and None that any of its objects can.
        """
        if self.among_siblings:
            return self._lists_of_siblings(info)
        if not issubclass(info.cls, self.cls):
            return set()
        paths: Sequence[str]
        if self.rule.when:
            # All conditions must hold, so the first one is enough.
            paths = list(self.rule.when)[:1]
        elif self.rule.kind == "at-least-one":
            return None
        else:
            paths = self.rule.members
        first_steps = {path.partition(".")[0] for path in paths}
        if first_steps and all(step.isidentifier() for step in first_steps):
            return first_steps
        return None

    def breaches(self, element: Element, filled: str) -> Iterable[Breach]:
        """Check one object. For a rule among siblings, `filled` names the list to check."""
        if self.among_siblings:
            return self._unique_siblings(getattr(element, filled))
        if self._applies_to(element):
            return self._check_kind(element)
        return ()

    def _lists_of_siblings(self, info: Class) -> set[str]:
        """Return the lists of a class that can hold objects of the rule's class."""
        return {
            child.name
            for child in info.children
            if child.many
            and (
                issubclass(self.cls, child.classes)
                or issubclass(child.classes[0], self.cls)
            )
        }

    def _applies_to(self, element: Element) -> bool:
        for path, wanted in self._conditions:
            found = path.follow(element)
            if not found:
                return False
            if wanted and not any(spelled(value) in wanted for value in found):
                return False
        if self._alike:
            contents = {content(value) for value in follow_all(self._alike, element)}
            return len(contents) <= 1
        return True

    def _filled_members(self, element: Element) -> list[str]:
        return [path.text for path in self._members if path.follow(element)]

    def _refused_values(
        self, element: Element, is_allowed: Callable[[Any], bool]
    ) -> Iterator[Breach]:
        for path in self._members:
            for value in path.follow(element):
                if not is_allowed(value):
                    yield element, f"{path.text} is {shown(value)}"

    def _repeated_keys(
        self, elements: Iterable[Any], seen: dict[object, Element]
    ) -> Iterator[Breach]:
        """Report the objects whose key is in `seen`, and add the others to it."""
        for element in elements:
            if not isinstance(element, Element):
                continue
            key = tuple(
                tuple(map(comparable, path.follow(element))) for path in self._by
            )
            if not any(key) and not self.rule.count_absent:
                continue
            first = seen.setdefault(key, element)
            if first is not element:
                yield element, f"{shown(first)} has {self._shown_key(element)} too"

    def _shown_key(self, element: Element) -> str:
        parts = [
            f"{path.text} {shown(value)}"
            for path in self._by
            for value in path.follow(element)
        ]
        return ", ".join(parts) or f"no {' and no '.join(self.rule.by)}"

    # The kinds of rule.

    def _unique(self, element: Element) -> Iterable[Breach]:
        return self._repeated_keys(follow_all(self._members, element), {})

    def _unique_siblings(self, values: object) -> Iterable[Breach]:
        if not isinstance(values, list | tuple) or len(values) < 2:
            return ()
        siblings = [
            value
            for value in values
            if isinstance(value, self.cls) and self._applies_to(value)
        ]
        return self._repeated_keys(siblings, {})

    def _key(self, element: Element) -> Iterable[Breach]:
        return self._repeated_keys([element], self._keys_in_document)

    def _same_class(self, element: Element) -> Iterator[Breach]:
        values = follow_all(self._members, element)
        names = sorted({self.binding.name_of(value) for value in values})
        if len(names) > 1:
            yield element, f"found {' and '.join(names)}"

    def _at_least_one(self, element: Element) -> Iterator[Breach]:
        if not self._filled_members(element):
            yield element, f"there is no {' and no '.join(self.rule.members)}"

    def _mutually_exclusive(self, element: Element) -> Iterator[Breach]:
        filled = self._filled_members(element)
        if len(filled) > 1:
            yield element, f"{' and '.join(filled)} are given"

    def _absent(self, element: Element) -> Iterator[Breach]:
        filled = self._filled_members(element)
        if filled:
            yield element, f"found {' and '.join(filled)}"

    def _one_of(self, element: Element) -> Iterable[Breach]:
        def is_listed(value: object) -> bool:
            return spelled(value) in self.rule.values

        return self._refused_values(element, is_listed)

    def _pattern(self, element: Element) -> Iterable[Breach]:
        def matches(value: object) -> bool:
            return bool(re.fullmatch(self.rule.pattern, spelled(value), re.DOTALL))

        return self._refused_values(element, matches)

    def _range(self, element: Element) -> Iterable[Breach]:
        def is_within(value: object) -> bool:
            # A value that is no number is reported by the check of its type.
            if not isinstance(value, int | float):
                return True
            return self.rule.minimum <= value <= self.rule.maximum

        return self._refused_values(element, is_within)

    def _ascending(self, element: Element) -> Iterator[Breach]:
        for before, after in pairwise(_numbers(follow_all(self._members, element))):
            if after < before:
                yield element, f"{after} follows {before}"
                return

    def _repeats(self, element: Element) -> Iterator[Breach]:
        limits = _numbers(follow_all(self._by, element))
        if not limits:
            return
        values = [comparable(value) for value in follow_all(self._members, element)]
        for value, count in Counter(values).most_common():
            limit = min(limits)
            if value in (values[0], values[-1]):
                limit += self.rule.more_at_ends
            if count > limit:
                yield element, f"{shown(value)} occurs {count} times"
                return

    def _equal(self, element: Element) -> Iterator[Breach]:
        left = follow_all(self._members, element)
        right = follow_all(self._by, element)
        if not left or not right:
            return
        if Counter(map(comparable, left)) != Counter(map(comparable, right)):
            yield element, f"{first_shown(left)} against {first_shown(right)}"

    def _covers(self, element: Element) -> Iterator[Breach]:
        held = {comparable(value) for value in follow_all(self._members, element)}
        if not held:
            return
        needed = follow_all(self._by, element)
        lacking = [value for value in needed if comparable(value) not in held]
        if lacking:
            members = " or ".join(self.rule.members)
            yield element, f"{first_shown(lacking)} is not in {members}"


def _numbers(values: Iterable[object]) -> list[float]:
    return [value for value in values if isinstance(value, int | float)]
