"""Keep two runs out of one folder."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path


@contextmanager
def locked(folders: Iterable[Path]) -> Iterator[None]:
    """Wait for each folder, in one order so that two runs cannot wait for each other.

    A missing folder is made, and is removed again if it stays empty.
    """
    with ExitStack() as held:
        for folder in sorted({folder.resolve() for folder in folders}):
            if not _lock_itself(folder, held):
                _lock_by_file(folder, held)
        yield


def _lock_by_file(folder: Path, held: ExitStack) -> None:
    """Lock a file that is named after the folder, among the temporary files."""
    from filelock import FileLock

    # Windows takes `Out` and `out` for one folder.
    name = hashlib.sha256(os.fsencode(os.path.normcase(folder))).hexdigest()[:24]
    held.enter_context(FileLock(Path(tempfile.gettempdir(), f"vecgen-{name}.lock")))
    missing = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    held.callback(_remove_empty, missing)


def _lock_itself(folder: Path, held: ExitStack) -> bool:
    """Lock the folder itself, and return whether that is possible here.

    This leaves no file, and holds between containers. Windows and some network drives cannot do it.
    """
    if sys.platform == "win32":
        return False
    import fcntl

    made: list[Path] = []
    while True:
        made = [
            path
            for path in (folder, *folder.parents)
            if path in made or not path.exists()
        ]
        folder.mkdir(parents=True, exist_ok=True)
        # The run that held it may have removed it, in which case we start again.
        with suppress(FileNotFoundError):
            handle = os.open(folder, os.O_RDONLY)
            held.callback(os.close, handle)
            try:
                fcntl.flock(handle, fcntl.LOCK_EX)
            except OSError:
                return False
            if os.path.samestat(os.fstat(handle), folder.stat()):
                held.callback(_remove_empty, made)
                return True


def _remove_empty(folders: list[Path]) -> None:
    with suppress(OSError):
        for folder in folders:
            folder.rmdir()
