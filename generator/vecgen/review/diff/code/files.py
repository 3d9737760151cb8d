"""List and parse the user's Python files, without running them."""

import ast
import os
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.util import decode_source
from pathlib import Path

from ....common.findings import Finding, InputError, Origin
from ....common.paths import StrPath
from ....common.resources import MARK

_SKIPPED_FOLDERS = {"__pycache__", "node_modules", "site-packages"}


@dataclass(frozen=True, eq=False)
class CodeFile:
    """A parsed Python file."""

    path: Path
    """As the user gave it."""
    text: str
    tree: ast.Module
    nodes: list[ast.AST]
    """All nodes of the tree."""


def python_files(paths: Sequence[StrPath]) -> list[Path]:
    """List each Python file in `paths` once, but for generated ones."""
    found: dict[Path, Path] = {}
    for path in map(Path, paths):
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
        files = [file for file in _files_in(path) if not is_generated(file)]
        if not files:
            raise InputError(f"{path}: holds no Python code that is not generated")
        for file in files:
            found.setdefault(file.resolve(), file)
    return list(found.values())


def _files_in(top: Path) -> Iterator[Path]:
    if not top.is_dir():
        yield top
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(name for name in folders if _is_source(Path(folder, name)))
        for name in sorted(names):
            if name.endswith(".py"):
                yield Path(folder, name)


def _is_source(folder: Path) -> bool:
    """Tell whether a folder can hold the user's own code."""
    if folder.name.startswith(".") or folder.name in _SKIPPED_FOLDERS:
        return False
    if os.path.exists(folder / "pyvenv.cfg"):
        return False
    return not is_generated(folder / "__init__.py")


def is_generated(file: Path) -> bool:
    """Tell whether vecgen wrote a file."""
    try:
        with file.open("rb") as stream:
            start = stream.read(1000)
    except OSError:
        return False
    return f"# {MARK}".encode() in start.splitlines()


def parse_file(path: Path) -> CodeFile | Finding:
    """Parse a file, or return a warning that says why that is not possible."""
    line = 1
    try:
        text = decode_source(path.read_bytes())
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text)
        return CodeFile(path, text, tree, list(ast.walk(tree)))
    except SyntaxError as error:
        line, reason = error.lineno or 1, error.msg
    except OSError as error:
        reason = error.strerror or str(error)
    except (ValueError, RecursionError) as error:
        reason = str(error)
    message = f"not searched, since it cannot be parsed: {reason}"
    return code_warning("unparsed-code", message, path, line)


def code_warning(rule: str, message: str, file: StrPath, line: int = 1) -> Finding:
    """Make a warning about the user's code. It is about no page, so the audit has no rule for it."""
    return Finding.warning(rule, "", message, Origin(str(file), line))


def dotted_name(node: ast.AST) -> list[str]:
    """Return the parts of `a.b.c`, or an empty list for any other expression."""
    parts = []
    while isinstance(node, ast.Attribute):
        parts.append(node.attr)
        node = node.value
    if isinstance(node, ast.Name):
        return [node.id, *reversed(parts)]
    return []
