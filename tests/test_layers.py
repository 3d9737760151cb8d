"""The layers of docs/development.md, held by reading the imports."""

import ast
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

SOURCE = ROOT / "generator" / "vecgen"

# The ground imports none of the layers, and every layer but the runtime may import it.
GROUND = {"__version__", "counting", "metamodel", "resources", "runtime"}
MAY_IMPORT = {
    "counting": set(),
    "metamodel": set(),
    "resources": set(),
    "naming": set(),
    "cache": set(),
    "output": set(),
    "sources": {"cache"},
    "readers": {"sources"},
    "profiles": {"readers", "sources"},
    "link": {"naming", "profiles", "readers"},
    "builtin": {"link", "profiles", "readers"},
    "emit": {"naming", "sources"},
    "auditing": {"link", "naming", "profiles", "readers", "sources"},
    "diffing": {"naming"},
    "crosswalking": {"naming", "profiles"},
    "documents": {"cache", "readers"},
    "migrating": {"documents", "profiles"},
    "report": {"migrating", "auditing", "crosswalking", "diffing", "naming"},
}
MAY_IMPORT["api"] = set(MAY_IMPORT)
MAY_IMPORT["cli"] = {"api", "emit.targets"}
MAY_IMPORT["hatch"] = {"api", "cache", "output"}

FILE_ACCESS = {
    "open",
    "read_text",
    "read_bytes",
    "write_text",
    "write_bytes",
    "glob",
    "rglob",
    "iterdir",
    "listdir",
    "scandir",
}


def nodes_of(layer):
    """Each node of the layer's source, with its file."""
    paths = [*SOURCE.glob(f"{layer}.py"), *SOURCE.glob(f"{layer}/**/*.py")]
    assert paths
    for path in paths:
        for node in ast.walk(ast.parse(path.read_bytes())):
            yield path, node


def imports_of(layer):
    """The full dotted name of all that the layer imports, also inside functions."""
    for path, node in nodes_of(layer):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield path, alias.name
        elif isinstance(node, ast.ImportFrom):
            package = ".".join(path.parent.relative_to(SOURCE.parent).parts)
            module = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield path, f"{module}.{alias.name}"


def lies_in(name, layers):
    return any(f"{name}.".startswith(f"vecgen.{layer}.") for layer in layers)


def test_every_part_of_the_source_has_a_layer():
    parts = {path.relative_to(SOURCE).parts[0] for path in SOURCE.rglob("*.py")}
    names = {part.removesuffix(".py") for part in parts} - {"__init__", "__main__"}
    assert names == {*MAY_IMPORT, "runtime"}


def test_the_layers_form_no_loop():
    order = list(TopologicalSorter(MAY_IMPORT).static_order())
    assert order.index("readers") < order.index("link") < order.index("api")


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_no_arrow_points_back(layer):
    allowed = {layer, *GROUND, *MAY_IMPORT[layer]}
    wrong = [
        f"{path.relative_to(SOURCE)} imports {name}"
        for path, name in imports_of(layer)
        if name.startswith("vecgen.") and not lies_in(name, allowed)
    ]
    assert wrong == []


def test_link_opens_no_file():
    calls = []
    for path, node in nodes_of("link"):
        if isinstance(node, ast.Call):
            function = ast.unparse(node.func).rpartition(".")[2]
            if function in FILE_ACCESS:
                calls.append(f"{path.name}:{node.lineno}: {function}")
    assert calls == []


def test_the_runtime_imports_only_the_standard_library_and_itself():
    wrong = [
        f"{path.relative_to(SOURCE)} imports {name}"
        for path, name in imports_of("runtime")
        if name.partition(".")[0] not in sys.stdlib_module_names
        and not lies_in(name, ["runtime"])
    ]
    assert wrong == []
