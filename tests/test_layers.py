"""The direction of imports in docs/reference/development.md, held by reading every import statement."""

import ast
import sys
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

SOURCE = ROOT / "generator" / "vecgen"
MAY_IMPORT = {
    "runtime": [],
    "common": ["runtime"],
    "spec": ["runtime", "common"],
    "codegen": ["runtime", "common", "spec"],
    "review": ["runtime", "common", "spec", "codegen.naming"],
    "harness": ["runtime"],
    "documents": ["runtime", "common", "spec", "codegen", "harness"],
    "hatch": ["runtime", "common", "spec", "codegen"],
    "cli": ["runtime", "common", "spec", "codegen", "review", "documents"],
}


@cache
def nodes_in(folder):
    """The import statements and classes of a folder, each with its file."""
    return [
        (path, node)
        for path in (SOURCE / folder).rglob("*.py")
        # The generated bindings name each other's classes for type checkers alone.
        if path.parent.parent.name != "bindings"
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Import | ast.ImportFrom | ast.ClassDef)
    ]


def imports_in(folder):
    """The importing module and the full name of what it imports, inside functions too."""
    for path, node in nodes_in(folder):
        package = ".".join(path.parent.relative_to(SOURCE.parent).parts)
        if isinstance(node, ast.Import):
            yield from ((f"{package}.{path.stem}", each.name) for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            for each in node.names:
                yield f"{package}.{path.stem}", f"{module}.{each.name}"


def test_every_package_has_its_place():
    assert {path.parent.name for path in SOURCE.glob("*/*.py")} == MAY_IMPORT.keys()


@pytest.mark.slow
@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_point_one_way(package):
    allowed = [package, "__version__", *MAY_IMPORT[package]]
    starts = tuple(f"vecgen.{name}." for name in allowed)
    for module, name in imports_in(package):
        if name.startswith("vecgen."):
            assert f"{name}.".startswith(starts), f"{module} imports {name}"
        # Type checkers alone import the decorator, and they bring it along.
        elif package == "runtime" and name != "typing_extensions.deprecated":
            assert name.partition(".")[0] in sys.stdlib_module_names, module


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_no_modules_import_each_other_in_a_circle(package):
    graph = TopologicalSorter()
    for module, name in imports_in(package):
        graph.add(module, name, name.rpartition(".")[0])
    graph.prepare()


def test_no_public_class_name_is_defined_twice():
    names = Counter(
        node.name
        for package in MAY_IMPORT.keys() - {"runtime"}
        for _, node in nodes_in(package)
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []
