"""What each kind of rule checks."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, ClassVar

from ..objects.element import Element
from ..objects.values import plain_value
from .rule_paths import Path, PathContext, follow_all
from .rule_values import comparable, first_shown, shown, spelled, whole_content
from .rules import Rule

Violation = tuple[Element, str]
"""The object to point at, and what was found."""


class ChecksByKind:
    """The checks for one rule in one document. It remembers the keys that it has seen there."""

    def __init__(self, rule: Rule, document: PathContext) -> None:
        self.rule = rule
        self.binding = document.binding
        self._members = [Path(text, document) for text in rule.members]
        self._by = [Path(text, document) for text in rule.by]
        self._keys_in_document: dict[object, Element] = {}

    def check(self, element: Element) -> Iterable[Violation]:
        """Check one object of the rule's class."""
        return self._CHECKS[self.rule.kind](self, element)

    def check_siblings(self, siblings: Sequence[Element]) -> Iterable[Violation]:
        """Check the objects of one list against each other."""
        if self.rule.kind == "identifiers":
            return self._repeated_identifiers(siblings)
        return self._repeated_keys(siblings, {})

    def _filled_members(self, element: Element) -> list[str]:
        return [path.text for path in self._members if path.follow(element)]

    def _refused_values(
        self, element: Element, is_allowed: Callable[[Any], bool]
    ) -> Iterator[Violation]:
        for path in self._members:
            for value in path.follow(element):
                if not is_allowed(value):
                    yield element, f"{path.text} is {shown(value)}"

    def _repeated_keys(
        self, elements: Iterable[Any], seen: dict[object, Element]
    ) -> Iterator[Violation]:
        """Report the objects whose key is in `seen`, and add the others to it."""
        for element in elements:
            if not isinstance(element, Element):
                continue
            key = []
            for path in self._by:
                key.append(tuple(map(comparable, path.follow(element))))
            first = seen.setdefault(tuple(key), element)
            if first is element:
                continue
            if self.rule.count_absent or self._has_value(key):
                yield element, f"{shown(first)} has {self._shown_key(element)} too"

    def _has_value(self, key: Iterable[Iterable[object]]) -> bool:
        """Tell whether a key holds anything but placeholders."""
        for part in key:
            for value in part:
                if value not in self.rule.values:
                    return True
        return False

    def _shown_key(self, element: Element) -> str:
        parts = [
            f"{path.text} {shown(value)}"
            for path in self._by
            for value in path.follow(element)
        ]
        return ", ".join(parts) or f"no {' and no '.join(self.rule.by)}"

    def _repeated_identifiers(self, siblings: Sequence[Element]) -> Iterator[Violation]:
        for name in self.rule.members:
            first_with: dict[str, Element] = {}
            # Only for the identifiers that occur again: the first object of each class.
            repeated: dict[str, dict[type, Element]] = {}
            for sibling in siblings:
                identifier = getattr(sibling, name, None)
                if identifier is None or not isinstance(identifier, str):
                    continue
                earlier = first_with.setdefault(identifier, sibling)
                if earlier is sibling or identifier in self.rule.values:
                    continue
                firsts = repeated.setdefault(identifier, {type(earlier): earlier})
                if first := _earlier_of_related_class(sibling, firsts):
                    yield sibling, f"{shown(first)} has {name} {shown(identifier)} too"

    # The kinds of rule.

    def _unique(self, element: Element) -> Iterable[Violation]:
        return self._repeated_keys(follow_all(self._members, element), {})

    def _key(self, element: Element) -> Iterable[Violation]:
        return self._repeated_keys([element], self._keys_in_document)

    def _same_by_key(self, element: Element) -> Iterator[Violation]:
        key = tuple(tuple(map(comparable, path.follow(element))) for path in self._by)
        first = self._keys_in_document.setdefault(key, element)
        if first is element or not self._has_value(key):
            return
        if self.binding.name_of(first) == self.binding.name_of(element):
            agree = whole_content(self.binding, first) == whole_content(
                self.binding, element
            )
        else:
            values = [comparable(each) for each in follow_all(self._members, element)]
            others = [comparable(each) for each in follow_all(self._members, first)]
            agree = values == others and self._has_value([values])
        if not agree:
            yield element, f"{shown(first)} has {self._shown_key(element)} too, and differs"

    def _same_class(self, element: Element) -> Iterator[Violation]:
        values = follow_all(self._members, element)
        names = sorted({self.binding.name_of(value) for value in values})
        if len(names) > 1:
            yield element, f"found {' and '.join(names)}"

    def _at_least_one(self, element: Element) -> Iterator[Violation]:
        if not self._filled_members(element):
            yield element, f"there is no {' and no '.join(self.rule.members)}"

    def _mutually_exclusive(self, element: Element) -> Iterator[Violation]:
        filled = self._filled_members(element)
        if len(filled) > 1:
            yield element, f"{' and '.join(filled)} are given"

    def _absent(self, element: Element) -> Iterator[Violation]:
        filled = self._filled_members(element)
        if filled:
            yield element, f"found {' and '.join(filled)}"

    def _one_of(self, element: Element) -> Iterable[Violation]:
        def is_listed(value: object) -> bool:
            return spelled(value) in self.rule.values

        return self._refused_values(element, is_listed)

    def _pattern(self, element: Element) -> Iterable[Violation]:
        def matches(value: object) -> bool:
            return bool(re.fullmatch(self.rule.pattern, spelled(value), re.DOTALL))

        return self._refused_values(element, matches)

    def _range(self, element: Element) -> Iterable[Violation]:
        def is_within(value: object) -> bool:
            # A value that is no number is reported by the check of its type.
            value = plain_value(value)
            if not isinstance(value, int | float):
                return True
            return self.rule.minimum <= value <= self.rule.maximum

        return self._refused_values(element, is_within)

    def _ascending(self, element: Element) -> Iterator[Violation]:
        for before, after in pairwise(_numbers(follow_all(self._members, element))):
            if after < before:
                yield element, f"{after} follows {before}"
                return

    def _repeats(self, element: Element) -> Iterator[Violation]:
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

    def _equal(self, element: Element) -> Iterator[Violation]:
        left = follow_all(self._members, element)
        right = follow_all(self._by, element)
        if not left or not right:
            return
        if Counter(map(comparable, left)) != Counter(map(comparable, right)):
            yield element, f"{first_shown(left)} against {first_shown(right)}"

    def _covers(self, element: Element) -> Iterator[Violation]:
        held = follow_all(self._members, element)
        if not held:
            return
        if lacking := _not_among(follow_all(self._by, element), held):
            members = " or ".join(self.rule.members)
            yield element, f"{first_shown(lacking)} is not in {members}"

    def _within(self, element: Element) -> Iterator[Violation]:
        values = follow_all(self._members, element)
        if not values:
            return
        if extra := _not_among(values, follow_all(self._by, element)):
            yield element, f"{first_shown(extra)} is not in {' or '.join(self.rule.by)}"

    def _chain(self, element: Element) -> Iterator[Violation]:
        links = self._links(element)
        for (before, before_ends), (after, after_ends) in pairwise(links):
            # A link without ends has a fault of its own, which is reported there.
            if before_ends and after_ends and before_ends.isdisjoint(after_ends):
                yield element, f"{shown(before)} and {shown(after)} do not meet"
                return

    def _connected(self, element: Element) -> Iterator[Violation]:
        links = self._links(element)
        if not links or not all(ends for _, ends in links):
            return
        neighbours: dict[object, set[object]] = defaultdict(set)
        for _, ends in links:
            for end in ends:
                neighbours[end] |= ends
        first, first_ends = links[0]
        reached = set(first_ends)
        pending = list(reached)
        while pending:
            further = neighbours[pending.pop()] - reached
            reached |= further
            pending.extend(further)
        for link, ends in links:
            if reached.isdisjoint(ends):
                yield element, f"no way leads from {shown(first)} to {shown(link)}"
                return

    def _links(self, element: Element) -> list[tuple[Any, set[object]]]:
        return [
            (link, set(map(comparable, follow_all(self._by, link))))
            for link in follow_all(self._members, element)
        ]

    def _count(self, element: Element) -> Iterator[Violation]:
        count = len(follow_all(self._members, element))
        expected = 0.0
        for value in map(plain_value, follow_all(self._by, element)):
            expected += value if isinstance(value, int | float) else 1
        surplus = count - expected
        is_listed = not self.rule.values or spelled(surplus) in self.rule.values
        if not is_listed or not self.rule.minimum <= surplus <= self.rule.maximum:
            members = " and ".join(self.rule.members)
            against = f"{spelled(expected)} for {' plus '.join(self.rule.by)}"
            yield element, f"{count} in {members}, against {against}"

    def _one_per_class(self, element: Element) -> Iterator[Violation]:
        values = follow_all(self._members, element)
        if len(values) < 2:
            return
        firsts: dict[type, Element] = {}
        for value in values:
            name = self.binding.name_of(value)
            if not isinstance(value, Element) or name in self.rule.values:
                continue
            if first := _earlier_of_related_class(value, firsts):
                # If one class extends the other, both are of the more general one.
                general = first if isinstance(value, type(first)) else value
                both = f"{shown(first)} and {shown(value)}"
                yield element, f"{both} are each a {self.binding.name_of(general)}"

    def _names_class(self, element: Element) -> Iterator[Violation]:
        objects = follow_all(self._by, element)
        if not objects:
            return
        for value in follow_all(self._members, element):
            named = self.binding.classes.get(spelled(value) + self.rule.suffix)
            if named and not any(isinstance(found, named.cls) for found in objects):
                yield element, f"there is no {named.name} among {first_shown(objects)}"

    _CHECKS: ClassVar[
        dict[str, Callable[["ChecksByKind", Element], Iterable[Violation]]]
    ] = {
        "absent": _absent,
        "ascending": _ascending,
        "at-least-one": _at_least_one,
        "chain": _chain,
        "connected": _connected,
        "count": _count,
        "covers": _covers,
        "equal": _equal,
        "key": _key,
        "mutually-exclusive": _mutually_exclusive,
        "names-class": _names_class,
        "one-of": _one_of,
        "one-per-class": _one_per_class,
        "pattern": _pattern,
        "range": _range,
        "repeats": _repeats,
        "same-by-key": _same_by_key,
        "same-class": _same_class,
        "unique": _unique,
        "within": _within,
    }


def _earlier_of_related_class(
    element: Element, firsts: dict[type, Element]
) -> Element | None:
    """Return an earlier object of the same class, a base class or a subclass, and note this one."""
    cls = type(element)
    for other, first in firsts.items():
        if first is not element and (issubclass(cls, other) or issubclass(other, cls)):
            return first
    firsts[cls] = element
    return None


def _not_among(values: list[Any], others: list[Any]) -> list[Any]:
    """Return the values that equal none of the others."""
    if values == others:
        return []
    known = set(map(comparable, others))
    return [value for value in values if comparable(value) not in known]


def _numbers(values: Iterable[object]) -> list[float]:
    return [
        value for value in map(plain_value, values) if isinstance(value, int | float)
    ]
