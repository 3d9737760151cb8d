"""The JSON Schema holds a list to its multiplicity. The library `jsonschema` judges."""

import json

import pytest
from jsonschema import Draft202012Validator

import vecgen
from tests.support import class_page, write_pages


@pytest.mark.parametrize(
    ("bounds", "counts"),
    [("0..2", [0, 1, 2]), ("2..3", [2, 3]), ("2..*", [2, 3, 4]), ("3", [3])],
)
def test_only_lists_within_the_bounds_are_valid(tmp_path, bounds, counts):
    page = class_page("VecContent", attributes=[("label", "String", bounds)])
    pages = write_pages(tmp_path / "pages", page)
    result = vecgen.generate(pages, tmp_path / "out", targets=["json-schema"])
    (path,) = result.folders[0].glob("*.schema.json")
    validator = Draft202012Validator(json.loads(path.read_bytes()))

    def is_valid(count):
        data = {"@format": 1, "@type": "VecContent", "label": ["a"] * count}
        return validator.is_valid(data)

    assert list(filter(is_valid, range(5))) == counts
