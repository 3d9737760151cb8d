"""Inputs and calls for which `validate` must not say that all is fine."""

import json
import runpy
import sys
import tarfile
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

import vecgen
from tests.support import CASES, HARNESS
from vecgen.cli.main import app
from vecgen.common import sarif
from vecgen.common.annotations import github_annotations
from vecgen.common.findings import Finding, Origin

GATES = CASES / "gates"
SMALL = GATES / "small.vec"
INDEX_ONLY = GATES / "index-only.vecpackage.zip"


def validate(files, **options):
    return vecgen.validate(files, offline=True, **options)


def rules(result):
    return [problem.rule for problem in result.problems]


def written(path, text):
    path.write_text(text, "utf-8")
    return path


@pytest.mark.slow
def test_an_overlay_with_the_right_standard_applies(tmp_path):
    text = (GATES / "typo-standard.yaml").read_text().replace("vec-2.1.0", "VEC")
    assert rules(validate(SMALL, overlay=written(tmp_path / "o.yaml", text))) == ["x"]


@pytest.mark.slow
def test_an_overlay_must_apply_to_one_of_the_files(tmp_path):
    overlay = written(tmp_path / "o.yaml", "standard: KBL\nsymbols: {mm: mm}")
    assert rules(validate(SMALL, overlay=overlay)) == ["unused-overlay"]
    kbl = written(tmp_path / "a.kbl", '<KBL_container id="k" version_id="2.4"/>')
    assert "unused-overlay" not in rules(validate([SMALL, kbl], overlay=overlay))


