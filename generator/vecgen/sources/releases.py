"""Release names, and the folders that upstream keeps them in."""

import re
from collections.abc import Iterable

UPSTREAM = "https://github.com/prostep-ivip-e-V/vec"
SPECIFICATIONS = "wiki/content/specifications"

_NAME = re.compile(
    r"([a-z]+)-([0-9]+(?:\.[0-9]+)*)(?:[.-]([a-z]+)-?([0-9]*))?", re.IGNORECASE
)
_FOLDER = re.compile(
    rf"({SPECIFICATIONS}/([a-z]+)/v([0-9]+)(?:-([a-z]+[0-9]*))?)/classes", re.IGNORECASE
)


def release_named(text: str) -> str | None:
    """The usual spelling of a release's name, if this is one: `KBL-2.5-SR1` is `kbl-2.5.sr1`."""
    match = _NAME.fullmatch(text)
    return (
        match
        and (
            f"{match[1]}-{match[2]}" + (f".{match[3]}{match[4]}" if match[3] else "")
        ).lower()
    )


def undotted(release: str) -> str:
    return release.replace(".", "")


def release_folders(folders: Iterable[str]) -> dict[str, str]:
    """By release, the folders that hold class pages.

    A folder's name drops the dots, so each digit is taken for a number of its own. Of two
    folders that differ in case, the one in lower case is meant.
    """
    found = {}
    for match in filter(None, map(_FOLDER.fullmatch, sorted(folders))):
        found[
            ".".join(
                filter(None, (f"{match[2]}-{'.'.join(match[3])}", match[4]))
            ).lower()
        ] = match[1]
    return found
