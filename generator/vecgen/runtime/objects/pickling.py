"""Pickle a document in two flat passes: first every object as an empty shell, then the fields.

Left to itself, pickle follows each reference as it meets it and runs out of stack on a long
chain. Since every object still goes through pickle's own memo, objects that are pickled
together with their document keep their identity.
"""

import copyreg
import threading
import weakref
from collections.abc import Iterable
from typing import Any

from .element import Element, reachable, state_of

_current = threading.local()


class _ShellPass:
    """While this is alive and not yet pickled itself, its objects pickle as shells."""

    def __init__(self, objects: Iterable[Element]) -> None:
        self.waiting = set(objects)

    def __reduce__(self) -> tuple[Any, ...]:
        self.waiting.clear()
        return tuple, ()


def shell(element: Element) -> tuple[Any, ...] | None:
    """How to pickle an object whose fields its document will set; None for any other."""
    running = _current.shells() if hasattr(_current, "shells") else None
    if running is None or element not in running.waiting:
        return None
    running.waiting.remove(element)
    return _empty(element)


def flatten(root: Element) -> tuple[Any, ...]:
    """How to pickle a whole document, as `__reduce_ex__` says it."""
    objects = list(reachable(root, {}))
    running = _ShellPass(objects[1:])
    # Held weakly, so that a pickler that fails halfway leaves nothing behind.
    _current.shells = weakref.ref(running)
    # Pickle takes these three in turn: the shells, the end of their pass, the fields.
    state = (objects, running, [state_of(element) for element in objects])
    constructor, arguments = _empty(root)
    return constructor, arguments, state, None, None, _fill


def _empty(element: Element) -> tuple[Any, ...]:
    return vars(copyreg)["__newobj__"], (type(element),)


def _fill(
    root: Element, state: tuple[list[Element], object, list[dict[str, Any]]]
) -> None:
    """Set the fields of all shells. Stored pickles call this function by its name."""
    objects, _, fields_of_objects = state
    for element, fields in zip(objects, fields_of_objects, strict=True):
        for name, value in fields.items():
            setattr(element, name, value)
