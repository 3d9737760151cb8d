"""Pause the garbage collector, which would scan a large document again and again."""

import gc
from collections.abc import Generator
from contextlib import contextmanager

_MANY_OBJECTS = 20_000
_last_promotion: int | None = None
"""How many full collections there had been when objects were last promoted."""


@contextmanager
def collector_paused() -> Generator[None, None, None]:
    """Switch the collector off for a while, if it is on."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            _promote()
            gc.enable()


def _promote() -> None:
    """Move all objects to the oldest generation without looking at them.

    The collection that is due after a pause would otherwise add a third to a load. The
    collector does not count objects that arrive this way, so it is done at most once between
    two full collections, and never in a program that has frozen objects of its own.
    """
    global _last_promotion
    if not hasattr(gc, "freeze") or gc.get_count()[0] < _MANY_OBJECTS:
        return
    full_collections = gc.get_stats()[-1]["collections"]
    if full_collections != _last_promotion and not gc.get_freeze_count():
        _last_promotion = full_collections
        gc.freeze()
        gc.unfreeze()
