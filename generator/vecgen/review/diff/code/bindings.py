"""Find the modules that are generated bindings, and choose those that the bump is about."""

import builtins
import os
import re
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Any

from ....codegen.naming.python import PUBLIC, default_package, snake_case, words
from ....common.config import read_config
from ....common.paths import as_list
from ....common.release_names import release_named
from ..changes import ReleasePair
from .modules import CodeModule, ModuleGraph

_RELEASE_LINE = re.compile(r"^RELEASE = [\"'](.+)[\"']", re.MULTILINE)
_UNKNOWN = ""


class BindingsKind(Enum):
    """What a module of generated code is to a bump."""

    BUMPED = auto()
    OTHER_RELEASE = auto()
    LIBRARY = auto()
    """The package that holds several releases."""


@dataclass(frozen=True)
class _Package:
    """A generated package."""

    release: str = _UNKNOWN
    """The default package name of its release, such as `vec_1_2_0`."""
    is_library: bool = False


def project_configs(graph: ModuleGraph) -> list[dict[str, Any]]:
    """Return the `[tool.vecgen]` of each project that the searched files lie in."""
    folders = {each.file.path.parent for each in graph.searched if each.file}
    return [config for config in map(read_config, sorted(folders)) if config]


def mixins_in(
    module: CodeModule, configs: list[dict[str, Any]], releases: ReleasePair
) -> dict[str, list[str]]:
    """For each mixin that a project takes from a module, return the classes that get it."""
    found: dict[str, list[str]] = {}
    for config in configs:
        for name, mixins in config.get("mixins", {}).items():
            for mixin in map(str, as_list(mixins)):
                dotted, _, own_name = mixin.partition(":")
                parts = tuple(dotted.split("."))
                if module.path.parts[-len(parts) :] == parts:
                    python_name = releases.old_names.types.get(name, name)
                    found.setdefault(own_name, []).append(python_name)
    return found


def find_bindings(
    graph: ModuleGraph, configs: list[dict[str, Any]], releases: ReleasePair
) -> dict[CodeModule, BindingsKind]:
    """Return the kind of each module that is part of some bindings."""
    packages: dict[CodeModule, _Package] = {}
    inner: dict[CodeModule, CodeModule] = {}
    for module in sorted(graph.modules.values(), key=lambda each: len(each.path.parts)):
        parent = module.parent
        if module.file:
            continue
        if parent in inner:
            inner[module] = inner[parent]
        elif parent in packages and not packages[parent].is_library:
            inner[module] = parent
        elif package := _package(module, configs, releases):
            packages[module] = package
    bumped = _bumped_releases(packages, releases)
    kinds = {}
    for module, package in packages.items():
        if package.is_library:
            kinds[module] = BindingsKind.LIBRARY
        elif package.release in bumped:
            kinds[module] = BindingsKind.BUMPED
        else:
            kinds[module] = BindingsKind.OTHER_RELEASE
    return kinds | {module: kinds[top] for module, top in inner.items()}


def _package(
    module: CodeModule, configs: list[dict[str, Any]], releases: ReleasePair
) -> _Package | None:
    if module.generated and module.source:
        text = module.source.read_text(encoding="utf-8", errors="replace")
        if stated := _RELEASE_LINE.search(text):
            return _Package(snake_case(stated[1]))
        return _Package(is_library="_LIBRARY" in text)
    if module.source:
        return None
    if _names_a_release(module.path.name, releases):
        return _Package(module.path.name)
    if any(_names_a_release(name, releases) for name in module.children):
        return _Package(is_library=True)
    for config in configs:
        if _is_configured(module, config):
            sources = as_list(config.get("source"))
            if isinstance(config.get("source"), list):
                return _Package(is_library=True)
            if sources and isinstance(sources[0], str) and release_named(sources[0]):
                return _Package(snake_case(sources[0]))
            return _Package()
    return _Package() if _uses_fit(module, releases) else None


def _names_a_release(name: str, releases: ReleasePair) -> bool:
    if name in (default_package(releases.old), default_package(releases.new)):
        return True
    return bool(re.fullmatch(r"(vec|kbl)_[0-9]+_[0-9]\w*", name))


def _is_configured(module: CodeModule, config: dict[str, Any]) -> bool:
    """Tell whether `[tool.vecgen]` puts the bindings where the module is."""
    paths = []
    if "python_dir" in config:
        paths.append(Path(config["python_dir"]).resolve())
    if "package" in config:
        paths.append(Path(*config["package"].split(".")))
    for path in paths:
        shorter, longer = sorted((path.parts, module.path.parts), key=len)
        if longer[-len(shorter) :] == shorter:
            return True
    return False


def _uses_fit(module: CodeModule, releases: ReleasePair) -> bool:
    """Tell whether the names taken from a module that was not found are those of the bindings."""
    types = {*releases.old_names.types.values(), *releases.new_names.types.values()}
    used = module.used_names - vars(builtins).keys()
    capitalized = {name for name in used if name[0].isupper()} - set(PUBLIC)
    known = capitalized & types
    if 2 * len(known) < len(capitalized):
        return False
    if releases.old.standard.lower() in words(module.path.name):
        return bool(known or used.intersection(PUBLIC))
    # Many libraries have a `Connection` or a `Unit`.
    return any(len(words(name)) > 1 for name in known)


def _bumped_releases(
    packages: dict[CodeModule, _Package], releases: ReleasePair
) -> set[str]:
    """Choose the old release if the project still has it, or else the one that took its place."""
    old, new = default_package(releases.old), default_package(releases.new)
    present = {package.release for package in packages.values()}
    beside = [module.path.parent / old for module in packages if module.source]
    if old in present or any(os.path.isfile(path / "__init__.py") for path in beside):
        return {old, _UNKNOWN}
    if new in present:
        return {new, _UNKNOWN}
    # A bump over several releases can be looked at one step at a time.
    standard = snake_case(releases.old.standard)
    return {_UNKNOWN} | {
        package.release
        for module, package in packages.items()
        if package.release.startswith(standard) and module.path.name != package.release
    }
