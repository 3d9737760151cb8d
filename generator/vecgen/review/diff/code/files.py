"""List and parse the user's Python files, without running them."""

import ast
import os
import stat
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib.util import decode_source
from json import JSONDecodeError
from pathlib import Path

from ....common.findings import Finding, InputError, Origin
from ....common.paths import StrPath
from ....common.resources import MARK
from .notebooks import CellLine, read_notebook

_SKIPPED_FOLDERS = {"__pycache__", "node_modules", "site-packages"}
_SUFFIXES = (".py", ".pyw", ".ipynb")


@dataclass(frozen=True, eq=False)
class CodeFile:
    """A parsed Python file."""

    path: Path
    """As the user gave it."""
    text: str
    tree: ast.Module
    nodes: list[ast.AST]
    """All nodes of the tree."""
    cells: Sequence[CellLine] = ()
    """For a notebook, where each line of the text stands in it."""
    left_out: Sequence[Finding] = ()
    """A warning for each cell of a notebook that cannot be parsed."""

    def line_in_file(self, line: int) -> int:
        """Return where a line of the text stands in the file."""
        return self.cells[line - 1].line_in_file if self.cells else line


def real_path(path: Path) -> Path:
    """Do as `resolve`, which raises an exception for a link that leads in a circle."""
    return Path(os.path.realpath(path))


def python_files(paths: Sequence[StrPath]) -> list[Path]:
    """List each file of Python in `paths` once, but for generated ones.

    A folder that cannot be listed is in the result too, so that it gets a warning.
    """
    found: dict[Path, Path] = {}
    for path in map(Path, paths):
        if not os.path.exists(path):
            raise InputError(f"{path}: no such file or folder")
        files = [file for file in _files_in(path) if not is_generated(file)]
        if not files:
            raise InputError(f"{path}: holds no Python code that is not generated")
        for file in files:
            found.setdefault(real_path(file), file)
    return list(found.values())


def _files_in(top: Path) -> Iterator[Path]:
    if not top.is_dir():
        yield top
        return
    errors: list[OSError] = []
    seen = set()
    for folder, folders, names in os.walk(top, onerror=errors.append, followlinks=True):
        seen.add(real_path(Path(folder)))
        folders[:] = [
            name
            for name in sorted(folders)
            if _is_source(Path(folder, name))
            and real_path(Path(folder, name)) not in seen
        ]
        for name in sorted(names):
            if name.lower().endswith(_SUFFIXES):
                yield Path(folder, name)
    yield from (Path(error.filename) for error in errors)


def _is_source(folder: Path) -> bool:
    """Tell whether a folder can hold the user's own code."""
    if folder.name.startswith(".") or folder.name in _SKIPPED_FOLDERS:
        return False
    if os.path.exists(folder / "pyvenv.cfg"):
        return False
    return not is_generated(folder / "__init__.py")


def is_generated(file: Path) -> bool:
    """Tell whether vecgen wrote a file."""
    if not os.path.isfile(file):
        return False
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
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise ValueError("it is no file that can be read")
        cells: list[CellLine] = []
        left_out = []
        if path.suffix.lower() == ".ipynb":
            text, cells, unparsed = read_notebook(path.read_text("utf-8-sig"))
            for place, reason in unparsed:
                message = f"cell {place.cell} is not searched, since it cannot be parsed: {reason}"
                left_out.append(
                    code_warning("unparsed-code", message, path, place.line_in_file)
                )
        else:
            text = decode_source(path.read_bytes())
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text)
        return CodeFile(path, text, tree, list(ast.walk(tree)), cells, left_out)
    except (SyntaxError, JSONDecodeError) as error:
        line, reason = error.lineno or 1, error.msg
    except OSError as error:
        reason = error.strerror or str(error)
    except (ValueError, LookupError, RecursionError, MemoryError) as error:
        reason = str(error) or "it is nested too deep"
    message = f"not searched, since it cannot be parsed: {reason}"
    return code_warning("unparsed-code", message, path, line)


def compiler_error(file: CodeFile) -> tuple[int, str] | None:
    """Return the line and the reason if Python parses a file but refuses it, as mypy then does."""
    # In a notebook, any cell may import from the future.
    body = [n for n in file.tree.body if getattr(n, "module", "") != "__future__"]
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(ast.Module(body, []), "", "exec", flags, dont_inherit=True)
    except SyntaxError as error:
        return error.lineno or 1, error.msg
    except RecursionError:
        # mypy is given more stack, and may well read it.
        pass
    return None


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
