"""Did the sender change a part or a document without changing its version?"""

import sys
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from ..objects.binding import Binding, Child, Member
from ..objects.collector import collector_paused
from ..objects.element import Element
from .fingerprints import Fingerprints
from .objects import Pairing
from .results import Comparison, Described, Difference, Status

_RECURSION = 20_000


def compare(
    binding: Binding,
    identity: Mapping[str, Sequence[str]],
    items: Mapping[str, str],
    a: Element,
    b: Element,
) -> list[Comparison]:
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
        self.pairing = Pairing(self.prints, a, b)

    def run(self) -> list[Comparison]:
        result = []
        for member in self.binding.root.children:
            index = next(
                (
                    name
                    for cls, name in self.items.items()
                    if issubclass(member.classes[0], cls)
                ),
                None,
            )
            if index is not None and (
                found := self.pairing.matching(*self.roots, member)
            ):
                for at, ours in enumerate(found.left):
                    result.append(
                        self._judge(ours, found.right[found.pairs[at]], index)
                        if at in found.pairs
                        else self._result("only-in-a", ours, None)
                    )
                result += (
                    self._result("only-in-b", None, found.right[at])
                    for at in found.right_over
                )
        return result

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
        for gap in self.pairing.gaps(a, b):
            path = ".".join(filter(None, [*self._steps(gap.owner)[1:], gap.field]))
            member = next(
                (
                    each
                    for each in self.prints.info(gap.owner).members
                    if each.name == gap.field
                ),
                None,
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
        elif any(each.conflict for each in differences):
            status = "conflict"
        return self._result(
            status, a, b, sorted(differences, key=lambda each: not each.conflict)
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
        values = [
            each
            for member, value in self.prints.identity(element)
            for each in member.items(value)
        ]
        return " / ".join(
            (
                self._identified(each, depth - 1)
                if isinstance(each, Element)
                else str(each)
            )
            for each in values
            if depth
        )

    def _shown(self, value: Any, member: Member | None) -> object:
        if isinstance(value, list | tuple):
            shown = [self._shown(each, member) for each in value]
            return (
                Described(f"[{', '.join(map(str, shown))}]")
                if any(isinstance(each, Described) for each in shown)
                else shown
            )
        if not isinstance(value, Element):
            return value.isoformat() if isinstance(value, datetime) else value
        if member is None or type(member) is Child:
            return Described(
                repr(value)
                .replace(f"xml_id={value.xml_id!r}, ", "")
                .replace(f"xml_id={value.xml_id!r}", "")
            )
        return Described(".".join(self._steps(value)) or repr(value))
