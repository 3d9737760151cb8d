"""Release names, and the folders that upstream keeps them in."""

import re
from collections.abc import Iterable

UPSTREAM = "https://github.com/prostep-ivip-e-V/vec"
SPECIFICATIONS = "wiki/content/specifications"

_FOLDER = re.compile(
    rf"({SPECIFICATIONS}/([a-z]+)/v([0-9]+)(?:-([a-z]+[0-9]*))?)/classes", re.IGNORECASE
)


def undotted(release: str) -> str:
    """Drop the dots from a release's name, as upstream's folder names do."""
    return release.replace(".", "")


def how_to_get(name: str) -> str:
    """Say what to download for a release, and where to put it."""
    standard, _, version = name.partition("-")
    folder = f"{SPECIFICATIONS}/{standard}/v{undotted(version.replace('.sr', '-sr'))}"
    return (
        f"download the folder {folder} of {UPSTREAM}, or just the official XSD, "
        "put it into any folder, and name that with --releases or $VECGEN_RELEASES"
    )


def release_folders(folders: Iterable[str]) -> dict[str, str]:
    """Map each release to the folder that holds its class pages.

    A folder's name drops the dots, so each digit is taken for a number of its own. Of two
    folders that differ in case, the one in lower case is meant.
    """
    found = {}
    for match in filter(None, map(_FOLDER.fullmatch, sorted(folders))):
        folder, standard, digits, suffix = match.groups()
        name = f"{standard}-{'.'.join(digits)}"
        if suffix:
            name += f".{suffix}"
        found[name.lower()] = folder
    return found
