"""What `vecgen table` prints and writes, read back by other libraries."""

import csv
import io
import json
import re
from xml.sax.saxutils import escape

import openpyxl
import pandas
import pytest

import vecgen
from tests.support import HARNESS, ROOT, cli

DOOR = ROOT / "examples" / "harness.kbl"


def described_as(text, folder):
    path = folder / "a.vec"
    content = HARNESS.read_text("utf-8").replace("Socket terminal", escape(text))
    path.write_text(content, "utf-8")
    return path


def test_pandas_takes_the_result_and_its_rows():
    result = vecgen.table("wires", DOOR, offline=True)
    frame = pandas.DataFrame(result)
    assert frame.equals(pandas.DataFrame(result.rows))
    assert tuple(frame.columns) == result.columns
    assert frame["length_mm"].dtype == float


def test_the_manual_has_every_column_and_its_example_runs(monkeypatch):
    page = (ROOT / "docs/guides/tables.md").read_text("utf-8")
    monkeypatch.chdir(ROOT)
    names = {}
    exec(re.search(r"(?s)```python\n(.*?)```", page)[1], names)
    assert len(names["wires"]) == 8
    for column in names["wires"].columns + vecgen.table("parts", DOOR).columns:
        assert f"`{column}`" in page


@pytest.mark.parametrize("text", ["=1+1", "007", "{=A1}", "http://a.b", "<r>a & b</r>"])
def test_text_stays_text_in_a_workbook(tmp_path, text):
    output = tmp_path / "parts.xlsx"
    vecgen.table("parts", described_as(text, tmp_path), output=output, offline=True)
    cell = openpyxl.load_workbook(output).active["E4"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (text, "s", None)


def test_a_workbook_is_ready_to_use(tmp_path):
    result = vecgen.table("wires", DOOR, output=tmp_path / "a.XLSX", offline=True)
    sheet = openpyxl.load_workbook(tmp_path / "a.XLSX").active
    assert list(sheet.values) == [
        result.columns,
        *(tuple(row.values()) for row in result),
    ]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", "A1:U13")
    assert sheet.column_dimensions["L"].width > len("cross_section_mm2")


@pytest.mark.parametrize(
    "text, expected",
    [
        ("=1+1", "'=1+1"),
        ("-X1", "'-X1"),
        ("@A", "'@A"),
        ("-", "-"),
        ('Öse, "5 Ω"', 'Öse, "5 Ω"'),
    ],
)
def test_csv_has_a_byte_order_mark_and_no_formula(tmp_path, text, expected):
    output = tmp_path / "parts.csv"
    vecgen.table("parts", described_as(text, tmp_path), output=output, offline=True)
    mark, content = output.read_bytes()[:3], output.read_bytes()[3:].decode()
    assert mark == b"\xef\xbb\xbf"
    assert list(csv.DictReader(io.StringIO(content)))[2]["description"] == expected


def test_text_is_aligned_and_sends_nothing_to_the_terminal(tmp_path):
    result = vecgen.table("parts", described_as("a\x9b2J\nb", tmp_path), offline=True)
    *lines, summary = result.to_text().splitlines()
    assert summary == "5 parts" and "a\\x9b2J b" in lines[4]
    assert len({line.rindex(" ") for line in lines}) == 1


@pytest.mark.slow
def test_the_command_prints_json():
    call = ("table", "wires", DOOR, "--variant", "M-AUDIO", "--format", "json")
    result = cli(*call, "--offline")
    data = json.loads(result.stdout)
    assert result.returncode == 0
    # The module has the cable, and the connector at one of its ends is in another.
    assert [each["rule"] for each in data["warnings"]] == ["unbuilt-end"]
    assert [row["wire"] for row in data["rows"]] == ["C1.1", "C1.2"]


@pytest.mark.parametrize(
    "options", [{"output": "a.xls"}, {"output": "a.csv", "variant": "none"}]
)
def test_a_wrong_call_writes_nothing(tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(vecgen.InputError):
        vecgen.table("wires", DOOR, offline=True, **options)
    assert not list(tmp_path.iterdir())


def test_convert_names_the_command_that_writes_tables(tmp_path):
    with pytest.raises(vecgen.InputError, match="vecgen table"):
        vecgen.convert(DOOR, tmp_path / "a.xlsx", offline=True)


@pytest.mark.parametrize(
    "text, expected",
    [
        ("a;=1+1", "a;'=1+1"),
        ('a; "@b"\t-1\n+2', "a;' \"@b\"\t'-1\n'+2"),
        (" =1", "' =1"),
        ("a; b - c", "a; b - c"),
    ],
)
def test_a_formula_stays_text_for_an_excel_that_splits_elsewhere(
    tmp_path, text, expected
):
    result = vecgen.table("parts", described_as(text, tmp_path), offline=True)
    assert (
        list(csv.DictReader(io.StringIO(result.to_csv())))[2]["description"] == expected
    )


@pytest.mark.parametrize(
    "text, suffix, is_cut",
    [
        ("a" * 32767, "xlsx", False),
        ("a" * 32768, "xlsx", True),
        ("🔌" * 16384, "csv", True),
        ("a" * 32768, "json", False),
    ],
    ids=["fits", "xlsx", "csv", "json"],
)
def test_a_text_that_excel_would_cut_gets_a_warning(tmp_path, text, suffix, is_cut):
    file = described_as(text, tmp_path)
    result = vecgen.table("parts", file, output=tmp_path / f"a.{suffix}", offline=True)
    found = [
        each.rule
        for each in result.warnings
        if "description has more in row 4" in each.message
    ]
    assert found == ["long-text"] * is_cut
