"""The texts that mypy reads: the user's code with its imports redirected, and the stubs.

Every expression stays at its line and column, which is how its type is found again.
"""

import ast
import io
import re
import tokenize
import warnings
from collections.abc import Container
from contextlib import suppress
from itertools import product

from ..changes import ReleasePair
from . import stubs
from .bindings import BindingsKind
from .files import CodeFile, dotted_name
from .modules import CodeModule, ModuleGraph

_DIRECTIVE = re.compile(r"# *(mypy:|type: *ignore\b)")
_TYPE_COMMENT = re.compile(r"#\s*type:")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]")
# After a backslash, none of these starts an escape.
_LETTERS = "ABCDEFGHIJKLMOPQRSTVWXYZcdeghijklmpqswyz"


def mypy_sources(
    graph: ModuleGraph,
    bindings: dict[CodeModule, BindingsKind],
    releases: ReleasePair,
    left_out: Container[CodeModule],
) -> dict[str, str]:
    """Return the text of each file by its name, once with each release."""
    other_classes = {
        name
        for module, kind in bindings.items()
        if kind is BindingsKind.OTHER_RELEASE
        for name in module.used_names
        if name[0].isupper()
    }
    texts = {f"{stubs.OTHER_RELEASE}.pyi": stubs.other_release_stub(other_classes)}
    files = {m: m.file for m in graph.modules.values() if m.file and m not in left_out}
    words = {word for f in files.values() for word in re.findall(r"\w+", f.text)}
    old, new = releases.old_names, releases.new_names
    texts[f"{stubs.OLD}{stubs.BUMPED}.pyi"] = stubs.bindings_stub(old, words, new)
    texts[f"{stubs.NEW}{stubs.BUMPED}.pyi"] = stubs.bindings_stub(new, words, None)
    prepared = {module: _prepared(file) for module, file in files.items()}
    known = _with_parents([*bindings, *files])
    for module, prefix in product(known, (stubs.OLD, stubs.NEW)):
        if module in left_out:
            continue
        kind = bindings.get(module)
        children = {
            name: child
            for name, child in module.children.items()
            if child in known and name not in module.defined_names
        }
        if kind is BindingsKind.BUMPED:
            text = f"from {prefix}{stubs.BUMPED} import *\n"
            submodules = releases.old_names.modules, releases.new_names.modules
            real = {"unions", *submodules[0].values(), *submodules[1].values()}
            children = {name: children[name] for name in children.keys() & real}
        elif kind is BindingsKind.OTHER_RELEASE:
            text = f"from {stubs.OTHER_RELEASE} import *\n"
            text += f"from {stubs.OTHER_RELEASE} import __getattr__\n"
            children = {}
        elif kind is BindingsKind.LIBRARY:
            text = stubs.LIBRARY.format(prefix=prefix)
        elif module in files:
            text = _redirected(module, prepared[module], graph, prefix)
        else:
            text = ""
        for name, child in sorted(children.items()):
            text += f"\nimport {prefix}{child.alias} as {name}\n"
        texts[f"{prefix}{module.alias}.py"] = text
    return {name: in_ascii(text) for name, text in texts.items()}


