"""Paths, streams and archives."""

from importlib import import_module
from typing import Any


def __getattr__(name: str) -> Any:
    """Users' own templates may call `files.load` and its like. Each is imported on first use."""
    if name in ("load", "loads"):
        return getattr(import_module(".loading", __name__), name)
    if name in ("dump", "dumps"):
        return getattr(import_module(".dumping", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
