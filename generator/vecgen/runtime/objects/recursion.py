"""Raise Python's recursion limit for a while, in any number of threads at once."""

import sys
import threading
from collections.abc import Generator
from contextlib import contextmanager
from types import SimpleNamespace
from typing import Any

_RAISED_LIMIT = 20_000

# Each generated package has its own copy of this module, and the limit belongs to the whole
# process. So the copies keep their lock and their count in one place, in `sys`.
_shared: Any = sys.__dict__.setdefault(
    "_vecgen_recursion", SimpleNamespace(lock=threading.Lock(), users=0, before=0)
)


@contextmanager
def deep_recursion() -> Generator[None, None, None]:
    """Allow deep recursion. The last thread to leave restores the limit."""
    with _shared.lock:
        if not _shared.users:
            _shared.before = sys.getrecursionlimit()
            sys.setrecursionlimit(max(_shared.before, _RAISED_LIMIT))
        _shared.users += 1
    try:
        yield
    finally:
        with _shared.lock:
            _shared.users -= 1
            # A limit that the program has set in the meantime stays.
            if not _shared.users and sys.getrecursionlimit() == _RAISED_LIMIT:
                sys.setrecursionlimit(_shared.before)
