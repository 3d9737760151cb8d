"""`diff --code` on small projects. The comments in their code say what is expected."""

import json
import re
import shutil

import pytest
from click.testing import CliRunner

import vecgen
from tests.support import CASES
from vecgen.cli.diff import diff as diff_command
from vecgen.common.resources import MARK

pytestmark = pytest.mark.slow

BUMP = ("vec-1.2.0", "vec-2.0.2")
STORE = """\
from . import vec

def first_wire() -> vec.WireElementReference: ...
"""


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def marked(file):
    lines = enumerate(file.read_text(encoding="utf-8").splitlines(), 1)
    marks = ((n, re.search(r"# (breaks|sure|perhaps)$", line)) for n, line in lines)
    return {(number, mark[1]) for number, mark in marks if mark}


def found(result, file):
    return {
        (use.line, "breaks" if use.surely_breaks else use.certainty)
        for use in result.uses
        if use.file == str(file)
    }


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """A library whose bindings are not on disk, and its result."""
    top = tmp_path_factory.mktemp("project")
    package = top / "src" / "acme"
    shutil.copytree(CASES / "bump", package)
    trap = f"open({str(top / 'ran')!r}, 'w')\n"
    write(package, {"__init__.py": trap, "store.py": STORE})
    write(
        top,
        {
            "pyproject.toml": '[tool.mypy]\nplugins = ["plugin.py"]\n',
            "plugin.py": trap,
            "conftest.py": trap,
            "broken.py": "x = 1\ndef (\n",
            "refused.py": "def f(x):\n    x.number_of_sheets  # perhaps\nbreak\n",
            "generated.py": f"# {MARK}\ndef f(x):\n    x.number_of_sheets\n",
            "scripts/typing.py": "from acme import vec\nvec.WireEnd().connection_end  # breaks\n",
            "several.py": (
                "import lib\n"
                "from lib import vec_1_2_0, vec_2_0_2\n"
                "def f(old: vec_1_2_0.WireEnd, new: vec_2_0_2.WireEnd):\n"
                "    old.connection_end  # breaks\n"
                "    new.connection_end\n"
                "    lib.load('a').part_version[0].preferred_use_case  # breaks\n"
                "    if isinstance(content := lib.load('a'), vec_2_0_2.VecContent):\n"
                "        content.part_version[0].preferred_use_case\n"
            ),
        },
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(top)
        return top, vecgen.diff(*BUMP, code=top)


def test_the_small_library_gets_its_five_lines(project):
    top, result = project
    assert found(result, top / "src/acme/library.py") == {
        (7, "breaks"),
        (11, "breaks"),
        (15, "breaks"),
        (19, "sure"),
        (23, "perhaps"),
    }
    assert "component_node is gone; try component_connector" in result.to_text()


@pytest.mark.parametrize(
    "name", ["src/acme/report.py", "scripts/typing.py", "several.py", "refused.py"]
)
def test_exactly_the_marked_lines_are_found(project, name):
    top, result = project
    assert found(result, top / name) == marked(top / name)


def test_nothing_is_run_and_generated_code_is_skipped(project):
    top, result = project
    assert not (top / "ran").exists()
    assert not (top / ".mypy_cache").exists()
    assert str(top / "generated.py") not in result.code_files


def test_a_file_that_cannot_be_read_is_named(project):
    top, result = project
    named = {(f.file, f.line) for f in result.findings if f.rule.endswith("-code")}
    assert named == {(str(top / "broken.py"), 2), (str(top / "refused.py"), 3)}


def test_each_format_lists_the_uses(project):
    _, result = project
    uses = json.loads(result.to_json())["uses"]
    assert uses[0].keys() >= {"file", "line", "subject", "certainty", "message"}
    assert result.to_markdown().count("\n- **") == len(uses)
    annotations = result.to_github()
    assert re.search(r"^::error file=\S*library.py,line=7,", annotations, re.M)
    assert re.search(r"^::warning file=\S*library.py,line=19,", annotations, re.M)
    assert re.search(r"^::notice file=\S*library.py,line=23,", annotations, re.M)


def test_removed_classes_are_found_after_the_bump(tmp_path):
    package = tmp_path / "acme"
    vecgen.generate("vec-1.2.0", python_dir=package / "model", offline=True)
    code = (
        "from .model import (\n"
        "    PartVersion,\n"
        "    BSplineCurve as Curve,  # breaks\n"
        ")\n"
        "from . import model\n"
        "def f(x: 'list[model.BSplineCurve]'):  # breaks\n"
        "    y: model.SealingClass  # breaks\n"
        "    isinstance(x, Curve)  # breaks\n"
        "    match x:\n"
        "        case model.SealingClass():  # breaks\n"
        "            return PartVersion\n"
    )
    write(package, {"__init__.py": "", "code.py": code})
    result = vecgen.diff("vec-1.1.3", "vec-1.2.0", code=[package])
    assert {use.file for use in result.uses} == {str(package / "code.py")}
    assert found(result, package / "code.py") == marked(package / "code.py")
    assert "BSplineCurve is gone; try NURBSCurve" in result.to_text()


@pytest.mark.parametrize(
    ("field", "status"), [("cavity_specification", 0), ("component_node", 1)]
)
def test_only_a_sure_use_that_breaks_fails(tmp_path, field, status):
    code = (
        "import gen\n"
        "def f(x):\n"
        "    x.number_of_sheets, gen.CavitySpecification().cavity_design\n"
        f"    gen.ConnectorHousingRole().{field}\n"
    )
    write(tmp_path, {"a.py": code})
    arguments = [*BUMP, "--code", str(tmp_path), "--fail-on", "breaking"]
    result = CliRunner().invoke(diff_command, arguments)
    assert "a.py:3: sure: CavitySpecification.cavity_design" in result.stdout
    assert result.exit_code == status


def test_a_folder_without_code_is_refused(tmp_path):
    with pytest.raises(vecgen.InputError, match="holds no Python code"):
        vecgen.diff(*BUMP, code=tmp_path)


def test_without_mypy_the_extra_is_named(monkeypatch):
    monkeypatch.setattr("vecgen.review.diff.code.run.find_spec", lambda name: None)
    with pytest.raises(vecgen.InputError, match='pip install "mypy>=2.5,<3"'):
        vecgen.diff(*BUMP, code=CASES / "bump")
