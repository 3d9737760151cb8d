"""`remove` and the JSON reader hold a list to bounds other than 0, 1 and *."""

import pytest

from tests.support import build, class_page, write_pages


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bounds")
    pages = write_pages(
        folder / "pages",
        class_page(
            "VecContent",
            attributes=[("vecVersion", "String", "1")],
            relations=[("cable", "Cable", "0..*", "1")],
        ),
        class_page(
            "Cable",
            attributes=[("label", "String", "0..2"), ("size", "Double", "2..3")],
            relations=[
                ("core", "Core", "2..*", "1"),
                ("end", "End", "0..2", "1"),
                ("twisted", "Core", "2..*", "0..*"),
            ],
        ),
        class_page("Core"),
        class_page("End"),
    )
    return build(pages, folder / "out")


def cables(shop, *core_counts):
    """A document in which each cable twists all of its cores."""
    content = shop.VecContent(vec_version="9.0.0")
    for count in core_counts:
        cores = [shop.Core() for _ in range(count)]
        content.cable.append(shop.Cable(size=[1, 2], core=cores, twisted=list(cores)))
    return content


def assert_not_removed(shop, objects, content, field):
    before = shop.dumps(content)
    with pytest.raises(shop.EditError, match=r"multiplicity is 2\.\.\*") as caught:
        shop.remove(objects, content)
    assert [problem.field for problem in caught.value.problems] == [field]
    assert shop.dumps(content) == before


def test_remove_leaves_two_references_where_two_are_required(shop):
    content = cables(shop, 3)
    cable = content.cable[0]
    del cable.twisted[2]
    assert_not_removed(shop, cable.core[0], content, "twisted")


def test_remove_leaves_two_children_where_two_are_required(shop):
    content = cables(shop, 2, 2)
    first, second = content.cable
    first.twisted = list(second.core)
    assert_not_removed(shop, first.core[0], content, "core")


def test_remove_counts_all_that_one_call_takes_from_a_list(shop):
    content = cables(shop, 4)
    cable = content.cable[0]
    del cable.twisted[3]
    assert_not_removed(shop, cable.core[:2], content, "twisted")


def test_remove_counts_the_targets_inside_a_removed_object(shop):
    content = cables(shop, 2, 2)
    first, second = content.cable
    first.twisted = [first.core[0], second.core[0]]
    assert_not_removed(shop, second, content, "twisted")


def test_remove_may_go_down_to_the_lower_bound(shop):
    content = cables(shop, 3)
    cable = content.cable[0]
    gone, *others = cable.core
    shop.remove(gone, content)
    assert cable.core == cable.twisted == others
    assert shop.validate(content) == []


def data_with(shop, member, count):
    data = shop.to_dict(cables(shop, 2))
    items = {
        "label": ["a"] * count,
        "size": [1.5] * count,
        "end": [{"@type": "End"} for _ in range(count)],
    }
    data["cable"][0][member] = items[member]
    return data


@pytest.mark.parametrize(
    ("member", "count"), [("label", 3), ("end", 3), ("size", 4), ("size", 1)]
)
def test_json_with_a_list_beyond_its_bounds_is_refused(shop, member, count):
    with pytest.raises(shop.ReadError) as caught:
        shop.from_dict(data_with(shop, member, count))
    assert [(problem.rule, problem.path) for problem in caught.value.problems] == [
        ("multiplicity", f"$.cable[0].{member}")
    ]


@pytest.mark.parametrize(
    ("member", "count"), [("label", 2), ("end", 2), ("size", 3), ("size", 2)]
)
def test_json_with_a_list_at_its_bound_is_read_whole(shop, member, count):
    content = shop.from_dict(data_with(shop, member, count))
    assert len(getattr(content.cable[0], member)) == count
