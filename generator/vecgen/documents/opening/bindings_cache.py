"""Generated packages in the user's cache. They use vecgen's own runtime, and have no copy of it."""

import importlib.util
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from ...common.cache import (
    cache_folder,
    digest,
    digest_times,
    find_or_build,
    read_record,
    remove_oldest,
    write_record,
)
from ...runtime.objects.binding import Binding
from ...runtime.validate.rules import Rule
from ...spec.metamodel import InputError, Model

RUNTIME = "vecgen.runtime"

_RECORD = "record.json"
_MODEL = "model.pickle"
NOTES = "notes.txt"
"""The file in a package with the warnings about unused overlay entries, one a line."""
_KEPT = 60
_importing = threading.Lock()

Build = Callable[[], tuple[Mapping[str, str], Model]]
"""Gives the files of a package, and the model that they were made from."""


class NoRoomForBindings(InputError):
    """Bindings cannot be written anywhere. That is no fault of a document, so it stops the call."""


class Package:
    """One release's bindings, imported."""

    def __init__(
        self, name: str, get_model: Callable[[], Model], notes: Sequence[str] = ()
    ) -> None:
        """`name` is the one that Python imports the package by."""
        self.module: Any = import_module(name)
        self.binding: Binding = import_module(f"{name}._binding").BINDING
        self.notes = list(notes)
        """The warnings about unused overlay entries."""
        self._get_model = get_model

    @cached_property
    def tables(self) -> Any:
        """The module with the rules and identities."""
        return import_module(f"{self.module.__name__}._rules")

    @property
    def rules(self) -> Sequence[Rule]:
        """The rules that `validate` checks beyond types and bounds."""
        rules: Sequence[Rule] = self.tables.RULES
        return rules

    @cached_property
    def model(self) -> Model:
        """The model that the package was made from."""
        return self._get_model()


def cached_package(key: str, build: Build) -> Package:
    """Return the package that the cache has under a key. Build it if it is absent or damaged."""
    folder = _cached_folder(key, build)
    name = f"_vecgen_{folder.name}"
    with _importing:
        if name not in sys.modules:
            _import(name, folder)
    notes = (folder / NOTES).read_text("utf-8").splitlines()
    return Package(name, partial(_stored_model, folder), notes)


def cached_model(key: str, build: Callable[[], Model]) -> Model:
    """Do as `cached_package`, for a model whose package is not in the cache."""
    return _stored_model(_cached_folder(f"model {key}", lambda: ({}, build())))


def _stored_model(folder: Path) -> Model:
    import pickle

    # The cache holds code that we run, so a pickle there adds no risk.
    model: Model = pickle.loads((folder / _MODEL).read_bytes())
    return model


def _cached_folder(key: str, build: Build) -> Path:
    name = digest(key)[:24]
    try:
        return _built(cache_folder() / "bindings" / name, build)
    except OSError:
        # A cache that cannot be written costs only time.
        pass
    try:
        return _built(Path(_temporary_folder().name, name), build)
    except OSError as error:
        # As an OSError, it would be taken for a fault of the document that is being read.
        raise NoRoomForBindings(
            f"the release's bindings cannot be built in {cache_folder()} or in a temporary folder "
            f"({error}); set VECGEN_CACHE to a folder that you can write"
        ) from None


@cache
def _temporary_folder() -> "tempfile.TemporaryDirectory[str]":
    return tempfile.TemporaryDirectory(prefix="vecgen-")


def _built(folder: Path, build: Build) -> Path:
    """Return the folder, after building its package if that is absent or damaged."""
    return find_or_build(
        folder, partial(_if_intact, folder), partial(_write, folder, build)
    )


def _if_intact(folder: Path) -> Path | None:
    record = read_record(folder / _RECORD, key="")
    if record and record["digest"] == digest_times(
        folder / name for name in record["files"]
    ):
        return folder
    return None


def _write(folder: Path, build: Build) -> Path:
    # A run with a warm cache should not pay for these imports.
    import pickle
    import py_compile

    files, model = build()
    (folder / _RECORD).unlink(missing_ok=True)
    shutil.rmtree(folder / "__pycache__", ignore_errors=True)
    contents = {name: text.encode() for name, text in files.items()}
    contents[_MODEL] = pickle.dumps(model)
    for name, content in contents.items():
        (folder / name).write_bytes(content)
        if name.endswith(".py"):
            # Python may be told to write no bytecode, and compiling would take most of each run.
            py_compile.compile(str(folder / name))
    # The record comes last, so that a killed run leaves nothing that counts as intact.
    times = digest_times(folder / name for name in contents)
    write_record(folder / _RECORD, "", {"files": list(contents), "digest": times})
    remove_oldest(folder.parent, _KEPT)
    return folder


def _import(name: str, folder: Path) -> None:
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    assert spec and spec.loader
    sys.modules[name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(sys.modules[name])
    except BaseException:
        del sys.modules[name]
        raise
