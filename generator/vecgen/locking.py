"""Keep two runs out of one folder."""

import hashlib
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path


@contextmanager
def locked(folders: Iterable[Path]) -> Iterator[None]:
    """Wait for each folder, in one order so that two runs cannot wait for each other.

    The lock files lie in the temporary folder, to leave none in a user's repository.
    """
    from filelock import FileLock

    with ExitStack() as held:
        for folder in sorted({each.resolve() for each in folders}):
            name = hashlib.sha256(bytes(folder)).hexdigest()[:24]
            held.enter_context(
                FileLock(Path(tempfile.gettempdir(), f"vecgen-{name}.lock"))
            )
        yield
