"""The files that a SOURCE names."""

import os
from dataclasses import dataclass
from pathlib import Path

from ..metamodel import InputError
from ..resources import MANIFEST

PAGE_SUFFIXES = {".md", ".markdown", ".txt"}


@dataclass(frozen=True)
class Inventory:
    """The files of a source, by kind."""

    root: Path
    """The folder that file names in a model are relative to."""
    pages: tuple[Path, ...]
    schemas: tuple[Path, ...]
    others: tuple[Path, ...]
    """Images, and whatever else lies among the pages."""


def take_inventory(source: Path) -> Inventory:
    """List a page or a folder, in an order that no file system influences."""
    root = source if source.is_dir() else source.parent
    files = (
        _walk(source)
        if source.is_dir()
        else sorted(filter(Path.is_file, root.iterdir()))
    )
    pages = [file for file in files if file.suffix.lower() in PAGE_SUFFIXES]
    schemas = [file for file in files if file.suffix.lower() == ".xsd"]
    others = sorted(set(files) - set(pages) - set(schemas))
    if root.resolve().name == "classes":
        # A release keeps its schemas one folder above its class pages.
        release = root.parent if root.name == "classes" else root / ".."
        schemas += sorted(release.glob("*.xsd"))
    if not source.is_dir():
        pages = [] if source.suffix.lower() == ".xsd" else [source]
    return Inventory(
        root,
        tuple(pages),
        tuple(schemas),
        tuple(others),
    )


def holds_pages(path: Path) -> bool:
    """Whether a path is a file, or a folder with pages and not only our own output."""
    return path.is_file() or (
        path.is_dir()
        and any(file.suffix.lower() in PAGE_SUFFIXES for file in _walk(path))
    )


def _walk(top: Path) -> list[Path]:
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
