"""Match the objects of two documents, and find where they differ."""

from collections.abc import Hashable, Iterable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from ..objects.binding import Child, Member, Reference
from ..objects.element import Element
from ..objects.ids_in_text import IdText
from ..objects.visiting import filled_members
from .fingerprints import Fingerprints
from .lists import ListMatcher

_MAX_REFERENCE_DEPTH = 12
"""How many references in a row are followed to see whether their targets can be the same."""

_MAX_FEATURES = 8
"""How many items of a list are looked at to judge how alike its owners are."""

_MAX_SHARED_VALUES = 40
"""Changed values under the root, such as points, are paired one by one up to this many."""

_Field = tuple[Element, Element, Member]
"""An object of each document, and a member of both."""


class Mismatch(NamedTuple):
    """A place where two objects differ. A side that holds nothing there is None."""

    owner: Element
    field: str
    a: Any
    b: Any
    conflict: bool
    other: Element | None = None
    """The owner's partner in the other document. If it has none, the object that lacks it."""


class MismatchFinder:
    """Walks two documents side by side, and finds where their objects differ."""

    def __init__(
        self, prints: Fingerprints, a: Element, b: Element, *, one_subject: bool
    ) -> None:
        """With `one_subject` both roots describe the same thing. Otherwise they are collections."""
        self.prints = prints
        self._one_subject = one_subject
        self._first_root = a
        self._matchings: dict[_Field, ListMatcher[Any] | None] = {}
        self._partners: dict[Element, Element | None] = {a: b}
        self._fits: dict[tuple[Element, Element], bool] = {}
        self._reference_depth = 0

    def mismatches(self, a: Element, b: Element) -> Iterator[Mismatch]:
        """The differences between two objects of one class, and between all that they contain."""
        prints = self.prints
        if prints.content(a) == prints.content(b):
            return
        yield from self.in_attributes(a, b)
        yield from self.in_members(a, b, prints.info(a).members)

    def in_attributes(self, a: Element, b: Element) -> Iterator[Mismatch]:
        """The differences between the XML attributes of two objects of one class."""
        for attribute in self.prints.info(a).attributes.values():
            ours, theirs = getattr(a, attribute.name), getattr(b, attribute.name)
            if ours != theirs:
                yield Mismatch(
                    a, attribute.name, ours, theirs, None not in (ours, theirs), b
                )

    def in_members(
        self, a: Element, b: Element, members: Iterable[Member]
    ) -> Iterator[Mismatch]:
        """The differences in some members of two objects of one class."""
        prints = self.prints
        for member in members:
            ours, theirs = prints.value(a, member), prints.value(b, member)
            if ours is theirs or (member.many and not ours and not theirs):
                continue
            if prints.of_field(member, ours) == prints.of_field(member, theirs):
                continue
            if member.many:
                yield from self._in_list(a, b, member)
            elif type(ours) is IdText or type(theirs) is IdText:
                yield self._in_id_text(a, b, member)
            elif ours is None or theirs is None:
                yield Mismatch(a, member.name, ours, theirs, False, b)
            elif type(member) is Child and prints.info(ours) is prints.info(theirs):
                yield from self.mismatches(ours, theirs)
            elif type(member) is not Reference or not self._same_target(ours, theirs):
                yield Mismatch(a, member.name, ours, theirs, True, b)
            elif self._redirected(ours, theirs):
                yield Mismatch(a, member.name, ours, theirs, False, b)

    def _in_id_text(self, a: Element, b: Element, member: Member) -> Mismatch:
        """Give the objects that only one of two texts names, or else the texts themselves."""
        named = []
        for owner in (a, b):
            text = self.prints.id_texts.get(owner)
            targets = text.targets if text else []
            named.append({self.prints.label(each): each for each in targets})
        only_a = [each for label, each in named[0].items() if label not in named[1]]
        only_b = [each for label, each in named[1].items() if label not in named[0]]
        if only_a or only_b:
            return Mismatch(a, member.name, only_a or None, only_b or None, True, b)
        ours, theirs = getattr(a, member.name), getattr(b, member.name)
        return Mismatch(a, member.name, ours, theirs, True, b)

    def _in_list(self, a: Element, b: Element, member: Member) -> Iterator[Mismatch]:
        found = self.matching(a, b, member)
        if found is None:
            return
        only_a = [found.left[at] for at in found.unpaired_left]
        only_b = [found.right[at] for at in found.unpaired_right]
        pairs = sorted(found.pairs.items())
        if member.ordered and any(
            before[1] > after[1] for before, after in pairwise(pairs)
        ):
            yield Mismatch(a, member.name, found.left, found.right, True, b)
        if type(member) is Child:
            for at, other in pairs:
                ours, theirs = found.left[at], found.right[other]
                if self.prints.info(ours) is self.prints.info(theirs):
                    yield from self.mismatches(ours, theirs)
                else:
                    yield Mismatch(ours, "", ours, theirs, True, theirs)
            yield from (Mismatch(child, "", child, None, False, b) for child in only_a)
            yield from (Mismatch(child, "", None, child, False, a) for child in only_b)
        elif only_a or only_b:
            # If each side has a value that the other lacks, that counts as a changed value.
            conflict = bool(only_a and only_b)
            yield Mismatch(a, member.name, only_a or None, only_b or None, conflict, b)
        elif type(member) is Reference:
            for at, other in pairs:
                ours, theirs = found.left[at], found.right[other]
                if self._redirected(ours, theirs):
                    yield Mismatch(a, member.name, ours, theirs, False, b)

    def matching(
        self, a: Element, b: Element, member: Member
    ) -> ListMatcher[Any] | None:
        """How the items of a field pair up. None while that is still being worked out."""
        key = (a, b, member)
        if key not in self._matchings:
            self._matchings[key] = None
            found = ListMatcher(
                member.items(getattr(a, member.name)),
                member.items(getattr(b, member.name)),
            )
            self._match(found, member)
            self._matchings[key] = found
        return self._matchings[key]

    def _match(self, found: ListMatcher[Any], member: Member) -> None:
        """Pair the items, by the most reliable method first."""
        prints = self.prints

        number = partial(prints.of_item, member)

        def fits(ours: Any, theirs: Any) -> bool:
            if type(member) is Child:
                return self._fit(ours, theirs)
            if type(member) is Reference:
                return self._same_target(ours, theirs)
            return number(ours) == number(theirs)

        if member.ordered and found.in_order(fits):
            return
        found.by_key(number)
        if type(member) is Reference:
            # Lists of references can be long, and most targets have a known partner.
            found.by_key(lambda target: self._partner(target) or target)
            # Ordered lists of one length that did not pair in order conflict in any case.
            if not member.ordered or len(found.left) != len(found.right):
                found.by_fit(fits, self._features)
        elif type(member) is Child:
            found.by_key(self._full_identity, only_unique=True)
            skip = self._left_to_referrers(found)
            found.by_fit(fits, self._features, skip=skip)
            found.by_fit(self._may_have_changed, self._features, skip=skip)
            if member.many:
                found.by_key(self._identity_without_class, only_unique=True)
            else:
                found.by_key(type)

    def _full_identity(self, element: Element) -> tuple[object, ...] | None:
        """An object's class and identity, or None if a part of the identity is missing."""
        key = self.prints.key(element)
        return (self.prints.info(element), *key) if key and None not in key else None

    def _identity_without_class(self, element: Element) -> tuple[object, ...] | None:
        """The key that matches an object which has kept its identity and changed its class."""
        identity = self._full_identity(element)
        return identity[1:] if identity else None

    def _features(self, element: Element) -> list[Hashable]:
        """List an object's class and values, by which likely partners are ranked."""
        info = self.prints.info(element)
        filled = filled_members(info, element)
        return [
            info,
            *(
                (member, self.prints.of_item(member, item))
                for member, _ in filled
                for item in member.items(self.prints.value(element, member))[
                    :_MAX_FEATURES
                ]
            ),
        ]

    def _is_shared_value(self, element: Element) -> bool:
        """Whether an object of the first document lies under the root without an identity."""
        under_root = self.prints.parents.get(element) is self._first_root
        return under_root and not self.prints.has_identity(element)

    def _left_to_referrers(self, found: ListMatcher[Element]) -> set[Element]:
        """The unpaired shared values that something refers to, if they are many.

        When all points have moved, pairing them is slow guesswork. Their referrers say which
        became which.
        """
        if len(found.left) - len(found.pairs) <= _MAX_SHARED_VALUES:
            return set()
        unpaired = (found.left[at] for at in found.unpaired_left)
        shared = set(filter(self._is_shared_value, unpaired))
        if shared:
            # Numbering the whole document labels every target in it.
            self.prints.content(self._first_root)
        return shared & self.prints.labelled.keys()

    def _may_have_changed(self, a: Element, b: Element) -> bool:
        """Whether two objects that disagree can be taken for one object."""
        if not self._one_subject and self._is_shared_value(a):
            return False
        return self._may_be_same(a, b)

    def _may_be_same(self, a: Element, b: Element) -> bool:
        """Whether two objects have the same class, and identities that do not contradict."""
        prints = self.prints
        if prints.info(a) is not prints.info(b):
            return False
        # The root's children, such as units, are compared by their whole identity.
        # A missing prefix is a difference, not an omission.
        if prints.parents.get(a) is self._first_root:
            return prints.key(a) == prints.key(b)
        if a in prints.revised or b in prints.revised:
            return prints.key(a) == prints.key(b)
        for (member, ours), (_, theirs) in zip(
            prints.identity(a), prints.identity(b), strict=True
        ):
            if (
                ours is None
                or theirs is None
                or prints.of_field(member, ours) == prints.of_field(member, theirs)
            ):
                continue
            if (
                type(member) is not Reference
                or member.many
                or not self._same_target(ours, theirs)
            ):
                return False
        return True

    def _fit(self, a: Element, b: Element) -> bool:
        """Whether two objects agree in all that both state. A cycle counts as agreement."""
        if (a, b) not in self._fits:
            self._fits[a, b] = True
            self._fits[a, b] = self._may_be_same(a, b) and not any(
                mismatch.conflict for mismatch in self.mismatches(a, b)
            )
        return self._fits[a, b]

    def _same_target(self, a: Element, b: Element) -> bool:
        """Whether two references mean the same object, which may itself have changed."""
        prints = self.prints
        if (
            prints.label(a) == prints.label(b)
            or self._reference_depth > _MAX_REFERENCE_DEPTH
        ):
            return True
        above_a, above_b = prints.parents.get(a), prints.parents.get(b)
        if (
            above_a is None
            or above_b is None
            or prints.held_in[a] is not prints.held_in[b]
        ):
            return False
        self._reference_depth += 1
        try:
            if not self._may_be_same(a, b) or not self._same_target(above_a, above_b):
                return False
            if self._has_own_identity(a) and self._has_own_identity(b):
                return True
            # A shared value, such as a point, counts as content of its referrers.
            if not self._is_shared_value(a) and self._partner(a) is b:
                return True
            return self._fit(a, b)
        finally:
            self._reference_depth -= 1

    def _has_own_identity(self, element: Element) -> bool:
        """Whether its identity alone tells an object from its siblings."""
        complete = self._full_identity(element) is not None
        return complete and not self.prints.shares_identity(element)

    def _redirected(self, a: Element, b: Element) -> bool:
        """Whether a reference now points to another object that agrees with its old target."""
        label = self.prints.label
        if label(a) == label(b):
            return False
        partner = self._partner(a)
        return partner is not None and label(partner) != label(b)

    def _partner(self, element: Element) -> Element | None:
        """The object of the second document that this one of the first is paired with."""
        if element not in self._partners:
            above = self.prints.parents.get(element)
            other = above and self._partner(above)
            if (
                not above
                or not other
                or self.prints.info(other) is not self.prints.info(above)
                or self._reference_depth > _MAX_REFERENCE_DEPTH
            ):
                return None
            self._reference_depth += 1
            found = self.matching(above, other, self.prints.held_in[element])
            self._reference_depth -= 1
            if found is None:
                return None
            for at, sibling in enumerate(found.left):
                self._partners[sibling] = found.partner(at)
        return self._partners[element]
