"""The README and docs/ against the product."""

import csv
import inspect
import json
import re
import shutil
import sys
import tomllib

import pytest
from lxml import etree

import vecgen
from tests.support import EXCERPT, ROOT, cli
from tests.test_layers import MAY_IMPORT, SOURCE
from vecgen.codegen.targets import TARGETS
from vecgen.documents.validate.catalogue import RULES as DOCUMENT_RULES
from vecgen.review.audit.catalogue import RULES
from vecgen.spec.profiles.profile import bundled_profile
from vecgen.spec.profiles.rules import KINDS
from vecgen.spec.profiles.steps import STEP_KINDS

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    ROOT / "CHANGELOG.md",
    *sorted((ROOT / "docs").rglob("*.md")),
]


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


def test_the_examples_of_the_bindings_run(bindings, schema_of, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "vec_2_1_0", bindings("vec-2.1.0"))
    shutil.copytree(ROOT / "examples", "examples", ignore=shutil.ignore_patterns("*_*"))
    names = {}
    for code in blocks("docs/guides/bindings.md", "python"):
        # An example that shows an error must raise it.
        exec(code + "else:\n    raise AssertionError\n" * ("except " in code), names)
    assert b"<PartNumber>C-200<" in (tmp_path / "harness.vec").read_bytes()
    schema_of("vec-2.1.0", strict=True).assertValid(etree.parse("harness.vec"))
    assert vecgen.validate("harness.vec", offline=True).problems == ()
    table = vecgen.table("wires", "harness.vec", offline=True)
    listed = list(csv.DictReader(table.to_csv().splitlines()))
    assert len(listed) == 3 and table.warnings == ()
    for ours, given in zip(listed, names["rows"], strict=True):
        assert {column: ours[column] for column in given} == given


