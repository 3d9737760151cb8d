"""Where the user's cache lies, and the digests that its entries are checked by."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path


def cache_folder() -> Path:
    """Return `$VECGEN_CACHE`, or else the system's usual place for a cache."""
    if chosen := os.environ.get("VECGEN_CACHE"):
        return Path(chosen).absolute()
    from platformdirs import user_cache_path

    return user_cache_path("vecgen", appauthor=False)


def digest(*parts: object) -> str:
    """Hash values by their `repr`."""
    return hashlib.sha256(ascii(parts).encode()).hexdigest()


def digest_files(paths: Iterable[Path], top: Path | None = None) -> str:
    """Hash the names and contents of files. Names count from `top`, so that a folder may move."""
    whole = hashlib.sha256()
    start = len(str(top)) if top else 0
    for path in map(str, paths):
        whole.update(os.fsencode(path[start:]) + b"\0")
        # Opening a pipe would wait for ever.
        if os.path.isfile(path):
            with open(path, "rb", buffering=0) as file:
                content = hashlib.sha256()
                while chunk := file.read(1 << 16):
                    content.update(chunk)
            whole.update(content.digest())
    return whole.hexdigest()
