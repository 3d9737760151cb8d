"""Number objects by their content and by their position, so that ids play no part in comparing."""

from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import Any

from ..objects.binding import Attribute, Binding, Child, Class, Member, Reference
from ..objects.element import Element
from ..objects.ids_in_text import IdText, find_id_texts
from ..objects.tree import Tree
from ..objects.values import plain_value
from ..objects.visiting import Visitor, visit_function

DEPTH = 3
"""How many references are followed to tell apart objects that have no identity."""

_TOO_DEEP = -1
"""The number of every reference that lies beyond that depth."""

_NAN = object()
"""Stands in for NaN, the one value that does not equal itself."""


class Fingerprints(Visitor[list[object]]):
    """Gives equal objects and values the same number, across several documents.

    A reference counts as the `label` of its target and not as its content, which keeps a
    change from spreading to referrers. Each reference followed costs a level of depth,
    which ends cycles.

    The `visit_` methods list the parts of an object's content.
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
        self.id_texts: dict[Element, IdText] = {}
        """Each text that names objects by their ids, by its owner."""
        self.trees = [Tree(binding, root) for root in roots]
        for tree in self.trees:
            for element, _ in tree.repeated:
                raise ValueError(
                    f"{tree.path(element)} is contained twice; `validate` lists such problems"
                )
            self.parents |= tree.parents
            self.held_in |= tree.held_in
            texts = find_id_texts(binding, tree.parents)
            self.id_texts |= {
                owner: text for owner, text in texts.items() if text.targets
            }
        self._identity: dict[Class, list[tuple[Member, Any]]] = {}
        self._text_keys: dict[type, Callable[[Element], tuple[object, ...]]] = {}
        """For each class that is identified by texts alone, the quickest way to an object's key."""
        for name, entries in identity.items():
            info = binding.classes[name]
            fields = {member.name: member for member in info.members}
            self._identity[info] = [_with_default(fields, entry) for entry in entries]
            if entries and all(_is_text(fields.get(entry)) for entry in entries):
                self._text_keys[info.cls] = _key_getter(entries)
        self._numbers: dict[object, int] = {}
        self._contents: list[dict[Element, int]] = [{} for _ in range(DEPTH + 1)]
        self._labels: list[dict[Element, int]] = [{} for _ in range(DEPTH + 1)]
        self._shares_identity: dict[Element, bool] = {}
        self._depth = DEPTH
        """How many more references may be followed from the object that is being visited."""

    def info(self, element: Element) -> Class:
        """Look up an object's class in the binding. A foreign object is a TypeError."""
        return self.binding.info_of(element)

    def value(self, element: Element, member: Member) -> Any:
        """A field's value as it is compared. A text that names objects is an `IdText`."""
        text = self.id_texts.get(element)
        if text and text.rule.member == member.name:
            return text
        return getattr(element, member.name)

    def identity(self, element: Element) -> list[tuple[Member, Any]]:
        """The identifying members and their values, which may be None."""
        found = []
        for member, default in self._identity.get(self.info(element), ()):
            value = getattr(element, member.name)
            found.append((member, default if value is None else value))
        return found

    def key(self, element: Element, depth: int = DEPTH) -> tuple[object, ...]:
        """Give an object's identity in a form that can be hashed and compared."""
        if text_key := self._text_keys.get(type(element)):
            return text_key(element)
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
        for member, default in self._identity.get(self.info(element), ()):
            if default is not None or getattr(element, member.name) is not None:
                return True
        return False

    def shares_identity(self, element: Element) -> bool:
        """Whether a sibling has the same class and identity."""
        shares = self._shares_identity.get(element)
        if shares is not None:
            return shares
        parent = self.parents.get(element)
        if parent is None:
            return False
        member = self.held_in[element]
        siblings = member.items(getattr(parent, member.name))
        if len(siblings) < 2:
            return False
        first_with: dict[object, Element] = {}
        for sibling in siblings:
            cls = type(sibling)
            key = self._text_keys.get(cls, self._plain_key)(sibling)
            first = first_with.setdefault((self.binding.class_of[cls], key), sibling)
            self._shares_identity[sibling] = first is not sibling
            if first is not sibling:
                self._shares_identity[first] = True
        return self._shares_identity[element]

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
            outer_depth, self._depth = self._depth, depth
            visit_function(info)(self, element, parts)
            self._depth = outer_depth
            number = known[element] = self._numbers.setdefault(
                tuple(parts), len(self._numbers)
            )
        return number

    def visit_attribute(
        self, owner: Element, attribute: Attribute, value: Any, parts: list[object]
    ) -> None:
        parts += (attribute.name, value)

    def visit_value(
        self, owner: Element, member: Member, value: Any, parts: list[object]
    ) -> None:
        parts.append(member)
        if owner in self.id_texts:
            # In a tuple, the number differs from any plain value.
            value = (self.of_item(member, self.value(owner, member), self._depth),)
        elif type(value) is not str and type(value) is not float:
            value = plain_value(value)
        parts.append(value if value == value else _NAN)

    def visit_values(
        self, owner: Element, member: Member, values: Any, parts: list[object]
    ) -> None:
        parts += (member, self.of_field(member, values, self._depth))

    def visit_child(
        self, owner: Element, member: Member, child: Any, parts: list[object]
    ) -> None:
        parts += (member, self.content(child, self._depth))

    def visit_children(
        self, owner: Element, member: Member, children: Any, parts: list[object]
    ) -> None:
        if type(children) is not list:
            self.visit_values(owner, member, children, parts)
            return
        numbers = []
        for child in children:
            numbers.append(self.content(child, self._depth))
        if not member.ordered:
            numbers.sort()
        parts += (member, tuple(numbers))

    def visit_reference(
        self, owner: Element, member: Member, target: Any, parts: list[object]
    ) -> None:
        depth = self._depth - 1
        parts.append(member)
        if depth < 0:
            parts.append(_TOO_DEEP)
        else:
            parts.append(self._labels[depth].get(target) or self.label(target, depth))

    def visit_references(
        self, owner: Element, member: Member, targets: Any, parts: list[object]
    ) -> None:
        depth = self._depth - 1
        if depth < 0 or type(targets) is not list or None in targets:
            self.visit_values(owner, member, targets, parts)
            return
        known = self._labels[depth]
        numbers = []
        for target in targets:
            numbers.append(known.get(target) or self.label(target, depth))
        if not member.ordered:
            numbers.sort()
        parts += (member, tuple(numbers))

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
        if type(value) is IdText:
            key = self._without_ids(value, depth)
        else:
            key = plain_value(value) if value == value else _NAN
        return self._numbers.setdefault(key, len(self._numbers))

    def _without_ids(self, text: IdText, depth: int) -> object:
        """Give a text in a form that has the label of each target in place of its id."""
        pieces: list[object] = []
        for piece in text.pieces:
            if isinstance(piece, str):
                pieces.append(piece)
            else:
                pieces.append(self.label(piece, depth - 1) if depth else _TOO_DEEP)
        if text.is_list:
            return IdText, frozenset(pieces[1::2])
        return IdText, tuple(pieces)


def _is_text(member: Member | None) -> bool:
    """Whether a member holds a single string or literal."""
    if member is None or member.many:
        return False
    return member.type == "xs:string" or member.simple is not None


def _key_getter(names: Sequence[str]) -> Callable[[Element], tuple[object, ...]]:
    getter = attrgetter(*names)
    # For a single name, `attrgetter` gives no tuple.
    return getter if len(names) > 1 else lambda element: (getter(element),)


def _with_default(fields: dict[str, Member], entry: str) -> tuple[Member, Any]:
    """Parse an entry such as `exponent=1` into the member and its default value."""
    name, _, default = entry.partition("=")
    member = fields[name]
    return member, (member.read or str)(default) if default else None
