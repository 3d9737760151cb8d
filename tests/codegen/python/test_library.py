"""One package for several releases."""

import os
import pickle

import pytest

import vecgen
from tests.support import (
    CASES,
    EXCERPT,
    HARNESS,
    OFFLINE,
    cli,
    import_package,
    run,
)

SOURCES = ["kbl-2.4.sr1", "vec-1.1.3"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library") / "formats"
    vecgen.generate([*SOURCES, EXCERPT], python_dir=folder, **OFFLINE)
    return folder


@pytest.fixture(scope="module")
def formats(folder):
    return import_package(folder)


@pytest.mark.slow
def test_load_picks_the_release_by_the_file(formats):
    assert type(formats.load(HARNESS)) is formats.vec_2_1_0.VecContent
    old = CASES / "releases/multicore-1.1.3.vec"
    assert type(formats.loads(old.read_bytes())) is formats.vec_1_1_3.VecContent
    assert (
        type(formats.load(CASES / "archives/harness.hcv"))
        is formats.kbl_2_4_sr1.KBLContainer
    )


def test_an_unknown_version_gets_the_release_that_fits_and_a_warning(formats):
    text = (
        (CASES / "releases/multicore-1.1.3.vec")
        .read_text("utf-8")
        .replace(">1.1.3<", ">ours<")
    )
    with pytest.warns(formats.ReadWarning, match="other-version") as caught:
        assert type(formats.loads(text)) is formats.vec_1_1_3.VecContent
    assert caught[0].filename == __file__


def test_the_runtime_is_shared(formats, folder):
    assert len(list(folder.rglob("_runtime"))) == 1
    assert (
        formats.vec_1_1_3.ReadError
        is formats.kbl_2_4_sr1.ReadError
        is formats.ReadError
    )
    assert set(formats.__all__) <= set(dir(formats))
    assert formats.Comparison is formats.vec_1_1_3.Comparison
    assert isinstance(formats.load(HARNESS), formats.Element)
    with pytest.raises(formats.ReadError, match="no KBL or VEC document"):
        formats.loads("<html/>")


def test_the_other_functions_pick_by_the_object(formats):
    content = pickle.loads(pickle.dumps(formats.load(HARNESS)))
    assert formats.dumps(content) == HARNESS.read_bytes()
    assert formats.validate(content) == []
    found = formats.validate(CASES / "rules/miss-kbl-node-id.kbl")
    assert [problem.rule for problem in found] == ["node-name"]


@pytest.mark.slow
def test_the_package_is_clean_and_typed(folder):
    (folder.parent / "user.py").write_text(
        "import formats\n"
        "content = formats.load('a.vec')\n"
        "if isinstance(content, formats.vec_2_1_0.VecContent):\n"
        "    number: str = content.part_version[0].part_number\n"
    )
    for command in (
        ["mypy", "--strict", "user.py"],
        ["ruff", "check", "--select=F,I", "formats"],
    ):
        result = run("-m", *command, cwd=folder.parent)
        assert result.returncode == 0, result.stdout


@pytest.mark.slow
def test_a_project_lists_its_sources(tmp_path):
    (tmp_path / "pyproject.toml").write_text(
        f"[tool.vecgen]\nsource = ['kbl-2.4.sr1', '{EXCERPT}']\npython-dir = 'lib'\n"
        "offline = true\n"
    )
    assert cli("generate", "--offline", cwd=tmp_path).returncode == 0
    assert {"kbl_2_4_sr1", "vec_2_1_0"} < set(os.listdir(tmp_path / "lib"))
    assert cli("generate", "--check", cwd=tmp_path).returncode == 0


def test_one_release_twice_is_refused(tmp_path):
    with pytest.raises(vecgen.InputError, match="two of the sources hold vec-2.1.0"):
        vecgen.generate([EXCERPT, EXCERPT], python_dir=tmp_path)
