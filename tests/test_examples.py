"""The demo and the recipes under examples/, run as a user runs them."""

import csv
import io
import os
from pathlib import Path

import pytest
from lxml import etree

from tests.support import HARNESS, ROOT, run

RECIPES = ROOT / "examples" / "recipes"
MAIN = "kbl/vobes_sample_kbl24_ksk_main_harness.kbl"


def home(package):
    return str(Path(package.__file__).parents[1])


def table(script, package, document):
    result = run(RECIPES / script, document, PYTHONPATH=home(package))
    assert result.returncode == 0, result.stderr
    return list(csv.reader(io.StringIO(result.stdout)))[1:]


def test_the_readme_shows_what_the_demo_prints(bindings, tmp_path):
    vec = bindings("vec-2.1.0")
    result = run(ROOT / "examples" / "demo.py", cwd=tmp_path, PYTHONPATH=home(vec))
    assert "[reference-type]" in result.stdout
    assert result.stdout.replace(os.sep, "/") in (ROOT / "README.md").read_text("utf-8")


def test_the_wire_list_of_the_sample(vec):
    rows = table("vec_wire_list.py", vec, HARNESS)
    assert len(rows) == 4
    assert rows[2] == ["W3", "X1", "3", "X3", "1", "0.75 mm²", "RD", "1100.0 mm"]


def test_the_parts_of_the_sample(vec):
    rows = table("vec_bill_of_materials.py", vec, HARNESS)
    assert {row[1]: int(row[-1]) for row in rows} == {
        "H-400": 1,
        "H-200": 2,
        "T-100": 8,
        "W-075-RD": 2,
        "W-050-BN": 2,
    }


def test_the_vec_recipes_take_a_real_file(bindings, documents):
    path = documents / "vec/routing-examples.vec"
    wires = etree.parse(path).xpath("//WireElementReference[WireEnd]")
    assert len(table("vec_wire_list.py", bindings("vec/v210"), path)) == len(wires) > 0


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A1", "\t=1"])
def test_a_formula_stays_text(vec, tmp_path, text):
    path = tmp_path / "a.vec"
    path.write_text(
        HARNESS.read_text("utf-8").replace("Socket terminal", text), "utf-8"
    )
    assert table("vec_bill_of_materials.py", vec, path)[2][4] == f"'{text}"


def test_the_main_harness_has_254_connections(bindings, documents):
    rows = table("kbl_wire_list.py", bindings("kbl/v24-sr1"), documents / MAIN)
    assert len(rows) == 254
    assert all(all(row) for row in rows)


def test_the_parts_of_the_main_harness_count_each_occurrence(bindings, documents):
    rows = table("kbl_bill_of_materials.py", bindings("kbl/v24-sr1"), documents / MAIN)
    occurrences = etree.parse(documents / MAIN).xpath("/*/Harness/*[Part]")
    assert sum(int(row[-1]) for row in rows) == len(occurrences)


def test_the_examples_pass_mypy(bindings, tmp_path):
    folders = os.pathsep.join(
        home(bindings(name)) for name in ("vec/v210", "kbl/v24-sr1")
    )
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
