"""docs/guides/upgrading.md, followed step by step on a small library."""

import re

import pytest
from lxml import etree

from tests.support import ROOT, cli, edit, run

pytestmark = pytest.mark.slow

PROJECT = """
[tool.vecgen]
source = "vec-1.2.0"
python-dir = "src/mylib/vec"
offline = true

[tool.pytest.ini_options]
pythonpath = ["src"]
"""

LIBRARY = """from mylib import vec


def is_unconnected(wire: vec.WireElementReference) -> bool:
    return wire.connection is None
"""

TEST = """from mylib import vec
from mylib.wires import is_unconnected


def test_the_wire_is_unconnected():
    content = vec.load("tests/harness.vec")
    (wire,) = [x for x in vec.walk(content) if isinstance(x, vec.WireElementReference)]
    assert is_unconnected(wire)
"""


def harness(vec):
    """A document with one wire, which has no connection."""
    core = vec.WireElementSpecification(identification="core")
    element = vec.WireElement(identification="core", wire_element_specification=core)
    specification = vec.WireSpecification(
        identification="wire", wire_element_specification=core, wire_element=element
    )
    wire = vec.WireElementReference(referenced_wire_element=element)
    role = vec.WireRole(wire_specification=specification, wire_element_reference=[wire])
    parts = vec.CompositionSpecification(
        identification="parts",
        component=[vec.PartOccurrence(identification="W1", role=[role])],
    )
    document = vec.DocumentVersion(
        company_name="Acme",
        document_number="D-1",
        document_version="1",
        specification=[core, specification, parts],
    )
    return vec.VecContent(vec_version="1.2.0", document_version=[document])


def write_library(folder, old_bindings):
    files = {
        "pyproject.toml": PROJECT,
        "src/mylib/__init__.py": "",
        "src/mylib/wires.py": LIBRARY,
        "tests/test_wires.py": TEST,
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    old_bindings.dump(harness(old_bindings), folder / "tests/harness.vec")


def run_command(line, folder):
    program, *arguments = line.split()
    if program == "mv":
        source, target = arguments
        (folder / source).replace(folder / target)
        return ""
    if program == "python":
        result = run(*arguments, cwd=folder, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
    else:
        assert program == "vecgen"
        result = cli(*arguments, cwd=folder)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.replace("\\", "/")


def test_the_steps_lead_to_green_tests_and_a_converted_file(
    bindings, schema_of, tmp_path
):
    write_library(tmp_path, bindings("vec-1.2.0"))
    run_command("vecgen generate", tmp_path)
    files_to_edit = [tmp_path / "pyproject.toml", tmp_path / "src/mylib/wires.py"]

    page = (ROOT / "docs/guides/upgrading.md").read_text("utf-8")
    for language, block in re.findall(r"(?s)```(\w+)\n(.*?)```", page):
        lines = block.splitlines()
        if language == "diff":
            old, new = lines
            edit(files_to_edit.pop(0), old.removeprefix("-"), new.removeprefix("+"))
        elif language == "console":
            output = run_command(lines[0].removeprefix("$ "), tmp_path)
            for line in lines[1:]:
                assert line == "..." or line in output.splitlines()
        else:
            for line in lines:
                output = run_command(line, tmp_path)

    assert "1 passed" in output
    converted = etree.parse(tmp_path / "tests/harness.vec")
    schema_of("vec-2.0.2").assertValid(converted)
    assert converted.findtext("VecVersion") == "2.0.2"
