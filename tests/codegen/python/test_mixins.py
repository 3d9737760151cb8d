"""Users' methods on generated classes."""

import pytest

import vecgen
from tests.support import EXCERPT, HARNESS, cli, run, snapshot

EXTRAS = '''\
from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from acme import vec


class PartVersion:
    __slots__ = ()

    part_number: str

    @property
    def label(self) -> str:
        return f"<{self.part_number}>"

    def __str__(self) -> str:
        return self.label

    def is_in(self, content: vec.VecContent) -> bool:
        return any(part is self for part in content.part_version)


class Anything:
    """It has no slots."""

    def hello(self) -> str:
        return "hello"
'''
CONFIG = """
[tool.vecgen]
source = "vec-2.1.0"
built-in = true
python-dir = "acme/vec"

[tool.vecgen.mixins]
PartVersion = ["acme.extras:PartVersion", "acme.extras:Anything"]
"""
USE = """
import copy, pickle, sys
import acme.extras
from acme import vec
import vecgen

content = vec.load(sys.argv[1], keep_layout=True)
part = content.part_version[0]
index = vec.Index(content)
made = vec.instantiate(index.of_type(vec.ConnectorHousingSpecification)[0], identification="X")
parts = [
    part,
    vec.from_dict(vec.to_dict(content)).part_version[0],
    vec.copy(part, source=content, into=vec.VecContent()),
    pickle.loads(pickle.dumps(content)).part_version[0],
    copy.deepcopy(part),
]
assert {each.label for each in parts} == {str(part)} == {f"<{part.part_number}>"}
assert part.is_in(content) and made.hello() == content.hello() == "hello"
assert vec.dumps(content) == open(sys.argv[1], "rb").read()
assert not [each for each in vec.validate(content) if each.severity == "error"]
assert vecgen.open_harness(content).wires
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mixins")
    (folder / "acme").mkdir()
    (folder / "acme/__init__.py").write_text("")
    (folder / "pyproject.toml").write_text(CONFIG)
    # The mixins' module does not exist yet, so generating cannot import it.
    flag = "ExtendableElement=acme.extras:Anything"
    result = cli("generate", "--mixin", flag, cwd=folder)
    assert (result.returncode, result.stderr) == (0, "")
    (folder / "acme/extras.py").write_text(EXTRAS)
    return folder


@pytest.mark.slow
def test_every_way_to_an_object_gives_one_with_the_methods(project):
    result = run("-c", USE, HARNESS, cwd=project)
    assert result.returncode == 0, result.stderr


@pytest.mark.slow
def test_mypy_sees_the_methods_and_black_changes_nothing(project):
    (project / "use.py").write_text(
        "from acme import vec\n"
        "part = vec.load('a').part_version[0]\n"
        "text: str = part.label + part.hello()\n"
        "number: int = part.label\n"
    )
    lines = run("-m", "mypy", "--strict", "use.py", cwd=project).stdout.splitlines()
    assert [line.partition(" ")[0] for line in lines] == ["use.py:4:", "Found"]
    assert (
        run("-m", "black", "--check", "acme/vec/core.py", cwd=project).returncode == 0
    )


@pytest.mark.parametrize(
    ("mixins", "message"),
    [
        ({"PartVerison": "a:B"}, 'no class "PartVerison".*did you mean "PartVersion"'),
        ({"PartVersion": "a.B"}, "must be spelled like"),
        ({"PartVersion": "a:B; import os"}, "must be spelled like"),
        ({"PartVersion": "class:B"}, "must be spelled like"),
    ],
)
def test_a_wrong_mixin_is_refused(tmp_path, mixins, message):
    with pytest.raises(vecgen.InputError, match=message):
        vecgen.generate(EXCERPT, tmp_path / "out", mixins=mixins)
    assert snapshot(tmp_path) == {}


def test_a_class_of_one_release_of_several_may_have_a_mixin(tmp_path):
    mixins = {"WireOccurrence": "a:B", "Core_occurrence": "b:B"}
    vecgen.generate(
        [EXCERPT, "kbl-2.4"], python_dir=tmp_path, mixins=mixins, built_in=True
    )
    text = "".join(path.read_text() for path in tmp_path.glob("kbl_2_4/*.py"))
    assert "class WireOccurrence(B, GeneralWireOccurrence):" in text
    assert "from b import B as B_\n" in text
    assert "class CoreOccurrence(B_, Element):" in text


def test_mixins_without_the_python_target_get_a_warning(tmp_path):
    mixins = {"PartVersion": "a:B"}
    (finding,) = vecgen.generate(
        EXCERPT, tmp_path, targets=["xsd"], mixins=mixins
    ).findings
    assert finding.subject == "--mixin"


def test_a_wrong_flag_or_key_is_a_clear_error(tmp_path):
    assert "write it like" in cli("generate", "--mixin", "a:B", cwd=tmp_path).stderr
    (tmp_path / "pyproject.toml").write_text(
        "[tool.vecgen]\nmixins = {PartVersion = 1}"
    )
    with pytest.raises(vecgen.InputError, match='toml:2: "mixins" must be a table'):
        vecgen.read_config(tmp_path)
