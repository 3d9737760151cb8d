"""Keep a module importable under a name that it once had.

Pickles name the module of each class, and users' programs and templates import by name.
"""

import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from types import ModuleType
from typing import Any


class _FormerModule(ModuleType):
    """Looks each name up in the modules that took its place, importing them on first use."""

    def __init__(
        self, name: str, successors: Sequence[str], renamed: Mapping[str, str]
    ) -> None:
        super().__init__(name)
        self._successors = successors
        self._renamed = renamed

    def __getattr__(self, name: str) -> Any:
        if submodule := sys.modules.get(f"{self.__name__}.{name}"):
            return submodule
        # Tools ask every loaded module for names such as `__file__`. That must import nothing.
        if name == "__all__" or not name.startswith("__"):
            current_name = self._renamed.get(name, name)
            for successor in self._successors:
                module = import_module(successor)
                if hasattr(module, current_name):
                    return getattr(module, current_name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def keep_importable(
    package: str,
    moves: Mapping[str, Sequence[str]],
    renamed: Mapping[str, str] | None = None,
) -> None:
    """Register each former module of `package` with the modules that now hold its names.

    `renamed` maps the former names of classes to their current ones.
    """
    for former, successors in moves.items():
        name = f"{package}.{former}"
        modules = [f"{package}.{successor}" for successor in successors]
        sys.modules[name] = _FormerModule(name, modules, renamed or {})
        parent = name.rpartition(".")[0]
        sys.modules.setdefault(parent, _FormerModule(parent, [], {}))
