"""`compare --revisions`, and the names, units and lines of differences."""

import copy
import gzip
import json
import pickle
from importlib import import_module

import pytest

import vecgen
from tests.runtime.documents import new_content, new_part
from tests.support import CASES, OFFLINE, cli

DOOR_A, DOOR_B = (CASES / f"revisions/door-{side}.kbl" for side in "ab")
EXAMPLES = CASES.parents[1] / "examples"
MODULE = """<Module id="m"><Part_number>M-1</Part_number><Company_name>Acme</Company_name>
<Version>{}</Version><Abbreviation>{}</Abbreviation><Description>d</Description>
<Car_classification_level_2>X1</Car_classification_level_2><Model_year>2026</Model_year>
<Content>module</Content><Module_configuration id="mc">
<Logistic_control_information>L</Logistic_control_information>
<Controlled_components>w1</Controlled_components></Module_configuration></Module></Harness>"""


def revised(a, b):
    return vecgen.compare(a, b, revisions=True, **OFFLINE)


def differences(result):
    return [difference for item in result for difference in item.differences]


def line_of(file, text):
    lines = file.read_text(encoding="utf-8").splitlines()
    [found] = [number for number, line in enumerate(lines, 1) if text in line]
    return found


@pytest.fixture
def edited(tmp_path):
    def write(name, source, *replacements):
        text = source.read_text(encoding="utf-8")
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def test_without_the_flag_two_revisions_stay_apart_with_a_hint():
    result = vecgen.compare(DOOR_A, DOOR_B, **OFFLINE)
    assert [item.status for item in result] == ["unchanged", "only-in-a", "only-in-b"]
    assert "--revisions" in result.to_text()
    assert "--revisions" not in vecgen.compare(DOOR_A, DOOR_A, **OFFLINE).to_text()


def test_a_revision_shows_its_differences_and_is_no_conflict():
    result = revised(DOOR_A, DOOR_B)
    assert (result.fails(), result.fails("change")) == (False, True)
    assert result.to_text().splitlines()[1:-1] == [
        "revised: Harness Acme / H-1 / A -> B",
        "    wire W17, length DMU: 1000.0 mm -> 1500.0 mm  (A:22, B:22)",
        "unchanged: 1, revised: 1",
    ]


def test_both_commands_give_the_same_json(bindings, capsys):
    arguments = ["compare", str(DOOR_A), str(DOOR_B), "--revisions", "--format=json"]
    result = cli(*arguments, "--offline")
    package = bindings("kbl-2.4.sr1").__name__
    main = import_module(f"{package}._runtime.command").main
    assert (result.returncode, main(package, arguments)) == (0, 0)
    assert json.loads(result.stdout) == json.loads(capsys.readouterr().out)
    item = json.loads(result.stdout)["items"][1]
    assert (item["key"][-1], item["key_b"]) == ("A", ["Acme", "H-1", "B"])
    assert item["differences"] == [
        {
            "path": "general_wire_occurrence[W17].length_information[0].length_value.value_component",
            "a": 1000,
            "b": 1500,
            "conflict": False,
            "line_a": 22,
            "line_b": 22,
        }
    ]


def test_a_removed_wire_and_an_added_one_are_not_one_changed_wire():
    a, b = (CASES / f"revisions/wires-w1-{wire}.kbl" for wire in ("w2", "w3"))
    removed, added = differences(vecgen.compare(a, b, **OFFLINE))
    assert removed.text == "wire W2 (DMU 2000.0 mm): only in A"
    assert (added.path, added.a) == ("general_wire_occurrence[W3]", None)
    assert (added.line_a, added.line_b) == (line_of(a, "<Harness"), line_of(b, ">W3<"))


def test_a_reference_to_a_revised_part_is_no_difference(edited):
    b = edited("b.kbl", DOOR_A, ("<Version>1<", "<Version>2<"))
    assert [item.status for item in revised(DOOR_A, b)] == ["revised", "unchanged"]
    assert vecgen.compare(DOOR_A, b, **OFFLINE).fails()


def test_a_change_under_the_same_version_is_still_a_conflict(edited):
    b = edited("b.kbl", DOOR_B, (">RD<", ">BU<"))
    assert [item.status for item in revised(DOOR_A, b)] == ["conflict", "revised"]


def test_a_revised_module_is_no_conflict_of_its_harness(edited):
    a = edited("a.kbl", DOOR_A, ("</Harness>", MODULE.format(1, "old")))
    b = edited("b.kbl", DOOR_A, ("</Harness>", MODULE.format(2, "new")))
    result = revised(a, b)
    assert [(each.a, each.b) for each in differences(result)] == [
        ("1", "2"),
        ("old", "new"),
    ]
    assert not result.fails()
    same_version = edited("c.kbl", DOOR_A, ("</Harness>", MODULE.format(1, "new")))
    assert revised(a, same_version).fails()


