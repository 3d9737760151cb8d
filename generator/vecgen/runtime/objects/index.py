"""Look up a document's objects by id and class, and find their parents and referrers."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from types import UnionType
from typing import TYPE_CHECKING, Any, overload

from .collector import collector_paused
from .element import E, Element

if TYPE_CHECKING:
    from .binding import Binding


class Index:
    """Parents, referrers and ids, as they were when the index was made."""

    def __init__(self, binding: "Binding", content: Element) -> None:
        from .tree import Tree
        from .visiting import filled_references

        self._binding = binding
        self._root = content
        self._referrers: dict[Element, list[tuple[Element, str]]] = defaultdict(list)
        self._of_type: dict[object, list[Element]] = {}
        self._ids: dict[str, Element] = {}
        with collector_paused():
            self._parents = Tree(binding, content).parents
            for element in self._parents:
                if element.xml_id:
                    self._ids.setdefault(element.xml_id, element)
                references = filled_references(binding.info_of(element), element)
                for member, value in references:
                    for target in member.items(value):
                        if isinstance(target, Element):
                            self._referrers[target].append((element, member.name))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._root,)

    def __iter__(self) -> Iterator[Element]:
        """Every object, in document order."""
        return iter(self._parents)

    def __len__(self) -> int:
        return len(self._parents)

    def __contains__(self, element: object) -> bool:
        return element in self._parents

    def parent(self, element: Element) -> Element | None:
        """The object that contains this one: None for the root, KeyError if not indexed."""
        return self._parents[element]

    def ancestor(self, element: Element, cls: type[E]) -> E | None:
        """The nearest object of a class that contains this one, however deep."""
        above = self._parents[element]
        while above is not None and not isinstance(above, cls):
            above = self._parents[above]
        return above

    @overload
    def referrers(
        self,
        element: Element,
        cls: type[E],
        role: str | None = None,
        *,
        deep: bool = False,
    ) -> list[E]: ...

    @overload
    def referrers(
        self,
        element: Element,
        cls: UnionType | None = None,
        role: str | None = None,
        *,
        deep: bool = False,
    ) -> list[Element]: ...

    def referrers(
        self,
        element: Element,
        cls: Any = None,
        role: str | None = None,
        *,
        deep: bool = False,
    ) -> list[Any]:
        """The objects that refer to this one, each once. `role` is the name of their field.

        `deep` adds those that refer to anything inside it.
        """
        if role is not None and role not in self._binding.roles:
            raise ValueError(
                f"no class has a reference named {role!r}; give the field's Python name"
            )
        found = (
            referrer
            for target in (self._with_contents(element) if deep else [element])
            for referrer, field in self._referrers.get(target, ())
            if role in (None, field) and isinstance(referrer, cls or Element)
        )
        return list(dict.fromkeys(found))

    def _with_contents(self, element: Element) -> list[Element]:
        found = [element]
        # The list grows while it is read.
        for holder in found:
            found += self._children.get(holder, ())
        return found

    @cached_property
    def _children(self) -> dict[Element | None, list[Element]]:
        children = defaultdict(list)
        for element, parent in self._parents.items():
            children[parent].append(element)
        return children

    @overload
    def of_type(self, cls: type[E]) -> list[E]: ...

    @overload
    def of_type(self, cls: UnionType) -> list[Element]: ...

    def of_type(self, cls: Any) -> list[Any]:
        """The objects of a class and of its subclasses, in document order."""
        if cls not in self._of_type:
            self._of_type[cls] = [
                element for element in self._parents if isinstance(element, cls)
            ]
        return list(self._of_type[cls])

    @overload
    def by_id(self, xml_id: str) -> Element: ...

    @overload
    def by_id(self, xml_id: str, cls: type[E]) -> E: ...

    def by_id(self, xml_id: str, cls: type[Element] = Element) -> Element:
        """The object with this id. KeyError if there is none, or if it is of another class."""
        found = self._ids[xml_id]
        if not isinstance(found, cls):
            raise KeyError(
                f"{xml_id} is a {type(found).__name__}, not a {cls.__name__}"
            )
        return found
