"""The demo and the recipes under examples/, run as a user runs them."""

from pathlib import Path

import pytest
from lxml import etree

from tests.support import HARNESS, ROOT, run

RECIPES = ROOT / "examples" / "recipes"


def home(package):
    return str(Path(package.__file__).parents[1])


def wire_list(package, document):
    result = run(RECIPES / "vec_wire_list.py", document, PYTHONPATH=home(package))
    assert result.returncode == 0, result.stderr
    return result.stdout.splitlines()


def test_the_demo_lists_the_wires_and_finds_a_fault(bindings, tmp_path):
    vec = bindings("vec-2.1.0")
    result = run(ROOT / "examples" / "demo.py", cwd=tmp_path, PYTHONPATH=home(vec))
    assert "[reference-type]" in result.stdout
    assert "W3    X1.3  X3.1  0.75 mm² RD      1100.0 mm" in result.stdout


def test_the_wire_list_of_the_sample(vec):
    lines = wire_list(vec, HARNESS)
    assert len(lines) == 4
    assert lines[2] == "W3: X1.3 to X3.1"


def test_the_wire_list_takes_a_real_file(bindings, documents):
    path = documents / "vec/routing-examples.vec"
    wires = etree.parse(path).xpath("//WireElementReference")
    assert len(wire_list(bindings("vec/v210"), path)) == len(wires) > 0


@pytest.mark.slow
def test_the_examples_pass_mypy(bindings, tmp_path):
    folders = home(bindings("vec/v210"))
    (tmp_path / "user.py").write_text(USER)
    scripts = [*RECIPES.glob("*.py"), ROOT / "examples" / "demo.py", "user.py"]
    result = run("-m", "mypy", "--strict", *scripts, cwd=tmp_path, MYPYPATH=folders)
    assert result.returncode == 0, result.stdout


USER = """
from typing import assert_type
import vec_2_1_0 as vec

content = vec.load("a.vec", keep_layout=True)
index, part = vec.Index(content), content.part_version[0]
assert_type(index.parent(content), None)
assert_type(index.parent(part), vec.VecContent)
assert_type(index.parent(index.of_type(vec.WireEnd)[0]), vec.WireElementReference)
assert_type(index.parent(index.by_id("a")), vec.Element | None)
assert_type(vec.copy([part], source=content, into=content), list[vec.PartVersion])
assert_type(vec.copy(part, source=content, into=content), vec.PartVersion)
assert_type(vec.from_dict(vec.to_dict(content)), vec.VecContent)
assert_type(vec.from_dict({}, vec.PartVersion, within=content), vec.PartVersion)
assert_type(vec.members(vec.Routing)[0].spec_name, str)
"""
