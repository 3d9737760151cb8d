import dataclasses
import json

import pytest

import vecgen
from tests.support import EXCERPT, class_page, write_pages
from vecgen.spec import metamodel
from vecgen.spec.metamodel import Multiplicity, serial


@pytest.fixture(scope="module")
def stored():
    return vecgen.model(EXCERPT).to_json()


@pytest.mark.parametrize(
    "name",
    [
        name
        for name in metamodel.__all__
        if dataclasses.is_dataclass(getattr(metamodel, name))
    ],
)
def test_no_part_of_a_model_can_be_changed(name):
    class_ = getattr(metamodel, name)
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(object.__new__(class_), dataclasses.fields(class_)[0].name, None)


@pytest.mark.parametrize(
    "text, lower, upper, many",
    [
        ("1", 1, 1, False),
        ("0..1", 0, 1, False),
        ("*", 0, None, True),
        ("2..*", 2, None, True),
        ("3", 3, 3, True),
    ],
)
def test_a_multiplicity_is_read_as_in_uml(text, lower, upper, many):
    assert Multiplicity.parse(text) == Multiplicity(lower, upper)
    assert Multiplicity.parse(text).many == many


@pytest.mark.parametrize("text", ["", "0", "2..1", "*..1", "n"])
def test_a_multiplicity_that_allows_nothing_or_is_unreadable_is_refused(text):
    with pytest.raises(ValueError, match="multiplicity"):
        Multiplicity.parse(text)


def test_a_built_in_type_is_no_placeholder(stored):
    (model,) = serial.from_json(stored, "model.json")
    assert not model["String"].placeholder


def test_a_family_holds_all_descendants_nearest_first(tmp_path):
    write_pages(
        tmp_path,
        class_page("Top", abstract=True),
        class_page("Middle", bases=["Top"]),
        class_page("Leaf", bases=["Middle"]),
        class_page("Other", bases=["Top"]),
    )
    model = vecgen.model(tmp_path).one()
    assert [class_.name for class_ in model.family("Top")] == [
        "Top",
        "Middle",
        "Other",
        "Leaf",
    ]
    assert [class_.name for class_ in model.concrete("Top")] == [
        "Middle",
        "Other",
        "Leaf",
    ]


@pytest.mark.parametrize(
    "field, value",
    [
        ("stereotypes", "abc"),
        ("package", []),
        ("package", None),
        ("abstract", 1),
        ("kind", "other"),
        ("base", "Nothing"),
        ("options", ["Nothing"]),
    ],
)
def test_a_stored_model_with_a_wrong_value_is_refused(stored, field, value):
    data = json.loads(stored)
    data["models"][0]["classifiers"][0][field] = value
    with pytest.raises(vecgen.InputError, match="not the output of `vecgen model`"):
        serial.from_json(json.dumps(data), "model.json")
