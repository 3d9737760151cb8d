"""Releases in the user's cache, each fetched once."""

import json
import os
import re
import shutil
import stat
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ...common.cache import cache_folder, digest, digest_files, find_or_build
from ...common.decoding import Unreadable, read_text
from ...common.release_names import release_named
from ..metamodel import Finding, InputError
from .git import Checkout, GitFailed, redacted
from .upstream import SPECIFICATIONS, UPSTREAM, how_to_get, release_folders, undotted

_RECORD = "fetched.json"


@dataclass(frozen=True)
class Fetched:
    """A release in the cache, and where it came from."""

    release: str
    path: Path
    url: str
    """Empty, like `commit`, for a release that lies in one of the user's folders."""
    commit: str
    downloaded: bool
    """False where the cache held it already."""
    findings: tuple[Finding, ...] = ()
    """Warnings about options that had no effect."""


def fetch(
    release: str,
    *,
    from_: str | os.PathLike[str] | None = None,
    ref: str | None = None,
    refresh: bool = False,
    offline: bool = False,
    progress: Callable[[str], object] = lambda step: None,
) -> Fetched:
    """Get a release's pages, such as those of `vec-2.1.0`, unless the cache has them.

    `from_` is a git repository in upstream's layout, and `ref` a commit, branch or tag.
    Without `from_`, a cached copy from any mirror serves. `offline` forbids fetching. Raises InputError.
    """
    name = release_named(release)
    if name is None:
        raise InputError(
            f'"{release}" is no release name; write it like vec-2.1.0 or kbl-2.5.sr1'
        )
    url = _absolute(os.fspath(from_)) if from_ else UPSTREAM
    if url.startswith("-"):
        raise InputError(f'"{url}" cannot name a repository or a commit')
    if ref and not re.fullmatch(r"\w[\w./+@-]*", ref):
        raise InputError(f'"{ref}" cannot name a repository or a commit')
    home = _home(name, url, ref)

    def find() -> Fetched | None:
        if refresh:
            return None
        return _cached(name, home, url if from_ else None, ref)

    def download() -> Fetched:
        progress(f"Fetching {name}")
        return _download(name, home, url, ref)

    try:
        if not offline:
            return find_or_build(home.parent, find, download)
        if found := find():
            return found
        raise InputError(
            f"{name} is not available, and --offline forbids fetching it; {how_to_get(name)}"
        )
    except GitFailed as error:
        raise InputError(
            f"cannot fetch {name} from {redacted(url)} ({error}); check the network and the address, name a mirror with --from, or {how_to_get(name)}"
        ) from None
    except OSError as error:
        raise InputError(
            f"{error.filename or home}: cannot be written: {error.strerror}; VECGEN_CACHE names another cache folder"
        ) from None


def cached_release(name: str) -> Path | None:
    """Return the folder of a release that was fetched without `ref`, unless it is damaged."""
    found = _cached(name, _home(name, UPSTREAM, None), None, None)
    return found.path if found else None


def cached_releases() -> dict[str, Path]:
    """Return the folder of each release that `cached_release` finds, by name."""
    paths = {name: cached_release(name) for name in fetched_names()}
    return {name: path for name, path in paths.items() if path}


def fetched_names() -> list[str]:
    """The names of the releases that have been fetched."""
    records = (cache_folder() / "releases").glob(f"*/[!.]*/{_RECORD}")
    return sorted({record.parents[1].name for record in records})


def _home(name: str, url: str, ref: str | None) -> Path:
    return cache_folder() / "releases" / name / digest(redacted(url), ref or "")[:16]


def _absolute(url: str) -> str:
    """Make a local path absolute, so that it names the same repository from any folder."""
    remote = "://" in url or re.match(r"[^/\\]{2,}:", url) or url.startswith("-")
    return url.rstrip("/") if remote else os.path.abspath(os.path.expanduser(url))


def _cached(name: str, home: Path, url: str | None, ref: str | None) -> Fetched | None:
    """An undamaged copy in the cache. Without `url`, one from any repository serves."""
    for folder in (home, *sorted(home.parent.glob("[!.]*"))):
        try:
            record = json.loads((folder / _RECORD).read_bytes())
            if url and record["url"] != redacted(url):
                continue
            names_commit = (
                ref and len(ref) >= 7 and record["commit"].startswith(ref.lower())
            )
            if record["ref"] != ref and not names_commit:
                continue
            if record["digest"] == _contents(folder / name):
                return Fetched(
                    name,
                    folder / name,
                    record["url"],
                    record["commit"],
                    downloaded=False,
                )
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            continue
    return None


def _contents(folder: Path) -> str:
    # A file browser may leave hidden files behind, which no reader looks at.
    files = (
        Path(top, name)
        for top, _, names in os.walk(folder)
        for name in names
        if not name.startswith(".")
    )
    return digest_files(sorted(files, key=str), folder)


def _download(name: str, home: Path, url: str, ref: str | None) -> Fetched:
    """Put the release together beside `home`, and then move it there in one step."""
    work = home.with_name(f".{home.name}")
    _remove(work)
    try:
        for part in ("git", "new"):
            (work / part).mkdir(parents=True)
        checkout = Checkout(work / "git", url, ref)
        folders = release_folders(checkout.folders(SPECIFICATIONS))
        folder = next(
            (
                path
                for release, path in folders.items()
                if undotted(release) == undotted(name)
            ),
            None,
        )
        pages = checkout.materialize(folder) if folder else None
        if pages is None or not (name in folders or _states(pages, name)):
            known = f"it has no class pages under {SPECIFICATIONS}"
            if folders:
                known = f"it has {', '.join(sorted(folders))}"
            raise InputError(f"{redacted(url)} has no release {name}; {known}")
        pages.rename(work / "new" / name)
        record = {
            "url": redacted(url),
            "ref": ref,
            "commit": checkout.commit,
            "digest": _contents(work / "new" / name),
        }
        (work / "new" / _RECORD).write_text(
            json.dumps(record, indent=1) + "\n", "utf-8"
        )
        if os.path.lexists(home):
            home.rename(work / "old")
        (work / "new").rename(home)
        return Fetched(
            name, home / name, redacted(url), checkout.commit, downloaded=True
        )
    finally:
        _remove(work)


def _states(pages: Path, name: str) -> bool:
    """Whether the pages are of this release: the folder `v2100` may be 2.10.0 or 21.0.0."""
    try:
        text = read_text(min((pages / "classes").glob("*.md"), default=pages))
    except Unreadable:
        return False
    version = re.search(r"^version: *\W?([\w.-]+)", text, re.MULTILINE)
    return bool(version and version[1].lower() == name.partition("-")[2])


def _remove(folder: Path) -> None:
    # git makes its objects read-only, and Windows will not delete such files.
    for path in folder.glob("git/.git/objects/*/*"):
        path.chmod(stat.S_IWRITE | stat.S_IREAD)
    shutil.rmtree(folder, ignore_errors=True)
