"""`diff --code` as a gate: it misses nothing that mypy sees, and skips nothing in silence."""

import json
import re
import shutil

import pytest

import vecgen
from tests.review.diff.test_code import found, marked, write
from tests.support import CASES, cli, run

pytestmark = pytest.mark.slow

LATER = """\
from dataclasses import dataclass, replace
from typing import Any, assert_never

import vec_2_0_2 as vec

OLD = vec.VecVersion.V2_0_2
COLUMNS = "identification nominal_voltage".split()  # perhaps
WORDS = ["a", "few", "words"]
KEYS = {"Voltage": "nominal_voltage"}  # perhaps


def tag(e: vec.ExtendableElement) -> None: ...
def amount(value: vec.NumericalValue | None) -> None: ...
def exact(value: vec.NumericalValue) -> None: ...
def anything(value: Any) -> None: ...


def bases(t: vec.Tolerance, all: list[vec.ExtendableElement]) -> vec.ExtendableElement:
    tag(t)  # breaks
    all.append(t)  # breaks
    tag(1)
    return t  # breaks


def reads(row: vec.TerminalCurrentInformation) -> vec.NumericalValue | None:
    amount(row.nominal_voltage)  # sure
    amount(value=row.nominal_voltage)  # sure
    exact(row.nominal_voltage)  # breaks
    anything(row.nominal_voltage)  # breaks
    declared: vec.NumericalValue | None = row.nominal_voltage  # sure
    tested = row.nominal_voltage  # sure
    if tested is not None:
        exact(tested)
    untested = row.nominal_voltage  # breaks
    exact(untested)  # breaks
    return row.nominal_voltage  # sure


def untyped(row: vec.TerminalCurrentInformation):  # type: ignore
    lost = row.nominal_voltage  # breaks
    anything(lost)
    return row.nominal_voltage  # breaks


def versions(content: vec.VecContent, other: Any) -> None:
    vec.VecContent(vec_version=OLD)  # breaks
    vec.VecContent(vec_version=vec.VecVersion("2.0.2"))  # breaks
    vec.VecContent(vec_version=content.vec_version)
    content.vec_version = vec.VecVersion.V2_0_2  # breaks
    other.vec_version = "2.0.2"
    print(content.vec_version == OLD)


def both(a: vec.WireSpecification, b: vec.WireSpecification, t: vec.Tolerance) -> None:
    if a.wire_element_specification is b.wire_element_specification:  # sure
        isinstance(a.wire_element_specification, vec.WireElementSpecification)  # sure
    a.wire_element_specification = b.wire_element_specification  # sure
    if hasattr(t, "custom_property"):  # sure
        print(t.custom_property)  # sure
    try:
        t.custom_property  # sure
    except AttributeError:
        t.custom_property  # breaks


def lists(rs: list[vec.WireReceptionSpecification], row: dict[str, str]) -> None:
    any(r.wire_reception_type for r in rs)  # sure
    sorted([r.wire_reception_type or "" for r in rs])  # breaks
    isinstance(rs[0].wire_reception_type, list)  # sure
    len(rs[1].wire_reception_type or "")  # breaks
    len(rs[2].wire_reception_type or "")  # vecgen: ignore  # sure
    either(rs[3].wire_reception_type)  # sure
    row["wire_reception_type"]  # perhaps
    "{0.wire_reception_type}".format(*rs)  # perhaps


def either(value: str | list[str] | None) -> None: ...


class Methods:
    identification: str
    wire_reception_type: str | None  # breaks


class Updated:
    wire_reception_type: "list[vec.WireReceptionType | str]"

    def count(self) -> int:
        return len(self.wire_reception_type)


class Undeclared:
    def label(self):
        return self.wire_reception_type  # breaks


def spread(kind: str) -> object:
    values: dict[str, Any] = dict(wire_reception_type=kind)  # perhaps
    values["wire_reception_type"] = kind  # perhaps
    return vec.WireReceptionSpecification(**values)
"""
EARLIER = '''\
# -*- coding: utf-8 -*-
import sys
from typing import TYPE_CHECKING
import vec_1_2_0 as vec
# type: a word on its own line
def größe(länge: vec.WireElementReference, d: vec.DocumentVersion, n: int | None, x):
    print("Größe € 😀", länge.connection is None)  # breaks
    print(f"""a
      ü {länge.connection.identification}""")  # breaks
    if sys.version_info < (3, 0):
        print(länge.connection is None)  # breaks
    if not TYPE_CHECKING:
        print(länge.connection is None)  # breaks
    print(d.number_of_sheets)  # sure
    sheets = d.number_of_sheets  # breaks
    print(sheets == "1")  # breaks
    d.number_of_sheets = n  # sure
    d.number_of_sheets = x  # breaks
    isinstance(länge.connection, vec.Connection)  # breaks
    print(f"{länge.connection}")  # breaks
    print(f"{d.number_of_sheets}")  # sure
    d.number_of_sheets += n  # breaks
    held = länge.connection  # sure
    while held:
        held = None
    kept = länge.connection  # breaks
    return kept is None
'''
COMMENTED = """\
import vec_1_2_0 as vec
def f(w):
    # type: (vec.WireElementReference) -> bool
    return w.connection is None  # breaks
"""
CELLS = [
    ["%matplotlib inline\n", "import vec_1_2_0 as vec\n", "files = !ls"],
    ["%%bash\n", "ls | wc"],
    ["größe = 1\n", "def ("],
    ["from __future__ import annotations\n", "w: vec.WireElementReference"],
    ["%%time\n", "vec?\n", "%timeit -n 5 w.connection is None  # ü"],
]


