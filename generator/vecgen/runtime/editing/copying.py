"""Copy objects into another document, with all that they need.

An object is copied whole if it was asked for, or if one that is copied whole contains or refers
to it. Its ancestors are copied in part: only their attributes and what they require. That needs
an identity, by which a later copy can add the rest, so an ancestor without one is copied whole.
An object that the other document already has is used instead of a copy.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..objects.binding import Binding, Child, Member, Reference, Value
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.ids import new_ids
from ..objects.values import SPACE
from ..objects.visiting import filled_members
from ..problems import EditError, shortened
from .cloning import blank_like
from .fingerprints import CopyFingerprints


@collector_paused()
def copy(
    binding: Binding,
    identity: Mapping[str, Sequence[str]],
    objects: Sequence[Element],
    source: Element,
    into: Element,
) -> list[Element]:
    """Copy objects and return the copies. On EditError nothing has changed."""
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
        self._prints = CopyFingerprints(binding, identity, [source, into])
        self._whole: set[Element] = set()
        self._partial: set[Element] = set()
        self._copies: dict[Element, Element] = {source: into}
        """For each original, its copy or the existing object that is used instead."""
        self._new: set[Element] = set()
        """The originals whose copy is a new object."""
        self._equal: set[Element] = set()
        """The originals for which an equal object was there."""
        self._candidates: dict[tuple[Element, Member], dict[object, list[Element]]] = {}
        self._only_in_target: dict[tuple[Element, Member], set[object]] = {}
        self._attributes: list[tuple[Element, str, str]] = []
        self._new_iris: list[tuple[Element, str]] = []
        """The originals that bring an IRI into the other document, each with its field."""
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
                if element in self._whole or element in self._partial:
                    self._place(element)
        for original in self._copies:
            if original is not self.root and original not in self._equal:
                self._fill(original)
        self._check_iris()
        if self.problems:
            raise EditError(self.problems, "Nothing was copied.")

        for (owner, member), values in self._changes.items():
            setattr(owner, member.name, values if member.many else values[0])
        for element, name, value in self._attributes:
            setattr(element, name, value)
        created = [
            copy for original, copy in self._copies.items() if original in self._new
        ]
        existing = self._prints.trees[1].parents
        texts = [
            (self._copies[original], text)
            for original, text in self._prints.id_texts.items()
            if original in self._new
        ]
        # A text can name an object only if that has an id.
        named = [self._copies.get(t, t) for _, text in texts for t in text.targets]
        without_id = dict.fromkeys(created + [t for t in named if t.xml_id is None])
        ids = new_ids(self.binding, without_id, [*existing, *created])
        for element, xml_id in ids.items():
            element.xml_id = xml_id
        for owner, text in texts:
            new = {t: self._copies.get(t, t).xml_id for t in text.targets}
            setattr(owner, text.rule.member, text.with_ids(new))
        return [self._copies[element] for element in objects]

    # Choose the objects to copy

    def _gather(self, objects: Iterable[Element]) -> None:
        pending = [(element, True) for element in objects]
        while pending:
            element, whole = pending.pop()
            whole = whole or not self._has_own_identity(element)
            parent = self.tree.parents[element]
            if (
                parent is None
                or element in self._whole
                or (not whole and element in self._partial)
            ):
                continue
            (self._whole if whole else self._partial).add(element)
            pending.append((parent, False))
            if not whole and self._occupant(element):
                continue
            if text := self._prints.id_texts.get(element):
                pending += ((target, True) for target in text.targets)
            for member, item in self._objects_in(element):
                if not (whole or member.lower or member.attribute):
                    continue
                if item in self.tree.parents:
                    pending.append((item, True))
                else:
                    self.outside(element, member, item)

    def _has_own_identity(self, element: Element) -> bool:
        """Whether an object's identity tells it from its siblings."""
        prints = self._prints
        return prints.has_identity(element) and not prints.shares_identity(element)

    def _occupant(self, element: Element) -> Element | None:
        """What the other root holds in an object's place, if there is room for only one."""
        member = self.tree.held_in[element]
        if member.many or self.tree.parents[element] is not self.root:
            return None
        occupant: Element | None = getattr(self._into, member.name)
        return occupant

    def _objects_in(self, element: Element) -> Iterator[tuple[Member, Element]]:
        for member, value in filled_members(self.binding.info_of(element), element):
            if type(member) is not Value:
                yield from ((member, item) for item in member.items(value))

    def _duplicate(self, objects: Sequence[Element]) -> None:
        """Within one document the copies stand beside the originals, and share their targets."""
        named = set(objects)
        for element, parent in self.tree.parents.items():
            if parent and (element in named or parent in self._new):
                self._whole.add(element)
                owner = self._copies[parent] if parent in self._new else parent
                self._make(element, owner)

    # Find or create each copy

    def _place(self, element: Element) -> None:
        parent = self.tree.parents[element]
        assert parent
        owner = self._copies[parent]
        present = None if parent in self._new else self._counterpart(element, owner)
        if present is None:
            self._make(element, owner)
            return
        self._copies[element] = present
        content = self._prints.content
        if element not in self._whole or content(element) == content(present):
            self._equal.add(element)

    def _counterpart(self, element: Element, owner: Element) -> Element | None:
        """An equal object in the owner, or else one with the same identity."""
        member, prints = self.tree.held_in[element], self._prints
        if not member.many:
            occupant = getattr(owner, member.name)
            class_of = self.binding.class_of
            is_alike = class_of[type(occupant)] is class_of[type(element)]
            return occupant if is_alike else None
        if (owner, member) not in self._candidates:
            found = self._candidates[owner, member] = defaultdict(list)
            for child in reversed(getattr(owner, member.name)):
                found[prints.content(child)].append(child)
                if prints.has_identity(child):
                    found[prints.info(child), prints.key(child)].append(child)
        candidates = self._candidates[owner, member]
        is_named = self._has_own_identity(element)
        if equal := candidates.get(prints.content(element)):
            # Two equal objects without an identity are not merged.
            return equal[-1] if is_named else equal.pop()
        same_identity = candidates.get((prints.info(element), prints.key(element)))
        return same_identity[-1] if is_named and same_identity else None

    def _make(self, element: Element, owner: Element) -> None:
        member, parent = self.tree.held_in[element], self.tree.parents[element]
        held = self._values(owner, member)
        assert parent
        is_full = len(held) == member.upper or self._union_is_full(owner, member)
        if is_full or self._contradicts_target(element, parent, owner):
            self._conflict(parent, member.name, member.element)
        self._copies[element] = blank_like(self.binding, element)
        self._new.add(element)
        held.append(self._copies[element])

    def _union_is_full(self, owner: Element, member: Member) -> bool:
        """Whether a member is part of a relation to a union that can hold no more objects."""
        info = self.binding.info_of(owner)
        for joint in info.joints:
            if joint.upper and member.name in joint.names:
                count = 0
                for option in info.members:
                    if option.name in joint.names:
                        held = option.items(getattr(owner, option.name))
                        count += len(self._changes.get((owner, option), held))
                if count >= joint.upper:
                    return True
        return False

    def _contradicts_target(
        self, element: Element, parent: Element, owner: Element
    ) -> bool:
        """Whether the list that an object is to join holds one that contradicts the source."""
        member = self.tree.held_in[element]
        if parent in self._new or self.root is self._into:
            return False
        if (parent, member) not in self._only_in_target:
            self._only_in_target[parent, member] = self._only_there(
                parent, member, owner
            )
        only_there = self._only_in_target[parent, member]
        if parent in self._whole:
            return bool(only_there)
        # The other parent may have more children, but none that differs for the same targets.
        targets = self._required_targets(element)
        return targets is not None and targets in only_there

    def _only_there(
        self, parent: Element, member: Member, owner: Element
    ) -> set[object]:
        """The required targets of the children that only the other document has in a list."""
        ours = set(map(self._match_key, member.items(getattr(parent, member.name))))
        return {
            self._required_targets(child)
            for child in member.items(getattr(owner, member.name))
            if self._match_key(child) not in ours
        }

    def _match_key(self, element: Element) -> object:
        """The key that matches an object across the two documents."""
        if self._prints.has_identity(element):
            return self._prints.info(element), self._prints.key(element)
        return self._prints.content(element)

    def _required_targets(self, element: Element) -> object:
        """The class and required targets of an object without identity, or else None."""
        if self._prints.has_identity(element):
            return None
        targets = tuple(
            self._prints.of_field(member, getattr(element, member.name))
            for member in self.binding.info_of(element).members
            if type(member) is Reference and member.lower
        )
        return (self._prints.info(element), targets) if targets else None

    def _values(self, owner: Element, member: Member) -> list[Any]:
        if (owner, member) not in self._changes:
            items = member.items(getattr(owner, member.name))
            self._changes[owner, member] = list(items)
        return self._changes[owner, member]

    # Fill the copies

    def _fill(self, original: Element) -> None:
        """Give a new object its values and references, and an existing one those that it lacks."""
        target, info = self._copies[original], self.binding.info_of(original)
        for attribute in info.attributes.values():
            ours = getattr(original, attribute.name)
            theirs = getattr(target, attribute.name)
            if ours in (None, theirs):
                continue
            if attribute.xml_name == self.binding.iri_attribute:
                if self.root is self._into:
                    # A duplicate is another object, and the IRI names the original.
                    continue
                if theirs is None:
                    self._new_iris.append((original, attribute.name))
            if theirs is None:
                self._attributes.append((target, attribute.name, ours))
            else:
                self._conflict(original, attribute.name, attribute.xml_name)
        for member, value in filled_members(info, original):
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
            elif items and (items != present or original in self._prints.id_texts):
                key, value_of = self._prints.of_field, self._prints.value
                ours, theirs = value_of(original, member), value_of(target, member)
                if key(member, ours) != key(member, theirs):
                    self._conflict(original, member.name, member.element)

    def _check_iris(self) -> None:
        """Report each IRI that would come to name two different objects."""
        if not self._new_iris:
            return
        field = self._new_iris[0][1]
        holders = {
            _iri(element, field): element for element in self._prints.trees[1].parents
        }
        content = self._prints.content
        for original, _ in self._new_iris:
            iri = _iri(original, field)
            holder = holders.setdefault(iri, original)
            if not iri or holder is original:
                continue
            # The source may define one object twice.
            if holder in self.tree.parents and content(holder) == content(original):
                continue
            message = f"the {self.binding.iri_attribute} {shortened(iri)} belongs to {shortened(holder)} too"
            self.report("conflict", original, field, message)

    def _conflict(self, original: Element, field: str, xml_name: str) -> None:
        message = (
            f"the other document has {shortened(original)} with another {xml_name}"
        )
        self.report("conflict", original, field, message)


def _iri(element: Element, field: str) -> str:
    """An object's IRI as XML reads it, or an empty string."""
    value = getattr(element, field, None)
    return value.strip(SPACE) if isinstance(value, str) else ""
