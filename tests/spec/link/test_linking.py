import dataclasses
import json
from pathlib import Path

import pytest

import vecgen
from tests.support import (
    EXCERPT,
    class_page,
    copy_excerpt,
    edit,
    enum_page,
    front,
    write_pages,
)

XSD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:v="urn:v" version="9.0.0">
<xs:complexType name="VecContent"><xs:sequence>
  <xs:element name="Size" type="xs:string"/>
  <xs:element name="Extra" type="xs:double" minOccurs="0"/>
  <xs:element name="Part" type="xs:IDREFS" minOccurs="0"/>
</xs:sequence></xs:complexType>
<xs:complexType name="Part"/>
<xs:simpleType name="Kind"><xs:restriction base="xs:string">
  <xs:enumeration value="A"/><xs:enumeration value="B"/>
</xs:restriction></xs:simpleType>
</xs:schema>"""


@pytest.fixture
def pages(tmp_path):
    folder = write_pages(
        tmp_path / "pages",
        class_page(
            "VecContent",
            attributes=[("size", "Integer", "")],
            relations=[("part", "Part", "0..*", "1")],
        ),
        class_page("Part"),
        enum_page("Kind", ["a"], stereotype=""),
    )
    (folder / "vec_9.0.0.xsd").write_text(XSD)
    return folder


def supplier(item, fact):
    return dict(item.supplied)[fact].source


def test_inference_comes_last_and_warns(pages):
    result = vecgen.model(pages, pages_only=True)
    part = result.one().member("VecContent", "part")
    assert (part.kind, supplier(part, "kind"), result.one()["Kind"].open) == (
        "composition",
        "inference",
        True,
    )
    assert {finding.rule for finding in result.findings} == {
        "guessed-kind",
        "guessed-openness",
    }


def test_the_official_schema_fills_what_pages_leave_open(pages):
    model = vecgen.model(pages).one()
    part = model.member("VecContent", "part")
    assert (part.kind, supplier(part, "kind")) == ("reference", "schema")
    assert [member.name for member in model["VecContent"].members] == [
        "size",
        "extra",
        "part",
    ]
    assert (
        [literal.value for literal in model["Kind"].literals],
        model["Kind"].open,
    ) == (
        ["A", "B"],
        False,
    )


def test_a_page_stands_against_the_schema_and_the_user_is_told(pages):
    result = vecgen.model(pages)
    assert result.one().member("VecContent", "size").type == "Integer"
    (finding,) = (
        finding for finding in result.findings if finding.subject == "VecContent.size"
    )
    assert "Integer" in finding.message
    assert "xs:string" in finding.message


def test_an_overlay_overrules_schema_and_page(pages, tmp_path):
    overlay = tmp_path / "overlay.yaml"
    overlay.write_text(
        "classes:\n  VecContent:\n    order: [part, size]\n    members:\n      part: {kind: composition}\n"
        "      size: {type: Double, multiplicity: 0..1}\n      note: {type: String}\n      prt: {ordered: true}\n"
        "enumerations:\n  Kind: {open: true, literals: [C]}\n"
    )
    result = vecgen.model(pages, overlay=overlay)
    members = {member.name: member for member in result.one()["VecContent"].members}
    assert (
        members["part"].kind,
        members["size"].type,
        str(members["size"].multiplicity),
    ) == ("composition", "Double", "0..1")
    assert dict(members["part"].supplied)["kind"].line == 5
    assert list(members).index("part") < list(members).index("size")
    assert "note" in members
    assert result.one()["Kind"].open
    assert result.one()["Kind"].literals[-1].value == "C"
    assert any('did you mean "part"' in finding.message for finding in result.findings)


@pytest.mark.parametrize(
    "text, complaint",
    [
        ("\nclases: {}", ':2: unknown key "clases"; did you mean "classes"'),
        ("classes:\n  A: {members: {b: {multiplicity: 2..1}}}", ":2: .*reversed"),
        ("strings:\n  A: {pattern: '[a'}", ":2: .*pattern"),
        ("format: 2", ":1: .*upgrade"),
        ("credit: !!python/object/apply:os.getcwd []", ":1: a single plain value"),
        ("a: [", "not YAML"),
        ("[" * 100_000, "nest"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_overlay_is_refused_with_its_line(tmp_path, text, complaint):
    (tmp_path / "o.yaml").write_text(text)
    with pytest.raises(vecgen.InputError, match=complaint):
        vecgen.model(EXCERPT, overlay=tmp_path / "o.yaml")


def test_missing_bases_are_rebuilt_from_inherited_rows(tmp_path):
    rows = [
        ("a", "String", "1", "", "Top"),
        ("b", "Lost", "0..*", "", "Middle"),
        ("c", "String", "1"),
    ]
    result = vecgen.model(
        write_pages(tmp_path, class_page("Leaf", bases=["Middle"], attributes=rows))
    )
    model = result.one()
    assert [(class_.name, class_.placeholder) for class_ in model.lineage("Leaf")] == [
        ("Top", True),
        ("Middle", True),
        ("Leaf", False),
    ]
    assert [member.subject for member in model.members("Leaf")] == [
        "Top.a",
        "Middle.b",
        "Leaf.c",
    ]
    assert [finding.rule for finding in result.findings] == ["absent-pages"]


def test_mixed_releases_are_told_apart_by_front_matter(tmp_path):
    result = vecgen.model(
        write_pages(
            tmp_path,
            class_page("A", version="1.10"),
            class_page("A", version="1.1"),
            "plain text",
        )
    )
    assert [model.name for model in result.models] == ["vec-1.1", "vec-1.10"]
    assert "skipped-file" in {finding.rule for finding in result.findings}
    with pytest.raises(vecgen.InputError, match="--release"):
        result.one()


def test_all_fatal_flaws_are_listed_at_once(tmp_path):
    classes = copy_excerpt(tmp_path / "pages") / "classes"
    expected = {
        (
            "bad-multiplicity",
            "unit.md",
            edit(classes / "unit.md", "| 0..1 |", "| 1..0 |"),
        ),
        (
            "inheritance-cycle",
            "customproperty.md",
            edit(
                classes / "customproperty.md",
                "Classifier**     |",
                "Classifier** | SimpleValueProperty",
            ),
        ),
        ("duplicate-class", "twin.md", 2),
        ("unreadable-page", "huge.md", 1),
    }
    (classes / "twin.md").write_text(
        (classes / "creation.md").read_text("utf-8"), "utf-8"
    )
    (classes / "huge.md").write_text(front("Huge") + "x" * 5_000_000)
    with pytest.raises(vecgen.InputError) as caught:
        vecgen.model(classes)
    assert {
        (finding.rule, Path(finding.file).name, finding.line)
        for finding in caught.value.findings
    } == expected


@pytest.mark.parametrize(
    "page",
    [
        class_page("../../x"),
        class_page("'A(): pass'"),
        class_page("A", version="../../up"),
        class_page("A", standard="a/b"),
    ],
    ids=range(4),
)
def test_a_title_or_version_that_is_no_name_stops_the_run(tmp_path, page):
    with pytest.raises(vecgen.InputError, match=r"0\.md:\d: error: bad front matter"):
        vecgen.generate(write_pages(tmp_path / "pages", page), tmp_path / "out")
    assert [path.name for path in tmp_path.iterdir()] == ["pages"]


def test_the_model_is_immutable():
    with pytest.raises(dataclasses.FrozenInstanceError):
        vecgen.model(EXCERPT).one()["PartVersion"].members[0].name = "other"


def test_a_stored_model_opens_whole(tmp_path):
    text = vecgen.model(EXCERPT).to_json()
    (tmp_path / "m.json").write_text(text)
    assert json.loads(text)["format"] == 1
    assert vecgen.model(tmp_path / "m.json").to_json() == text
    (tmp_path / "m.json").write_text(text.replace('"Unit"', '"../Unit"'))
    with pytest.raises(vecgen.InputError, match="not a name"):
        vecgen.model(tmp_path / "m.json")


def test_the_whole_of_2_1_0_is_read(model_of):
    model = model_of("vec/v210")
    assert (len(model.classes), len(model.enumerations)) == (382, 127)
    assert sum(not enumeration.open for enumeration in model.enumerations) == 22