def test_references_into_revised_documents_are_no_differences(bindings):
    vec = bindings("vec-2.1.0")
    a = vec.load(EXAMPLES / "harness.vec")
    b = copy.deepcopy(a)
    for part in b.part_version:
        part.part_version = "next"
    for document in b.document_version:
        document.document_version = "next"
    result = vec.compare(a, b, revisions=True)
    assert {item.status for item in result} == {"revised"}
    assert differences(result) == []


@pytest.mark.parametrize(
    "in_a, in_b, pairs",
    [
        ("1 2", "2 3", {("1", "3"), ("2", "2")}),
        ("10 9", "11", {("10", "11"), ("9", None)}),
        ("A", "AA Z", {("A", "AA"), (None, "Z")}),
        ("1", "1 2", {("1", "1"), (None, "2")}),
    ],
)
def test_equal_versions_are_paired_first_and_then_the_highest(vec, in_a, in_b, pairs):
    def content(versions):
        parts = []
        for version in versions.split():
            parts.append(new_part(vec))
            parts[-1].part_version = version
        return new_content(vec, part_version=parts)

    result = vec.compare(content(in_a), content(in_b), revisions=True)
    assert pairs == {
        (item.a and item.a.part_version, item.b and item.b.part_version)
        for item in result
    }


@pytest.mark.parametrize("name", ["b.kbl", "b.json"])
def test_lines_point_into_the_given_files_of_two_releases(tmp_path, name):
    b = tmp_path / name
    vecgen.convert(DOOR_B, output=b, to="kbl-2.5.sr1", **OFFLINE)
    a = tmp_path / "a.kbl.gz"
    a.write_bytes(gzip.compress(DOOR_A.read_bytes()))
    [length] = [each for each in differences(revised(a, b)) if each.a == 1000]
    assert length.line_a == line_of(DOOR_A, ">1000<")
    assert length.line_b == line_of(b, "1500")


def test_long_texts_are_shown_where_they_differ(edited):
    a = edited("a.kbl", DOOR_A, ("Red wire", "x" * 200 + " red"))
    b = edited("b.kbl", DOOR_A, ("Red wire", "x" * 200 + " blue"))
    [difference] = differences(revised(a, b))
    assert "red' != " in difference.text


def test_renamed_documents_are_paired_by_their_revised_items(edited, tmp_path):
    for side, source, version in (("a", DOOR_A, "1"), ("b", DOOR_B, "2")):
        part = ("<Version>1<", f"<Version>{version}<")
        edited(f"{side}/door-{side}.kbl", source, part)
        edited(f"{side}/roof-{side}.kbl", source, part, ("-1<", "-2<"))
    result = revised(tmp_path / "a", tmp_path / "b")
    assert [(item.status, item.file_b) for item in result] == [
        ("revised", f"{name}-b.kbl") for name in ("door", "door", "roof", "roof")
    ]


def test_an_item_that_moved_to_another_document_is_found_revised(edited, tmp_path):
    edited("a/1.kbl", DOOR_A)
    edited("a/2.kbl", DOOR_A, ("H-1", "H-2"))
    edited("b/1.kbl", DOOR_B, ("H-1", "H-2"))
    edited("b/2.kbl", DOOR_B)
    result = revised(tmp_path / "a", tmp_path / "b")
    assert [
        (item.status, item.file_a, item.file_b)
        for item in result
        if item.type == "Harness"
    ] == [("revised", "1.kbl", "2.kbl"), ("revised", "2.kbl", "1.kbl")]


def test_a_revision_does_not_hide_a_conflict_in_another_document(edited, tmp_path):
    edited("a/door.kbl", DOOR_A)
    edited("b/door.kbl", DOOR_B)
    edited("b/old.kbl", DOOR_A, (">1000<", ">7<"))
    result = revised(tmp_path / "a", tmp_path / "b")
    assert [item.file_b for item in result if item.status == "conflict"] == ["old.kbl"]


def test_pickled_comparisons_still_open():
    stored = CASES.parent / "stored/comparisons-1.pickle"
    result = pickle.loads(stored.read_bytes())
    assert "description: 'old' != 'new'" in result.to_text()
    assert json.loads(result.to_json())["items"][0]["differences"][0]["line_a"] is None
    assert pickle.loads(pickle.dumps(result)) == result
