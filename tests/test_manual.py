"""The README and docs/ against the product."""

import re
import sys

import pytest

import vecgen
from tests.support import EXCERPT, ROOT
from vecgen.auditing.catalogue import RULES
from vecgen.profiles.profile import bundled_profile
from vecgen.profiles.rules import KINDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"))


def rows(page, after):
    """Of the tables after a text, the rows that start with code."""
    text = (ROOT / page).read_text("utf-8").partition(after)[2].partition("\n## ")[0]
    return [
        tuple(line.strip("| ").replace("`", "").split(" | "))
        for line in text.splitlines()
        if line.startswith("| `")
    ]


def test_the_examples_of_the_bindings_run(vec, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "vec_2_1_0", vec)
    names = {}
    for code in blocks("docs/bindings.md", "python") + blocks("README.md", "python"):
        # An example that shows an error must raise it.
        exec(code + "else:\n    raise AssertionError\n" * ("except " in code), names)
    assert [each.document_number for each in names["drawings"]] == ["D-100"]


def test_the_example_of_the_api_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pyproject.toml").write_text(
        blocks("docs/build-step.md", "toml")[0].replace(
            '"vec-2.1.0"', repr(str(EXCERPT))
        )
    )
    exec(blocks("docs/build-step.md", "python")[0], {})
    assert (tmp_path / "src/mylib/vec/__init__.py").is_file()


@pytest.mark.parametrize("text", blocks("docs/overlays.md", "yaml"))
def test_the_example_overlays_apply(tmp_path, text):
    (tmp_path / "overlay.yaml").write_text(text)
    result = vecgen.model(EXCERPT, overlay=tmp_path / "overlay.yaml")
    assert result.findings == () and result.models != vecgen.model(EXCERPT).models


def test_the_table_of_audit_rules_is_true():
    assert rows("docs/audit.md", "## Rules") == [
        (name, rule.severity, rule.text) for name, rule in RULES.items()
    ]


def test_every_finding_in_the_source_is_an_audit_rule():
    source = "".join(
        path.read_text("utf-8") for path in (ROOT / "generator").rglob("*.py")
    )
    # The audit reports a guessed openness for each enumeration, as `unstated-openness`.
    assert set(
        re.findall(r'(?:Finding\.\w+|Flaw)\(\s*"([\w-]+)"', source)
    ) - RULES.keys() == {"guessed-openness"}


def test_the_table_of_vec_rules_is_true():
    rules = [
        each
        for each in bundled_profile("VEC").rules.values()
        if each.kind != "may-repeat"
    ]
    assert rows("docs/vec-rules.md", "# The VEC rules") == [
        (each.name, each.severity, each.subject, each.text) for each in rules
    ]


def test_every_kind_of_rule_is_described():
    assert {row[0] for row in rows("docs/overlays.md", "| Kind |")} == KINDS.keys()


@pytest.mark.parametrize("page", PAGES, ids=lambda each: each.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        assert (
            not anchor
            or f"# {anchor.replace('-', ' ')}\n" in target.read_text("utf-8").lower()
        )
