"""The releases that ship with vecgen."""

import json
import re
import shutil

import pytest

import vecgen
from tests.support import (
    CASES,
    EXCERPT,
    HARNESS,
    OFFLINE,
    cli,
    edit,
    name_of,
    snapshot,
)
from vecgen.spec.builtin.names import FOLDER
from vecgen.spec.metamodel import plain
from vecgen.spec.update_built_in import update_built_in

VEC = "1.1.1 1.1.2 1.1.3 1.2.0 1.2.2 2.0.0 2.0.1 2.0.2 2.1.0 2.2.0"
KBL = "2.3.sr1 2.4 2.4.sr1 2.5 2.5.sr1"
NAMES = [f"kbl-{each}" for each in KBL.split()] + [
    f"vec-{each}" for each in VEC.split()
]


def rules(result):
    return [problem.rule for problem in result.problems]


def overlay_file(folder, text):
    (folder / "ours.yaml").write_text(text)
    return folder / "ours.yaml"


def test_the_pages_and_schemas_give_the_files_that_are_shipped(
    release, schemas, tmp_path
):
    # A clone of upstream may have more releases, or pages where we have a schema alone.
    folders = [
        folder
        for folder in release("").glob("*/v[0-9]*")
        if name_of(f"{folder.parent.name}/{folder.name}") in NAMES[:-1]
    ]
    update_built_in([*folders, schemas], tmp_path)
    shutil.copy(FOLDER / "LICENSE", tmp_path)
    assert snapshot(tmp_path) == snapshot(FOLDER)


@pytest.mark.slow
def test_a_new_release_is_added_and_the_others_stay(pages, tmp_path):
    for page in pages.rglob("*.md"):
        text = page.read_text("utf-8").replace("excerpt: true\n", "")
        page.write_text(text.replace("version: 2.1.0", "version: 2.3.0"), "utf-8")
    folder = shutil.copytree(FOLDER, tmp_path / "facts")
    assert update_built_in([pages], folder) == [folder / "vec-2.3.0.txt"]
    assert update_built_in([pages], folder) == []


def test_the_files_are_small():
    assert sum(map(len, snapshot(FOLDER).values())) < 100_000 * len(NAMES)


def test_no_sentence_of_upstream_is_shipped(model_from_pages):
    shipped = b" ".join(snapshot(FOLDER).values()).decode()
    model = model_from_pages("vec/v210")
    items = [*model.types, *model.own_members()]
    texts = {plain(item.description) for item in items}
    texts |= {item.deprecation.reason for item in items if item.deprecation}
    starts = [text[:30] for text in texts if text.count(" ") > 3]
    assert len(starts) > 1000
    assert [start for start in starts if start in shipped] == []


@pytest.mark.parametrize(
    ("old", "new"), [("vec/v113", "vec/v200"), ("kbl/v23-sr1", "kbl/v25")]
)
def test_diff_finds_what_it_finds_in_the_pages(release, old, new):
    def facts(result):
        changes = [
            (each.subject, each.kind, each.breaking, each.hint, each.converts)
            for each in result.changes
        ]
        return changes, [(each.rule, each.subject) for each in result.findings]

    wanted = facts(vecgen.diff(release(old), release(new)))
    assert facts(vecgen.diff(name_of(old), name_of(new))) == wanted
    assert facts(vecgen.diff(name_of(old), release(new))) == wanted


@pytest.mark.slow
def test_releases_lists_where_each_comes_from(mirror, tmp_path):
    vecgen.fetch("vec-2.1.0", from_=mirror)
    folder = mirror / "wiki/content/specifications/kbl"
    listed = cli("releases", "--releases", folder, "--format", "json")
    sources = {
        each["name"]: each["source"] for each in json.loads(listed.stdout)["releases"]
    }
    assert list(sources) == NAMES
    assert sources == dict.fromkeys(NAMES, "built-in") | {
        "vec-2.1.0": "cache",
        "kbl-2.5.sr1": "folder",
    }
    assert re.search(r"(?m)^vec-2\.2\.0 +built-in$", cli("releases").stdout)


@pytest.mark.slow
def test_a_fetched_release_goes_before_the_built_in_one(mirror):
    assert rules(vecgen.validate(HARNESS)) == []
    # The mirror holds the excerpt under the name of the release.
    vecgen.fetch("vec-2.1.0", from_=mirror)
    assert rules(vecgen.validate(HARNESS)) == ["partial-release"]


