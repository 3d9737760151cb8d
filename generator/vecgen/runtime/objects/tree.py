"""A document's objects in document order, with the parent of each."""

from typing import Any

from .binding import Binding, Member
from .element import Element


class Tree:
    """A snapshot of a document's structure. It skips wrong types and repeated objects."""

    def __init__(self, binding: Binding, root: Element) -> None:
        binding.info_of(root)
        self.binding = binding
        self.parents: dict[Element, Element | None] = {}
        """Every object, in document order."""
        self.repeated: list[tuple[Element, Element]] = []
        """An object that is contained once more, and by which object."""
        self.held_in: dict[Element, Member] = {}
        """The member of its parent that holds each object."""
        self._positions: dict[Element, int] = {}
        self._walk(root)

    def _walk(self, root: Element) -> None:
        parents, held_in, class_of = self.parents, self.held_in, self.binding.class_of
        # A stack, so children go on it last first.
        pending: list[tuple[Any, Element | None, Member | None]] = [(root, None, None)]
        while pending:
            element, parent, holder = pending.pop()
            info = class_of[type(element)]
            if info is None:
                continue
            if parent and holder:
                if element in parents:
                    self.repeated.append((element, parent))
                    continue
                held_in[element] = holder
            parents[element] = parent
            for member in reversed(info.children):
                value = getattr(element, member.name)
                if not value:
                    continue
                if member.many:
                    for child in reversed(member.items(value)):
                        pending.append((child, element, member))
                else:
                    pending.append((value, element, member))

    def path(self, element: Element) -> str:
        """The path to an object, such as `VecContent.part_version[3].creation`."""
        steps = []
        while parent := self.parents.get(element):
            member = self.held_in[element]
            if member.many:
                steps.append(f"{member.name}[{self.position(element)}]")
            else:
                steps.append(member.name)
            element = parent
        return ".".join([type(element).__name__, *reversed(steps)])

    def position(self, element: Element) -> int:
        """Where an object stands in its parent's list."""
        if element not in self._positions:
            member, parent = self.held_in[element], self.parents[element]
            siblings = member.items(getattr(parent, member.name))
            for position, sibling in enumerate(siblings):
                # The list may hold values of a wrong type, or an object whose first place is elsewhere.
                if (
                    isinstance(sibling, Element)
                    and self.parents.get(sibling) is parent
                    and self.held_in[sibling] is member
                ):
                    self._positions.setdefault(sibling, position)
        return self._positions[element]
