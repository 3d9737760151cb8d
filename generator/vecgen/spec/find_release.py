"""Find a release by name: in the user's folders, in the cache, built in, or upstream.

The imports inside functions keep git and the cache out of a run that is given a path.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ..common.findings import Finding, unused_option
from ..common.paths import StrPath, as_list
from ..common.release_names import release_named
from .builtin.names import built_in_releases, release_suggestion
from .metamodel import InputError
from .options import ReadOptions, release_folders

if TYPE_CHECKING:
    from .sources.fetching import Fetched

UseOfBuiltIn = Literal["first", "last", "never"]
"""Whether a built-in release goes before fetching the pages, after a failed fetch, or not at all."""


def releases_in_folders(options: ReadOptions) -> dict[str, Path]:
    """Find the releases in the user's folders, by name."""
    if options.get("built_in"):
        return {}
    return _releases_in(release_folders(options))


def empty_release_folders(folders: Sequence[StrPath]) -> list[Finding]:
    """Warn of each folder of releases that holds none. Raises InputError for one that is absent."""
    reason = "the folder holds no whole release, as pages or as an XSD"
    return [
        unused_option(f"--releases {folder}", reason)
        for folder in as_list(folders)
        if not _releases_in([folder])
    ]


def unused_ref() -> Finding:
    """Make the warning for a `ref` in a call that took no release from git."""
    return unused_option("--ref", "your own files were read, and none from git")


def _releases_in(folders: Sequence[StrPath]) -> dict[str, Path]:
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
    if refresh and offline:
        raise InputError(
            "--refresh and --offline contradict each other; give one of them"
        )
    findings = empty_release_folders(releases)
    if (
        name
        and not refresh
        and (path := releases_in_folders({"releases": releases}).get(name))
    ):
        reason = f"{name} is in your folders; --refresh fetches it in any case"
        for option, value in (("--from", from_), ("--ref", ref)):
            if value:
                findings.append(unused_option(option, reason))
        return fetching.Fetched(
            name, path, url="", commit="", downloaded=False, findings=tuple(findings)
        )
    fetched = fetching.fetch(
        release,
        from_=from_,
        ref=ref,
        refresh=refresh,
        offline=offline,
        progress=progress,
    )
    return replace(fetched, findings=tuple(findings))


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
    if options.get("built_in"):
        return _built_in_alone(name, options), ""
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


def _built_in_alone(name: str, options: ReadOptions) -> Path:
    for option, value in (
        ("--from", options.get("from_")),
        ("--ref", options.get("ref")),
    ):
        if value:
            raise InputError(
                f"--built-in and {option} contradict each other; give one of them"
            )
    known = built_in_releases()
    if name not in known:
        raise InputError(f"{name} is not built in; these are: {', '.join(known)}")
    return known[name]
