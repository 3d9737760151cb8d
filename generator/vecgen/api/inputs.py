"""The options that every command shares: what to read, and what may add to it."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from ..metamodel import InputError
from ..resources import EXCERPT
from ..sources.files import Inventory, holds_pages, take_inventory
from ..sources.releases import release_named

StrPath = str | os.PathLike[str]


class ReadOptions(TypedDict, total=False):
    """Keyword arguments that say how a source is read."""

    overlay: StrPath | None
    """A YAML file whose facts overrule the pages."""
    schemas: Sequence[StrPath]
    """The official XSDs, where they do not lie in the release's folder."""
    pages_only: bool
    """Ignore the official XSDs."""
    release: str | None
    """The one release to take from a folder that mixes several, such as `vec-2.1.0`."""
    from_: StrPath | None
    """The git repository to fetch from, where the source is a release name."""
    ref: str | None
    """The commit, branch or tag to fetch."""


Reading = ReadOptions
"""The former name, which users' annotations may hold."""


@dataclass(frozen=True)
class Inputs:
    """The files that a call reads. None of them has been opened yet."""

    source: Path
    inventory: Inventory
    overlay: Path | None
    schemas: tuple[Path, ...]
    """Those given by name."""
    pages_only: bool
    release: str | None

    @property
    def is_stored_model(self) -> bool:
        """Whether the source is the JSON that `vecgen model` printed."""
        return self.source.suffix.lower() == ".json" and self.source.is_file()


def locate(
    source: StrPath | None,
    options: ReadOptions,
    progress: Callable[[str], object] = lambda step: None,
) -> Inputs:
    """List the files of a source, and fetch them first if it names a release."""
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    overlay = options.get("overlay")
    schemas = options.get("schemas", ())
    if isinstance(schemas, str | os.PathLike):
        schemas = [schemas]
    if schemas and source is None:
        raise InputError(
            "--schema needs a SOURCE: a schema adds facts to pages, and is not read by itself"
        )
    if schemas and options.get("pages_only"):
        raise InputError(
            "--schema and --pages-only contradict each other; give one of them"
        )
    path = EXCERPT if source is None else Path(source)
    if isinstance(source, str) and release_named(source) and not holds_pages(path):
        from ..sources.fetching import fetch

        path = fetch(
            source,
            from_=options.get("from_"),
            ref=options.get("ref"),
            progress=progress,
        ).path
    return Inputs(
        source=path,
        inventory=take_inventory(path),
        overlay=Path(overlay) if overlay else None,
        schemas=tuple(map(Path, schemas or ())),
        pages_only=options.get("pages_only", False),
        release=options.get("release"),
    )
