import pytest
from lxml import etree

import vecgen
from tests.support import ROOT, compile_schema, official_xsd

XS = "{http://www.w3.org/2001/XMLSchema}"


def structure(path):
    """Each fact of a schema by its place, read without vecgen's own reader."""
    facts = {}
    for node in (
        etree.parse(str(path))
        .getroot()
        .iterchildren(f"{XS}complexType", f"{XS}simpleType")
    ):
        name = node.get("name")
        facts[f"{name} abstract"] = node.get("abstract", "false")
        for tag, key in (
            ("extension", "base"),
            ("element", "name"),
            ("enumeration", "value"),
            ("pattern", "value"),
        ):
            facts[f"{name} {tag}"] = [facet.get(key) for facet in node.iter(XS + tag)]
        facts[f"{name} attributes"] = [
            dict(attribute.attrib) for attribute in node.iter(f"{XS}attribute")
        ]
        for element in node.iter(f"{XS}element"):
            facts[f"{name}.{element.get('name')}"] = (
                element.get("type"),
                element.get("minOccurs", "1"),
                element.get("maxOccurs", "1"),
            )
    return facts


def differences(folder, output, strict, **options):
    result = vecgen.generate(folder, output, targets=["xsd"], **options)
    path = official_xsd(result.folders[0], strict)
    compile_schema(path)
    ours, theirs = structure(path), structure(official_xsd(folder, strict))
    return {
        key for key in ours.keys() | theirs.keys() if ours.get(key) != theirs.get(key)
    }, theirs


@pytest.mark.parametrize("name", ["vec/v201", "vec/v210"])
def test_the_pages_alone_give_the_official_strict_schema(release, tmp_path, name):
    assert differences(release(name), tmp_path, True, pages_only=True)[0] == {
        "CodingName pattern"
    }


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize(
    "name, untyped",
    [
        ("vec/v113", 0),
        ("vec/v120", 3),
        ("vec/v200", 6),
        ("vec/v210", 0),
        ("kbl/v24-sr1", 0),
        ("kbl/v25-sr1", 0),
    ],
)
def test_with_the_schemas_at_hand_only_upstreams_drift_differs(
    release, tmp_path, name, untyped, strict
):
    found, theirs = differences(release(name), tmp_path, strict)
    left_untyped = {
        key
        for key, value in theirs.items()
        if isinstance(value, tuple) and value[0] is None
    }
    bases = (
        {"HousingComponent extension", "PinComponent extension"}
        if "v1" in name
        else set()
    )
    assert (found, len(left_untyped)) == (left_untyped | bases, untyped)


def test_the_annotations_are_upstreams(release, tmp_path):
    def annotations(path):
        return {
            (
                *(
                    ancestor.get("name", ancestor.get("value"))
                    for ancestor in node.iterancestors()
                ),
                node.tag,
            ): {key: value.strip() for key, value in node.attrib.items()}
            for node in etree.parse(str(path)).iter(
                "{*}relationship", "{*}package", "{*}deprecated"
            )
        }

    result = vecgen.generate(release("vec/v210"), tmp_path, targets=["xsd"])
    ours, theirs = (
        annotations(official_xsd(folder, True))
        for folder in (result.folders[0], release("vec/v210"))
    )
    # The page of CodingName does not name its package.
    assert {
        key[2]
        for key in ours.keys() | theirs.keys()
        if ours.get(key) != theirs.get(key)
    } == {"CodingName"}


def test_every_fragment_compiles_by_itself():
    fragments = list((ROOT / "generated").glob("*/xsd/fragments/*.xsd"))
    assert len([compile_schema(path) for path in fragments]) > 30
