"""An official XSD alone as a source."""

import typing

import pytest

import vecgen
from tests.support import CASES, OFFLINE, build, official_xsd
from vecgen.codegen.naming.python import Names

# An XSD cannot count the ids in one element.
UNCOUNTED = {
    "ConnectionGroup.connection",
    "FuseComponent.connectedPins",
    "InternalComponentConnection.pins",
    "ItemEquivalence.item",
    "NetGroup.net",
}


def facts(model):
    names = Names(model)
    found = {}
    for type_ in model.types:
        literals = [literal.value for literal in type_.literals]
        attributes = [attribute.name for attribute in type_.xml_attributes]
        found[type_.name] = (
            type_.kind,
            type_.base,
            type_.abstract,
            type_.open,
            type_.pattern,
        )
        found[type_.name] += (type_.deprecation, literals, attributes)
        for place, member in enumerate(type_.members):
            found[type_.name, place] = (
                member.element,
                names.field(member),
                names.annotation(member),
                member.kind,
                member.occurs if member.subject in UNCOUNTED else member.multiplicity,
                bool(member.unique),
                bool(member.ordered),
                member.deprecation,
            )
    return found


def test_the_schema_and_the_pages_of_2_1_0_give_one_model(release, model_from_pages):
    loaded = vecgen.model(official_xsd(release("vec/v210")))
    assert loaded.findings == ()
    assert facts(loaded.one()) == facts(model_from_pages("vec/v210"))
    assert [rule.name for rule in loaded.one().rules] == [
        rule.name for rule in model_from_pages("vec/v210").rules
    ]


def test_references_without_a_target_resolve_as_element(release, documents, tmp_path):
    schema = official_xsd(release("vec/v120"))
    assert [finding.rule for finding in vecgen.model(schema).findings] == [
        "untyped-references"
    ]
    vec = build(schema, tmp_path)
    assert typing.get_type_hints(vec.TopologySegment)["start_node"] is vec.Element
    content = vec.load(documents / "vec/VEC120_sample.vec")
    assert content.document_version[0].referenced_part[0] in content.part_version


@pytest.mark.parametrize("name", ["vec/v111", "vec/v112", "kbl/v23-sr1", "kbl/v25-sr1"])
def test_ref_to_in_a_schema_names_the_targets_that_the_pages_name(
    release, model_of, name
):
    def targets(model):
        return {
            (class_.name, member.element): {
                target.name for target in model.concrete(member.type)
            }
            for class_ in model.classes
            for member in model.members(class_.name)
            if member.kind == "reference"
        }

    loaded = vecgen.model(official_xsd(release(name)))
    assert loaded.findings == ()
    of_schema, of_pages = targets(loaded.one()), targets(model_of(name))
    shared = of_schema.keys() & of_pages.keys()
    assert len(shared) > 0.95 * len(of_schema)
    assert [key for key in shared if of_schema[key] != of_pages[key]] == []


def test_every_command_works_on_2_2_0(schemas, tmp_path):
    options = {"releases": [schemas], **OFFLINE}
    assert vecgen.generate("vec-2.2.0", tmp_path, **options).findings == ()
    assert not vecgen.audit("vec-2.2.0", **options).fails("warning")
    assert vecgen.diff("vec-2.1.0", "vec-2.2.0", **options).changes
    legal = CASES / "rules" / "legal-220-current-by-temperature.vec"
    assert vecgen.validate(legal, **options).problems == ()


def test_pages_go_before_a_schema(release, tmp_path):
    (tmp_path / "vec.xsd").write_bytes(official_xsd(release("vec/v210")).read_bytes())
    assert vecgen.fetch("vec-2.1.0", releases=[tmp_path]).path == tmp_path / "vec.xsd"
    both = [tmp_path, release("vec")]
    assert vecgen.fetch("vec-2.1.0", releases=both).path == release("vec/v210")


def test_a_schema_of_something_else_is_refused(tmp_path):
    (tmp_path / "a.xsd").write_text(
        '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>'
    )
    with pytest.raises(vecgen.InputError, match="a.xsd:1: this is no schema of"):
        vecgen.model(tmp_path / "a.xsd")
