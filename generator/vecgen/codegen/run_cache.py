"""The result of an earlier `generate` with the same input, so that a run with nothing to do parses nothing."""

import os
import sys
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from .. import __version__
from ..common import cache
from ..common.paths import files_below
from ..common.resources import STAGE
from .target import Target
from .targets import TARGETS
from .user_targets import emit_folder, foreign_modules

_KEPT = 200
_LIBRARIES_OF_EVERY_RUN = ("beautifulsoup4", "black", "jinja2", "markdown_it_py")


class RunCache:
    """The cache's entry for one way of calling `generate`."""

    def __init__(
        self,
        arguments: object,
        inputs: Iterable[Path],
        libraries: Iterable[str],
        targets: Sequence[Target] = (),
    ) -> None:
        """The arguments choose the entry. It is valid while the inputs, libraries and code are unchanged.

        Raises OSError if an input cannot be read.
        """
        call = cache.digest(os.getcwd(), arguments)
        self._file = cache.cache_folder() / "runs" / f"{call[:32]}.json"
        versions = installed_versions({*_LIBRARIES_OF_EVERY_RUN, *libraries})
        self._own_targets = [each for each in targets if _is_users_code(each)]
        self._key = cache.digest(
            call,
            __version__,
            versions,
            cache.digest_files(inputs),
            [_identity(each) for each in self._own_targets],
        )

    def _code(self, output: Collection[Path]) -> list[str]:
        """List the files that users' targets may depend on: their packages, and all that is imported."""
        if not self._own_targets:
            return []
        files = set(foreign_modules())
        for target in self._own_targets:
            top = str(getattr(target.emit, "__module__", "")).partition(".")[0]
            for folder in getattr(sys.modules.get(top), "__path__", ()):
                files.update(files_below(Path(folder)))
        return sorted(files - set(map(os.path.abspath, output)))

    def recall(self) -> dict[str, Any] | None:
        """Return the stored result, if the run's input is the same and its output is untouched."""
        entry = cache.read_record(self._file, self._key)
        # A killed run left its staging folder, which the next real run clears.
        if not entry or any(Path(each, STAGE).exists() for each in entry["folders"]):
            return None
        if cache.digest_times(entry["code"]) != entry["code_times"]:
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
            code = self._code(files)
            entry = {
                "code": code,
                "code_times": cache.digest_times(code),
                "record": record,
                "folders": folders,
                "files": files,
                "output": output,
            }
            cache.write_record(self._file, self._key, entry)
            cache.remove_oldest(self._file.parent, _KEPT)


def is_known_by_its_code(target: Target) -> bool:
    """Tell whether a target that was given as an object is a plain function of a module.

    Any other may depend on values of the running program, which the cache cannot see.
    """
    for function in filter(None, (target.emit, target.emit_all)):
        name = getattr(function, "__module__", None)
        module = sys.modules.get(name) if name and name != "__main__" else None
        is_named = getattr(module, getattr(function, "__name__", ""), None) is function
        if not is_named or not hasattr(module, "__file__"):
            return False
    return True


def _is_users_code(target: Target) -> bool:
    is_folder = getattr(target.emit, "func", None) is emit_folder
    return not is_folder and target not in TARGETS.values()


def _identity(target: Target) -> list[object]:
    """Return what tells a target from another of its name, such as where its functions are."""
    found: list[object] = [target.is_package, target.uses_images]
    for function in (target.emit, target.emit_all):
        code = getattr(function, "__code__", None)
        found.append(code and (code.co_filename, code.co_firstlineno, code.co_code))
    return found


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
