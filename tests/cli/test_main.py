import json

import pytest

import vecgen
from tests.support import EXCERPT, class_page, cli, write_pages


def test_help_has_examples_and_version_has_the_version():
    assert (
        "Examples" in cli("--help").stdout
        and "Examples" in cli("generate", "--help").stdout
    )
    assert cli("--version").stdout == f"vecgen {vecgen.__version__}\n"


def test_the_summary_is_one_line_and_warnings_go_to_standard_error(tmp_path):
    result = cli(
        "generate",
        write_pages(tmp_path / "pages", class_page("A")),
        "--package",
        "mine",
        cwd=tmp_path,
    )
    assert result.returncode == 0 and result.stdout.count("\n") == 1
    assert "vec-9.0.0: 1 class" in result.stdout and "warning" in result.stderr
    assert (tmp_path / "generated/vec-9.0.0/python/mine/__init__.py").exists()


def test_model_prints_each_fact_with_its_place():
    (model,) = json.loads(cli("model", EXCERPT).stdout)["models"]
    origin = next(
        each for each in model["classifiers"] if each["name"] == "PartVersion"
    )["members"][0]["origin"]
    assert (
        (EXCERPT / origin["file"])
        .read_text()
        .split("\n")[origin["line"] - 1]
        .startswith("|partNumber|")
    )


@pytest.mark.parametrize(
    "arguments, complaint",
    [
        (["nowhere"], "no such file"),
        (["."], "holds no class"),
        (["--target", "xds"], 'did you mean "xsd"'),
        (["--package", "../x"], "cannot be the name"),
        (["--schema", "file"], "file:1: not XML"),
        (["-o", "file"], "cannot be written"),
    ],
)
def test_a_wrong_call_exits_with_2(tmp_path, arguments, complaint):
    (tmp_path / "file").write_text("text")
    result = cli("generate", *arguments, cwd=tmp_path)
    assert result.returncode == 2 and complaint in result.stderr
