"""Generated packages in the user's cache. They use vecgen's own runtime, and have no copy of it."""

import importlib.util
import json
import os
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

from ...common.cache import cache_folder, digest
from ...common.locks import locked
from ...runtime.objects.binding import Binding
from ...runtime.validate.rules import Rule
from ...spec.metamodel import InputError, Model

RUNTIME = "vecgen.runtime"

_SEAL = "seal.json"
_MODEL = "model.pickle"
NOTES = "notes.txt"
"""The file of a package that says, a line each, what its overlays name in vain."""
_KEPT = 60
_importing = threading.Lock()

Build = Callable[[], tuple[Mapping[str, str], Model]]
"""Gives the files of a package, and the model that they were made from."""


class Package:
    """One release's bindings, imported."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        name = f"_vecgen_{folder.name}"
        with _importing:
            if name not in sys.modules:
                _import(name, folder)
        self.module: Any = sys.modules[name]
        self.binding: Binding = import_module(f"{name}._binding").BINDING

    @cached_property
    def tables(self) -> Any:
        """The module with the rules and identities."""
        return import_module(f"{self.module.__name__}._rules")

    @property
    def rules(self) -> Sequence[Rule]:
        """What `validate` checks beside the tables."""
        rules: Sequence[Rule] = self.tables.RULES
        return rules

    @cached_property
    def notes(self) -> list[str]:
        """What the overlays name in vain."""
        return (self._folder / NOTES).read_text("utf-8").splitlines()

    @cached_property
    def model(self) -> Model:
        """The model that the package was made from."""
        import pickle

        # The folder holds code that we run, so a pickle there needs no more trust.
        model: Model = pickle.loads((self._folder / _MODEL).read_bytes())
        return model


def cached_package(key: str, build: Build) -> Package:
    """The package that the cache has under a key. One that is absent or damaged is built."""
    name = digest(key)[:24]
    try:
        return Package(_stocked(cache_folder() / "bindings" / name, build))
    except OSError:
        # A cache that cannot be written costs only time.
        pass
    try:
        return Package(_stocked(Path(_spare_folder().name, name), build))
    except OSError as error:
        # As an OSError, it would be taken for a fault of the document that is being read.
        raise InputError(
            f"the release's bindings cannot be built in {cache_folder()} or in a temporary folder "
            f"({error}); set VECGEN_CACHE to a folder that you can write"
        ) from None


@cache
def _spare_folder() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="vecgen-")


def _stocked(folder: Path, build: Build) -> Path:
    if _is_whole(folder):
        return folder
    with locked([folder]):
        # Another run may have built it while this one waited.
        if not _is_whole(folder):
            _write(folder, *build())
    with suppress(OSError):
        for old in sorted(folder.parent.iterdir(), key=os.path.getmtime)[:-_KEPT]:
            shutil.rmtree(old)
    return folder


def _write(folder: Path, files: Mapping[str, str], model: Model) -> None:
    import pickle
    import py_compile

    (folder / _SEAL).unlink(missing_ok=True)
    shutil.rmtree(folder / "__pycache__", ignore_errors=True)
    everything = {name: text.encode() for name, text in files.items()}
    everything[_MODEL] = pickle.dumps(model)
    for name, content in everything.items():
        (folder / name).write_bytes(content)
        if name.endswith(".py"):
            # Python may be told to write no bytecode, and compiling would take most of each run.
            py_compile.compile(str(folder / name))
    # The seal comes last, so that a killed run leaves nothing that passes for whole.
    (folder / _SEAL).write_text(json.dumps(_sizes_and_times(folder, everything)))


def _is_whole(folder: Path) -> bool:
    try:
        seal = json.loads((folder / _SEAL).read_bytes())
        return _MODEL in seal and bool(seal == _sizes_and_times(folder, seal))
    except (OSError, ValueError, TypeError):
        return False


def _sizes_and_times(folder: Path, files: Mapping[str, object]) -> dict[str, list[int]]:
    found = {}
    for name in files:
        status = os.stat(folder / name)
        found[name] = [status.st_size, status.st_mtime_ns]
    return found


def _import(name: str, folder: Path) -> None:
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    assert spec and spec.loader
    sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(sys.modules[name])
    except BaseException:
        del sys.modules[name]
        raise