def in_ascii(text: str) -> str:
    """Put a letter in the place of each byte beyond ASCII, so that bytes and characters agree."""

    def letters(match: re.Match[str]) -> str:
        code, count = ord(match[0]), len(_LETTERS)
        size = len(match[0].encode(errors="surrogatepass"))
        return "".join(_LETTERS[code // count**n % count] for n in range(size))

    return _BEYOND_ASCII.sub(letters, text)


def _with_parents(modules: list[CodeModule]) -> dict[CodeModule, None]:
    found = dict.fromkeys(modules)
    for module in modules:
        while module.parent:
            module = module.parent
            found[module] = None
    return found


def _prepared(file: CodeFile) -> list[str]:
    """Return the lines of a file, without what would make mypy skip or refuse some of it."""
    lines = in_ascii(file.text).split("\n")

    def replace(line: int, column: int, old: str, new: str) -> None:
        text = lines[line - 1]
        if text.startswith(old, column):
            lines[line - 1] = (
                text[:column] + new.ljust(len(old)) + text[column + len(old) :]
            )

    for node in file.nodes:
        # mypy skips the code that these tests rule out on this machine.
        match node:
            case ast.Attribute(value=ast.Name(id="sys"), attr="platform"):
                replace(node.lineno, node.col_offset, "sys.platform", "sys.prefix")
            case ast.Attribute(value=ast.Name(id="sys"), attr="version_info"):
                replace(node.lineno, node.col_offset, "sys.version_info", "sys.flags")
            case ast.UnaryOp(op=ast.Not(), operand=test):
                for name in ("TYPE_CHECKING", "typing.TYPE_CHECKING"):
                    if ".".join(dotted_name(test)) == name:
                        replace(test.lineno, test.col_offset, name, "__doc__")
    comments = _comments(lines)
    keeps_types = _has_sound_type_comments(file, comments)
    for (line, column), comment in comments.items():
        is_type = _TYPE_COMMENT.match(comment) and not _DIRECTIVE.search(comment)
        if not (keeps_types and is_type):
            replace(line, column, comment, "#")
    return lines


def _comments(lines: list[str]) -> dict[tuple[int, int], str]:
    """Return the comments that mean something to mypy, by their line and column."""
    text = "\n".join(lines)
    pattern = re.compile(r"#.*(type:|mypy:|coding[:=])")
    found = {}
    if pattern.search(text):
        with suppress(tokenize.TokenError, SyntaxError):
            for token in tokenize.generate_tokens(io.StringIO(text).readline):
                if token.type == tokenize.COMMENT and pattern.match(token.string):
                    found[token.start] = token.string
    return found


def _has_sound_type_comments(
    file: CodeFile, comments: dict[tuple[int, int], str]
) -> bool:
    """Tell whether each comment that begins with `type:` is a type, in a place for one."""
    if not comments:
        return True
    try:
        with warnings.catch_warnings(action="ignore"):
            for node in ast.walk(ast.parse(file.text, type_comments=True)):
                if comment := getattr(node, "type_comment", None):
                    _check_type_comment(node, comment)
    except SyntaxError:
        return False
    return True


def _check_type_comment(node: ast.AST, comment: str) -> None:
    """Raise SyntaxError if mypy would stop at a comment."""
    if not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
        ast.parse(comment, mode="eval")
        return
    types = ast.parse(comment, mode="func_type").argtypes
    arguments = [each for each in ast.walk(node.args) if isinstance(each, ast.arg)]
    is_annotated = node.returns or any(each.annotation for each in arguments)
    is_method = bool(arguments) and arguments[0].arg in ("self", "cls")
    fits = len(types) in (len(arguments), len(arguments) - is_method)
    if is_annotated or not (fits or comment.startswith("(...)")):
        raise SyntaxError(comment)


def _redirected(
    module: CodeModule, prepared: list[str], graph: ModuleGraph, prefix: str
) -> str:
    assert module.file
    file, lines = module.file, prepared.copy()
    imports = [n for n in file.nodes if isinstance(n, ast.Import | ast.ImportFrom)]
    for node in sorted(imports, key=lambda n: (n.lineno, n.col_offset), reverse=True):
        first, last = node.lineno - 1, (node.end_lineno or node.lineno) - 1
        statement = _import_statement(module, node, graph, prefix)
        if last > first:
            # An empty tuple fills the remaining lines.
            statement += "; (" + "\n" * (last - first) + ")"
        before, after = lines[first][: node.col_offset], lines[last]
        replaced = before + statement + after[node.end_col_offset :]
        lines[first : last + 1] = replaced.split("\n")
    return "\n".join(lines)


def _import_statement(
    module: CodeModule,
    node: ast.Import | ast.ImportFrom,
    graph: ModuleGraph,
    prefix: str,
) -> str:
    statements = []
    for name in node.names:
        if isinstance(node, ast.Import):
            if name in graph.targets:
                bound = name.asname or name.name.partition(".")[0]
                statements.append(
                    f"import {prefix}{graph.targets[name].alias} as {bound}"
                )
            else:
                statements.append(f"import {ast.unparse(name)}")
        elif node not in graph.targets:
            statements.append(f"from {node.module} import {ast.unparse(name)}")
        elif graph.targets[node] is module and name.name in module.children:
            child = module.children[name.name]
            statements.append(
                f"import {prefix}{child.alias} as {name.asname or name.name}"
            )
        else:
            source = prefix + graph.targets[node].alias
            statements.append(f"from {source} import {ast.unparse(name)}")
    return "; ".join(statements)
