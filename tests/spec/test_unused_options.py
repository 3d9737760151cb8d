"""An overlay or an option that cannot take effect is reported."""

import pytest

import vecgen
from tests.support import CASES, EXCERPT, ROOT, class_page, write_pages

GATES = CASES / "gates"
SMALL = GATES / "small.vec"

ON_SOURCES = {
    "generate": lambda **options: vecgen.generate(EXCERPT, targets=["xsd"], **options),
    "model": lambda **options: vecgen.model(EXCERPT, **options),
    "audit": lambda **options: vecgen.audit(EXCERPT, select=["dead-link"], **options),
    "diff": lambda **options: vecgen.diff(EXCERPT, EXCERPT, **options),
    "crosswalk": lambda **options: vecgen.crosswalk(EXCERPT, EXCERPT, **options),
}
ON_DOCUMENTS = {
    "validate": lambda **options: vecgen.validate(SMALL, offline=True, **options),
    "compare": lambda **options: vecgen.compare(SMALL, SMALL, offline=True, **options),
    "convert": lambda **options: vecgen.convert(
        SMALL, "o.vec", offline=True, **options
    ),
}


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def unused(result):
    return [
        each.subject for each in result.findings if each.rule.startswith("unused-o")
    ]


@pytest.mark.parametrize("command", ON_SOURCES | ON_DOCUMENTS)
def test_an_overlay_for_a_standard_that_does_not_exist_is_refused(command):
    with pytest.raises(vecgen.InputError, match="typo-standard.yaml:1: .* KBL, VEC"):
        (ON_SOURCES | ON_DOCUMENTS)[command](overlay=GATES / "typo-standard.yaml")


@pytest.mark.parametrize("command", ON_SOURCES)
def test_each_command_reports_what_it_could_not_use(command, tmp_path):
    overlays = {
        "empty.yaml": "# to do\n",
        "bare.yaml": "standard: VEC\n",
        "empty.xml": "<enum-profile/>",
        "kbl.yaml": "standard: KBL\nsymbols: {mm: mm}",
        "used.yaml": "standard: vec\nsymbols: {mm: mm}",
    }
    for name, text in overlays.items():
        (tmp_path / name).write_text(text)
    result = ON_SOURCES[command](
        overlay=list(overlays), ref="main", from_="mirror", releases=["."]
    )
    assert unused(result) == [*list(overlays)[:-1], "--releases .", "--ref", "--from"]


def test_an_overlay_may_be_for_a_release_of_the_folder_that_is_not_taken(tmp_path):
    (tmp_path / "demo.yaml").write_text("standard: DEMO 1-1\nsymbols: {mm: mm}")
    result = vecgen.model(ROOT / "spec_pages", release="vec-2.1.0", overlay="demo.yaml")
    assert unused(result) == ["demo.yaml"]


def test_generate_reports_what_no_target_uses_even_if_it_has_nothing_to_do(tmp_path):
    (tmp_path / "mine/python").mkdir(parents=True)
    (tmp_path / "mine/python/class.py.jinja").write_text("")
    for _ in range(2):
        result = ON_SOURCES["generate"](package="acme", templates="mine")
        assert unused(result) == ["--package", "--templates"]


def test_a_stored_model_cannot_leave_out_the_schemas(tmp_path):
    (tmp_path / "model.json").write_text(vecgen.model(EXCERPT).to_json(), "utf-8")
    assert unused(vecgen.model("model.json", pages_only=True)) == ["--pages-only"]


def test_fetch_and_releases_report_what_they_could_not_use(tmp_path):
    assert unused(vecgen.releases(releases=["."])) == ["--releases ."]
    write_pages(tmp_path / "v/classes", class_page("Wire"))
    assert unused(vecgen.releases(releases=["."])) == []
    result = vecgen.fetch("vec-9.0.0", releases=["."], ref="main", offline=True)
    assert unused(result) == ["--ref"]
    with pytest.raises(vecgen.InputError, match="contradict"):
        vecgen.fetch("vec-9.0.0", refresh=True, offline=True)


def test_an_audit_of_no_source_fails_on_warnings_whatever_is_selected_or_known():
    result = vecgen.audit(select=["dead-link"], write_baseline="known.json")
    assert [finding.rule for finding in result.findings] == ["nothing-checked"]
    assert (result.fails(), result.fails("warning")) == (False, True)


def test_an_audit_against_no_schema_is_no_pass():
    assert vecgen.audit(EXCERPT, select=["xsd-*"], pages_only=True).fails("warning")
