"""List the files of a source, sorted into pages, schemas and others."""

from dataclasses import dataclass
from pathlib import Path

from ...common.paths import PAGE_SUFFIXES, source_files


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
    """List a page or a folder, in the same order on every file system."""
    if source.is_dir():
        root = source
        files = source_files(source)
    else:
        root = source.parent
        files = sorted(filter(Path.is_file, root.iterdir()))
    pages = [file for file in files if file.suffix.lower() in PAGE_SUFFIXES]
    schemas = [file for file in files if file.suffix.lower() == ".xsd"]
    others = sorted(set(files) - set(pages) - set(schemas))
    if root.resolve().name == "classes":
        # A release keeps its schemas one folder above its class pages.
        release = root.parent if root.name == "classes" else root / ".."
        schemas += sorted(release.glob("*.xsd"))
    if not source.is_dir():
        pages = [] if source.suffix.lower() == ".xsd" else [source]
    return Inventory(root, tuple(pages), tuple(schemas), tuple(others))
