"""`[tool.vecgen]` in a project's pyproject.toml."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..metamodel import InputError, suggestion
from ..sources.decoding import Unreadable, read_text
from ..sources.files import holds_pages
from ..sources.releases import release_named
from .inputs import StrPath

_TEXTS = (
    "source",
    "output",
    "package",
    "python-dir",
    "overlay",
    "templates",
    "from",
    "ref",
    "release",
)
_LISTS = ("targets", "schemas")
_FLAGS = ("pages-only",)
_PATHS = ("source", "output", "python-dir", "overlay", "templates", "from", "schemas")


def read_config(folder: StrPath = ".") -> dict[str, Any]:
    """The options of the nearest pyproject.toml, as keyword arguments for `generate`.

    Its paths count from its own folder. Without a `[tool.vecgen]` the result is empty.
    """
    start = Path(folder)
    tops = (
        start / os.path.relpath(each, start.resolve())
        for each in (start.resolve(), *start.resolve().parents)
    )
    path = next(
        (
            each / "pyproject.toml"
            for each in tops
            if (each / "pyproject.toml").is_file()
        ),
        None,
    )
    if path is None:
        return {}
    try:
        text = read_text(path)
        tools = tomllib.loads(text).get("tool") if "vecgen" in text else None
    except Unreadable as error:
        raise InputError(f"{path}:{error.line}: {error}") from None
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"at line (\d+)", str(error))
        raise InputError(
            f"{path}:{line[1] if line else len(text.splitlines())}: not TOML: {error}"
        ) from None
    table = tools.get("vecgen") if isinstance(tools, dict) else None
    if table is None:
        return {}
    if not isinstance(table, dict):
        raise InputError(f"{path}:{_line(path, 'vecgen')}: tool.vecgen must be a table")
    return {"output": path.parent / "generated", **as_arguments(table, path)}


def as_arguments(table: Mapping[str, object], file: Path) -> dict[str, Any]:
    arguments = {}
    for key, value in table.items():
        if problem := _problem(key, value):
            raise InputError(f"{file}:{_line(file, key)}: {problem}")
        if key in _PATHS:
            value = (
                [_anchored(key, each, file.parent) for each in value]
                if isinstance(value, list)
                else _anchored(key, str(value), file.parent)
            )
        arguments["from_" if key == "from" else key.replace("-", "_")] = value
    return arguments


def _problem(key: str, value: object) -> str:
    if key in _TEXTS:
        return (
            ""
            if value and isinstance(value, str) and "\0" not in value
            else f'"{key}" must be a string that is not empty'
        )
    if key in _LISTS:
        return (
            ""
            if isinstance(value, list) and all(isinstance(each, str) for each in value)
            else f'"{key}" must be a list of strings'
        )
    if key in _FLAGS:
        return "" if isinstance(value, bool) else f'"{key}" must be true or false'
    keys = (*_TEXTS, *_LISTS, *_FLAGS)
    return f'vecgen has no option "{key}"' + (
        suggestion(key, keys) or f"; it has {', '.join(keys)}"
    )


def _anchored(key: str, value: str, top: Path) -> Path | str:
    if key == "from" and re.match(r"[^/\\]{2,}:", value):
        return value
    if key == "source" and release_named(value) and not holds_pages(top / value):
        return value
    return top / os.path.expanduser(value)


def _line(file: Path, key: str) -> int:
    text = read_text(file)
    table = re.search(r"^\s*\[.*\bvecgen\b", text, re.MULTILINE)
    found = re.compile(rf"(?<![\w-]){re.escape(key)}[\"']?\s*[=\].]").search(
        text, table.start() if table else 0
    )
    return text.count("\n", 0, found.start()) + 1 if found else 1
