"""Each row of the table in docs/guides/diff.md, on the smallest pages that show it."""

import pytest

import vecgen
from tests.support import class_page, copy_excerpt, edit, enum_page, write_pages


@pytest.fixture
def diff(tmp_path):
    def between(old, new):
        return vecgen.diff(
            write_pages(tmp_path / "old", *old), write_pages(tmp_path / "new", *new)
        ).changes

    return between


def vec(*pages, **matter):
    return [class_page("VecContent", **matter), *pages]


def verdicts(changes):
    return [(change.kind, change.subject, change.breaking) for change in changes]


def wire_of(type_, bounds="1", **options):
    return class_page("Wire", attributes=[("size", type_, bounds)], **options)


def in_version(version):
    """VEC has the XML attribute `immutable-global-iri` from 2.1.0 on."""
    return vec(class_page("Wire", version=version), version=version)


def test_a_removed_xml_attribute_is_breaking(diff):
    (change,) = diff(in_version("2.1.0"), in_version("2.0.1"))
    assert change.kind == "xml-attribute-removed"
    assert change.breaking
    assert change.message == "the XML attribute is removed, on every class"
    assert change.python == "VecContent.immutable_global_iri is gone"


def test_a_new_optional_xml_attribute_breaks_nothing(diff):
    (change,) = diff(in_version("2.0.1"), in_version("2.1.0"))
    assert change.kind == "xml-attribute-added"
    assert not change.breaking
    assert change.python == ""


def test_every_removed_literal_is_listed(diff):
    changes = diff(vec(enum_page("E", "ABC")), vec(enum_page("E", "C")))
    assert [change.subject for change in changes] == ["E.A", "E.B"]


@pytest.mark.parametrize(
    "old, new, breaks_documents, breaks_code",
    [
        ("String", "Open", False, False),
        ("String", "Small", True, True),
        ("Integer", "String", False, True),
        ("Double", "Integer", True, True),
        ("Small", "Large", False, True),
        ("Large", "Small", True, True),
        ("Open", "Large", True, True),
    ],
)
def test_a_new_type_breaks_if_it_refuses_an_old_value(
    diff, old, new, breaks_documents, breaks_code
):
    types = [
        enum_page("Open", "A", "OpenEnumeration"),
        enum_page("Small", "A"),
        enum_page("Large", "AB"),
    ]
    (change,) = diff(vec(wire_of(old), *types), vec(wire_of(new), *types))
    assert change.breaking == breaks_documents
    assert bool(change.python) == breaks_code


@pytest.mark.parametrize(
    "old, new, breaking",
    [
        ("0..*", "0..3", True),
        ("0..3", "0..2", True),
        ("0..2", "0..3", False),
        ("1", "0..1", False),
    ],
)
def test_bounds_break_if_they_narrow(diff, old, new, breaking):
    changes = diff(vec(wire_of("String", old)), vec(wire_of("String", new)))
    assert verdicts(changes) == [("multiplicity-changed", "Wire.size", breaking)]


def test_nothing_breaks_in_a_class_that_no_document_can_hold(diff):
    changes = diff(
        vec(wire_of("String", "0..1", abstract=True)),
        vec(wire_of("String", "1", abstract=True)),
    )
    assert verdicts(changes) == [("multiplicity-changed", "Wire.size", False)]


def test_a_deprecation_is_listed_when_it_begins_and_when_it_ends(diff):
    current = vec(class_page("Wire"))
    mark = '{{< deprecated since="9" reason="Use Cable." >}}'
    deprecated = vec(class_page("Wire", text=mark))
    (begins,) = diff(current, deprecated)
    (ends,) = diff(deprecated, current)
    assert begins.message == "deprecated since 9: Use Cable."
    assert (ends.old, ends.new) == ("deprecated since 9", None)


def test_a_list_that_becomes_unique_breaks_and_one_that_stops_does_not(pages, tmp_path):
    repeating = copy_excerpt(tmp_path / "repeating")
    edit(repeating / "classes/itemequivalence.md", "<td>Y</td>", "<td>N</td>")
    change = ("uniqueness-changed", "ItemEquivalence.item")
    assert verdicts(vecgen.diff(repeating, pages).changes) == [(*change, True)]
    assert verdicts(vecgen.diff(pages, repeating).changes) == [(*change, False)]


def test_a_union_breaks_when_it_loses_a_class_and_not_when_it_gains_one(diff):
    def kbl(*options):
        uses = [("to", "Choice", "1", "0..*")]
        pages = [
            class_page("KBL_container", relations=uses, standard="KBL"),
            class_page("Choice", stereotype="Selector", abstract=True, standard="KBL"),
        ]
        for name in ("Wire", "Tube"):
            bases = ["Choice"] if name in options else []
            pages.append(class_page(name, bases=bases, standard="KBL"))
        return pages

    (gain,) = diff(kbl("Wire"), kbl("Wire", "Tube"))
    (loss,) = diff(kbl("Wire", "Tube"), kbl("Wire"))
    assert (gain.message, gain.breaking) == ("the union gains Tube", False)
    assert (loss.message, loss.breaking) == ("the union loses Tube", True)


def test_a_new_base_names_what_the_class_loses_and_gains(diff):
    bases = [
        class_page("Old", attributes=[("size", "Integer", "0..1")]),
        class_page("New", attributes=[("name", "String", "1")]),
    ]
    (change,) = diff(
        vec(*bases, class_page("Wire", bases=["Old"])),
        vec(*bases, class_page("Wire", bases=["New"])),
    )
    assert change.breaking
    assert change.message.endswith("; it loses size; it gains name (required)")
    assert (
        change.python == "Wire is no subclass of Old and loses size and requires name"
    )
