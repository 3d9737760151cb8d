"""Number objects by their content and by their position, so that ids play no part in comparing."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from ..objects.binding import Binding, Child, Class, Member, Reference, Value
from ..objects.element import Element
from ..objects.tree import Tree

DEPTH = 3
"""How many references are followed to tell apart objects that have no identity."""

_TOO_DEEP = -1
"""The number of every reference that lies beyond that depth."""

_NAN = object()
"""Stands in for NaN, the one value that does not equal itself."""


class Fingerprints:
    """Gives equal objects and values the same number, across several documents.

    A reference counts as the `label` of its target and not as its content, which keeps a
    change from spreading to referrers. Each reference followed costs a level of depth,
    which ends cycles.
    """

    def __init__(
        self,
        binding: Binding,
        identity: Mapping[str, Sequence[str]],
        roots: Sequence[Element],
    ) -> None:
        self.binding = binding
        self.parents: dict[Element, Element | None] = {}
        self.held_in: dict[Element, Member] = {}
        self.revised: set[Element] = set()
        """The items that are paired with another version of themselves, if versions are paired."""
        self.trees = [Tree(binding, root) for root in roots]
        for tree in self.trees:
            for element, _ in tree.repeated:
                raise ValueError(
                    f"{tree.path(element)} is contained twice; `validate` lists such problems"
                )
            self.parents |= tree.parents
            self.held_in |= tree.held_in
        self._identity: dict[Class, list[tuple[Member, Any]]] = {}
        for name, entries in identity.items():
            info = binding.classes[name]
            fields = {member.name: member for member in info.members}
            self._identity[info] = [_with_default(fields, entry) for entry in entries]
        self._numbers: dict[object, int] = {}
        self._contents: list[dict[Element, int]] = [{} for _ in range(DEPTH + 1)]
        self._labels: list[dict[Element, int]] = [{} for _ in range(DEPTH + 1)]
        self._same_identity: dict[tuple[Element, Member], set[Element]] = {}

    def info(self, element: Element) -> Class:
        """Look up an object's class in the binding. A foreign object is a TypeError."""
        return self.binding.info_of(element)

    def identity(self, element: Element) -> list[tuple[Member, Any]]:
        """The identifying members and their values, which may be None."""
        found = []
        for member, default in self._identity.get(self.info(element), ()):
            value = getattr(element, member.name)
            found.append((member, default if value is None else value))
        return found

    def key(self, element: Element, depth: int = DEPTH) -> tuple[object, ...]:
        """Give an object's identity in a form that can be hashed and compared."""
        parts = []
        for member, default in self._identity.get(self.info(element), ()):
            value = getattr(element, member.name)
            if value is None:
                value = default
            plain = value is None or isinstance(value, str)
            parts.append(value if plain else self.of_field(member, value, depth))
        return tuple(parts)

    def has_identity(self, element: Element) -> bool:
        """Whether an object states any of its identifying members."""
        return any(value is not None for _, value in self.identity(element))

    def shares_identity(self, element: Element) -> bool:
        """Whether a sibling has the same class and identity."""
        parent = self.parents.get(element)
        if parent is None:
            return False
        member = self.held_in[element]
        found = self._same_identity.get((parent, member))
        if found is None:
            found = self._same_identity[parent, member] = set()
            siblings = member.items(getattr(parent, member.name))
            if len(siblings) > 1:
                keys = [
                    (type(sibling), self._plain_key(sibling)) for sibling in siblings
                ]
                counts = Counter(keys)
                found.update(
                    sibling
                    for sibling, key in zip(siblings, keys, strict=True)
                    if counts[key] > 1
                )
        return element in found

    def is_ambiguous(self, element: Element) -> bool:
        """Whether an object must be labelled by its content although it has an identity."""
        return self.shares_identity(element)

    def _plain_key(self, element: Element) -> tuple[object, ...]:
        """A cheap identity that follows no reference, and so is valid in one document only."""
        return tuple(
            tuple(value) if type(value) is list else value
            for _, value in self.identity(element)
        )

    def content(self, element: Element, depth: int = DEPTH) -> int:
        """Number an object's content: its values, its children and its references."""
        known = self._contents[depth]
        number = known.get(element)
        if number is None:
            info = self.binding.class_of[type(element)] or self.info(element)
            parts: list[object] = [info]
            # Half of a comparison's time is spent here, so the usual cases are spelled out.
            for member, value in info.everything.filled(element):
                kind = type(member)
                if member.many:
                    if kind is Child and type(value) is list:
                        value = [self.content(item, depth) for item in value]
                        value = tuple(value if member.ordered else sorted(value))
                    else:
                        value = self.of_field(member, value, depth)
                elif kind is Value or value is None:
                    value = value if value == value else _NAN
                elif kind is Child:
                    value = self.content(value, depth)
                elif depth:
                    label = self._labels[depth - 1].get(value)
                    value = label or self.label(value, depth - 1)
                else:
                    value = _TOO_DEEP
                parts += (member, value)
            for attribute in info.attributes.values():
                parts.append(getattr(element, attribute.name))
            number = known[element] = self._numbers.setdefault(
                tuple(parts), len(self._numbers)
            )
        return number

    def label(self, element: Element, depth: int = DEPTH - 1) -> int:
        """Number an object's place: its parent's label, and what tells it from its siblings.

        That is its identity, or its content if it has none or shares it.
        """
        known = self._labels[depth]
        number = known.get(element)
        if number is None:
            info = self.binding.class_of[type(element)] or self.info(element)
            parent = self.parents.get(element)
            if parent is None and info is self.binding.root:
                place: object = info
            else:
                key = self.key(element, depth) if info in self._identity else ()
                named = key.count(None) < len(key) and not self.is_ambiguous(element)
                own = key if named else self.content(element, depth)
                above = parent and (known.get(parent) or self.label(parent, depth))
                place = (above, self.held_in.get(element), info, own)
            number = known[element] = self._numbers.setdefault(
                place, len(self._numbers)
            )
        return number

    @property
    def labelled(self) -> Mapping[Element, int]:
        """The labels given so far: those of all targets that were met, and of their parents."""
        return self._labels[DEPTH - 1]

    def of_field(self, member: Member, value: Any, depth: int = DEPTH) -> object:
        """Number a field's value. A list gives a tuple, sorted unless its order counts."""
        if not member.many:
            return self.of_item(member, value, depth)
        items = [self.of_item(member, item, depth) for item in member.items(value)]
        return tuple(items if member.ordered or len(items) < 2 else sorted(items))

    def of_item(self, member: Member, value: Any, depth: int = DEPTH) -> int:
        """Number one value, child or target of a field."""
        kind = type(member)
        if kind is Child and value is not None:
            return self.content(value, depth)
        if kind is Reference and value is not None:
            return self.label(value, depth - 1) if depth else _TOO_DEEP
        key = value if value == value else _NAN
        return self._numbers.setdefault(key, len(self._numbers))


def _with_default(fields: dict[str, Member], entry: str) -> tuple[Member, Any]:
    """Parse an entry such as `exponent=1` into the member and its default value."""
    name, _, default = entry.partition("=")
    member = fields[name]
    return member, (member.read or str)(default) if default else None
