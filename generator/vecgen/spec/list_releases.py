"""List the releases that are available offline: `vecgen releases`."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ..common.findings import Finding
from ..common.paths import StrPath
from ..common.release_names import release_order
from .builtin.names import built_in_releases
from .find_release import empty_release_folders, releases_in_folders
from .sources.fetching import cached_releases


@dataclass(frozen=True)
class AvailableRelease:
    """A release that needs no network."""

    name: str
    source: Literal["folder", "cache", "built-in"]
    path: Path


@dataclass(frozen=True)
class ReleaseList:
    """The result of `releases`."""

    releases: tuple[AvailableRelease, ...]
    findings: tuple[Finding, ...] = ()
    """Warnings about folders that hold no release."""

    def __iter__(self) -> Iterator[AvailableRelease]:
        return iter(self.releases)

    def to_text(self) -> str:
        """Format the releases for a terminal, one per line."""
        width = max(len(release.name) for release in self.releases)
        lines = []
        for release in self.releases:
            line = f"{release.name:{width}}  {release.source}"
            if release.source != "built-in":
                line += f"  {release.path}"
            lines.append(line + "\n")
        return "".join(lines)

    def to_json(self) -> str:
        """Format the releases as JSON."""
        rows = [
            {"name": release.name, "source": release.source, "path": str(release.path)}
            for release in self.releases
        ]
        return json.dumps({"releases": rows}, indent=1) + "\n"


def releases(*, releases: Sequence[StrPath] = ()) -> ReleaseList:
    """List each release that needs no network, and where `validate` would take it from.

    `releases` are folders in which releases are looked for first.
    """
    found = {}
    for name, path in built_in_releases().items():
        found[name] = AvailableRelease(name, "built-in", path)
    for name, path in cached_releases().items():
        found[name] = AvailableRelease(name, "cache", path)
    for name, path in releases_in_folders({"releases": releases}).items():
        found[name] = AvailableRelease(name, "folder", path)
    return ReleaseList(
        tuple(found[name] for name in sorted(found, key=release_order)),
        tuple(empty_release_folders(releases)),
    )
