"""`make builtin`: write the facts of every release that lies in some folders into the package."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..common.paths import StrPath
from .builtin.names import FOLDER
from .builtin.updating import update_facts
from .find_release import releases_in_folders
from .link.linker import Linked
from .link_source import link_releases
from .load_model import raise_if_fatal
from .locate_source import locate
from .metamodel import InputError


def update_built_in(folders: Sequence[StrPath], target: Path = FOLDER) -> list[Path]:
    """Return the files that changed. Built-in releases that the folders lack stay as they are."""
    return update_facts(_linked(folders), target)


def _linked(folders: Sequence[StrPath]) -> Iterator[Linked]:
    found = releases_in_folders({"releases": folders})
    if not found:
        raise InputError("name a clone of upstream, or a folder with pages or XSDs")
    for name, path in found.items():
        (release,), findings = link_releases(locate(path, {"release": name}))
        raise_if_fatal(findings + release.findings)
        yield release


if __name__ == "__main__":
    try:
        changed = update_built_in(sys.argv[1:])
    except InputError as error:
        sys.exit(str(error))
    print("\n".join(map(str, changed)) or "The built-in releases are up to date.")
