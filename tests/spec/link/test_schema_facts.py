"""What the official schema adds to the pages, and where the two differ."""

import pytest

import vecgen
from tests.support import class_page, enum_page, write_pages

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" version="9.0.0"
    xmlns:vec="http://www.prostep.org/ecad-if/2011/vec"
    targetNamespace="http://www.prostep.org/ecad-if/2011/vec">
  <xs:simpleType name="Side"><xs:restriction base="xs:string">{}</xs:restriction></xs:simpleType>
</xs:schema>"""
LITERAL = '<xs:enumeration value="Left"/>'


def rules_found(folder):
    return [finding.rule for finding in vecgen.model(folder).findings]


@pytest.mark.parametrize(
    "stereotype, facets, differs",
    [
        ("ClosedEnumeration", LITERAL, False),
        ("OpenEnumeration", "", False),
        ("OpenEnumeration", LITERAL, True),
        ("ClosedEnumeration", "", True),
    ],
)
def test_openness_is_held_against_the_schema(tmp_path, stereotype, facets, differs):
    write_pages(tmp_path, class_page("A"), enum_page("Side", ["Left"], stereotype))
    (tmp_path / "vec_9.0.0.xsd").write_text(SCHEMA.format(facets))
    assert ("xsd-openness" in rules_found(tmp_path)) == differs
