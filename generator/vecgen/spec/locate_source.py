"""The options that every command shares: what to read, and what may add to it."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict

from ..common.paths import StrPath, as_list, holds_pages
from ..common.release_names import release_named
from ..common.resources import EXCERPT
from .builtin.names import built_in_releases, release_suggestion
from .metamodel import InputError
from .sources.files import Inventory, take_inventory

if TYPE_CHECKING:
    from .sources.fetching import Fetched

Sources = StrPath | Sequence[StrPath] | None
"""One source or several. None is the bundled excerpt."""
UseOfBuiltIn = Literal["first", "last", "never"]
"""Whether a built-in release goes before fetching the pages, after a failed fetch, or not at all."""


class ReadOptions(TypedDict, total=False):
    """Keyword arguments that say how a source is read."""

    overlay: StrPath | Sequence[StrPath] | None
    """Files whose facts overrule the pages. A later one overrules an earlier one."""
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
    releases: Sequence[StrPath]
    """Folders in which a release is looked for first, before those of `$VECGEN_RELEASES`."""
    offline: bool
    """Never fetch."""


@dataclass(frozen=True)
class Inputs:
    """The files that a call reads. None of them has been opened yet."""

    source: Path
    inventory: Inventory
    overlays: tuple[Path, ...]
    schemas: tuple[Path, ...]
    """Those given by name."""
    pages_only: bool
    release: str | None
    why_built_in: str = ""
    """Why there are no pages, if they were wanted and a built-in release is read instead."""

    @property
    def is_built_in(self) -> bool:
        """Whether the source is the facts file of a built-in release."""
        return self.source in built_in_releases().values()

    @property
    def is_stored_model(self) -> bool:
        """Whether the source is the JSON that `vecgen model` printed."""
        return self.source.suffix.lower() == ".json" and self.source.is_file()


def check_options(options: ReadOptions) -> None:
    """Raise TypeError for a keyword argument that is no option."""
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def release_folders(options: ReadOptions) -> list[StrPath]:
    """The folders of `releases`, and then those of `$VECGEN_RELEASES`."""
    listed = os.environ.get("VECGEN_RELEASES", "").split(os.pathsep)
    return [*as_list(options.get("releases")), *filter(None, listed)]


def shelved_releases(options: ReadOptions) -> dict[str, Path]:
    """The releases in the user's folders, by name."""
    folders = release_folders(options)
    if not folders:
        return {}
    from .sources.release_folders import releases_in
    from .standards import known_standards

    standards = {known.xml.namespace: name for name, known in known_standards().items()}
    return releases_in(map(Path, folders), standards)


def fetch(
    release: str,
    *,
    from_: StrPath | None = None,
    ref: str | None = None,
    refresh: bool = False,
    releases: Sequence[StrPath] = (),
    offline: bool = False,
    progress: Callable[[str], object] = lambda step: None,
) -> "Fetched":
    """Find a release such as `vec-2.1.0` in the folders `releases` or the cache, or else fetch it.

    `from_` is a git repository in upstream's layout, and `ref` a commit, branch or tag.
    `refresh` fetches in any case, and `offline` never. Raises InputError.
    """
    from .sources import fetching

    name = release_named(release)
    if name is None and (hint := release_suggestion(release)):
        raise InputError(f'"{release}" is no release name{hint}')
    if (
        name
        and not refresh
        and (path := shelved_releases({"releases": releases}).get(name))
    ):
        return fetching.Fetched(name, path, url="", commit="", downloaded=False)
    return fetching.fetch(
        release,
        from_=from_,
        ref=ref,
        refresh=refresh,
        offline=offline,
        progress=progress,
    )


def built_in_for(options: ReadOptions) -> dict[str, Path]:
    """Return the built-in releases that a call may use. `from_` and `ref` ask for pages."""
    if options.get("from_") or options.get("ref"):
        return {}
    return built_in_releases()


def find_release(
    name: str,
    options: ReadOptions,
    progress: Callable[[str], object],
    built_in: UseOfBuiltIn,
    in_folders: Mapping[str, Path],
) -> tuple[Path, str]:
    """Look for a release in the user's folders, in the cache, and then built in or upstream.

    Return its path and, if a built-in release stands in for the pages, the reason.
    """
    if name in in_folders:
        return in_folders[name], ""
    from .sources import fetching

    facts = None if built_in == "never" else built_in_for(options).get(name)
    if facts and built_in == "first":
        return fetching.cached_release(name) or facts, ""
    offline = options.get("offline", False)
    try:
        fetched = fetching.fetch(
            name,
            from_=options.get("from_"),
            ref=options.get("ref"),
            offline=offline,
            progress=progress,
        )
    except InputError as error:
        if facts is None:
            raise
        if offline:
            return facts, "--offline forbids fetching the pages"
        return facts, error.summary.partition("; ")[0]
    return fetched.path, ""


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
    if name and not holds_pages(path):
        in_folders = shelved_releases(options)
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
    )