@pytest.fixture(scope="module")
def later(tmp_path_factory):
    top = tmp_path_factory.mktemp("later")
    mixins = json.dumps(
        [f"later:{name}" for name in ("Methods", "Updated", "Undeclared")]
    )
    config = f"[tool.vecgen.mixins]\nWireReceptionSpecification = {mixins}"
    write(top, {"later.py": LATER, "pyproject.toml": config})
    for name in ("lost_base.py", "indirect.py"):
        shutil.copy(CASES / "bump" / name, top)
    return top, vecgen.diff("vec-2.0.2", "vec-2.2.0", code=top)


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    top = tmp_path_factory.mktemp("earlier")
    cells = [{"cell_type": "code", "source": each} for each in CELLS]
    notebook = {"cells": [{"cell_type": "markdown", "source": "x.connection"}, *cells]}
    files = {
        "earlier.pyw": EARLIER,
        "commented.py": COMMENTED,
        "magic.ipynb": json.dumps(notebook, indent=1, ensure_ascii=False),
        "old.ipynb": '{"worksheets": []}',
        "cut.ipynb": "{\n",
        "r.ipynb": '{"metadata": {"kernelspec": {"language": "R"}}}',
        "coding.py": "# coding: rot13\n",
    }
    write(top, files)
    for name in ("notebook.ipynb", "platform_branch.py", "type_comment.py"):
        shutil.copy(CASES / "bump" / name, top)
    elsewhere = tmp_path_factory.mktemp("elsewhere")
    write(elsewhere, {"linked.py": COMMENTED})
    try:
        (top / "loop.py").symlink_to("loop.py")
        (top / "circle").symlink_to(top)
        (top / "link").symlink_to(elsewhere)
    except OSError:
        pytest.skip("this system makes no links")
    return top, vecgen.diff("vec-1.2.0", "vec-2.0.2", code=top)


def test_the_cases_of_a_later_bump(later):
    top, result = later
    assert found(result, top / "later.py") == marked(top / "later.py")
    assert found(result, top / "lost_base.py") == {(n, "breaks") for n in (9, 10, 11)}
    perhaps = {(line, "perhaps") for line in (7, 11, 15)}
    assert found(result, top / "indirect.py") == {
        *perhaps,
        (16, "breaks"),
        (24, "sure"),
    }
    assert 'type "Tolerance"; expected "ExtendableElement"' in result.to_text()
    assert result.unsearched == ()


