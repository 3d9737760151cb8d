"""A document's objects in document order, with the parent of each."""

from typing import Any

from .binding import Binding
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
        self._steps: dict[Element, str] = {}
        self._named: set[Element] = set()
        parents, class_of = self.parents, binding.class_of
        pending: list[tuple[Any, Element | None]] = [(root, None)]
        while pending:
            element, parent = pending.pop()
            info = class_of[type(element)]
            if info is None:
                continue
            if parent is not None and element in parents:
                self.repeated.append((element, parent))
                continue
            parents[element] = parent
            found = [
                (each, element)
                for member, value in info.children.filled(element)
                for each in member.items(value)
            ]
            pending += reversed(found)

    def path(self, element: Element) -> str:
        """Such as `VecContent.part_version[3].creation`."""
        steps = []
        while (parent := self.parents.get(element)) is not None:
            self._name_children(parent)
            steps.append(self._steps[element])
            element = parent
        return ".".join([type(element).__name__, *reversed(steps)])

    def _name_children(self, parent: Element) -> None:
        info = self.binding.class_of[type(parent)]
        if info is None or parent in self._named:
            return
        self._named.add(parent)
        for member, value in info.children.filled(parent):
            for at, child in enumerate(member.items(value)):
                if isinstance(child, Element) and self.parents.get(child) is parent:
                    self._steps.setdefault(
                        child, f"{member.name}[{at}]" if member.many else member.name
                    )
