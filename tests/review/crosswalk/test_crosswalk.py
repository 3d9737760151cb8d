import json
from dataclasses import replace

import pytest

import vecgen
from tests.support import class_page, cli, write_pages
from vecgen.review.crosswalk.sides import Side
from vecgen.spec.metamodel import Origin, Source
from vecgen.spec.profiles.profile import Profile, bundled_profile

SAMPLE = "002_cb612ce28d9ab75e.txt"


def members(result, owner):
    return {
        each.a.partition(".")[2]: each
        for each in result.matches
        if each.a.startswith(f"{owner}.")
    }


def test_the_sample_against_vec(samples, release):
    result = vecgen.crosswalk(samples / SAMPLE, release("vec/v210"))
    found = members(result, "Alias_identification")
    assert {
        name: (each.b.partition(".")[2], each.by) for name, each in found.items()
    } == {
        "alias_id": ("identificationValue", "declared"),
        "alias_scope": ("scope", "declared"),
        "description": ("description", "name"),
        "is_applied_to": ("(container)", "declared"),
    }
    assert found["alias_id"].differences == ()
    assert found["alias_scope"].differences == ("type Organization against String",)
    assert "multiplicity 0..1 against 0..*" in found["description"].differences
    assert {"PartVersion", "TopologyNode"} < set(found["is_applied_to"].containers)
    assert "Alias_identification.alias_version_id" in result.only_in_a
    assert "AliasIdentification.type" in result.only_in_b


@pytest.mark.slow
def test_kbl_against_vec_is_the_same_from_either_side():
    there, back = (
        vecgen.crosswalk(*pair)
        for pair in (("kbl-2.5.sr1", "vec-2.1.0"), ("vec-2.1.0", "kbl-2.5.sr1"))
    )
    pairs = {(each.a, each.b, each.by) for each in there.matches}
    assert {
        ("Part.Version", "PartVersion.partVersion", "declared"),
        ("Part.Part_number", "PartVersion.partNumber", "name"),
        ("Wire_length", "WireLength", "name"),
        ("Slot.Cavities", "Slot.cavity", "name"),
    } < pairs
    assert pairs == {(each.b, each.a, each.by) for each in back.matches}
    assert (there.only_in_a, there.only_in_b) == (back.only_in_b, back.only_in_a)
    assert (
        "Part.Degree_of_maturity" in there.only_in_a
        and "General_wire.Degree_of_maturity" not in there.only_in_a
    )


def test_every_pair_of_the_kbl_profile_names_what_is_there(model_of):
    as_overlay = {
        key: replace(each, origin=Origin("kbl.yaml", 1, Source.OVERLAY))
        for key, each in bundled_profile("KBL").crosswalk.items()
    }
    side = Side(
        model_of("kbl/v25-sr1"), model_of("vec/v210"), Profile(crosswalk=as_overlay)
    )
    assert [each.message.partition(";")[0] for each in side.mistakes()] == [
        "VEC 2.1.0 has no BSplineCurve"
    ]


@pytest.fixture
def sources(tmp_path):
    a = class_page(
        "Cable_run",
        standard="OURS",
        attributes=[
            ("Len", "Double", "1"),
            ("Colours", "String", "0..*"),
            ("Type", "String", "1"),
        ],
    )
    b = class_page(
        "Wire",
        attributes=[
            ("length", "Integer", "1"),
            ("colour", "String", "0..1"),
            ("type", "String", "1"),
        ],
    )
    return write_pages(tmp_path / "a", a), write_pages(tmp_path / "b", b)


def test_an_overlay_declares_pairs_and_forbids_false_friends(sources, tmp_path):
    overlay = tmp_path / "pairs.yaml"
    overlay.write_text(
        "crosswalk:\n  VEC:\n    Cable_run: {classes: [Wire], members: {Len: length, Type: null, Colour: colour}}\n"
    )
    assert vecgen.crosswalk(*sources).matches == ()
    result = vecgen.crosswalk(*sources, overlay=overlay)
    assert {
        name: (each.by, *each.differences)
        for name, each in members(result, "Cable_run").items()
    } == {
        "Len": ("declared", "type Double against Integer"),
        "Colours": ("name", "multiplicity 0..* against 0..1"),
    }
    assert (result.only_in_a, result.only_in_b) == (("Cable_run.Type",), ("Wire.type",))
    assert (
        'pairs.yaml:3: warning: Cable_run has no Colour; did you mean "Colours"?'
        in str(result.findings[-1])
    )


@pytest.mark.slow
def test_the_command_prints_three_formats(sources):
    text, markdown, data = (
        cli("crosswalk", sources[1], sources[1], "--format", each).stdout
        for each in ("text", "markdown", "json")
    )
    assert (
        "  length = length [name]\n" in text
        and "| length | length | name |  |" in markdown
    )
    assert [
        each["a"] for each in json.loads(data)["matches"] if each["level"] == "member"
    ] == ["Wire.length", "Wire.colour", "Wire.type"]