def test_each_line_that_mypy_newly_refuses_with_the_real_bindings_breaks(
    later, tmp_path
):
    top, result = later
    refused = []
    for release in ("vec-2.0.2", "vec-2.2.0"):
        folder = shutil.copytree(top, tmp_path / release)
        vecgen.generate(release, python_dir=folder / "vec_2_0_2", built_in=True)
        files = [path.name for path in folder.glob("*.py")]
        report = run("-m", "mypy", "--check-untyped-defs", *files, cwd=folder).stdout
        refused.append(set(re.findall(r"^(\w+\.py):(\d+): error", report, re.M)))
    new = {(str(top / name), int(line)) for name, line in refused[1] - refused[0]}
    assert len(new) > 5
    # mypy does not see that an exception is caught.
    caught = LATER.splitlines().index("    except AttributeError:")
    new.remove((str(top / "later.py"), caught))
    assert new <= {(use.file, use.line) for use in result.uses if use.surely_breaks}


@pytest.mark.parametrize("name", ["earlier.pyw", "commented.py", "link/linked.py"])
def test_platforms_comments_and_any_text_cost_no_certainty(earlier, name):
    top, result = earlier
    assert found(result, top / name) == marked(top / name)


@pytest.mark.parametrize(
    ("name", "line"),
    [("notebook.ipynb", 1), ("platform_branch.py", 5), ("type_comment.py", 4)],
)
def test_the_cases_of_an_earlier_bump(earlier, name, line):
    top, result = earlier
    assert found(result, top / name) == {(line, "breaks")}


def test_a_use_in_a_notebook_has_its_cell_and_its_line_in_the_file(earlier):
    top, result = earlier
    (use,) = [each for each in result.uses if each.file.endswith("magic.ipynb")]
    assert use.surely_breaks and use.message.startswith("cell 6, line 3: ")
    assert (
        "%timeit" in (top / "magic.ipynb").read_text("utf-8").splitlines()[use.line - 1]
    )


def test_whatever_is_not_searched_is_named(earlier):
    top, result = earlier
    names = ["coding.py", "cut.ipynb", "loop.py", "magic.ipynb", "old.ipynb"]
    assert sorted(f.file for f in result.unsearched) == [str(top / n) for n in names]
    (cell,) = [each for each in result.unsearched if each.file.endswith("magic.ipynb")]
    assert (
        "def (" in (top / "magic.ipynb").read_text("utf-8").splitlines()[cell.line - 1]
    )
    assert "5 not in full" in result.to_text()


def test_a_file_that_is_not_searched_fails_the_gate(tmp_path):
    write(tmp_path, {"a.py": "import vec_1_2_0", "b.py": "def ("})
    arguments = ["diff", "vec-1.2.0", "vec-2.0.2", "--code", tmp_path]
    assert cli(*arguments, "--fail-on", "breaking").returncode == 1


def test_mypy_runs_once_however_many_files_it_would_refuse(tmp_path, monkeypatch):
    from vecgen.review.diff.code import inference

    flaws = [
        "break",
        "yield",
        "def f(a, a): ...",
        "x = *y",
        "def f(a):\n # type: (int, int) -> int\n ...",
    ]
    write(tmp_path, {f"m{n}.py": flaw for n, flaw in enumerate(flaws)})
    runs = []
    options = inference._options
    monkeypatch.setattr(inference, "_options", lambda: runs.append(1) or options())
    assert len(vecgen.diff("vec-1.2.0", "vec-2.0.2", code=tmp_path).unsearched) == 4
    assert len(runs) == 1


@pytest.mark.parametrize(
    ("version", "message"),
    [("1.11.2", "cannot work with mypy 1.11.2"), ("2.9", "may not fit")],
)
def test_a_mypy_that_does_not_fit_gives_the_status_2(tmp_path, version, message):
    files = {"mypy/__init__.py": "", "mypy/version.py": f"__version__ = {version!r}"}
    write(tmp_path, files)
    arguments = ["diff", "vec-1.2.0", "vec-2.0.2", "--code", CASES / "bump"]
    result = cli(*arguments, "--fail-on", "breaking", PYTHONPATH=str(tmp_path))
    assert result.returncode == 2
    assert message in result.stderr
