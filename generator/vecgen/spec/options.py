"""The options that every command shares: what to read, and what may add to it."""

import os
from collections.abc import Sequence
from typing import TypedDict

from ..common.paths import StrPath, as_list

Sources = StrPath | Sequence[StrPath] | None
"""One source or several. None is the bundled excerpt."""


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
    built_in: bool
    """Take a named release from vecgen's own facts, whatever this machine has."""


def check_options(options: ReadOptions) -> None:
    """Raise TypeError for a keyword argument that is no option."""
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def release_folders(options: ReadOptions) -> list[StrPath]:
    """Return the folders of `releases`, and then those of `$VECGEN_RELEASES`."""
    listed = os.environ.get("VECGEN_RELEASES", "").split(os.pathsep)
    return [*as_list(options.get("releases")), *filter(None, listed)]
