"""An overlay overrules the page on every fact that both can state."""

import pytest

import vecgen
from tests.support import class_page, enum_page, link, write_pages

RELATIONS = f"""
## Outgoing Relations
| Type | Role | Mult. | Agg | Unique | Ordered | Description |
|-|-|-|-|-|-|-|
| {link("Part")} | held | 0..* | Y | Y | Y | |
| {link("Part")} | named | 0..* | N | N | N | |
"""


@pytest.fixture
def load(tmp_path):
    """Read the pages under an overlay with this text."""
    pages = write_pages(
        tmp_path / "pages",
        class_page("VecContent", attributes=[("size", "Integer", "1")]) + RELATIONS,
        class_page("Item", abstract=True),
        class_page("Other"),
        class_page("Part", bases=["Item"]),
        enum_page("Closed", ["a"]),
        enum_page("Open", ["a"], stereotype="OpenEnumeration"),
        class_page("Marker", package="Stereotypes"),
    )

    def load(text):
        (tmp_path / "overlay.yaml").write_text(text)
        return vecgen.model(pages, overlay=tmp_path / "overlay.yaml")

    return load


@pytest.mark.parametrize(
    "name, fact, on_page, in_overlay",
    [
        ("held", "kind", "composition", "reference"),
        ("named", "kind", "reference", "composition"),
        ("held", "type", "Part", "Other"),
        ("size", "type", "Integer", "Double"),
        ("held", "multiplicity", "0..*", "1..2"),
        ("size", "multiplicity", "1", "0..1"),
        ("held", "unique", "True", "False"),
        ("named", "unique", "False", "True"),
        ("held", "ordered", "True", "False"),
        ("named", "ordered", "False", "True"),
    ],
)
def test_an_overlay_overrules_the_page_on_a_member(
    load, name, fact, on_page, in_overlay
):
    assert str(getattr(load("").one().member("VecContent", name), fact)) == on_page
    model = load(
        f"classes:\n VecContent:\n  members:\n   {name}:\n    {fact}: {in_overlay}"
    ).one()
    member = model.member("VecContent", name)
    assert str(getattr(member, fact)) == in_overlay
    assert dict(member.supplied)[fact].source == "overlay"


@pytest.mark.parametrize(
    "section, name, fact, on_page, in_overlay",
    [
        ("classes", "Part", "base", "Item", "Other"),
        ("classes", "Item", "abstract", True, False),
        ("classes", "Part", "abstract", False, True),
        ("enumerations", "Closed", "open", False, True),
        ("enumerations", "Open", "open", True, False),
    ],
)
def test_an_overlay_overrules_the_page_on_a_type(
    load, section, name, fact, on_page, in_overlay
):
    assert getattr(load("").one()[name], fact) == on_page
    classifier = load(f"{section}:\n {name}:\n  {fact}: {in_overlay}").one()[name]
    assert getattr(classifier, fact) == in_overlay
    assert dict(classifier.supplied)[fact].source == "overlay"


def test_an_overlay_orders_the_members_that_it_names(load):
    before = load("").one()["VecContent"].members
    after = (
        load("classes: {VecContent: {order: [held, size]}}").one()["VecContent"].members
    )
    assert [member.name for member in before] == ["size", "named", "held"]
    assert [member.name for member in after] == ["held", "named", "size"]


def test_an_overlay_for_another_standard_changes_nothing(load):
    model = load(
        "standard: KBL\nxml: {prefix: k}\nclasses: {Part: {abstract: true}}"
    ).one()
    assert not model["Part"].abstract
    assert model.xml.prefix == "vec"


def test_an_overlay_names_the_package_of_stereotypes(load):
    assert load("").one()["Marker"].kind == "stereotype"
    assert load("xml: {stereotype-package: Tags}").one()["Marker"].kind == "class"


@pytest.mark.parametrize(
    "text, message",
    [
        ("classes: {Prat: {abstract: true}}", 'no type Prat; did you mean "Part"'),
        ("classes: {Part: {order: [x]}}", "Part has no member x"),
        ("enumerations: {Open: {names: {z: Z}}}", 'Open has no literal "z"'),
        ("rules: {r: {kind: absent, from: Part, members: x}}", "Part has no member x"),
        (
            "rules: {r: {kind: absent, from: Part.y, members: x}}",
            "Part has no member y",
        ),
        (
            "rules: {r: {kind: absent, from: Open, members: x}}",
            "there is no class Open",
        ),
        (
            "rules: {r: {kind: range, from: VecContent, members: held, minimum: 0}}",
            "needs numbers",
        ),
    ],
)
def test_what_an_overlay_names_in_vain_is_reported(load, text, message):
    (finding,) = load(text).findings
    assert finding.rule == "unused-overlay"
    assert message in finding.message
