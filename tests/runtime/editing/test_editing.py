"""`walk`, `members`, `copy`, `remove`, and how objects are shown."""

import pytest
from lxml import etree

from tests.runtime.documents import new_content, new_part
from tests.support import HARNESS
from vecgen.codegen.naming.python import Names


@pytest.fixture
def content(vec):
    return vec.load(HARNESS)


@pytest.fixture
def by_id(vec, content):
    return vec.Index(content).by_id


def test_walk_goes_in_the_order_of_the_file(vec, content):
    assert [element.xml_id for element in vec.walk(content)] == etree.parse(
        HARNESS
    ).xpath("//@id")


def test_members_tell_what_the_pages_say(vec):
    assert vec.RELEASE == "vec-2.1.0"
    assert vec.members(vec.Path)[-1] == (
        "segment",
        "segment",
        "reference",
        vec.TopologySegment,
        (0, None),
        True,
        False,
    )
    length_type, length = vec.members(vec.WireLength)[-2:]
    assert (length_type.spec_name, length_type.type) == (
        "lengthType",
        vec.WireLengthType,
    )
    assert (length.kind, vec.members(vec.Routing)[-1].kind) == (
        "attribute",
        "composition",
    )


@pytest.mark.parametrize("name", ["vec/v113", "kbl/v24-sr1"])
def test_members_have_the_names_and_kinds_of_the_model(bindings, model_of, name):
    package, model = bindings(name), model_of(name)
    for class_name, python in Names(model).types.items():
        if model[class_name].kind == "class":
            found = package.members(getattr(package, python))
            assert [(member.spec_name, member.kind) for member in found] == [
                (member.name, member.kind) for member in model.members(class_name)
            ]


def test_deep_referrers_include_those_of_the_contents(vec, content, by_id):
    index = vec.Index(content)
    assert index.referrers(by_id("X2")) == []
    found = index.referrers(by_id("X2"), vec.CavityMounting, deep=True)
    assert [element.xml_id for element in found] == ["seat_X2_1", "seat_X2_2"]


def test_a_copy_brings_all_that_it_needs_and_no_more(vec, content, by_id):
    other = new_content(vec)
    (wire,) = vec.copy([by_id("W1")], source=content, into=other)
    assert wire is other.document_version[-1].specification[0].component[0]
    assert [part.part_number for part in other.part_version] == ["W-075-RD"]
    assert [str(unit) for unit in other.unit] == ["mm", "mm²"]
    assert vec.validate(other) == []
    assert vec.dumps(content) == HARNESS.read_bytes()
    assert set(vec.walk(other)).isdisjoint(vec.walk(content))


def test_a_copy_reuses_what_is_equal_and_takes_no_id_that_is_there(vec, content, by_id):
    unit = vec.SIUnit(
        xml_id="PartVersion_00001", si_unit_name="Metre", si_prefix="Milli"
    )
    other = new_content(vec, unit=[unit])
    first = vec.copy(by_id("W1"), source=content, into=other)
    second = vec.copy(by_id("W3"), source=content, into=other)
    assert second.part is first.part
    assert (
        first.role[0]
        .wire_element_reference[0]
        .wire_length[0]
        .length_value.unit_component
        is unit
    )
    assert len(other.document_version) == 2
    assert vec.validate(other) == []


def test_copying_bit_by_bit_gives_the_whole_and_again_gives_nothing_more(
    vec, content, by_id
):
    other = new_content(vec)
    for xml_id in ("contact_X2_1", "W4_routing", "X3"):
        vec.copy(by_id(xml_id), source=content, into=other)
    for _ in range(2):
        vec.copy(
            [*content.document_version, *content.part_version],
            source=content,
            into=other,
        )
        assert {item.status for item in vec.compare(content, other)} == {"unchanged"}


def test_another_part_under_the_same_key_is_refused(vec, content, by_id):
    namesake = new_part(vec, "T-100", company_name="Example", part_version="A")
    other = new_content(vec, part_version=[namesake])
    before = vec.dumps(other)
    with pytest.raises(vec.EditError, match="with another PrimaryPartType"):
        vec.copy(by_id("T_X1_1"), source=content, into=other)
    assert vec.dumps(other) == before


CONTRADICTIONS = {
    "another target": (
        "housing4_data",
        lambda at: setattr(at("housing4_spec"), "described_part", [at("housing2")]),
    ),
    "another child": (
        "housing4_data",
        lambda at: setattr(at("housing4_cavity4"), "cavity_number", "9"),
    ),
    "another role": (
        "W1_length",
        lambda at: setattr(at("W1_mm"), "value_component", 3.0),
    ),
    "another routing": ("W4_routing", lambda at: at("W4_path").segment.pop()),
    "another IRI": (
        "red",
        lambda at: setattr(at("red"), "immutable_global_iri", "urn:b"),
    ),
}


