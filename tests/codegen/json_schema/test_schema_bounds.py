"""Both schemas hold a list to its multiplicity. libxml2 and `jsonschema` judge."""

import json

import pytest
from jsonschema import Draft202012Validator
from lxml import etree

import vecgen
from tests.support import class_page, compile_schema, write_pages

DOCUMENT = """<vec:VecContent id="root" xmlns:vec="http://www.prostep.org/ecad-if/2011/vec">
{}</vec:VecContent>"""

pytestmark = pytest.mark.parametrize(
    ("bounds", "counts"),
    [("0..2", [0, 1, 2]), ("2..3", [2, 3]), ("2..*", [2, 3, 4]), ("3", [3])],
)


def generated(folder, target, bounds):
    page = class_page("VecContent", attributes=[("label", "String", bounds)])
    pages = write_pages(folder / "pages", page)
    return vecgen.generate(pages, folder / "out", targets=[target]).folders[0]


def test_the_json_schema_takes_only_lists_within_the_bounds(tmp_path, bounds, counts):
    (path,) = generated(tmp_path, "json-schema", bounds).glob("*.schema.json")
    validator = Draft202012Validator(json.loads(path.read_bytes()))

    def is_valid(count):
        data = {"@format": 1, "@type": "VecContent", "label": ["a"] * count}
        return validator.is_valid(data)

    assert list(filter(is_valid, range(5))) == counts


def test_the_xsd_takes_only_lists_within_the_bounds(tmp_path, bounds, counts):
    schema = compile_schema(generated(tmp_path, "xsd", bounds) / "vec_9.0.0.xsd")

    def is_valid(count):
        return schema.validate(etree.XML(DOCUMENT.format("<Label>a</Label>" * count)))

    assert list(filter(is_valid, range(5))) == counts