@pytest.mark.parametrize(
    "options",
    [
        {"schemas": ["any.xsd"]},
        {"pages_only": True},
        {"release": "kbl-2.4"},
        {"releases": [GATES]},
        {"ignore": ["*"]},
        {"select": ["pattern"], "ignore": ["pattern"]},
        {"baseline": "old.json", "write_baseline": "new.json"},
        {"release": "excerpt", "ref": "main", "ignore": ["partial-release"]},
        {"jobs": 2, "executor": ThreadPoolExecutor(1)},
    ],
    ids=" ".join,
)
def test_an_option_that_has_no_effect_is_a_warning(options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = validate(SMALL, **options)
    assert rules(result) == ["unused-option"]
    assert "has no effect" in result.to_text()
    assert (result.fails(), result.fails("warning")) == (False, True)


def test_fail_on_sets_the_exit_status():
    def status(*arguments):
        return (
            CliRunner()
            .invoke(app, ["validate", "--offline", *map(str, arguments)])
            .exit_code
        )

    assert status(SMALL, "--fail-on=warning", "--release=vec-2.1.0") == 0
    assert status(SMALL, "--release=kbl-2.4") == 0
    assert status(SMALL, "--release=kbl-2.4", "--fail-on=warning") == 1
    assert status(GATES / "kbl22.kbl", "--fail-on=warning") == 2


def test_an_index_must_not_name_a_file_that_its_package_lacks(bindings):
    own = bindings("vec-2.1.0").validate(INDEX_ONLY)
    for (problem,) in (validate(INDEX_ONLY).problems, own):
        assert (problem.rule, problem.line, problem.xml_id) == ("missing-file", 8, "d")


def test_a_whole_package_is_valid(tmp_path):
    with zipfile.ZipFile(INDEX_ONLY) as archive:
        archive.extractall(tmp_path)
    with tarfile.open(tmp_path / "a.vecpackage.tar", "w") as archive:
        archive.add(tmp_path / "index.vec", "./index.vec")
        archive.add(SMALL, "./parts/d-100.vec")
    assert rules(validate(tmp_path / "a.vecpackage.tar")) == []


def test_different_objects_must_not_share_an_iri(bindings):
    vec = bindings("vec-2.1.0")
    (problem,) = validate(GATES / "same-iri.vec").problems
    assert (problem.rule, problem.severity, problem.line) == (
        "duplicate-iri",
        "error",
        5,
    )
    content = vec.load(GATES / "same-iri.vec")
    assert [problem.rule for problem in vec.validate(content)] == ["duplicate-iri"]
    # The guideline lets one object be represented in two states.
    content.part_version[1].part_number = "A"
    assert "duplicate-iri" not in [problem.rule for problem in vec.validate(content)]


def test_objects_that_state_another_version_get_a_warning(bindings, monkeypatch):
    vec = bindings("vec-2.1.0")
    monkeypatch.setitem(sys.modules, "vec_2_1_0", vec)
    content = runpy.run_path(str(GATES / "stale_version.py"))["content"]
    (problem,) = vec.validate(content)
    assert (problem.rule, problem.severity) == ("other-version", "warning")


def test_a_release_that_is_too_old_is_named(tmp_path):
    written(tmp_path / "old.xml", (GATES / "kbl22.kbl").read_text())
    for path in (GATES / "kbl22.kbl", tmp_path):
        (problem,) = validate(path).problems
        assert "KBL 2.2, which is older than any supported release" in problem.message


def test_a_problem_in_an_archive_is_placed_at_the_archive(monkeypatch):
    monkeypatch.chdir(GATES)
    result = validate(INDEX_ONLY)
    assert result.to_github().startswith(
        f"::error file={INDEX_ONLY.name},line=1,title=missing-file::index.vec:8: "
    )
    (entry,) = json.loads(result.to_sarif())["runs"][0]["results"]
    place = entry["locations"][0]["physicalLocation"]
    assert place["artifactLocation"] == {"uri": INDEX_ONLY.name}
    assert entry["message"]["text"].startswith("index.vec:8: ")


def test_an_annotation_is_escaped_as_github_asks():
    finding = Finding.note("a:b", "", "5%\r\n::error::x", Origin("a,b.vec", 3))
    assert github_annotations([finding]) == (
        "::notice file=a%2Cb.vec,line=3,title=a%3Ab::5%25%0D%0A::error::x\n"
    )


def test_sarif_keeps_the_errors_and_counts_what_it_leaves_out(monkeypatch):
    monkeypatch.setattr(sarif, "MAX_RESULTS", 2)
    findings = [Finding.warning("w", "", "", Origin("a", 1))] * 4
    findings.append(Finding.error("e", "", "", Origin("a", 2)))
    (run,) = json.loads(sarif.sarif_log(findings, {"w": "", "e": ""}))["runs"]
    assert [entry["ruleId"] for entry in run["results"]] == ["e", "w"]
    assert run["properties"] == {"resultsLeftOut": 3}


@pytest.fixture(scope="module")
def small_json(bindings):
    vec = bindings("vec-2.1.0")
    return json.dumps(vec.to_dict(vec.load(SMALL)), indent=1)


def test_a_folder_gives_its_json_documents_and_no_other_json(bindings, tmp_path):
    vec = bindings("vec-2.1.0")
    data = vec.to_dict(vec.load(HARNESS))
    written(tmp_path / "a.json", json.dumps(data))
    written(tmp_path / "b.json", json.dumps(data)[:-9])
    written(tmp_path / "c.json", json.dumps({"example": data}))
    written(tmp_path / "d.json", "{not json")
    statuses = [file.status for file in validate(tmp_path).files]
    assert statuses == ["valid", "unreadable", "skipped", "skipped"]


@pytest.mark.parametrize(
    "old, new, rule",
    [
        ('"unitComponent": "u"', '"unitComponent": "p"', "reference-type"),
        ('"unitComponent": "u"', '"unitComponent": "x"', "dangling-reference"),
        ('"partNumber": "C-100"', '"partNumber": 100', "bad-value"),
        ('"partNumber": "C-100"', '"colour": 1, "partNumber": "C"', "unknown-element"),
        ('"vecVersion": "2.1.0"', '"vecVersion": "1.2.0"', "other-version"),
        ("0.75", "1" + "0" * 400, "bad-value"),
        ("0.75", "NaN", "malformed-json"),
        ("0.75", "-Infinity", "malformed-json"),
        ("0.75", "1e999", "malformed-json"),
        ("0.75", "0.1e-999", "malformed-json"),
    ],
    ids=lambda value: value[:30],
)
def test_a_flaw_in_json_is_one_problem_at_its_line(
    small_json, tmp_path, old, new, rule
):
    line = small_json[: small_json.index(old)].count("\n") + 1
    result = validate(written(tmp_path / "a.json", small_json.replace(old, new)))
    assert [(problem.rule, problem.line) for problem in result.problems] == [
        (rule, line)
    ]


def test_an_ignored_flaw_in_json_hides_no_other(small_json, tmp_path):
    text = small_json.replace('"partNumber"', '"colour"')
    text = text.replace('"unitComponent": "u"', '"unitComponent": "p"')
    result = validate(written(tmp_path / "a.json", text), ignore=["unknown-element"])
    assert rules(result) == ["reference-type", "missing-required"]


def test_a_repeated_key_is_refused_by_name_and_line(tmp_path):
    file = GATES / "repeated-key.json"
    expected = "repeated-key.json:3: .*'partVersion' is given twice"
    assert validate(file).exit_status == 2
    with pytest.raises(vecgen.InputError, match=expected):
        vecgen.convert(file, tmp_path / "out.vec", offline=True)
    with pytest.raises(vecgen.InputError, match=expected):
        vecgen.compare(file, SMALL, offline=True)
