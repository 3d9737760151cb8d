"""`[tool.vecgen]` in a project's pyproject.toml."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .decoding import Unreadable, read_text
from .findings import InputError, suggestion
from .paths import StrPath, holds_pages
from .release_names import release_named

PROJECT_FILE = "pyproject.toml"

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
    "runtime",
)
_LISTS = ("targets", "schemas", "releases")
_TEXTS_OR_LISTS = ("source", "overlay", "releases")
_FLAGS = ("pages-only", "offline", "built-in")
_PATHS = (
    "source",
    "output",
    "python-dir",
    "overlay",
    "templates",
    "from",
    "schemas",
    "releases",
)

# Such as `https://host/x` or `git@host:x`. A single letter before the colon is a Windows drive.
_GIT_ADDRESS = re.compile(r"[^/\\]{2,}:")


def read_config(folder: StrPath = ".") -> dict[str, Any]:
    """Read the options of the nearest pyproject.toml, as keyword arguments for `generate`.

    Its paths count from its own folder. Without a `[tool.vecgen]` the result is empty.
    """
    path = _nearest_project_file(Path(folder))
    if path is None:
        return {}
    table = _read_table(path)
    if table is None:
        return {}
    if not isinstance(table, dict):
        raise InputError(f"{path}:{_line(path, 'vecgen')}: tool.vecgen must be a table")
    return {"output": path.parent / "generated", **as_arguments(table, path)}


def as_arguments(table: Mapping[str, object], file: Path) -> dict[str, Any]:
    """Check a table of options from `file`, and turn it into keyword arguments."""
    arguments = {}
    for key, value in table.items():
        if problem := _problem(key, value):
            raise InputError(f"{file}:{_line(file, key)}: {problem}")
        if key in _PATHS and isinstance(value, list):
            value = [_anchored(key, path, file.parent) for path in value]
        elif key in _PATHS:
            value = _anchored(key, str(value), file.parent)
        name = "from_" if key == "from" else key.replace("-", "_")
        arguments[name] = value
        if key == "targets" and ":" in str(value):
            # A target's module may be one of the project's own.
            arguments["project"] = file.parent
    return arguments


def _nearest_project_file(start: Path) -> Path | None:
    resolved = start.resolve()
    for folder in (resolved, *resolved.parents):
        # Spelled from `start`, so that messages show short paths such as ../pyproject.toml.
        path = start / os.path.relpath(folder, resolved) / PROJECT_FILE
        if path.is_file():
            return path
    return None


def _read_table(path: Path) -> object:
    try:
        text = read_text(path)
    except Unreadable as error:
        raise InputError(f"{path}:{error.line}: {error}") from None
    # A flaw in a project that does not use vecgen is not ours to report.
    if "vecgen" not in text:
        return None
    try:
        tools = tomllib.loads(text).get("tool")
    except tomllib.TOMLDecodeError as error:
        stated = re.search(r"at line (\d+)", str(error))
        line = stated[1] if stated else len(text.splitlines())
        raise InputError(f"{path}:{line}: not TOML: {error}") from None
    return tools.get("vecgen") if isinstance(tools, dict) else None


def _problem(key: str, value: object) -> str | None:
    if key in _TEXTS_OR_LISTS and isinstance(value, list) and value:
        return next(filter(None, (_text_problem(key, item) for item in value)), None)
    if key in _TEXTS or key in _TEXTS_OR_LISTS:
        return _text_problem(key, value)
    if key in _LISTS:
        if not isinstance(value, list) or not all(isinstance(v, str) for v in value):
            return f'"{key}" must be a list of strings'
    elif key in _FLAGS:
        if not isinstance(value, bool):
            return f'"{key}" must be true or false'
    elif key == "mixins":
        if not isinstance(value, dict) or not all(map(_is_texts, value.values())):
            return '"mixins" must be a table such as {PartVersion = "acme.extras:PartMethods"}'
    else:
        keys = (*_TEXTS, *_LISTS, *_FLAGS, "mixins")
        hint = suggestion(key, keys) or f"; it has {', '.join(keys)}"
        return f'vecgen has no option "{key}"{hint}'
    return None


def _is_texts(value: object) -> bool:
    items = value if isinstance(value, list) else [value]
    return all(isinstance(item, str) for item in items)


def _text_problem(key: str, value: object) -> str | None:
    if not isinstance(value, str) or not value or "\0" in value:
        return f'"{key}" must be a string that is not empty'
    return None


def _anchored(key: str, value: str, top: Path) -> Path | str:
    """Count a path from `top`. A git address and a release's name stay as they are."""
    if key == "from" and _GIT_ADDRESS.match(value):
        return value
    if key == "source" and release_named(value) and not holds_pages(top / value):
        return value
    return top / os.path.expanduser(value)


def _line(file: Path, key: str) -> int:
    """Find a key's line by its text, since tomllib gives no positions."""
    text = read_text(file)
    table = re.search(r"^\s*\[.*\bvecgen\b", text, re.MULTILINE)
    start = table.start() if table else 0
    found = re.compile(rf"(?<![\w-]){re.escape(key)}[\"']?\s*[=\].]").search(
        text, start
    )
    return text.count("\n", 0, found.start()) + 1 if found else 1
