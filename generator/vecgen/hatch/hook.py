"""Generate the bindings into a library's wheel, sdist or editable install."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

from ..codegen.output.commit import commit
from ..codegen.output.plan import plan
from ..codegen.run import generate
from ..codegen.targets import PACKAGE_TARGETS, TARGETS
from ..common.config import PROJECT_FILE, as_arguments, read_config
from ..common.locks import locked
from ..common.resources import MANIFEST
from ..spec.metamodel import InputError

_KEYS_OF_HATCHLING = (
    "dependencies",
    "require-runtime-dependencies",
    "require-runtime-features",
    "enable-by-default",
)


_SHIPPED = "vecgen-bindings"
"""Where an sdist holds the bindings of a project that has no `python-dir`."""
_SHIPPED_OTHERS = "vecgen-targets"
"""Where an sdist holds the output of other targets."""


class BindingsHook(BuildHookInterface[Any]):
    """The build hook that `[tool.hatch.build.hooks.vecgen]` names."""

    PLUGIN_NAME = "vecgen"

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Generate the bindings, and add them to the build's files."""
        editable = version == "editable"
        try:
            options = self._options()
            in_place = "python_dir" in options
            if editable and not in_place and "." in options.get("package", ""):
                raise InputError(
                    "for an editable install, a package inside your own needs python-dir"
                )
            folders = self._shipped(options)
            others = self._shipped_others()
            if not folders:
                folders, others = self._generate(options)
        except InputError as error:
            self.app.abort(f"vecgen: error: {error}")
            raise
        if editable and in_place:
            return
        for number, folder in enumerate(folders):
            # With nothing to write, a plan's removals are the files that the manifest lists.
            files = plan(folder, {}).removals
            if self.target_name == "sdist":
                files.append(folder / MANIFEST)
            if in_place:
                place = Path(os.path.relpath(folder, self.root))
            elif self.target_name == "sdist":
                place = Path(_SHIPPED, str(number))
            else:
                place = Path()
            for path in files:
                inside = place / path.relative_to(folder)
                build_data["force_include"][str(path)] = str(inside)
            if number == 0 and others:
                top = min(folder.rglob("__init__.py"), key=lambda p: len(p.parts))
                package = place / top.parent.relative_to(folder)
                if self.target_name == "sdist":
                    package = Path(_SHIPPED_OTHERS)
                for path, inside in others.items():
                    build_data["force_include"][str(path)] = str(package / inside)

    def clean(self, versions: list[str]) -> None:
        """Remove the bindings that a build generated."""
        options = self._options()
        if not self._shipped(options):
            folders = _generated_folders(options, options["output"].glob("*/python"))
            with locked(folders):
                commit([plan(folder, {}) for folder in folders])
                for folder in folders:
                    (folder / MANIFEST).unlink()

    def _options(self) -> dict[str, Any]:
        root = Path(self.root)
        own = {
            key: value
            for key, value in self.config.items()
            if key not in _KEYS_OF_HATCHLING
        }
        configured = read_config(root) | as_arguments(own, root / PROJECT_FILE)
        if not configured:
            raise InputError(
                f"{root / PROJECT_FILE}: the hook has no configuration; "
                "add a [tool.vecgen] table that names your source"
            )
        options: dict[str, Any] = {"output": root / "generated"} | configured
        home = options.get("python_dir", options["output"])
        if not home.resolve().is_relative_to(root.resolve()):
            raise InputError(
                f"{home}: the bindings must lie inside the project to be part of its build"
            )
        others = options.get("targets", [])
        if "targets" not in own:
            # A project's docs and schemas are seldom meant for its wheel.
            others = [name for name in others if name not in TARGETS]
        return options | {"targets": [*PACKAGE_TARGETS, *others], "project": root}

    def _shipped(self, options: dict[str, Any]) -> list[Path]:
        """An sdist brings its bindings along, since it may lack the network, the pages or the schemas."""
        if not Path(self.root, "PKG-INFO").is_file():
            return []
        return _generated_folders(options, Path(self.root, _SHIPPED).glob("*"))

    def _shipped_others(self) -> dict[Path, Path]:
        top = Path(self.root, _SHIPPED_OTHERS)
        files = (path for path in sorted(top.rglob("*")) if path.is_file())
        return {path: path.relative_to(top) for path in files}

    def _generate(self, options: dict[str, Any]) -> tuple[list[Path], dict[Path, Path]]:
        """Return the folders of the bindings, and each other file with its path inside the package."""
        result = generate(**options)
        for finding in result.findings:
            self.app.display_warning(str(finding))
        bindings, others = [], {}
        for folder in result.folders:
            if folder == options.get("python_dir") or folder.name in PACKAGE_TARGETS:
                bindings.append(folder)
                continue
            place = Path(folder.name)
            if len(result.releases) > 1 and folder.parent.name in result.releases:
                place /= folder.parent.name
            for path in plan(folder, {}).removals:
                others[path] = place / path.relative_to(folder)
        return bindings, others


def _generated_folders(
    options: dict[str, Any], otherwise: Iterable[Path]
) -> list[Path]:
    """The folders that hold bindings: `python-dir` if it is set, or else some of the others."""
    folders = [options["python_dir"]] if "python_dir" in options else sorted(otherwise)
    return [folder for folder in folders if (folder / MANIFEST).is_file()]
