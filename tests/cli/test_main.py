import json

import pytest
from click.testing import CliRunner

import vecgen
from tests.support import EXCERPT, class_page, cli, write_pages
from vecgen.cli.main import app


def invoke(*arguments):
    """Run a command that must succeed, in this process."""
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert result.exit_code == 0
    return result


def test_help_has_examples_and_version_has_the_version():
    assert "Examples" in invoke("--help").stdout
    assert "Examples" in invoke("generate", "--help").stdout
    assert cli("--version").stdout == f"vecgen {vecgen.__version__}\n"


def test_the_summary_is_one_line_and_warnings_go_to_standard_error(tmp_path):
    result = cli(
        "generate",
        write_pages(tmp_path / "pages", class_page("A")),
        "--package",
        "mine",
        cwd=tmp_path,
    )
    assert result.returncode == 0
    assert result.stdout.count("\n") == 1
    assert "vec-9.0.0: 1 class" in result.stdout
    assert "warning" in result.stderr
    assert (tmp_path / "generated/vec-9.0.0/python/mine/__init__.py").exists()


def test_model_prints_each_fact_with_its_place():
    (model,) = json.loads(cli("model", EXCERPT).stdout)["models"]
    origin = next(
        found for found in model["classifiers"] if found["name"] == "PartVersion"
    )["members"][0]["origin"]
    assert (
        (EXCERPT / origin["file"])
        .read_text("utf-8")
        .split("\n")[origin["line"] - 1]
        .startswith("|partNumber|")
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments, complaint",
    [
        (["nowhere"], "no such file"),
        (["."], "holds no class"),
        (["--target", "xds"], 'did you mean "xsd"'),
        (["--package", "../x"], "cannot be the name"),
        ([EXCERPT, "--schema", "file"], "file:1: not XML"),
        (["--schema", "file"], "--schema needs a SOURCE"),
        (["--ref", "main"], "need a SOURCE to fetch"),
        (["-o", "file"], "cannot be written"),
    ],
)
def test_a_wrong_call_exits_with_2(tmp_path, arguments, complaint):
    (tmp_path / "file").write_text("text")
    result = cli("generate", *arguments, cwd=tmp_path)
    assert result.returncode == 2
    assert complaint in result.stderr


@pytest.mark.parametrize("function", [vecgen.model, vecgen.audit])
def test_no_command_takes_a_schema_without_a_source(function):
    with pytest.raises(vecgen.InputError, match="needs a SOURCE"):
        function(schemas=["official.xsd"])


def test_the_help_names_every_target():
    text = " ".join(invoke("generate", "--help").stdout.split())
    assert "One of python, xsd, docs, json-schema, rdf, site, or your own;" in text
    assert "Default: python, xsd, docs." in text


@pytest.mark.parametrize(
    "arguments, warning",
    [
        ("-o out --target xsd", ""),
        ("--python-dir vec", ""),
        (
            "-o out --python-dir vec",
            "-o is not used, since the only target goes to vec",
        ),
        (
            "--python-dir vec --target xsd",
            "--python-dir is not used without the target python",
        ),
    ],
)
def test_only_a_flag_without_effect_is_warned_of(
    tmp_path, monkeypatch, arguments, warning
):
    monkeypatch.chdir(tmp_path)
    result = invoke("generate", str(EXCERPT), *arguments.split())
    note, _, rest = result.stderr.partition("\n")
    assert note.startswith("vecgen: note: This is an excerpt")
    assert rest.removeprefix("vecgen: warning: ").strip() == warning


def test_fetch_says_whether_it_used_the_cache(mirror):
    arguments = ("fetch", "vec-1.1.2", "--from", str(mirror))
    assert invoke(*arguments).stderr.startswith("vec-1.1.2: fetched from")
    assert invoke(*arguments).stderr.startswith("vec-1.1.2: cached from")


def test_audit_prints_the_format_that_is_asked_for():
    audit = vecgen.audit(EXCERPT)
    assert invoke("audit", str(EXCERPT)).stdout == audit.to_text()
    assert invoke("audit", str(EXCERPT), "--format=json").stdout == audit.to_json()
    assert invoke("audit", str(EXCERPT), "--format=sarif").stdout == audit.to_sarif()


def test_the_help_cuts_no_summary_off():
    commands = cli("--help", COLUMNS="80").stdout.partition("Commands:")[2]
    lines = commands.partition("Examples:")[0].strip().splitlines()
    assert len(lines) == 12
    assert all(line.endswith(".") and "..." not in line for line in lines)
