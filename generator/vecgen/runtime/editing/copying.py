"""Bring objects into another document, with all that they need.

An object comes whole if it was asked for, lies in one that comes whole, or is the target of one.
Those above it come as frames, with their attributes and what they require, if they have an
identity by which the rest could join them later. Otherwise they come whole too.
An object that the other document has already is used in the place of a copy.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..compare.fingerprints import Fingerprints
from ..objects.binding import Binding, Child, Member, Reference, Value
from ..objects.checks import Inspection
from ..objects.element import Element, NoIds
from ..objects.ids import new_ids
from ..problems import EditError, shortened


def copy(
    binding: Binding,
    identity: Mapping[str, Sequence[str]],
    objects: Sequence[Element],
    source: Element,
    into: Element,
) -> list[Element]:
    """Give each object's copy. Raises EditError, and has then changed nothing."""
    for root in (source, into):
        if not isinstance(root, binding.root.cls):
            raise TypeError(
                f"source and into must each be a {binding.root.python} of {binding.package}"
            )
    return _Copying(binding, identity, source, into).run(objects)


class _Copying(Inspection):
    def __init__(
        self,
        binding: Binding,
        identity: Mapping[str, Sequence[str]],
        source: Element,
        into: Element,
    ) -> None:
        super().__init__(binding, source)
        self._into = into
        self._prints = Fingerprints(binding, identity, [source, into])
        self._whole: set[Element] = set()
        self._frames: set[Element] = set()
        self._copies: dict[Element, Element] = {source: into}
        """For each object that comes along, the one that stands for it."""
        self._new: set[Element] = set()
        """The originals whose copy is a new object."""
        self._equal: set[Element] = set()
        """The originals for which an equal object was there."""
        self._candidates: dict[tuple[Element, Member], dict[object, list[Element]]] = {}
        self._strangers: dict[tuple[Element, Member], set[object]] = {}
        self._attributes: list[tuple[Element, str, str]] = []
        self._changes: dict[tuple[Element, Member], list[Any]] = {}
        """The new values of fields. They are set at the end, if nothing was refused."""

    def run(self, objects: Sequence[Element]) -> list[Element]:
        for element in objects:
            if self.tree.parents.get(element) is None:
                raise ValueError(f"{shortened(element)} is not inside the source")
        if self.root is self._into:
            self._duplicate(objects)
        else:
            self._gather(objects)
            for element in self.tree.parents:
                if element in self._whole or element in self._frames:
                    self._place(element)
        for original in self._copies:
            if original is not self.root and original not in self._equal:
                self._fill(original)
        if self.problems:
            raise EditError(self.problems, "Nothing was copied.")

        for (owner, member), values in self._changes.items():
            setattr(owner, member.name, values if member.many else values[0])
        for element, name, value in self._attributes:
            setattr(element, name, value)
        made = [
            copy for original, copy in self._copies.items() if original in self._new
        ]
        for element, xml_id in new_ids(
            self.binding, made, self._prints.trees[1].parents
        ).items():
            element.xml_id = xml_id
        return [self._copies[element] for element in objects]

    # What comes along

    def _gather(self, objects: Iterable[Element]) -> None:
        pending = [(element, True) for element in objects]
        while pending:
            element, whole = pending.pop()
            whole = whole or not self._is_named(element)
            parent = self.tree.parents[element]
            if (
                parent is None
                or element in self._whole
                or (not whole and element in self._frames)
            ):
                continue
            (self._whole if whole else self._frames).add(element)
            pending.append((parent, False))
            if not whole and self._occupant(element):
                continue
            for member, item in self._objects_in(element):
                if not (whole or member.lower or member.attribute):
                    continue
                if item in self.tree.parents:
                    pending.append((item, True))
                else:
                    self.outside(element, member, item)

    def _is_named(self, element: Element) -> bool:
        """Whether an object's identity tells it from its siblings."""
        prints = self._prints
        return prints.has_identity(element) and not prints.has_namesake(element)

    def _occupant(self, element: Element) -> Element | None:
        """What the other root holds in an object's place, if there is room for only one."""
        member = self.tree.held_in[element]
        if member.many or self.tree.parents[element] is not self.root:
            return None
        occupant: Element | None = getattr(self._into, member.name)
        return occupant

    def _objects_in(self, element: Element) -> Iterator[tuple[Member, Element]]:
        for member, value in self.binding.info_of(element).everything.filled(element):
            if type(member) is not Value:
                yield from ((member, item) for item in member.items(value))

    def _duplicate(self, objects: Sequence[Element]) -> None:
        """Within one document the copies stand beside the originals, and share their targets."""
        named = set(objects)
        for element, parent in self.tree.parents.items():
            if parent and (element in named or parent in self._new):
                self._whole.add(element)
                self._make(
                    element, self._copies[parent] if parent in self._new else parent
                )

    # Where it goes

    def _place(self, element: Element) -> None:
        parent = self.tree.parents[element]
        assert parent
        owner = self._copies[parent]
        present = None if parent in self._new else self._counterpart(element, owner)
        if present is None:
            self._make(element, owner)
            return
        self._copies[element] = present
        if element not in self._whole or self._prints.content(
            element
        ) == self._prints.content(present):
            self._equal.add(element)

    def _counterpart(self, element: Element, owner: Element) -> Element | None:
        """An equal object in the owner, or else one with the same identity."""
        member, prints = self.tree.held_in[element], self._prints
        if not member.many:
            occupant = getattr(owner, member.name)
            return occupant if type(occupant) is type(element) else None
        if (owner, member) not in self._candidates:
            found = self._candidates[owner, member] = defaultdict(list)
            for child in reversed(getattr(owner, member.name)):
                found[prints.content(child)].append(child)
                if prints.has_identity(child):
                    found[type(child), prints.key(child)].append(child)
        candidates = self._candidates[owner, member]
        is_named = self._is_named(element)
        if equal := candidates.get(prints.content(element)):
            # Two equal objects without a name are still two.
            return equal[-1] if is_named else equal.pop()
        namesakes = candidates.get((type(element), prints.key(element)))
        return namesakes[-1] if is_named and namesakes else None

    def _make(self, element: Element, owner: Element) -> None:
        member, parent = self.tree.held_in[element], self.tree.parents[element]
        held = self._values(owner, member)
        assert parent
        if len(held) == member.upper or self._says_otherwise(element, parent, owner):
            self._conflict(parent, member.name, member.element)
        made = self._copies[element] = self.binding.info_of(element).blank()
        self._new.add(element)
        held.append(made)

    def _says_otherwise(
        self, element: Element, parent: Element, owner: Element
    ) -> bool:
        """Whether the list that an object is to join holds one that contradicts the source."""
        member = self.tree.held_in[element]
        if parent in self._new or self.root is self._into:
            return False
        if (parent, member) not in self._strangers:
            self._strangers[parent, member] = self._only_there(parent, member, owner)
        strangers = self._strangers[parent, member]
        if parent in self._whole:
            return bool(strangers)
        # A frame may hold more over there, but no other word on the same subject.
        subject = self._subject(element)
        return subject is not None and subject in strangers

    def _only_there(
        self, parent: Element, member: Member, owner: Element
    ) -> set[object]:
        """The subjects of the children that a list has only in the other document."""
        ours = set(map(self._mark, member.items(getattr(parent, member.name))))
        return {
            self._subject(child)
            for child in member.items(getattr(owner, member.name))
            if self._mark(child) not in ours
        }

    def _mark(self, element: Element) -> object:
        """What an object is known by in both documents."""
        if self._prints.has_identity(element):
            return type(element), self._prints.key(element)
        return self._prints.content(element)

    def _subject(self, element: Element) -> object:
        """What a nameless object is about: the targets that it requires. None if there are none."""
        if self._prints.has_identity(element):
            return None
        targets = tuple(
            self._prints.of_field(member, getattr(element, member.name))
            for member in self.binding.info_of(element).members
            if type(member) is Reference and member.lower
        )
        return (type(element), targets) if targets else None

    def _values(self, owner: Element, member: Member) -> list[Any]:
        if (owner, member) not in self._changes:
            self._changes[owner, member] = list(
                member.items(getattr(owner, member.name))
            )
        return self._changes[owner, member]

    # What it holds

    def _fill(self, original: Element) -> None:
        """Give a new object its values and references, and one that is there those that it lacks."""
        target, info = self._copies[original], self.binding.info_of(original)
        for attribute in info.attributes.values():
            ours = getattr(original, attribute.name)
            theirs = getattr(target, attribute.name)
            if ours in (None, theirs):
                continue
            if theirs is None:
                self._attributes.append((target, attribute.name, ours))
            else:
                self._conflict(original, attribute.name, attribute.xml_name)
        for member, value in info.everything.filled(original):
            if type(member) is Child:
                continue
            items = list(member.items(value))
            if type(member) is Reference and self.root is self._into:
                items = [self._copies.get(item, item) for item in items]
            elif type(member) is Reference:
                items = [self._copies[item] for item in items if item in self._copies]
            present = list(member.items(getattr(target, member.name)))
            if type(value) is NoIds and not present:
                self._changes[target, member] = NoIds()
            elif items and not present:
                self._changes[target, member] = items
            elif (
                type(member) is Reference
                and member.upper is None
                and not member.ordered
            ):
                known = set(present)
                further = [item for item in items if item not in known]
                if further and not known <= set(items):
                    self._conflict(original, member.name, member.element)
                self._changes[target, member] = present + further
            elif items and self._prints.of_field(
                member, value
            ) != self._prints.of_field(member, getattr(target, member.name)):
                self._conflict(original, member.name, member.element)

    def _conflict(self, original: Element, field: str, xml_name: str) -> None:
        message = (
            f"the other document has {shortened(original)} with another {xml_name}"
        )
        self.report("conflict", original, field, message)
