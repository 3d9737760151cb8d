"""Give each part and document of two files a status, such as unchanged or conflict."""

import sys
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from ..objects.binding import Binding, Child, Member
from ..objects.collector import collector_paused
from ..objects.element import Element
from .fingerprints import Fingerprints
from .objects import GapFinder
from .results import Comparison, Described, Difference, Status

_RECURSION = 20_000


def compare(
    binding: Binding,
    identity: Mapping[str, Sequence[str]],
    items: Mapping[str, str],
    a: Element,
    b: Element,
) -> list[Comparison]:
    """Match the items of two documents by their keys, and compare each pair.

    `identity` has the fields that identify each class's objects. `items` has the versioned
    classes, each with the field that numbers its representations.
    """
    if not (isinstance(a, binding.root.cls) and isinstance(b, binding.root.cls)):
        raise TypeError(
            f"compare takes two {binding.root.python} objects of {binding.package}"
        )
    # Each level of nesting takes several frames, and a reference may start again at the top.
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _RECURSION))
    try:
        with collector_paused():
            return _Comparer(binding, identity, items, a, b).run()
    finally:
        sys.setrecursionlimit(limit)


class _Comparer:
    def __init__(
        self,
        binding: Binding,
        identity: Mapping[str, Sequence[str]],
        items: Mapping[str, str],
        a: Element,
        b: Element,
    ) -> None:
        self.binding = binding
        self.items = {binding.classes[name].cls: index for name, index in items.items()}
        self.roots = a, b
        self.prints = Fingerprints(binding, identity, self.roots)
        self.finder = GapFinder(self.prints, a, b)

    def run(self) -> list[Comparison]:
        result = []
        for member in self.binding.root.children:
            index = self._index_field(member)
            if index is None:
                continue
            found = self.finder.matching(*self.roots, member)
            if found is None:
                continue
            for at, ours in enumerate(found.left):
                theirs = found.partner(at)
                if theirs is None:
                    result.append(self._result("only-in-a", ours, None))
                else:
                    result.append(self._judge(ours, theirs, index))
            for at in found.unpaired_right:
                result.append(self._result("only-in-b", None, found.right[at]))
        return result

    def _index_field(self, member: Member) -> str | None:
        """The field that numbers the representations of the items in a member.

        It is empty if they have no such field, and None if the member holds no items.
        """
        for cls, index in self.items.items():
            if issubclass(member.classes[0], cls):
                return index
        return None

    def _result(
        self,
        status: Status,
        a: Element | None,
        b: Element | None,
        differences: Sequence[Difference] = (),
    ) -> Comparison:
        item = a or b
        assert item
        key = tuple(str(value) for _, value in self.prints.identity(item))
        return Comparison(
            self.binding.name_of(item), key, status, list(differences), a, b
        )

    def _judge(self, a: Element, b: Element, index: str) -> Comparison:
        differences = []
        for gap in self.finder.gaps(a, b):
            path = ".".join(filter(None, [*self._steps(gap.owner)[1:], gap.field]))
            members = self.prints.info(gap.owner).members
            member = next(
                (member for member in members if member.name == gap.field), None
            )
            differences.append(
                Difference(
                    path,
                    self._shown(gap.a, member),
                    self._shown(gap.b, member),
                    gap.conflict,
                )
            )
        status: Status = "consistent" if differences else "unchanged"
        if index and getattr(a, index) != getattr(b, index):
            status = "new-representation"
        elif any(difference.conflict for difference in differences):
            status = "conflict"
        return self._result(
            status,
            a,
            b,
            sorted(differences, key=lambda difference: not difference.conflict),
        )

    def _steps(self, element: Element) -> list[str]:
        """The way from the root, whose first step is the item."""
        parent = self.prints.parents.get(element)
        if parent is None:
            return []
        member = self.prints.held_in[element]
        if not member.many:
            return [*self._steps(parent), member.name]
        return [
            *self._steps(parent),
            f"{member.name}[{self._identified(element) or self._position(element)}]",
        ]

    def _position(self, element: Element) -> int:
        return next(
            tree.position(element)
            for tree in self.prints.trees
            if element in tree.parents
        )

    def _identified(self, element: Element, depth: int = 2) -> str:
        """An object's identity as text, with that of the objects that it names."""
        if not depth:
            return ""
        parts = []
        for member, value in self.prints.identity(element):
            for item in member.items(value):
                if isinstance(item, Element):
                    parts.append(self._identified(item, depth - 1))
                else:
                    parts.append(str(item))
        return " / ".join(parts)

    def _shown(self, value: Any, member: Member | None) -> object:
        """A plain value as it is, a child by its values, and a target by its path."""
        if isinstance(value, list | tuple):
            shown = [self._shown(item, member) for item in value]
            if any(isinstance(item, Described) for item in shown):
                return Described(f"[{', '.join(map(str, shown))}]")
            return shown
        if not isinstance(value, Element):
            return value.isoformat() if isinstance(value, datetime) else value
        if member is None or type(member) is Child:
            id_part = f"xml_id={value.xml_id!r}"
            return Described(
                repr(value).replace(f"{id_part}, ", "").replace(id_part, "")
            )
        return Described(".".join(self._steps(value)) or repr(value))
