"""`table --since` lists the rows that differ."""

import csv
import io
import json

import openpyxl
import pytest

import vecgen
from tests.support import CASES, ROOT, cli

REV_A = CASES / "compare" / "rev-a.kbl"
PLAIN = CASES / "lists" / "plain.vec"
TWO = CASES / "lists" / "two-harnesses.vec"


def edited(source, *replacements):
    text = source.read_text()
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return text.encode()


def changes(table, key="wire"):
    return [(row[key], row["change"], row["was"]) for row in table]


def test_a_changed_wire_has_its_new_values_and_the_old_ones_in_words():
    table = vecgen.table("wires", edited(PLAIN, (">500.0<", ">650<")), since=PLAIN)
    assert changes(table) == [("W1", "changed", "length_mm: 500")]
    assert table[0]["length_mm"] == 650
    assert table.columns[-2:] == ("change", "was")
    assert table.summary == "1 wire differs"


def test_a_renamed_wire_is_removed_and_added():
    table = vecgen.table("wires", edited(PLAIN, (">W1<", ">W10<")), since=PLAIN)
    assert changes(table) == [("W1", "removed", None), ("W10", "added", None)]


def test_a_new_version_of_the_harness_alone_changes_no_row():
    new = edited(REV_A, ("<Version>A<", "<Version>B<"), (">H-1<", ">H-2<"))
    assert vecgen.table("wires", new, since=REV_A).summary == "0 wires differ"


def test_a_variant_shows_what_moved_between_modules():
    new = CASES / "compare" / "rev-b-clip-moved.kbl"
    assert list(vecgen.table("parts", new, since=REV_A)) == []
    for variant, change in (("BASE", "removed"), ("OPT", "added")):
        (row,) = vecgen.table("parts", new, since=REV_A, variant=variant)
        assert (row["type"], row["change"], row["quantity"]) == ("Fixing", change, 1)


def test_a_variant_that_one_file_lacks_gets_a_warning():
    new = edited(REV_A, ("<Part_number>OPT<", "<Part_number>NEW<"))
    table = vecgen.table("wires", new, since=REV_A, variant="NEW")
    assert changes(table) == [("W2", "added", None)]
    (warning,) = [each for each in table.warnings if each.rule == "no-variant"]
    assert warning.file == str(REV_A)
    with pytest.raises(vecgen.InputError, match="there is no variant 'NONE'"):
        vecgen.table("wires", new, since=REV_A, variant="NONE")


def test_a_part_is_paired_across_its_versions():
    terminal = "T-1</Part_number>\n    <Company_name>Acme</Company_name>\n    <Version>"
    new = edited(REV_A, (f"{terminal}1", f"{terminal}2"))
    table = vecgen.table("parts", new, since=REV_A)
    assert changes(table, "part_number") == [("T-1", "changed", "version: 1")]


def test_wires_that_share_a_number_are_paired_by_their_ends(bindings):
    kbl = bindings("kbl-2.4.sr1")
    old, new = kbl.load(REV_A), kbl.load(REV_A)
    for content, lengths in ((old, (100, 200)), (new, (201, 101))):
        wires = content.harness.general_wire_occurrence
        for wire, length in zip(wires, lengths, strict=True):
            wire.wire_number = "W"
            wire.length_information[0].length_value.value_component = length
    new.harness.general_wire_occurrence.reverse()
    table = vecgen.table("wires", new, since=old)
    assert sorted((row["length_mm"], row["was"]) for row in table) == [
        (101, "length_mm: 200"),
        (201, "length_mm: 100"),
    ]


def test_harnesses_are_paired_by_name():
    new = edited(TWO, (">700.0<", ">750<"))
    table = vecgen.table("wires", new, since=TWO)
    assert changes(table, "harness") == [("DOOR-R", "changed", "length_mm: 700")]
    assert list(vecgen.table("wires", new, since=TWO, harness="DOOR-L")) == []
    table = vecgen.table("wires", edited(TWO, ("DOOR-R", "ROOF")), since=TWO)
    assert sorted(changes(table, "harness")) == [
        ("DOOR-R", "removed", None),
        ("ROOF", "added", None),
    ]


@pytest.mark.slow
def test_every_format_has_the_changes(tmp_path):
    new = tmp_path / "new.vec"
    new.write_bytes(edited(PLAIN, (">500.0<", ">650<")))

    def output(*flags):
        return cli("table", "wires", new, "--since", PLAIN, *flags).stdout

    assert json.loads(output("--format", "json"))["rows"][0]["was"] == {
        "length_mm": 500
    }
    (row,) = csv.DictReader(io.StringIO(output("--format", "csv")))
    assert (row["change"], row["was"]) == ("changed", "length_mm: 500")
    assert "changed  length_mm: 500" in output()
    output("-o", tmp_path / "out.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    assert rows[1][-2:] == ("changed", "length_mm: 500")


def test_the_old_file_is_never_the_output(tmp_path):
    (tmp_path / "old.json").write_text("{}")
    with pytest.raises(vecgen.InputError, match="this is the input"):
        vecgen.table(
            "wires", PLAIN, since=tmp_path / "old.json", output=tmp_path / "old.json"
        )


@pytest.mark.slow
@pytest.mark.parametrize("name", ["example", "mit_sicherungstraeger"])
def test_a_conversion_to_vec_changes_no_row(name, request, tmp_path):
    source = ROOT / "examples" / "harness.kbl"
    if name != "example":
        folder = request.getfixturevalue("documents")
        source = folder / "kbl" / f"vobes_sample_kbl24_{name}.kbl"
    vecgen.convert(source, tmp_path / "new.vec", to="vec-2.1.0")
    for kind in ("wires", "parts"):
        assert len(vecgen.table(kind, source)) > 0
        assert list(vecgen.table(kind, tmp_path / "new.vec", since=source)) == []


def test_a_length_that_was_unknown_is_a_change():
    old = edited(PLAIN, (">Production<", ">Contract<"))
    (row,) = vecgen.table("wires", PLAIN, since=old)
    assert row["was"] == "length_mm: nothing; length_type: nothing"


def test_a_vec_file_keeps_the_full_names_of_members_unless_the_other_is_kbl(
    documents, tmp_path
):
    source = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    vecgen.convert(source, tmp_path / "new.vec", to="vec-2.2.0")
    ends = [
        {row["from"] for row in vecgen.table("wires", f)}
        for f in (source, tmp_path / "new.vec")
    ]
    assert ends[0] != ends[1]
    assert list(vecgen.table("wires", tmp_path / "new.vec", since=source)) == []
