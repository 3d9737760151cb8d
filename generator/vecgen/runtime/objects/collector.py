"""Keep the garbage collector from walking a large document that holds no garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY = 20_000
_promoted_after: list[int] = []
"""How many full collections there had been at the last promotion."""


@contextmanager
def collector_paused() -> Iterator[None]:
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            _promote()
            gc.enable()


def _promote() -> None:
    """Move what was just made to the oldest generation without looking at it.

    The collection that is due after a pause would otherwise add a third to a load. The
    collector does not count objects that arrive this way, so it is done at most once between
    two full collections, and never in a program that has frozen objects of its own.
    """
    if not hasattr(gc, "freeze") or gc.get_count()[0] < _MANY or gc.get_freeze_count():
        return
    collections = [gc.get_stats()[-1]["collections"]]
    if collections != _promoted_after:
        _promoted_after[:] = collections
        gc.freeze()
        gc.unfreeze()
