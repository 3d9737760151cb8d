"""The user's cache: its folder, the keys of its entries, and how an entry is stored and built.

It holds fetched releases, the bindings that commands on documents use, and records of earlier runs.
"""

import hashlib
import json
import os
import shutil
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from ..runtime.files.replacing import replace_file
from .locks import locked
from .paths import files_below
from .resources import EXCERPT, PACKAGE, TEMPLATES

T = TypeVar("T")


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


def digest_times(files: Iterable[Path | str]) -> str:
    """Hash the paths, sizes and times of files. That is quicker than reading them."""
    facts = []
    for file in files:
        with suppress(OSError):
            status = os.stat(file)
            times = (status.st_ctime_ns, status.st_mtime_ns)
            facts.append((os.path.abspath(file), status.st_size, times))
    return digest(facts)


@cache
def installation_digest() -> str:
    """Hash vecgen's own files, since a checkout changes without changing its version."""
    files = [*files_below(PACKAGE), *files_below(TEMPLATES)]
    # In a wheel the excerpt lies inside the package. It counts only where it is the source.
    return digest_times(file for file in files if not file.startswith(str(EXCERPT)))


def read_record(file: Path, key: str) -> Any:
    """Return the JSON data that this vecgen stored under a key. None if it is absent or damaged."""
    with suppress(OSError, ValueError):
        checksum, _, text = file.read_text("ascii").partition("\n")
        if checksum == digest(installation_digest(), key, text):
            return json.loads(text)
    return None


def write_record(file: Path, key: str, data: object) -> None:
    """Store JSON data for `read_record`. A cache that cannot be written costs only time."""
    text = json.dumps(data, default=str)
    checksum = digest(installation_digest(), key, text)
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        replace_file(file, [f"{checksum}\n{text}".encode()])


def find_or_build(
    folder: Path, find: Callable[[], T | None], build: Callable[[], T]
) -> T:
    """Return what `find` gives, or else build it while no other run works in the folder."""
    if found := find():
        return found
    with locked([folder]):
        # Another run may have built it while this one waited.
        return find() or build()


def remove_oldest(folder: Path, kept: int) -> None:
    """Remove all but the `kept` newest entries of a folder."""
    with suppress(OSError):
        for path in sorted(folder.iterdir(), key=os.path.getmtime)[:-kept]:
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
