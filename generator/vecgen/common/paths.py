"""Paths as callers give them, and the files below a folder."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from .findings import InputError
from .resources import MANIFEST

StrPath = str | os.PathLike[str]

PAGE_SUFFIXES = {".md", ".markdown", ".txt"}


def as_list(value: StrPath | Sequence[StrPath] | None) -> list[StrPath]:
    """The paths of an argument that takes none, one or several."""
    if isinstance(value, str | os.PathLike):
        return [value]
    return list(value or ())


def files_below(top: Path) -> Iterator[str]:
    """List a file itself, or every file below a folder but for bytecode, in a fixed order."""
    if not top.is_dir():
        yield str(top)
    seen = set()
    for folder, folders, names in os.walk(top, followlinks=True):
        # A link may lead in a circle.
        real = os.path.realpath(folder)
        if real in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(set(folders) - {"__pycache__"})
        for name in sorted(names):
            yield os.path.join(folder, name)


def holds_pages(path: Path) -> bool:
    """Whether a path is a file, or a folder with pages and not only our own output."""
    return path.is_file() or (
        path.is_dir()
        and any(file.suffix.lower() in PAGE_SUFFIXES for file in source_files(path))
    )


def source_files(top: Path) -> list[Path]:
    """List the files below a folder in a fixed order, but for hidden ones and our own output."""

    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be listed: {error.strerror}")

    found: list[Path] = []
    seen = set()
    for folder, folders, names in os.walk(top, onerror=refuse, followlinks=True):
        real = os.path.realpath(folder)
        # Our own output may lie inside the source, and a link may lead in a circle.
        if MANIFEST in names or real in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        found += (Path(folder, name) for name in names if not name.startswith("."))
    return sorted(found, key=Path.as_posix)
