"""`keep_layout` with quotation marks in values. libxml2 reads the result."""

import pytest
from lxml import etree

IRI = "immutable-global-iri"
VALUES = ["urn:o'neil", "urn:'a'/'b'", "urn:\"a\"'b'&c"]
DOCUMENT = """<?xml version="1.0" encoding="UTF-8"?>
<vec:VecContent id="root" xmlns:vec="http://www.prostep.org/ecad-if/2011/vec">
  <VecVersion>2.1.0</VecVersion>
  <PartVersion id="part"{attribute}>
    <CompanyName>Example</CompanyName>
    <PartNumber>1</PartNumber>
    <PartVersion>A</PartVersion>
    <PrimaryPartType>Wire</PrimaryPartType>
  </PartVersion>
</vec:VecContent>
"""

each_quote = pytest.mark.parametrize("quote", ['"', "'"])
each_value = pytest.mark.parametrize("value", VALUES)


def document(quote, attribute=""):
    return DOCUMENT.format(attribute=attribute).replace('"', quote)


def written_parts(vec, content):
    return etree.fromstring(vec.dumps(content)).findall("PartVersion")


@each_quote
@each_value
@pytest.mark.parametrize("attribute", ["", f' {IRI}="urn:old"'], ids=["new", "changed"])
def test_an_attribute_keeps_its_quotation_marks(vec, quote, value, attribute):
    content = vec.loads(document(quote, attribute), keep_layout=True)
    content.part_version[0].immutable_global_iri = value
    assert written_parts(vec, content)[0].get(IRI) == value


@each_quote
@each_value
def test_a_new_object_keeps_its_quotation_marks(vec, quote, value):
    content = vec.loads(document(quote), keep_layout=True)
    content.part_version.append(
        vec.PartVersion(
            company_name=value,
            part_number="2",
            part_version="A",
            primary_part_type="Wire",
            immutable_global_iri=value,
        )
    )
    added = written_parts(vec, content)[1]
    assert (added.get(IRI), added.findtext("CompanyName")) == (value, value)


@each_quote
def test_an_apostrophe_in_text_is_written_as_it_is(vec, quote):
    text = document(quote)
    content = vec.loads(text, keep_layout=True)
    content.part_version[0].company_name = "O'Neil"
    assert vec.dumps(content).decode() == text.replace("Example", "O'Neil")


@pytest.mark.parametrize("written", ['"urn:o\'neil>"', "'urn:5\">'", "'urn:o&apos;n'"])
def test_a_quotation_mark_in_the_file_does_not_end_its_attribute(vec, written):
    text = document('"').replace('"part"', f'"part" {IRI}={written}')
    content = vec.loads(text, keep_layout=True)
    part = content.part_version[0]
    part.part_number = "2"
    text = text.replace(">1<", ">2<")
    assert vec.dumps(content).decode() == text
    part.immutable_global_iri = "urn:new"
    assert vec.dumps(content).decode() == text.replace(written[1:-1], "urn:new")


def test_an_apostrophe_between_double_quotes_is_not_escaped(vec):
    content = vec.loads(document('"'), keep_layout=True)
    content.part_version[0].immutable_global_iri = "urn:o'neil"
    assert vec.dumps(content).decode() == document('"', f' {IRI}="urn:o\'neil"')
