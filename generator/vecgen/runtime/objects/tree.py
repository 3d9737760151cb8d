"""A document's objects in document order, with the parent of each."""

from typing import Any

from .binding import Binding, Child, Member
from .element import Element
from .visiting import Visit, Visitor, visit_function_for

_Held = tuple[Any, Element, Member]
"""A child, its parent, and the member that holds it. The child may be of a wrong type."""


class _ChildLister(Visitor[list[_Held]]):
    """Adds an object's children to a list."""

    def visit_child(
        self, owner: Element, member: Member, child: Any, found: list[_Held]
    ) -> None:
        found.append((child, owner, member))

    def visit_children(
        self, owner: Element, member: Member, children: Any, found: list[_Held]
    ) -> None:
        for child in children if type(children) is list else member.items(children):
            found.append((child, owner, member))


class Tree:
    """A snapshot of a document's structure. It skips wrong types and repeated objects."""

    def __init__(self, binding: Binding, root: Element) -> None:
        self.binding = binding
        self.parents: dict[Element, Element | None] = {root: None}
        """Every object, in document order."""
        self.repeated: list[tuple[Element, Element]] = []
        """An object that is contained once more, and by which object."""
        self.held_in: dict[Element, Member] = {}
        """The member of its parent that holds each object."""
        self._positions: dict[Element, int] = {}
        self._walk(root)

    def _walk(self, root: Element) -> None:
        parents, held_in = self.parents, self.held_in
        lister = _ChildLister()
        functions: dict[type, Visit] = {}
        found: list[_Held] = []
        visit_function_for(self.binding.info_of(root), Child)(lister, root, found)
        # A stack, so children go on it last first.
        pending = found[::-1]
        found.clear()
        while pending:
            element, parent, member = pending.pop()
            list_children = functions.get(type(element))
            if list_children is None:
                info = self.binding.class_of[type(element)]
                if info is None:
                    continue
                list_children = functions[type(element)] = visit_function_for(
                    info, Child
                )
            if element in parents:
                self.repeated.append((element, parent))
                continue
            parents[element] = parent
            held_in[element] = member
            list_children(lister, element, found)
            while found:
                pending.append(found.pop())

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
