"""The line that a finding points at, and the annotations that show it in a pull request."""

from pathlib import Path

import pytest
from click.testing import CliRunner

import vecgen
from tests.support import class_page, enum_page, front, write_pages
from vecgen.cli.audit import audit

RELATIONS = """
## Outgoing Relations
<table>
<tr><th>Role</th><th>Type</th><th>Mult.</th><th>Description</th></tr>
<tr>
  <td>spare</td>
  <td>Wire</td>
  <td></td><!-- no bounds -->
  <td><p>The spare.</p>
  <p>It was an OldSpare.</p>
  <p>It needs to
  be long.</p></td>
</tr>
<tr>
  <td>twin</td>
  <td>Wire</td>
  <td>0..1</td>
  <td></td><!-- no text -->
</tr>
</table>

## Incoming Relations
| Type | Role | Mult. |
|-|-|-|
| Wire | spare | |
| Wire | twin | 0..1 |
"""
TEXT = """See [this](https://example.org/OldWire) and OldWireEnd.
<!-- An OldWire
in a comment -->

It replaces the _OldWire_.

## The OldHeading

Not an <i>Old</i><i>Cable</i>."""
CLAUSE = """ISO 10303-214:2010(E)

4.2.1 Wire_end

A Wire_end is the end of a wire.
It replaces the Old_
end of earlier editions.
"""


def marked(source, rule):
    """The text of the line of each finding of a rule."""
    found = vecgen.audit(source, select=[rule], offline=True).findings
    return [
        (each, Path(each.file).read_text("utf-8").split("\n")[each.line - 1])
        for each in found
        if each.rule == rule
    ]


@pytest.fixture
def wire(tmp_path):
    return write_pages(
        tmp_path / "pages",
        class_page("Wire", text=TEXT) + RELATIONS,
        front("Wires", kind="Package") + "Wires.\n\nOnce there was an OldBundle.\n",
    )


def test_a_stale_name_is_reported_where_it_stands(wire):
    lines = [line.strip() for _, line in marked(wire, "stale-name")]
    assert lines == [
        "See [this](https://example.org/OldWire) and OldWireEnd.",
        "It replaces the _OldWire_.",
        "## The OldHeading",
        "Not an <i>Old</i><i>Cable</i>.",
        "<p>It was an OldSpare.</p>",
        "Once there was an OldBundle.",
    ]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("unchecked-requirement", "It needs to"),
        ("empty-multiplicity", "no bounds"),
        ("no-description", "no text"),
    ],
)
def test_a_finding_in_an_html_table_is_reported_in_its_cell(wire, rule, expected):
    ((_, line),) = marked(wire, rule)
    assert expected in line


def test_a_name_that_a_clause_breaks_is_reported_where_it_starts(tmp_path):
    (tmp_path / "clauses.txt").write_text(CLAUSE, "utf-8")
    ((_, line),) = marked(tmp_path / "clauses.txt", "stale-name")
    assert line == "It replaces the Old_"


@pytest.mark.parametrize("source", ["vec/v210", "vec/v210/vec_2.1.0.xsd"])
def test_each_stale_name_of_a_real_release_is_on_its_line(release, source):
    found = marked(release(source), "stale-name")
    assert found
    for finding, line in found:
        assert finding.message.partition(" names ")[2].partition(",")[0] in line


def test_annotations_name_the_file_from_the_current_folder(wire, monkeypatch):
    monkeypatch.chdir(wire.parent)
    arguments = [str(wire), "--offline", "--format=github", "--fail-on=warning"]
    result = CliRunner().invoke(audit, [*arguments, "--select=empty-multiplicity"])
    before = (wire / "0.md").read_text("utf-8").partition("no bounds")[0]
    assert result.stdout.splitlines() == [
        f"::warning file=pages/0.md,line={len(before.splitlines())},title=empty-multiplicity"
        "::Wire.spare has no multiplicity; 1 is assumed",
        "vec-9.0.0: 0 errors, 1 warning, 0 notes",
    ]
    assert result.exit_code == 1


def test_each_case_gets_an_annotation_only_on_request(wire):
    (wire / "colour.md").write_text(enum_page("Colour", ["red", "blue"], ""), "utf-8")
    result = vecgen.audit(wire, offline=True)
    for rule, cases in [("stale-name", 6), ("lower-case-literal", 2)]:
        assert result.to_github().count(f"title={rule}::") == 1
        assert result.to_github(notes=True).count(f"title={rule}::") == cases
