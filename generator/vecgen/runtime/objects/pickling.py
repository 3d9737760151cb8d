"""Pickle a document in two flat passes: first every object without its fields, then the fields.

Left to itself, pickle follows each reference as it meets it and runs out of stack on a long
chain. Since every object still goes through pickle's own memo, objects that are pickled
together with their document keep their identity.
"""

import copyreg
import threading
import weakref
from collections.abc import Iterable
from typing import Any

_current = threading.local()


class _FirstPass:
    """The objects that are still to be pickled without fields. Pickling this ends the pass."""

    def __init__(self, objects: Iterable[object]) -> None:
        self.waiting = set(objects)

    def __reduce__(self) -> tuple[Any, ...]:
        self.waiting.clear()
        return tuple, ()


def reduce_to_empty(element: object) -> tuple[Any, ...] | None:
    """Pickle an object without its fields if its document is being pickled. Else return None."""
    running = _current.first_pass() if hasattr(_current, "first_pass") else None
    if running is None or element not in running.waiting:
        return None
    running.waiting.remove(element)
    return _empty(element)


def reduce_document(
    objects: list[Any], states: list[dict[str, Any]]
) -> tuple[Any, ...]:
    """Return the `__reduce_ex__` value for a document. Its root is the first of the objects."""
    running = _FirstPass(objects[1:])
    # Held weakly, so that a pickler that fails halfway leaves nothing behind.
    _current.first_pass = weakref.ref(running)
    # Pickle takes these three in turn: the empty objects, the end of their pass, the fields.
    state = (objects, running, states)
    constructor, arguments = _empty(objects[0])
    return constructor, arguments, state, None, None, _fill


def _empty(element: object) -> tuple[Any, ...]:
    return vars(copyreg)["__newobj__"], (type(element),)


def _fill(
    root: object, state: tuple[list[object], object, list[dict[str, Any]]]
) -> None:
    """Set the fields of all objects. Stored pickles call this function by its name."""
    objects, _, fields_of_objects = state
    for element, fields in zip(objects, fields_of_objects, strict=True):
        for name, value in fields.items():
            setattr(element, name, value)
