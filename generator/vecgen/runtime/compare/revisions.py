"""Pair the versions of an item, so that they and the references to them compare as one."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..objects.binding import Binding
from ..objects.element import Element
from .fingerprints import DEPTH, Fingerprints

_ByVersion = dict[object, list[Element]]
_DIGITS = re.compile(r"([0-9]+)")


class RevisionFingerprints(Fingerprints):
    """Gives a revised item of the second document the key that it has in the first.

    An item's version is the last member of its identity.
    """

    def __init__(
        self,
        binding: Binding,
        identity: Mapping[str, Sequence[str]],
        roots: Sequence[Element],
        item_classes: tuple[type[Element], ...],
    ) -> None:
        super().__init__(binding, identity, roots)
        self._item_classes = item_classes
        self._version_in_a: dict[Element, object] = {}
        self._pair_items_in(roots[:1], roots[1:])

    def key(self, element: Element, depth: int = DEPTH) -> tuple[object, ...]:
        """Give an object's identity, with its version in the first document."""
        key = super().key(element, depth)
        if element in self._version_in_a:
            return (*key[:-1], self._version_in_a[element])
        return key

    def _pair_items_in(self, a: Sequence[Element], b: Sequence[Element]) -> None:
        """Pair the items that two owners hold, and then the items inside those."""
        in_b = self._items_in(b)
        for name, ours in self._items_in(a).items():
            theirs = in_b.get(name, {})
            for version in ours.keys() & theirs.keys():
                self._pair_items_in(ours[version], theirs[version])
            only_a = sorted(ours.keys() - theirs.keys(), key=_order, reverse=True)
            only_b = sorted(theirs.keys() - ours.keys(), key=_order, reverse=True)
            for old, new in zip(only_a, only_b, strict=False):
                self._version_in_a |= dict.fromkeys(theirs[new], old)
                self.revised.update(ours[old], theirs[new])
                self._pair_items_in(ours[old], theirs[new])

    def _items_in(self, owners: Sequence[Element]) -> dict[object, _ByVersion]:
        """Group the items directly inside some objects by all of their key but the version."""
        groups: dict[object, _ByVersion] = defaultdict(dict)
        for owner in owners:
            for member in self.info(owner).children:
                for child in member.items(getattr(owner, member.name)):
                    if not isinstance(child, self._item_classes):
                        continue
                    key = self.key(child)
                    # A key of one member names the item, and holds no version.
                    if len(key) > 1:
                        versions = groups[member, self.info(child), key[:-1]]
                        versions.setdefault(key[-1], []).append(child)
        return groups


def _order(version: object) -> tuple[list[tuple[int, str]], str]:
    """Sort versions so that 9 comes before 10, and Z before AA."""
    pieces = [piece.lstrip("0") for piece in _DIGITS.split(str(version))]
    return [(len(piece), piece) for piece in pieces], str(version)
