"""Two equal objects that no name tells apart are still two after `copy`."""

import pytest


@pytest.fixture(params=[None, "1"], ids=["without a number", "with the same number"])
def housing(request, vec):
    """Make a document whose one slot has so many equal cavities, and give both."""

    def make(count):
        cavities = [vec.Cavity(cavity_number=request.param) for _ in range(count)]
        slot = vec.Slot(slot_number="A", cavity=cavities)
        document = vec.DocumentVersion(
            company_name="Example",
            document_number="D-1",
            document_version="A",
            specification=[
                vec.ConnectorHousingSpecification(identification="H", slot=[slot])
            ],
        )
        return vec.VecContent(vec_version="2.1.0", document_version=[document]), slot

    return make


@pytest.mark.parametrize("present", [1, 2, 3])
def test_each_object_that_is_there_stands_for_one_original(vec, housing, present):
    source, ours = housing(3)
    into, theirs = housing(present)
    were_there = list(theirs.cavity)
    copies = vec.copy(ours.cavity, source=source, into=into)
    assert len(set(copies)) == 3
    assert theirs.cavity == copies
    assert copies[:present] == were_there


def test_equal_objects_stay_apart_in_an_empty_document(vec, housing):
    source, ours = housing(2)
    into = vec.VecContent(vec_version="2.1.0")
    copies = vec.copy(ours.cavity, source=source, into=into)
    assert len(set(copies)) == 2
    assert into.document_version[0].specification[0].slot[0].cavity == copies


def test_a_parent_with_more_equal_children_brings_the_further_ones(vec, housing):
    source, ours = housing(3)
    into, theirs = housing(2)
    assert vec.copy(ours, source=source, into=into) is theirs
    assert len(theirs.cavity) == 3


def test_a_parent_without_a_name_comes_whole(vec, housing):
    """The rest of its children could not find it in a later call."""
    source, ours = housing(1)
    ours.slot_number = None
    ours.custom_property.append(vec.SimpleValueProperty(property_type="a", value="b"))
    into = vec.VecContent(vec_version="2.1.0")
    vec.copy(ours.cavity, source=source, into=into)
    theirs = into.document_version[0].specification[0].slot[0]
    assert [each.value for each in theirs.custom_property] == ["b"]
