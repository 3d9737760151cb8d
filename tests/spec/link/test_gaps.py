"""Pages that are absent, of another release, or at odds with the schema."""

import pytest

import vecgen
from tests.support import class_page, enum_page, write_pages

ROOT = class_page("VecContent")


def write_schema(path, types):
    path.write_text(
        '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" version="9.0.0">'
        f'<xs:complexType name="VecContent"/>{types}</xs:schema>'
    )


def messages(folder, rule):
    return [
        finding.message
        for finding in vecgen.model(folder).findings
        if finding.rule == rule
    ]


@pytest.mark.parametrize(
    "names, message",
    [
        ("A", "1 type has no page and is a placeholder: A"),
        ("ABCDEF", "6 types have no page and are placeholders: A, B, C, D, E, F"),
        (
            "ABCDEFG",
            "7 types have no page and are placeholders: A, B, C, D, E, F and 1 more",
        ),
    ],
)
def test_absent_pages_are_counted_and_named(tmp_path, names, message):
    rows = [(name.lower(), name, "1") for name in names]
    write_pages(tmp_path, class_page("VecContent", attributes=rows))
    assert messages(tmp_path, "absent-pages") == [message]


def test_a_rebuilt_chain_of_bases_leaves_a_real_page_its_own(tmp_path):
    rows = [("a", "String", "1", "", "Top"), ("b", "String", "1", "", "Known")]
    leaf = class_page("Leaf", bases=["Middle"], attributes=rows)
    model = vecgen.model(write_pages(tmp_path, ROOT, leaf, class_page("Known"))).one()
    assert model["Middle"].base == "Known"
    assert model["Known"].base is None


@pytest.mark.parametrize(
    "standard, version, reported",
    [
        ("VEC", "1.0", 1),
        ("VEC", "9.1", 1),
        ("KBL", "9.0.0", 1),
        ("KBL", "1.0", 0),
        ("KBL", "9.1", 0),
    ],
)
def test_a_page_is_mislabelled_if_its_standard_or_its_version_alone_differs(
    tmp_path, standard, version, reported
):
    odd = class_page("Odd", standard=standard, version=version)
    write_pages(tmp_path, odd, ROOT, class_page("Part"))
    assert len(messages(tmp_path, "stray-version")) == reported


def test_only_the_literals_that_one_side_lacks_are_reported(tmp_path):
    write_pages(tmp_path, ROOT, enum_page("Kind", ["both", "page"]))
    write_schema(
        tmp_path / "vec.xsd",
        '<xs:simpleType name="Kind"><xs:restriction base="xs:string">'
        '<xs:enumeration value="Both"/><xs:enumeration value="Schema"/>'
        "</xs:restriction></xs:simpleType>",
    )
    assert messages(tmp_path, "xsd-literal") == [
        'the literal "Page" is on the page of Kind, but not in the official schema',
        'the literal "Schema" is in the official schema, but not on the page of Kind',
    ]


def test_a_base_and_an_abstract_flag_that_differ_are_reported(tmp_path):
    write_pages(tmp_path, ROOT, class_page("Part", bases=["VecContent"]))
    write_schema(tmp_path / "vec.xsd", '<xs:complexType name="Part" abstract="true"/>')
    assert messages(tmp_path, "xsd-base") == [
        "the base of Part is VecContent on the page, but none in vec.xsd:1"
    ]
    assert messages(tmp_path, "xsd-abstract") == [
        "the abstract flag of Part is false on the page, but true in vec.xsd:1"
    ]


def test_an_undocumented_schema_is_read_only_without_its_original(tmp_path):
    write_pages(tmp_path, ROOT)
    (tmp_path / "vec-ud.xsd").write_text("not XML")
    with pytest.raises(vecgen.InputError, match="vec-ud.xsd:1: not XML"):
        vecgen.model(tmp_path)
    write_schema(tmp_path / "vec.xsd", "")
    assert not vecgen.model(tmp_path).findings


def test_the_schema_chooses_between_unrelated_bases(tmp_path):
    write_pages(
        tmp_path,
        ROOT,
        class_page("A"),
        class_page("B"),
        class_page("C", bases=["A", "B"]),
    )
    with pytest.raises(vecgen.InputError, match="unrelated bases A and B.*overlay"):
        vecgen.model(tmp_path)
    write_schema(
        tmp_path / "vec.xsd",
        '<xs:complexType name="C"><xs:complexContent><xs:extension base="B"/>'
        "</xs:complexContent></xs:complexType>",
    )
    assert vecgen.model(tmp_path).one()["C"].base == "B"


def test_a_base_that_is_no_class_is_refused(tmp_path):
    write_pages(
        tmp_path, ROOT, enum_page("Kind", ["a"]), class_page("A", bases=["Kind"])
    )
    with pytest.raises(vecgen.InputError, match="the base Kind is no class"):
        vecgen.model(tmp_path)


def test_a_list_of_derived_classes_gives_a_base_to_placeholders_only(tmp_path):
    top = class_page("Top").replace(
        "| **Is Abstract**",
        "| **Derived Classifiers** | Absent, Known |\n| **Is Abstract**",
    )
    model = vecgen.model(write_pages(tmp_path, ROOT, top, class_page("Known"))).one()
    assert model["Absent"].base == "Top"
    assert model["Known"].base is None


def test_a_mislabelled_page_stays_a_release_of_its_own(tmp_path):
    write_pages(tmp_path, ROOT, class_page("Part"), class_page("Odd", version="1.0"))
    assert [model.version for model in vecgen.model(tmp_path).models] == [
        "1.0",
        "9.0.0",
    ]
