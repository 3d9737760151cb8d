"""Import statements, in the order that ruff's isort rules ask for."""

import re
from collections.abc import Iterable, Mapping

from .syntax import INDENT, WIDTH, Group

_NUMBER_OR_CHARACTER = re.compile(r"([0-9]+)|(.)")


def from_import(module: str, names: Iterable[str], depth: int = 0) -> str:
    """Write one import statement. Its first line has no indent."""
    ordered = sorted(names, key=_name_order)
    line = f"from {module} import {', '.join(ordered)}"
    # Some letters beyond ASCII are two columns wide. One name a line is right for any.
    if line.isascii() and len(INDENT * depth + line) <= WIDTH:
        return line
    return Group(f"from {module} import (", ordered, ")").exploded(depth)


def from_imports(by_module: Mapping[str, Iterable[str]], depth: int = 0) -> list[str]:
    """Write a block of imports, one statement for each module."""
    return [
        from_import(module, by_module[module], depth)
        for module in sorted(by_module, key=_natural_order)
    ]


def _name_order(name: str) -> tuple[object, ...]:
    """Return a sort key: constants first, then classes, then the rest. Case only breaks a tie."""
    if name.isupper() and len(name.encode()) > 1:
        group = 0
    elif name[0].isupper():
        group = 1
    else:
        group = 2
    return group, _natural_order(name.lower()), _natural_order(name)


def _natural_order(text: str) -> list[tuple[str, int]]:
    """Return a sort key that puts `a2` before `a10`. A number with a leading zero sorts as text."""
    key = []
    for number, character in _NUMBER_OR_CHARACTER.findall(text):
        if character:
            key.append((character, 0))
        elif number.startswith("0"):
            key.append((number, 0))
        else:
            key.append(("1", int(number)))
    return key
