"""A document's objects in document order, with the parent of each."""

from typing import Any

from .binding import Binding, Member
from .element import Element


class Tree:
    """A snapshot. It passes over values of the wrong type, and visits no object twice."""

    def __init__(self, binding: Binding, root: Element) -> None:
        if binding.class_of[type(root)] is None:
            raise TypeError(
                f"a {type(root).__name__} is no object of {binding.package}"
            )
        self.binding = binding
        self.parents: dict[Element, Element | None] = {}
        """Every object, in document order."""
        self.repeated: list[tuple[Element, Element]] = []
        """An object that is contained once more, and by which object."""
        self.held_in: dict[Element, Member] = {}
        self._positions: dict[Element, int] = {}
        parents, held_in, class_of = self.parents, self.held_in, binding.class_of
        pending: list[tuple[Any, Element | None, Member | None]] = [(root, None, None)]
        while pending:
            element, parent, held = pending.pop()
            info = class_of[type(element)]
            if info is None:
                continue
            if parent and held:
                if element in parents:
                    self.repeated.append((element, parent))
                    continue
                held_in[element] = held
            parents[element] = parent
            for member in reversed(info.children):
                value = getattr(element, member.name)
                if value and not member.many:
                    pending.append((value, element, member))
                elif value:
                    pending += [
                        (each, element, member)
                        for each in reversed(member.items(value))
                    ]

    def path(self, element: Element) -> str:
        """Such as `VecContent.part_version[3].creation`."""
        steps = []
        while parent := self.parents.get(element):
            member = self.held_in[element]
            steps.append(
                f"{member.name}[{self.position(element)}]"
                if member.many
                else member.name
            )
            element = parent
        return ".".join([type(element).__name__, *reversed(steps)])

    def position(self, element: Element) -> int:
        """Where it stands in its parent's list."""
        if element not in self._positions:
            member, parent = self.held_in[element], self.parents[element]
            for at, each in enumerate(member.items(getattr(parent, member.name))):
                if (
                    isinstance(each, Element)
                    and self.parents.get(each) is parent
                    and self.held_in[each] is member
                ):
                    self._positions.setdefault(each, at)
        return self._positions[element]
