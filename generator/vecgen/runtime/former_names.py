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

    def __init__(self, name: str, successors: Sequence[str]) -> None:
        super().__init__(name)
        self._successors = successors

    def __getattr__(self, name: str) -> Any:
        # Tools ask every loaded module for names such as `__file__`. That must import nothing.
        if not name.startswith("__"):
            for successor in self._successors:
                module = import_module(successor)
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


def keep_importable(package: str, moves: Mapping[str, Sequence[str]]) -> None:
    """Register each former module of `package` with the modules that now hold its names."""
    for former, successors in moves.items():
        name = f"{package}.{former}"
        sys.modules[name] = _FormerModule(
            name, [f"{package}.{successor}" for successor in successors]
        )