def test_the_example_of_the_readme_runs(vec, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setitem(sys.modules, "vec_2_1_0", vec)
    names = {}
    exec(blocks("README.md", "python")[0], names)
    assert names["content"].document_version[0] in names["drawings"]


@pytest.mark.slow
@pytest.mark.parametrize("block", blocks("README.md", "console"), ids=lambda b: b[9:14])
def test_the_answers_in_the_readme_are_true(block, request):
    command, *answer = block.removeprefix("$ vecgen ").splitlines()
    environment = {}
    if command.startswith("audit"):
        environment["VECGEN_RELEASES"] = str(request.getfixturevalue("upstream"))
    output = cli(*command.split(), cwd=ROOT, **environment).stdout.replace("\\", "/")
    assert set(answer) - {"..."} <= set(output.splitlines())


def test_the_index_leads_to_every_page():
    index = (ROOT / "docs/index.md").read_text("utf-8")
    pages = {
        path.relative_to(ROOT / "docs").as_posix() for path in ROOT.glob("docs/*/*.md")
    }
    assert set(re.findall(r"\]\((.*?)\)", index)) == pages


def test_the_description_of_the_package_has_no_link():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert not re.search(r"\]\(|<img", project["readme"]["text"])


@pytest.mark.parametrize("standard", ["VEC", "KBL"])
def test_no_rule_reads_as_if_it_were_the_fact(standard):
    for rule in bundled_profile(standard).rules.values():
        if rule.kind != "may-repeat":
            assert re.search(r"\b(must|should|unusual)\b", rule.text), rule.name


def test_the_examples_of_own_output_run(tmp_path):
    page = "docs/guides/own-output.md"
    (tmp_path / "glossary").mkdir()
    (tmp_path / "glossary/{class}.md.jinja").write_text(blocks(page, "jinja")[0])
    names = {}
    exec(blocks(page, "python")[0], names)
    targets = ["glossary", names["NAMES"]]
    vecgen.generate(EXCERPT, tmp_path / "out", targets=targets, templates=tmp_path)
    out = tmp_path / "out/vec-2.1.0"
    assert "- `part_number`: String, 1" in (out / "glossary/PartVersion.md").read_text()
    assert "part_version" in (out / "names/classes.txt").read_text().split()


def test_the_first_example_of_the_api_runs(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(blocks("docs/reference/api.md", "python")[0], names)
    assert [file.status for file in names["result"].files] == ["valid"]


def test_the_table_of_imports_is_true():
    table = dict(rows("docs/reference/development.md", "### Imports"))
    assert table.pop("runtime") == "only the standard library"
    assert table == {
        folder: ", ".join(allowed) for folder, allowed in MAY_IMPORT.items() if allowed
    }


@pytest.mark.parametrize("page", ["CONTRIBUTING.md", "docs/reference/development.md"])
def test_the_paths_that_contributors_are_given_exist(page):
    text = (ROOT / page).read_text("utf-8")
    folders = "|".join([*MAY_IMPORT, "tests", "generator", "templates"])
    paths = re.findall(rf"(?<![\w/])(?:{folders})/[\w/]*(?:\.py)?", text)
    assert paths
    for path in paths:
        assert (SOURCE / path).exists() or (ROOT / path).exists(), path


def test_the_examples_of_json_run(vec):
    data = json.loads(blocks("docs/reference/json.md", "json")[0])
    content = vec.from_dict(data)
    assert content.document_version[0].referenced_part == content.part_version
    names = {"vec": vec, "content": content, "drawing": content.document_version[0]}
    exec(blocks("docs/reference/json.md", "python")[0], names)


def test_every_kind_of_step_is_described():
    kinds = {row[0] for row in rows("docs/reference/steps.md", "| Kind |")}
    assert kinds == STEP_KINDS.keys()


def test_the_table_of_validate_has_every_general_rule():
    named = {
        name
        for row in rows("docs/guides/validating.md", "### Rules")
        for name in row[0].split(", ")
    }
    assert named >= DOCUMENT_RULES.keys()


def test_the_example_of_the_api_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pyproject.toml").write_text(
        blocks("docs/guides/build-step.md", "toml")[0].replace(
            '"vec-2.1.0"', repr(str(EXCERPT))
        )
    )
    exec(blocks("docs/guides/build-step.md", "python")[0], {})
    assert (tmp_path / "src/mylib/vec/__init__.py").is_file()


@pytest.mark.parametrize("text", blocks("docs/reference/overlays.md", "yaml"))
def test_the_example_overlays_apply(tmp_path, text):
    (tmp_path / "overlay.yaml").write_text(text)
    result = vecgen.model(EXCERPT, overlay=tmp_path / "overlay.yaml")
    assert result.findings == ()
    assert result.models != vecgen.model(EXCERPT).models


def documented(after):
    """The names in a table of docs/reference/api.md, each with the parameters that it shows."""
    names = {}
    for row in rows("docs/reference/api.md", after):
        if "(" not in row[0]:
            names |= dict.fromkeys(row[0].split(", "))
            continue
        name, *parameters = re.findall(r"\w+", re.sub(r"=[^,)]*", "", row[0]))
        names[name] = parameters
    return names


def assert_signatures_are_as_documented(module, names):
    for name, parameters in names.items():
        if inspect.isfunction(getattr(module, name)):
            assert parameters == list(
                inspect.signature(getattr(module, name)).parameters
            )


def test_the_reference_holds_all_that_vecgen_exports():
    names = documented("## vecgen")
    assert sorted(names) == sorted(vecgen.__all__)
    assert_signatures_are_as_documented(vecgen, names)


def test_the_reference_holds_all_that_a_generated_package_exports(vec):
    names = documented("## A generated package")
    of_the_model = {classifier.name for classifier in vecgen.model(EXCERPT).one().types}
    # `copy` is left out of `__all__`, where it would hide the standard library's module.
    assert set(names) == {*vec.__all__, "copy"} - of_the_model
    assert_signatures_are_as_documented(vec, names)


def test_the_table_of_targets_is_true():
    assert [row[0] for row in rows("docs/guides/generating.md", "## Targets")] == list(
        TARGETS
    )


def test_the_table_of_audit_rules_is_true():
    listed = [
        (name, severity)
        for names, severity, _ in rows("docs/guides/audit.md", "## Rules")
        for name in names.split(", ")
    ]
    assert listed == [(name, rule.severity) for name, rule in RULES.items()]


def test_every_finding_in_the_source_is_an_audit_rule():
    # The runtime's flaws are about documents, not pages.
    source = "".join(
        path.read_text("utf-8")
        for path in (ROOT / "generator").rglob("*.py")
        if "runtime" not in path.relative_to(ROOT).parts
    )
    # The audit reports a guessed openness for each enumeration, as `unstated-openness`.
    # It never reads a built-in release, and generates nothing.
    assert set(
        re.findall(r'(?:Finding\.\w+|Flaw)\(\s*"([\w-]+)"', source)
    ) - RULES.keys() == {
        "guessed-openness",
        "no-descriptions",
        "other-source",
        "unused-template",
    }


@pytest.mark.parametrize("standard", ["VEC", "KBL"])
def test_the_table_of_rules_is_true(standard):
    rules = [
        rule
        for rule in bundled_profile(standard).rules.values()
        if rule.kind != "may-repeat"
    ]
    assert rows(f"docs/reference/{standard.lower()}-rules.md", "## The rules") == [
        (rule.name, rule.severity, rule.subject, rule.text) for rule in rules
    ]


def test_every_kind_of_rule_is_described():
    assert {
        row[0] for row in rows("docs/reference/overlays.md", "| Kind |")
    } == KINDS.keys()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall("(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in [heading.replace(" ", "-") for heading in headings]
