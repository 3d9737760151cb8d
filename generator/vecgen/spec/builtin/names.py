"""List the built-in releases."""

from functools import cache
from pathlib import Path

from ...common.release_names import release_order
from ..metamodel.names import squashed

FOLDER = Path(__file__).parent / "facts"


def facts_files(folder: Path) -> dict[str, Path]:
    """Return each release's file in a folder, by standard and then from old to new."""
    files = sorted(folder.glob("*-*.txt"), key=lambda path: release_order(path.stem))
    return {path.stem: path for path in files}


@cache
def built_in_releases() -> dict[str, Path]:
    """Return the file of each built-in release, by a name such as `vec-2.1.0`."""
    return facts_files(FOLDER)


def release_suggestion(text: str) -> str:
    """Return `; did you mean vec-2.1.0?` for a text such as `2.1.0` or `VEC210`, or else nothing."""
    wanted = squashed(text)
    for name in built_in_releases():
        version = squashed(name.partition("-")[2])
        if wanted in (version, f"v{version}", squashed(name)):
            return f"; did you mean {name}?"
    return ""
