"""A schema may spell a boolean as a word or as a digit."""

import pytest
from lxml import etree

from tests.support import compile_schema
from vecgen.spec.readers.xsd import read_schema

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="part" type="Part"/>
  <xs:complexType name="Part" abstract="{}"/>
</xs:schema>"""


@pytest.mark.parametrize("spelling", ["true", "1", "false", "0"])
def test_a_type_is_abstract_if_libxml2_refuses_an_element_of_it(tmp_path, spelling):
    path = tmp_path / "part.xsd"
    path.write_text(SCHEMA.format(spelling))
    is_refused = not compile_schema(path).validate(etree.Element("part"))
    assert read_schema(path).types["Part"].abstract == is_refused