@pytest.mark.parametrize("name", CONTRADICTIONS)
def test_a_copy_does_not_merge_what_contradicts(vec, content, by_id, name):
    xml_id, change = CONTRADICTIONS[name]
    by_id("red").immutable_global_iri = "urn:a"
    other = vec.load(HARNESS)
    change(vec.Index(other).by_id)
    before = vec.dumps(other)
    with pytest.raises(vec.EditError, match="conflict"):
        vec.copy(by_id(xml_id), source=content, into=other)
    assert vec.dumps(other) == before


def test_a_copy_adds_what_the_other_document_only_lacks(vec, content, by_id):
    by_id("red").immutable_global_iri = "urn:a"
    other = vec.load(HARNESS)
    vec.remove(vec.Index(other).by_id("W4_routing"), other)
    vec.copy([by_id("W4_routing"), by_id("red")], source=content, into=other)
    assert {item.status for item in vec.compare(content, other)} == {"unchanged"}


def test_copying_any_object_of_a_real_file_again_adds_nothing(bindings, documents):
    vec = bindings("vec/v210")
    source = vec.load(documents / "vec/routing-examples.vec")
    for element in list(vec.walk(source))[1:]:
        other = new_content(vec)
        first = vec.copy(element, source=source, into=other)
        before = vec.dumps(other)
        assert vec.copy(element, source=source, into=other) is first, element
        assert vec.dumps(other) == before, element


def test_a_copy_within_a_document_stands_beside_its_original(vec, content, by_id):
    twin = vec.copy(by_id("W1"), source=content, into=content)
    assert by_id("components").component[-1] is twin
    assert twin.part is by_id("red")
    assert twin.role[0] is not by_id("W1_role")


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_kbl_routing_goes_into_another_harness(bindings, documents, schema_of):
    kbl = bindings("kbl/v24-sr1")
    source = kbl.load(documents / "kbl/vobes_sample_kbl24_mit_sicherungstraeger.kbl")
    into = kbl.KBLContainer(version_id="2.4")
    for routing in source.routing[:2]:
        kbl.copy(routing, source=source, into=into)
    assert len(into.harness.connection) == 2
    assert kbl.validate(into) == []
    schema_of("kbl/v24-sr1").assertValid(etree.fromstring(kbl.dumps(into)))


def test_remove_clears_optional_references_to_the_contents(vec, content, by_id):
    vec.remove(by_id("T_X1_1"), content)
    assert by_id("contact_X1_1").mounted_terminal is None
    assert by_id("T_X1_1") not in by_id("components").component
    assert vec.validate(content) == []


@pytest.mark.parametrize("xml_id", ["W1", "W1_path", "fork"])
def test_remove_refuses_and_changes_nothing_if_something_requires_it(
    vec, content, by_id, xml_id
):
    with pytest.raises(vec.EditError, match="Nothing was removed"):
        vec.remove([by_id("T_X1_1"), by_id(xml_id)], content)
    assert vec.dumps(content) == HARNESS.read_bytes()


def test_objects_that_need_each_other_go_together(vec, content, by_id):
    vec.remove(map(by_id, ["W1", "W1_routing", "crimp_X1_1", "crimp_X2_1"]), content)
    assert vec.validate(content) == []


def test_a_stranger_is_neither_removed_nor_copied(vec, content):
    with pytest.raises(ValueError, match="not inside"):
        vec.remove(new_part(vec), content)
    with pytest.raises(ValueError, match="not inside"):
        vec.copy(new_part(vec), source=content, into=content)


def test_a_repr_shows_the_quantity(by_id):
    assert repr(by_id("W1_mm")) == "NumericalValue(1250.0 mm, xml_id='W1_mm')"
    assert (
        repr(by_id("W1_length"))
        == "WireLength(Production 1250.0 mm, xml_id='W1_length')"
    )
    assert "cross_section_area=0.75 mm²" in repr(by_id("red_core"))


def test_a_repr_never_loops(bindings):
    unit = bindings("vec/v210").CompositeUnit()
    unit.factors = [unit] * 1000
    assert len(repr(unit)) < 80


def test_dumps_shows_any_object_though_it_is_unfinished(vec, by_id):
    by_id("W1_routing").routed_element = None
    shown = etree.fromstring(vec.dumps(by_id("W1_routing")))
    assert shown.findtext("Path/Segment") == "trunk to_lamp"
