"""The fingerprints by which `copy` recognizes what the other document already has."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..compare.fingerprints import Fingerprints
from ..objects.binding import Binding, Member
from ..objects.element import Element


class _SameKeyGroup:
    """The objects of all documents that have the same identity, in parents that do too."""

    def __init__(self) -> None:
        self.objects: list[Element] = []
        self.is_ambiguous = False
        """Whether one of them shares its identity with a sibling."""
        self.children: dict[Member, dict[object, _SameKeyGroup]] = {}


class CopyFingerprints(Fingerprints):
    """A key that is duplicated in either document is ambiguous in both.

    A file may define a unit twice, and a copy brings only one of the two along. A reference to
    that unit must still get the same number in both documents.
    """

    def __init__(
        self,
        binding: Binding,
        identity: Mapping[str, Sequence[str]],
        roots: Sequence[Element],
    ) -> None:
        super().__init__(binding, identity, roots)
        self._roots = _SameKeyGroup()
        self._roots.objects += roots

    def is_ambiguous(self, element: Element) -> bool:
        """Whether siblings share the object's identity, in either document."""
        return element in self.parents and self._group_of(element).is_ambiguous

    def _group_of(self, element: Element) -> _SameKeyGroup:
        parent = self.parents[element]
        if parent is None:
            return self._roots
        parents, member = self._group_of(parent), self.held_in[element]
        if member not in parents.children:
            groups = parents.children[member] = defaultdict(_SameKeyGroup)
            for owner in parents.objects:
                for child in member.items(getattr(owner, member.name, None)):
                    group = groups[self._name(child)]
                    group.objects.append(child)
                    if self.has_identity(child) and self.shares_identity(child):
                        group.is_ambiguous = True
        return parents.children[member][self._name(element)]

    def _name(self, element: Element) -> object:
        """An object's class and identity, without following references."""
        return self.info(element), self.key(element, depth=0)
