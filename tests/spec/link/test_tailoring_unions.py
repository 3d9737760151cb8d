"""What `keep` and `drop` do to a union, and to the members that lead to it."""

import pytest

import vecgen
from tests.support import class_page, write_pages


def page(name, **details):
    return class_page(name, standard="KBL", **details)


@pytest.fixture
def tailored(tmp_path):
    """A fixing requires a clip or a tape, and a note may refer to one."""
    held = ["Clip", "Tape", "Fixing", "Note"]
    pages = write_pages(
        tmp_path / "pages",
        page("KBL_container", relations=[(name, name, "0..*", "1") for name in held]),
        page("Holder", stereotype="Selector"),
        page("Clip", bases=["Holder"]),
        page("Tape", bases=["Holder"]),
        page("Fixing", relations=[("Held_by", "Holder", "1", "0..*")]),
        page("Note", relations=[("About", "Holder", "0..1", "0..*")]),
    )

    def tailor(text):
        (tmp_path / "subset.yaml").write_text(text)
        return vecgen.model(pages, overlay=tmp_path / "subset.yaml").one()

    return tailor


def class_names(model):
    return {class_.name for class_ in model.classes} - {"KBL_container"}


@pytest.mark.parametrize(("dropped", "left"), [("Clip", "Tape"), ("Tape", "Clip")])
def test_a_union_stays_with_the_class_that_is_left(tailored, dropped, left):
    model = tailored(f"drop: [{dropped}]")
    assert class_names(model) == {left, "Fixing", "Note"}
    assert model["Holder"].options == (left,)
    assert model.member("Fixing", "Held_by").type == "Holder"
    assert model.member("Note", "About").type == "Holder"


def test_a_union_goes_with_its_last_class_and_takes_what_requires_it(tailored):
    model = tailored("drop: [Clip, Tape]")
    assert class_names(model) == {"Note"}
    assert "Holder" not in model.by_name
    assert not model.members("Note")


def test_dropping_a_union_leaves_its_classes(tailored):
    model = tailored("drop: [Holder]")
    assert class_names(model) == {"Clip", "Tape", "Note"}
    assert not model.members("Note")


def test_a_kept_class_cannot_lose_all_classes_of_a_union_that_it_requires(tailored):
    with pytest.raises(vecgen.InputError, match="Fixing.Held_by requires a Holder"):
        tailored("keep: [Fixing]\ndrop: [Clip, Tape]")


def test_a_kept_class_brings_the_classes_of_a_union_that_it_requires(tailored):
    model = tailored("keep: [Fixing]")
    assert class_names(model) == {"Clip", "Tape", "Fixing"}
    assert model["Holder"].options == ("Clip", "Tape")


def test_one_kept_class_is_enough_for_a_required_union(tailored):
    model = tailored("keep: [Fixing, Tape]")
    assert class_names(model) == {"Tape", "Fixing"}
    assert model["Holder"].options == ("Tape",)


def test_an_optional_member_goes_if_no_class_of_its_union_is_kept(tailored):
    model = tailored("keep: [Note]")
    assert class_names(model) == {"Note"}
    assert "Holder" not in model.by_name
    assert not model.members("Note")


def test_keeping_a_union_keeps_its_classes(tailored):
    assert class_names(tailored("keep: [Holder]")) == {"Clip", "Tape"}
