"""What an earlier run made of the same input, so that a run with nothing to do parses nothing."""

import json
import os
import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .. import __version__
from ..common.cache import cache_folder, digest, digest_files
from ..common.resources import PACKAGE, STAGE, TEMPLATES
from ..runtime.files.replacing import replace_file

_KEPT = 200
_LIBRARIES_OF_EVERY_RUN = ("beautifulsoup4", "black", "jinja2", "markdown_it_py")


class RunCache:
    """The cache's entry for one way of calling `generate`. A damaged entry is a miss."""

    def __init__(
        self, arguments: object, inputs: Iterable[Path], libraries: Iterable[str]
    ) -> None:
        """The arguments choose the entry. It holds while the inputs and libraries are unchanged.

        Raises OSError if an input cannot be read.
        """
        call = digest(os.getcwd(), arguments)
        self._file = cache_folder() / "runs" / f"{call[:32]}.json"
        # vecgen's own files count, since a checkout changes without changing its version.
        files = [*inputs, *files_below(PACKAGE), *files_below(TEMPLATES)]
        versions = installed_versions({*_LIBRARIES_OF_EVERY_RUN, *libraries})
        self._key = digest(call, __version__, versions, digest_files(files))

    def recall(self) -> dict[str, Any] | None:
        """Return the kept record, if the run's input is the same and its output is untouched."""
        try:
            seal, _, text = self._file.read_text("ascii").partition("\n")
            if seal != digest(self._key, text):
                return None
            entry = json.loads(text)
            if digest_files(map(Path, entry["files"])) != entry["output"]:
                return None
            # A killed run left its staging folder, which the next real run clears.
            if any(Path(folder, STAGE).exists() for folder in entry["folders"]):
                return None
        except (OSError, ValueError):
            return None
        return dict(entry["record"])

    def keep(
        self, record: dict[str, Any], folders: Sequence[Path], files: Sequence[Path]
    ) -> None:
        """Keep a record of the run that made these files. The caller holds the folders' locks."""
        # A cache that cannot be written costs only time.
        with suppress(OSError):
            entry = {
                "record": record,
                "folders": folders,
                "files": files,
                "output": digest_files(files),
            }
            text = json.dumps(entry, default=str)
            self._file.parent.mkdir(parents=True, exist_ok=True)
            replace_file(self._file, [f"{digest(self._key, text)}\n{text}".encode()])
            oldest_first = sorted(self._file.parent.iterdir(), key=os.path.getmtime)
            for path in oldest_first[:-_KEPT]:
                path.unlink()


def files_below(top: Path) -> Iterator[Path]:
    """List a folder of code or templates in a fixed order, without bytecode and the excerpt."""
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(set(folders) - {"__pycache__", "spec_pages"})
        for name in sorted(names):
            yield Path(folder, name)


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