@pytest.mark.parametrize("option", [{"from_": "absent"}, {"ref": "main"}])
def test_a_mirror_or_a_commit_asks_for_pages(tmp_path, option):
    assert rules(vecgen.validate(HARNESS, **option)) == ["release-missing"]
    with pytest.raises(vecgen.InputError, match="cannot fetch kbl-2.4"):
        vecgen.generate("kbl-2.4", tmp_path, **option)


@pytest.mark.parametrize("command", [vecgen.audit, vecgen.fetch])
def test_audit_and_fetch_need_the_pages(command):
    with pytest.raises(vecgen.InputError, match="download the folder"):
        command("vec-2.1.0", **OFFLINE)


@pytest.mark.slow
@pytest.mark.parametrize("flags", [["--offline"], []], ids=["offline", "without git"])
def test_generate_warns_once_that_there_are_no_descriptions(tmp_path, flags):
    command = ["generate", "kbl-2.4", "--target=python", "-o", tmp_path, *flags]
    # The second run is answered from the cache.
    for _ in range(2):
        result = cli(*command, PATH=str(tmp_path / "nothing"))
        assert result.returncode == 0
        assert result.stderr.count("has no descriptions") == 1
        assert "vecgen fetch kbl-2.4" in result.stderr
    assert (tmp_path / "kbl-2.4/python/kbl_2_4/__init__.py").is_file()


@pytest.mark.parametrize(
    "call",
    [
        lambda: vecgen.generate("2.1.0"),
        lambda: vecgen.diff("vec-2.0.2", "v210"),
        lambda: vecgen.fetch("VEC2.1.0"),
        lambda: vecgen.validate(HARNESS, release="2.1.0"),
    ],
)
def test_a_bare_version_gets_the_name_suggested(call):
    with pytest.raises(vecgen.InputError, match=r"did you mean vec-2\.1\.0\?"):
        call()


def test_an_overlay_gives_a_built_in_release_rules_literals_and_a_subset(tmp_path):
    overlay = overlay_file(
        tmp_path,
        "enumerations: {WireLengthType: {literals: [Cut]}}\n"
        "keep: [PartVersion, WireLength]\n"
        "drop: [PartVersion.nickname]\n"
        "rules: {our-number: {from: PartVersion, kind: pattern, members: [partNumber], pattern: 'H.*'}}",
    )
    model = vecgen.model("vec-2.1.0", overlay=overlay, **OFFLINE).one()
    assert "Cut" in [literal.value for literal in model["WireLengthType"].literals]
    assert "our-number" in [rule.name for rule in model.rules]
    assert model.member("PartVersion", "partNumber")
    assert not model.member("PartVersion", "nickname")
    assert "Routing" not in model.by_name


@pytest.mark.slow
@pytest.mark.parametrize(
    ("more", "wanted"),
    [("", "unused-overlay"), (", stated-in: [2.1.0]", "our-number")],
)
def test_a_cue_that_needs_a_description_says_so(tmp_path, more, wanted):
    rule = "from: PartVersion, cue: part, kind: pattern, members: [partNumber], pattern: '[HW].*'"
    overlay = overlay_file(tmp_path, f"rules: {{our-number: {{{rule}{more}}}}}")
    (problem,) = vecgen.validate(HARNESS, overlay=overlay).problems
    assert problem.rule == wanted
    assert bool(more) != ("needs the description of PartVersion" in problem.message)


def test_a_baseline_from_the_pages_knows_a_deprecation_without_its_reason(tmp_path):
    path = tmp_path / "a.vec"
    shutil.copy(CASES / "releases/plain-2.2.0.vec", path)
    cavity = (
        '<Specification xsi:type="vec:CavitySpecification" id="s">'
        "<Identification>C</Identification><CavityDesign>A</CavityDesign></Specification>"
    )
    edit(path, "\n\n", cavity)
    baseline = tmp_path / "known.json"
    result = vecgen.validate(path, write_baseline=baseline)
    assert [problem.rule for problem in result.hidden] == ["deprecated"]
    edit(baseline, '."}', ': use something else."}')
    assert rules(vecgen.validate(path, baseline=baseline)) == []


def test_a_folder_of_the_release_s_name_goes_first(tmp_path, monkeypatch):
    shutil.copytree(EXCERPT, tmp_path / "vec-2.1.0")
    monkeypatch.chdir(tmp_path)
    assert vecgen.model("vec-2.1.0", **OFFLINE).one().excerpt
