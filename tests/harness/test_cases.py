"""The files in tests/cases/lists, whose right results are model-labelled from the pages and guidelines."""

import pytest

import vecgen
from tests.harness.native import said
from tests.support import CASES, OFFLINE

LISTS = CASES / "lists"
W1 = {"wire": "W1", "from": "X1", "from_cavity": "1", "to": "X2", "to_cavity": "1"}
W1 |= {"part_number": "FLRY-05", "length_mm": 500}
BOTH = {"C-2": 2, "FLRY-05": 1200}


@pytest.mark.parametrize(
    "file, options, expected, warnings",
    [
        ("plain.vec", {}, [W1 | {"from_terminal": "T-1", "harness": "H-1"}], set()),
        ("variant-end.vec", {"variant": "LHD"}, [W1 | {"to_terminal": "T-SN"}], set()),
        (
            "variant-end.vec",
            {"variant": "RHD"},
            [{"to": "X3", "to_cavity": "2", "to_terminal": "T-AU"}],
            set(),
        ),
        ("wiring-and-harness.vec", {}, [W1], set()),
        ("realized-usage.vec", {}, [W1], set()),
        ("two-slots.vec", {}, [{"from_slot": "A"}, {"from_slot": "B"}], set()),
        (
            "lengths.vec",
            {},
            [{"length_mm": n} for n in (500, None, 1050, 700)],
            {"unknown-end", "unknown-value"},
        ),
        (
            "lengths.vec",
            {"length": "Contract"},
            [{"length_mm": n} for n in (None, 600, None, None)],
            {"unknown-end", "unknown-value"},
        ),
        ("cable-length-on-sheath.vec", {}, [{"length_mm": 1000}] * 3, set()),
        ("thin.vec", {}, [W1 | {"colour": None}], {"no-master-data"}),
        ("h.vecpackage.zip", {}, [W1], set()),
        (
            "no-part-link.vec",
            {},
            [{"wire": "K1"}, {"wire": "W1"}],
            {"unknown-end", "unknown-value", "no-master-data"},
        ),
        (
            "module-shares-part-number.kbl",
            {},
            [{"wire": "W1"}],
            {"shared-key", "unknown-end", "unknown-value"},
        ),
    ],
)
def test_wires(file, options, expected, warnings):
    result = vecgen.table("wires", LISTS / file, **options, **OFFLINE)
    assert [
        row | each for row, each in zip(result, expected, strict=True)
    ] == result.rows
    assert set(said(result)) == warnings


@pytest.mark.parametrize(
    "file, options, expected, warnings",
    [
        ("replaced-plug.vec", {"variant": "V-FULL"}, BOTH, set()),
        (
            "replaced-plug.vec",
            {"variant": "V-BASE"},
            BOTH | {"FLRY-05": 500, "PLUG": 1},
            set(),
        ),
        ("alternative.vec", {}, {"C-2": 2, "FLRY-05": 500, "T-1": 2}, set()),
        ("two-harnesses.vec", {"harness": "DOOR-L"}, {"C-2": 2, "FLRY-05": 500}, set()),
        ("two-harnesses.vec", {"harness": "DOOR-R"}, {"C-2": 2, "FLRY-05": 700}, set()),
        (
            "modules-no-content.vec",
            {"variant": "M1"},
            {"C-2": 2, "FLRY-05": 500},
            set(),
        ),
        ("tape.vec", {}, {"C-2": 2, "TAPE": 1800}, set()),
        ("precut-tube.vec", {}, {"SLEEVE-80": 3}, set()),
        ("node-to-node.vec", {}, {"TAPE": 300}, set()),
        ("no-part-link.vec", {}, {"H-1": 2}, {"no-part"}),
    ],
)
def test_parts(file, options, expected, warnings):
    result = vecgen.table("parts", LISTS / file, **options, **OFFLINE)
    assert [(row["part_number"], row["quantity"]) for row in result] == list(
        expected.items()
    )
    assert set(said(result)) == warnings


@pytest.mark.parametrize("names, plugs", [(["BASE"], [1]), (["BASE", "OPT"], [])])
def test_a_substitution_in_kbl_replaces_the_plug(names, plugs):
    result = vecgen.table(
        "parts", CASES / "compare" / "rev-a.kbl", variant=names, **OFFLINE
    )
    assert [row["quantity"] for row in result if row["type"] == "CavityPlug"] == plugs
    assert result.warnings == ()


def test_parts_without_a_key_stay_apart():
    assert len(vecgen.table("parts", LISTS / "empty-keys.kbl", **OFFLINE)) == 6


def test_a_package_names_the_file_of_its_harness():
    summary = vecgen.show(LISTS / "h.vecpackage.zip", **OFFLINE)
    assert [each["part_number"] for each in summary.harnesses] == ["H-1"]
    wire = vecgen.open_harness(LISTS / "h.vecpackage.zip", **OFFLINE).wires[0]
    assert (
        wire.line
        == vecgen.open_harness(LISTS / "plain.vec", **OFFLINE).wires[0].line
        > 1
    )


def test_validate_finds_two_different_parts_with_one_key():
    result = vecgen.validate(LISTS / "module-shares-part-number.kbl", **OFFLINE)
    assert [each.rule for each in result.problems] == ["part-key"]
