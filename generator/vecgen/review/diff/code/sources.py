"""The texts that mypy reads: the user's code with its imports redirected, and the stubs.

Every expression stays at its line and column, which is how its type is found again.
"""

import ast
import re

from ..changes import ReleasePair
from . import stubs
from .bindings import BindingsKind
from .files import CodeFile
from .modules import CodeModule, ModuleGraph

# These comments could make mypy skip a file.
_MYPY_COMMENT = re.compile(r"(?<=#) *(mypy:|type: *ignore)")


def mypy_sources(
    graph: ModuleGraph, bindings: dict[CodeModule, BindingsKind], releases: ReleasePair
) -> dict[str, str]:
    """Return the text of each file, by its name."""
    other_classes = {
        name
        for module, kind in bindings.items()
        if kind is BindingsKind.OTHER_RELEASE
        for name in module.used_names
        if name[0].isupper()
    }
    texts = {
        f"{stubs.BUMPED}.pyi": stubs.bumped_stub(releases),
        f"{stubs.OTHER_RELEASE}.pyi": stubs.other_release_stub(other_classes),
    }
    known = _with_parents([*bindings, *(m for m in graph.modules.values() if m.file)])
    for module in known:
        kind = bindings.get(module)
        children = {
            name: child
            for name, child in module.children.items()
            if child in known and name not in module.defined_names
        }
        if kind is BindingsKind.BUMPED:
            text = f"from {stubs.BUMPED} import *\n"
            submodules = releases.old_names.modules, releases.new_names.modules
            real = {"unions", *submodules[0].values(), *submodules[1].values()}
            children = {name: children[name] for name in children.keys() & real}
        elif kind is BindingsKind.OTHER_RELEASE:
            text = f"from {stubs.OTHER_RELEASE} import *\n"
            text += f"from {stubs.OTHER_RELEASE} import __getattr__\n"
            children = {}
        elif kind is BindingsKind.LIBRARY:
            text = stubs.LIBRARY
        elif module.file:
            text = _redirected(module, module.file, graph)
        else:
            text = ""
        for name, child in sorted(children.items()):
            text += f"\nimport {child.alias} as {name}\n"
        texts[f"{module.alias}.py"] = text
    return texts


def _with_parents(modules: list[CodeModule]) -> list[CodeModule]:
    found = dict.fromkeys(modules)
    for module in modules:
        while module.parent:
            module = module.parent
            found[module] = None
    return list(found)


def _redirected(module: CodeModule, file: CodeFile, graph: ModuleGraph) -> str:
    text = _MYPY_COMMENT.sub(lambda comment: " " * len(comment[0]), file.text)
    # Columns count bytes.
    lines = text.encode().split(b"\n")
    imports = [n for n in file.nodes if isinstance(n, ast.Import | ast.ImportFrom)]
    for node in sorted(imports, key=lambda n: (n.lineno, n.col_offset), reverse=True):
        first, last = node.lineno - 1, (node.end_lineno or node.lineno) - 1
        statement = _import_statement(module, node, graph)
        if last > first:
            # An empty tuple fills the remaining lines.
            statement += "; (" + "\n" * (last - first) + ")"
        before, after = lines[first][: node.col_offset], lines[last]
        replaced = before + statement.encode() + after[node.end_col_offset :]
        lines[first : last + 1] = replaced.split(b"\n")
    return b"\n".join(lines).decode()


def _import_statement(
    module: CodeModule, node: ast.Import | ast.ImportFrom, graph: ModuleGraph
) -> str:
    statements = []
    for name in node.names:
        if isinstance(node, ast.Import):
            if name in graph.targets:
                bound = name.asname or name.name.partition(".")[0]
                statements.append(f"import {graph.targets[name].alias} as {bound}")
            else:
                statements.append(f"import {ast.unparse(name)}")
        elif node not in graph.targets:
            statements.append(f"from {node.module} import {ast.unparse(name)}")
        elif graph.targets[node] is module and name.name in module.children:
            child = module.children[name.name]
            statements.append(f"import {child.alias} as {name.asname or name.name}")
        else:
            source = graph.targets[node].alias
            statements.append(f"from {source} import {ast.unparse(name)}")
    return "; ".join(statements)
