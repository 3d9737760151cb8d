"""The base of every generated class."""

import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from types import MemberDescriptorType
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeVar
from weakref import WeakKeyDictionary

from .collector import collector_paused
from .display import Displayable

LAYOUTS: "WeakKeyDictionary[Element, Any]" = WeakKeyDictionary()
"""The original file of each document that was loaded with `keep_layout`, by its root."""


@dataclass(slots=True, kw_only=True, eq=False, repr=False)
class Element(Displayable):
    """An object of a document. Two are equal only if they are the same object."""

    xml_id: str | None = None
    """The XML id. An object without one is given one in the written file."""

    def __init_subclass__(cls, **options: Any) -> None:
        """Keep comparing by identity in a subclass that is made with a plain `@dataclass`.

        That decorator leaves alone the methods that a class has already.
        """
        # `slots=True` makes the class anew, so `super()` needs its arguments.
        super(Element, cls).__init_subclass__(**options)  # noqa: UP008
        for name in ("__eq__", "__hash__"):
            if cls.__dict__.get(name) is None:
                setattr(cls, name, getattr(cls, name) or getattr(object, name))

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        # Imported late: it loads `threading`, which slows the import of a package.
        from .pickling import reduce_to_empty

        return reduce_to_empty(self) or object.__reduce_ex__(self, 2)

    def __copy__(self) -> Self:
        copied = object.__new__(type(self))
        for name, value in state_of(self).items():
            setattr(copied, name, value)
        return copied

    @collector_paused()
    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """Make every copy before filling any, so that a long chain costs no recursion."""
        from copy import deepcopy

        originals = list(reachable(self, memo))
        # The memo goes by `id`, so the originals must live as long as it does.
        memo.setdefault(id(memo), []).append(originals)
        for original in originals:
            memo[id(original)] = object.__new__(type(original))
        for original in originals:
            if original in LAYOUTS:
                LAYOUTS[memo[id(original)]] = LAYOUTS[original]
            for name, value in state_of(original).items():
                setattr(memo[id(original)], name, deepcopy(value, memo))
        copied: Self = memo[id(self)]
        return copied


class NoIds(list[Element]):
    """The value of a required reference whose element was there, but named no id.

    Validators let that pass and real files have it, so it is written back as it came.
    Any other empty list is a missing value.
    """

    __slots__ = ()


E = TypeVar("E", bound=Element)


def state_of(element: Element) -> dict[str, Any]:
    """Every field, and whatever a user's subclass keeps in its slots or its `__dict__`."""
    state = {name: getattr(element, name) for name in element.__dataclass_fields__}
    for cls in type(element).__mro__:
        if "__dataclass_fields__" in vars(cls):
            break
        for name, slot in vars(cls).items():
            if isinstance(slot, MemberDescriptorType) and hasattr(element, name):
                state[name] = getattr(element, name)
    return state | getattr(element, "__dict__", {})


def reachable(start: Element, skip: Mapping[int, object]) -> Iterator[Element]:
    """All objects that fields lead to, `start` first. It stops at those whose id is in `skip`."""
    seen = {start}
    queue = [start]
    for element in queue:
        yield element
        for name in element.__dataclass_fields__:
            value = getattr(element, name)
            for item in value if isinstance(value, list) else (value,):
                is_new = isinstance(item, Element) and item not in seen
                if is_new and id(item) not in skip:
                    seen.add(item)
                    queue.append(item)


def abstract(cls: type[E]) -> type[E]:
    """Make a class refuse to be instantiated, at no cost to its subclasses."""

    initialize = cls.__init__

    def refuse(self: E, /, *args: Any, **values: Any) -> None:
        if type(self) is cls:
            raise TypeError(f"{cls.__name__} is abstract; use one of its subclasses")
        initialize(self, *args, **values)

    setattr(cls, "__init__", refuse)  # noqa: B010
    return cls


if TYPE_CHECKING:
    # Type checkers bring this module along, so it need not be installed.
    from typing_extensions import (  # pyright: ignore[reportMissingModuleSource]
        deprecated as deprecated,
    )
else:

    def deprecated(message: str) -> Callable[[type], type]:
        """Mark a class as PEP 702 does. It gives no warning at run time, where `validate` does that."""

        def mark(cls: type) -> type:
            cls.__deprecated__ = message
            return cls

        return mark


def document_root(cls: type[E]) -> type[E]:
    """Make a document pickle without recursion, however long its chains of references."""

    @collector_paused()
    def reduce(self: E, protocol: int) -> tuple[Any, ...]:
        from .pickling import reduce_document, reduce_to_empty

        if empty := reduce_to_empty(self):
            return empty
        objects = list(reachable(self, {}))
        return reduce_document(objects, [state_of(element) for element in objects])

    setattr(cls, "__reduce_ex__", reduce)  # noqa: B010
    return cls


def share_names(package: Mapping[str, Any]) -> None:
    """Put a package's types into each of its modules, where `get_type_hints` looks for them.

    The modules refer to each other in circles, so they cannot all import each other.
    """
    exports = {name: package[name] for name in package["__all__"] if name in package}
    modules = {
        export.__module__
        for export in exports.values()
        if isinstance(export, type) and Element in export.__mro__[1:]
    }
    for module in modules:
        vars(sys.modules[module]).update(exports)
