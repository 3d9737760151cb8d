"""Follow the imports of the user's code to the modules that they name."""

import ast
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from ....common.config import PROJECT_FILE
from .files import CodeFile, dotted_name, is_generated, parse_file, real_path


@dataclass(eq=False)
class CodeModule:
    """A module or package that the code imports. It need not be on disk."""

    path: Path
    """Its folder, or its file without `.py`. If it was not found, this is its name as a relative path."""
    alias: str
    """The name under which mypy sees it, after a prefix. The real name may not be unique."""
    parent: "CodeModule | None"
    file: CodeFile | None = None
    children: dict[str, "CodeModule"] = field(default_factory=dict)
    imported: dict[str, tuple["CodeModule", str]] = field(default_factory=dict)
    """For each name that its imports bind: the module, and the name in it or else ""."""
    used_names: set[str] = field(default_factory=set)
    """The names that other modules take from it."""

    @cached_property
    def source(self) -> Path | None:
        """Its file on disk."""
        if self.path.is_absolute():
            for file in (self.path / "__init__.py", Path(f"{self.path}.py")):
                if os.path.isfile(file):
                    return file
        return None

    @cached_property
    def generated(self) -> bool:
        """Whether vecgen wrote it."""
        return self.source is not None and is_generated(self.source)

    @cached_property
    def defined_names(self) -> set[str]:
        """The names that its own code binds, other than by importing its submodules."""
        names = set()
        for node in self.file.nodes if self.file else ():
            if isinstance(node, ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef):
                names.add(node.name)
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                names.add(node.id)
        for name, target in self.imported.items():
            if target != (self, name):
                names.add(name)
        return names


class ModuleGraph:
    """The given files, and all modules that they import, directly or not."""

    def __init__(self, files: Sequence[CodeFile]) -> None:
        self.modules: dict[Path, CodeModule] = {}
        self.targets: dict[ast.AST, CodeModule] = {}
        """The module of each `from` statement, and the top package of each name in an `import`."""
        self._unread: list[CodeModule] = []
        self._given = {real_path(file.path): file for file in files}
        self._top_packages: dict[tuple[Path, str], CodeModule] = {}
        self.searched = [self._module_of(path) for path in self._given]
        for module, file in zip(self.searched, self._given.values(), strict=True):
            module.file = file
        self._unread = list(self.modules.values())
        self._read_imports()
        # A name can lead to a submodule whose imports are not read yet.
        done: set[CodeModule] = set()
        while waiting := [each for each in self.modules.values() if each not in done]:
            for module in waiting:
                self._note_used_names(module)
            done.update(waiting)

    def _module_of(self, file: Path) -> CodeModule:
        if file.name == "__init__.py":
            return self._at(file.parent)
        if file.suffix == ".py" and not file.with_suffix("").is_dir():
            return self._at(file.with_suffix(""))
        return self._at(file)

    def _at(self, path: Path, parent: CodeModule | None = None) -> CodeModule:
        if path not in self.modules:
            self.modules[path] = CodeModule(path, f"code{len(self.modules)}", parent)
            self._unread.append(self.modules[path])
        return self.modules[path]

    def _below(self, module: CodeModule, names: Sequence[str]) -> CodeModule:
        for name in names:
            child = self._at(module.path / name)
            child.parent = module
            module.children[name] = child
            module = child
        return module

    def _read_imports(self) -> None:
        while self._unread:
            module = self._unread.pop()
            if not module.file and module.source and not module.generated:
                parsed = parse_file(module.source)
                if isinstance(parsed, CodeFile):
                    module.file = parsed
            if module.file:
                folder = real_path(module.file.path).parent
                for node in module.file.nodes:
                    if isinstance(node, ast.Import):
                        self._read_import(module, folder, node)
                    elif isinstance(node, ast.ImportFrom):
                        self._read_from(module, folder, node)

    def _read_import(self, module: CodeModule, folder: Path, node: ast.Import) -> None:
        for name in node.names:
            first, *rest = name.name.split(".")
            if first in sys.stdlib_module_names:
                continue
            top = self._top_package(folder, first)
            last = self._below(top, rest)
            self.targets[name] = last if name.asname else top
            module.imported[name.asname or first] = (self.targets[name], "")

    def _read_from(
        self, module: CodeModule, folder: Path, node: ast.ImportFrom
    ) -> None:
        parts = node.module.split(".") if node.module else []
        if node.level:
            for _ in range(node.level - 1):
                folder = folder.parent
            target = self._below(self._at(folder), parts)
        elif parts[0] in sys.stdlib_module_names:
            return
        else:
            target = self._below(self._top_package(folder, parts[0]), parts[1:])
        self.targets[node] = target
        for name in node.names:
            if name.name != "*":
                module.imported[name.asname or name.name] = (target, name.name)

    def _top_package(self, folder: Path, name: str) -> CodeModule:
        if (folder, name) not in self._top_packages:
            roots = [*_import_roots(folder)]
            roots += (root for file in self._given_tops for root in _import_roots(file))
            paths = [root / name for root in roots]
            # As in Python, a folder without `__init__.py` comes last.
            found = [
                path
                for path in paths
                if os.path.isfile(path / "__init__.py") or os.path.isfile(f"{path}.py")
            ]
            found += filter(os.path.isdir, paths)
            self._top_packages[folder, name] = self._at([*found, Path(name)][0])
        return self._top_packages[folder, name]

    @cached_property
    def _given_tops(self) -> list[Path]:
        """The outermost folders of the given files."""
        folders = {file.parent for file in self._given}
        return sorted(each for each in folders if folders.isdisjoint(each.parents))

    def _note_used_names(self, module: CodeModule) -> None:
        if not module.file:
            return
        for target, name in module.imported.values():
            self._follow(target, [name] if name else [])
        for node in module.file.nodes:
            if isinstance(node, ast.Attribute):
                parts = dotted_name(node)
                if parts and parts[0] in module.imported:
                    self._follow(module, parts)
            elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                # An annotation in quotes.
                parts = node.value.split(".")
                if parts[0] in module.imported and all(map(str.isidentifier, parts)):
                    self._follow(module, parts)
            elif _is_star_import(node) and node in self.targets:
                self.targets[node].used_names |= _unbound_class_names(module)

    def _follow(self, module: CodeModule, parts: list[str]) -> None:
        """Follow a dotted name through modules, and note the last name that is taken from one."""
        seen = set()
        while parts and (module, parts[0]) not in seen:
            name, *parts = parts
            seen.add((module, name))
            target, original = module.imported.get(name, (module, name))
            if (target, original) != (module, name):
                module = target
                parts = [original, *parts] if original else parts
                continue
            module.used_names.add(name)
            if name in module.defined_names or not name.islower():
                return
            module = self._below(module, [name])
            self._read_imports()


def _is_star_import(node: ast.AST) -> bool:
    return isinstance(node, ast.ImportFrom) and node.names[0].name == "*"


def _unbound_class_names(module: CodeModule) -> set[str]:
    """Return the capitalized names that can only come from an `import *`."""
    assert module.file
    names = {node.id for node in module.file.nodes if isinstance(node, ast.Name)}
    return {name for name in names - module.defined_names if name[0].isupper()}


def _import_roots(folder: Path) -> Iterator[Path]:
    """Yield the folders, up to the project's own, from which a file's imports may start."""
    for root in (folder, *folder.parents):
        if not os.path.isfile(root / "__init__.py"):
            yield root
            yield root / "src"
        if os.path.exists(root / PROJECT_FILE) or os.path.exists(root / ".git"):
            return
