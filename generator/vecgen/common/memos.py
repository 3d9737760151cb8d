"""Small results that are slow to work out, kept for as long as vecgen's own files stay the same."""

import json
import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from ..runtime.files.replacing import replace_file
from .cache import cache_folder, digest
from .resources import PACKAGE, TEMPLATES


def stamp(paths: Iterable[Path]) -> str:
    """Hash the names, sizes and times of files and of all in folders. No file is opened."""
    facts = []
    pending = [os.path.abspath(path) for path in paths]
    seen = set()
    while pending:
        path = pending.pop()
        with suppress(OSError):
            status = os.stat(path)
            if not os.path.isdir(path):
                facts.append(
                    (path, status.st_size, status.st_ctime_ns, status.st_mtime_ns)
                )
            elif (status.st_dev, status.st_ino) not in seen:
                seen.add((status.st_dev, status.st_ino))
                for name in sorted(os.listdir(path)):
                    if name not in ("__pycache__", "spec_pages"):
                        pending.append(f"{path}{os.sep}{name}")
    return digest(facts)


@cache
def own_stamp() -> str:
    """The stamp of vecgen's code, profiles and templates."""
    return stamp([PACKAGE, TEMPLATES])


def remembered(name: str, compute: Callable[[], Any]) -> Any:
    """Return the JSON data that `compute` gave in an earlier run, or else gives now."""
    file = cache_folder() / "memos" / f"{name}.json"
    with suppress(OSError, ValueError):
        seal, _, text = file.read_text("ascii").partition("\n")
        if seal == digest(own_stamp(), text):
            return json.loads(text)
    text = json.dumps(compute())
    # A cache that cannot be written costs only time.
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        replace_file(file, [f"{digest(own_stamp(), text)}\n{text}".encode()])
    return json.loads(text)
