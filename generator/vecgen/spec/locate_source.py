"""List the files that a source stands for, without opening them."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ..common.paths import StrPath, as_list, holds_pages
from ..common.release_names import release_named
from ..common.resources import EXCERPT
from .builtin.names import built_in_releases, release_suggestion
from .find_release import UseOfBuiltIn, find_release, releases_in_folders
from .metamodel import InputError
from .options import ReadOptions, Sources, check_options
from .sources.files import Inventory, take_inventory


@dataclass(frozen=True)
class Inputs:
    """The files that a call reads. None of them has been opened yet."""

    source: Path
    inventory: Inventory
    overlays: tuple[Path, ...]
    schemas: tuple[Path, ...]
    """The schemas that the option `schemas` names."""
    pages_only: bool
    release: str | None
    why_built_in: str = ""
    """Why there are no pages, if they were wanted and a built-in release is read instead."""
    is_named: bool = False
    """Whether the source was looked up by a release's name."""
    is_fetched: bool = False
    """Whether it was then not in the user's folders."""

    @property
    def is_built_in(self) -> bool:
        """Whether the source is the facts file of a built-in release."""
        return self.source in built_in_releases().values()

    @property
    def is_stored_model(self) -> bool:
        """Whether the source is the JSON that `vecgen model` printed."""
        return self.source.suffix.lower() == ".json" and self.source.is_file()


def locate_all(
    sources: Sources,
    options: ReadOptions,
    progress: Callable[[str], object] = lambda step: None,
    built_in: UseOfBuiltIn = "last",
) -> list[Inputs]:
    """Locate each of several sources, or the only one."""
    if sources is None:
        return [locate(None, options, progress)]
    if not as_list(sources):
        raise InputError("the list of sources is empty")
    return [locate(source, options, progress, built_in) for source in as_list(sources)]


def locate(
    source: StrPath | None,
    options: ReadOptions,
    progress: Callable[[str], object] = lambda step: None,
    built_in: UseOfBuiltIn = "last",
) -> Inputs:
    """List the files of a source, and fetch them first if it names a release."""
    check_options(options)
    schemas = as_list(options.get("schemas"))
    if schemas and source is None:
        raise InputError(
            "--schema needs a SOURCE: it adds facts to pages; to read a schema by itself, give it as SOURCE"
        )
    if schemas and options.get("pages_only"):
        raise InputError(
            "--schema and --pages-only contradict each other; give one of them"
        )
    path = EXCERPT if source is None else Path(source)
    name = release_named(source) if isinstance(source, str) else None
    why_built_in = ""
    is_named = is_fetched = False
    if name and (options.get("built_in") or not holds_pages(path)):
        in_folders = releases_in_folders(options)
        is_named, is_fetched = True, name not in in_folders
        path, why_built_in = find_release(name, options, progress, built_in, in_folders)
    if not path.exists():
        hint = release_suggestion(str(path))
        raise InputError(f"{path}: no such file or folder{hint}")
    if path in built_in_releases().values():
        inventory = Inventory(path.parent, pages=(), schemas=(), others=())
    else:
        inventory = take_inventory(path)
    return Inputs(
        source=path,
        inventory=inventory,
        overlays=tuple(map(Path, as_list(options.get("overlay") or None))),
        schemas=tuple(map(Path, schemas or ())),
        pages_only=options.get("pages_only", False),
        release=options.get("release"),
        why_built_in=why_built_in,
        is_named=is_named,
        is_fetched=is_fetched,
    )
