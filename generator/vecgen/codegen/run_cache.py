"""The result of an earlier `generate` with the same input, so that a run with nothing to do parses nothing."""

import os
import sys
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .. import __version__
from ..common import cache
from ..common.resources import STAGE

_KEPT = 200
_LIBRARIES_OF_EVERY_RUN = ("beautifulsoup4", "black", "jinja2", "markdown_it_py")


class RunCache:
    """The cache's entry for one way of calling `generate`."""

    def __init__(
        self, arguments: object, inputs: Iterable[Path], libraries: Iterable[str]
    ) -> None:
        """The arguments choose the entry. It is valid while the inputs and libraries are unchanged.

        Raises OSError if an input cannot be read.
        """
        call = cache.digest(os.getcwd(), arguments)
        self._file = cache.cache_folder() / "runs" / f"{call[:32]}.json"
        versions = installed_versions({*_LIBRARIES_OF_EVERY_RUN, *libraries})
        self._key = cache.digest(
            call, __version__, versions, cache.digest_files(inputs)
        )

    def recall(self) -> dict[str, Any] | None:
        """Return the stored result, if the run's input is the same and its output is untouched."""
        entry = cache.read_record(self._file, self._key)
        # A killed run left its staging folder, which the next real run clears.
        if not entry or any(Path(each, STAGE).exists() for each in entry["folders"]):
            return None
        with suppress(OSError):
            if cache.digest_files(map(Path, entry["files"])) == entry["output"]:
                return dict(entry["record"])
        return None

    def keep(
        self, record: dict[str, Any], folders: Sequence[Path], files: Sequence[Path]
    ) -> None:
        """Store the result of the run that made these files. The caller holds the folders' locks."""
        with suppress(OSError):
            output = cache.digest_files(files)
            entry = {
                "record": record,
                "folders": folders,
                "files": files,
                "output": output,
            }
            cache.write_record(self._file, self._key, entry)
            cache.remove_oldest(self._file.parent, _KEPT)


def installed_versions(libraries: Collection[str]) -> list[str]:
    """List the libraries' metadata folders, whose names hold their versions.

    `importlib.metadata` would do the same, but is slow to import.
    """
    found = set()
    for folder in sys.path:
        with suppress(OSError):
            for name in os.listdir(folder):
                library, _, version = name.partition("-")
                if version and library.lower() in libraries:
                    found.add(name)
    return sorted(found)
