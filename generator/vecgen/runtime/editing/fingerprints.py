"""The fingerprints by which `copy` recognizes what the other document already has."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..compare.fingerprints import Fingerprints
from ..objects.binding import Binding, Member
from ..objects.element import Element


class _Namesakes:
    """The objects of all documents that have the same identity, in parents that do too."""

    def __init__(self) -> None:
        self.objects: list[Element] = []
        self.is_ambiguous = False
        """Whether one of them shares its identity with a sibling."""
        self.children: dict[Member, dict[object, _Namesakes]] = {}


class CopyFingerprints(Fingerprints):
    """Takes an identity for ambiguous in both documents if it is so in one.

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
        self._roots = _Namesakes()
        self._roots.objects += roots

    def is_ambiguous(self, element: Element) -> bool:
        """Whether siblings share the object's identity, in either document."""
        return element in self.parents and self._namesakes(element).is_ambiguous

    def _namesakes(self, element: Element) -> _Namesakes:
        parent = self.parents[element]
        if parent is None:
            return self._roots
        parents, member = self._namesakes(parent), self.held_in[element]
        if member not in parents.children:
            groups = parents.children[member] = defaultdict(_Namesakes)
            for owner in parents.objects:
                for child in member.items(getattr(owner, member.name, None)):
                    group = groups[self._name(child)]
                    group.objects.append(child)
                    if self.has_identity(child) and self.shares_identity(child):
                        group.is_ambiguous = True
        return parents.children[member][self._name(element)]

    def _name(self, element: Element) -> object:
        """An object's class and identity, without following references."""
        return type(element), self.key(element, depth=0)
