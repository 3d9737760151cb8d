"""`instantiate` and `adopt`, judged by the official XSD and by the guideline on instantiation."""

import dataclasses
import itertools
from collections import Counter

import pytest
from lxml import etree

from tests.runtime.documents import new_document, new_part
from vecgen.spec.builtin.names import built_in_releases

VEC_RELEASES = [name for name in built_in_releases() if name.startswith("vec")]
# What the standard defines inside a specification, and the class that stands for it in a role.
INSTANCES = {
    "Slot": "SlotReference",
    "ModularSlot": "ModularSlotReference",
    "Cavity": "CavityReference",
    "WireElement": "WireElementReference",
    "HousingComponent": "HousingComponentReference",
    "PinComponent": "PinComponentReference",
    "ExtensionSlot": "ExtensionSlotReference",
    "TerminalReception": "TerminalReceptionReference",
    "WireReception": "WireReceptionReference",
    "PlacementPoint": "PlacementPointReference",
    "MeasurementPoint": "MeasurementPointReference",
    "CableLeadThrough": "CableLeadThroughReference",
    "CableLeadThroughOutlet": "CableLeadThroughOutletReference",
    "CableSealEntry": "CableSealEntryReference",
    "SealingPin": "SealingPinReference",
}
INNER = (
    "housing_specification",
    "pin_specification",
    "integrated_terminal_specification",
)
SPECIFICATIONS = {
    "PartWithSubComponentsRole": "PartStructureSpecification",
    "SpecificRole": "PartOrUsageRelatedSpecification",
}


class Specifications:
    """Makes specifications with two of each thing that can be instantiated."""

    def __init__(self, vec):
        self.vec = vec
        self.numbers = itertools.count()

    def concrete(self, cls):
        names = [name for name in INSTANCES if hasattr(self.vec, name)]
        classes = [getattr(self.vec, name) for name in names]
        return [each for each in classes if issubclass(each, cls)]

    def make(self, cls, depth=0):
        if cls is self.vec.WireSpecification:
            return self.cable()
        values = {}
        for member in self.vec.members(cls):
            lower, upper = member.bounds
            items = []
            if member.kind == "composition" and self.concrete(member.type):
                items = [
                    self.make(each, depth) for each in self.concrete(member.type) * 2
                ]
            elif member.name in INNER and depth < 2:
                items = [self.make(member.type, depth + 1)]
            elif lower or member.name in ("identification", "slot_number"):
                items = [self.value(member.type) for _ in range(lower or 1)]
            if items:
                values[member.name] = items if upper != 1 else items[0]
        result = cls(**values)
        for number, cavity in enumerate(getattr(result, "cavity", [])):
            cavity.cavity_number = str(number)
            if getattr(cavity, "integrated_terminal_specification", None):
                cavity.has_integrated_terminal = True
        return result

    def value(self, cls):
        if cls is self.vec.PartVersion:
            return new_part(
                self.vec, f"P{next(self.numbers)}", primary_part_type="EEComponent"
            )
        if cls is self.vec.Unit:
            return self.vec.SIUnit(si_unit_name="Metre")
        if dataclasses.is_dataclass(cls):
            return self.make(cls, depth=2)
        if cls is str:
            return f"N{next(self.numbers)}"
        return cls(1) if cls in (int, float, bool) else next(iter(cls))

    def cable(self):
        """A sheath around a pair of cores and a third core."""
        vec = self.vec
        is_flat = "sub_wire_element" not in vec.WireElement.__dataclass_fields__
        elements = []

        def element(name, *inside):
            make_up = vec.WireElementSpecification(
                identification=f"N{next(self.numbers)}",
                sub_wire_element_specification=[
                    e.wire_element_specification for e in inside
                ],
            )
            more = {} if is_flat else {"sub_wire_element": list(inside)}
            elements.append(
                vec.WireElement(
                    identification=name, wire_element_specification=make_up, **more
                )
            )
            return elements[-1]

        top = element(
            "sheath", element("pair", element("a"), element("b")), element("c")
        )
        return vec.WireSpecification(
            identification=f"N{next(self.numbers)}",
            wire_element=elements if is_flat else top,
            wire_element_specification=top.wire_element_specification,
        )


def defined_in(vec, specification):
    """The classes of what a specification defines, with that of the specifications inside it."""
    for each in vec.walk(specification):
        if type(each).__name__ in INSTANCES:
            yield INSTANCES[type(each).__name__]
        for name in INNER:
            if inner := getattr(each, name, None):
                holder = getattr(vec, INSTANCES[type(each).__name__])
                wanted = (
                    "connector_housing_role" if name == INNER[0] else "terminal_role"
                )
                if any(field.endswith(wanted) for field in holder.__dataclass_fields__):
                    yield from defined_in(vec, inner)


def document_with(vec, *occurrences, more=()):
    components = vec.CompositionSpecification(
        identification="c", component=list(occurrences)
    )
    return vec.VecContent(
        document_version=[new_document(vec, specification=[components, *more])]
    )


@pytest.mark.slow
@pytest.mark.parametrize("release", VEC_RELEASES)
def test_each_role_is_made_whole_and_valid(bindings, model_of, schema_of, release):
    vec, model = bindings(release), model_of(release)
    maker = Specifications(vec)
    occurrences, masters = [], []
    for role in model.concrete("Role"):
        name = SPECIFICATIONS.get(
            role.name, role.name.removesuffix("Role") + "Specification"
        )
        specification = maker.make(getattr(vec, name))
        if role.name == "PartWithSubComponentsRole":
            masters = [vec.instantiate(maker.cable(), identification="K")]
            specification.in_bill_of_material = masters.copy()
        values = {
            member.name: maker.value(member.type)
            for member in vec.members(getattr(vec, role.name))
            if member.kind == "attribute" and member.bounds[0]
        }
        occurrence = vec.instantiate(
            specification, identification=role.name, values=values
        )
        assert [vec.spec_name(each) for each in occurrence.role] == [role.name]
        made = Counter(type(each).__name__ for each in vec.walk(occurrence))
        wanted = Counter(
            each for each in defined_in(vec, specification) if hasattr(vec, each)
        )
        assert {name: made[name] for name in wanted} == wanted, role.name
        occurrences.append(occurrence)
    definition = vec.CompositionSpecification(
        identification="master", component=masters
    )
    content = document_with(vec, *occurrences, more=[definition])
    assert vec.adopt(content) and not vec.adopt(content)
    schema_of(release).assertValid(etree.fromstring(vec.dumps(content)))
    assert [
        str(each) for each in vec.validate(content) if each.rule != "deprecated"
    ] == []


@pytest.fixture
def vec(bindings):
    return bindings("vec-2.1.0")


def housing(vec, *slots, **more):
    return vec.ConnectorHousingSpecification(
        identification="H",
        slot=[
            vec.Slot(
                slot_number=slot, cavity=[vec.Cavity(cavity_number=n) for n in "12"]
            )
            for slot in slots
        ],
        **more,
    )


def names(vec, occurrence, cls):
    return [
        each.identification for each in vec.walk(occurrence) if isinstance(each, cls)
    ]


def test_instances_are_named_after_their_definitions_and_never_alike(vec):
    def cavities(*slots):
        x1 = vec.instantiate(housing(vec, *slots), identification="X1")
        assert x1.identification == x1.role[0].identification == "X1"
        return names(vec, x1, vec.CavityReference)

    assert cavities("A") == ["1", "2"]
    assert cavities("A", "B") == ["A.1", "A.2", "B.1", "B.2"]
    assert cavities(None, None) == ["1#1", "2#1", "1#2", "2#2"]
    cable = vec.instantiate(Specifications(vec).cable(), identification="K1")
    assert names(vec, cable, vec.WireElementReference) == ["K1", "pair", "a", "b", "c"]
    housings = [
        vec.HousingComponent(identification=n, housing_specification=housing(vec, "A"))
        for n in "PQ"
    ]
    box = vec.EEComponentSpecification(identification="B", housing_component=housings)
    box = vec.instantiate(box, identification="B1")
    assert names(vec, box, vec.ConnectorHousingRole) == ["B1-P", "B1-Q"]
    assert names(vec, box, vec.CavityReference) == ["1", "2", "1", "2"]


def test_the_part_is_the_one_that_the_specifications_describe(vec):
    first, second = new_part(vec, "1"), new_part(vec, "2")
    both = housing(vec, "A", described_part=[first, second])
    general = vec.GeneralTechnicalPartSpecification(
        identification="G", described_part=[second]
    )
    fixing = vec.FixingSpecification(identification="F")
    occurrence = vec.instantiate(both, general, fixing, both, identification="X")
    assert occurrence.part is second
    assert list(map(type, occurrence.role)) == [
        vec.ConnectorHousingRole,
        vec.FixingRole,
    ]
    assert vec.instantiate(both, identification="X", part=first).part is first
    assert vec.instantiate(fixing, identification="X").part is None
    with pytest.raises(vec.EditError, match="several parts; give one as `part`"):
        vec.instantiate(both, identification="X")
    with pytest.raises(TypeError, match="is no specification of a part"):
        vec.instantiate(first, identification="X")


def test_a_value_that_no_specification_has_is_named(vec):
    plain = vec.PartOrUsageRelatedSpecification(identification="S")
    with pytest.raises(vec.EditError, match='values={"specific_role_type"') as caught:
        vec.instantiate(plain, identification="X")
    assert [each.field for each in caught.value.problems] == ["specific_role_type"]
    with pytest.raises(vec.EditError, match="none of its roles has a field colour"):
        vec.instantiate(housing(vec, "A"), identification="X", values={"colour": 1})


@pytest.mark.parametrize("content", ["Assembly", "Module"])
def test_an_assembly_gets_copies_of_its_members_and_a_module_does_not(vec, content):
    def bill(kind, *members):
        return vec.PartStructureSpecification(
            identification="B", content=kind, in_bill_of_material=list(members)
        )

    plug = vec.instantiate(housing(vec, "A"), identification="P")
    inner = vec.instantiate(bill("Assembly", plug), identification="I")
    cap = vec.PartOccurrence(
        identification="C", xml_id="cap", reference_element=[inner]
    )
    occurrence = vec.instantiate(bill(content, inner, cap), identification="A1")
    members = occurrence.role[0].sub_component
    if content == "Module":
        assert members == [inner, cap]
        return
    assert [
        (m.identification, m.instanciated_occurrence, m.xml_id) for m in members
    ] == [
        ("A1-I", [inner], None),
        ("A1-C", [cap], None),
    ]
    assert members[1].reference_element == [members[0]]
    (deepest,) = members[0].role[0].sub_component
    assert deepest.identification == "A1-I-P" and deepest.role[0] is not plug.role[0]
    document = document_with(vec, occurrence)
    vec.adopt(document)
    assert deepest in document.document_version[0].specification[0].component


def test_each_object_without_an_owner_is_reported_once_and_then_adopted(vec):
    unit = vec.SIUnit(si_unit_name="Metre")
    part = new_part(vec, primary_part_type="Tube")
    length = vec.NumericalValue(value_component=1, unit_component=unit)
    tube = vec.TubeSpecification(
        identification="T", described_part=[part], length=length
    )
    specification = housing(vec, "A")
    occurrences = [
        vec.instantiate(each, identification=name)
        for name, each in zip("abc", [tube, tube, specification], strict=True)
    ]
    content = document_with(vec, *occurrences)
    with pytest.raises(vec.WriteError) as caught:
        vec.dumps(content)
    places = [
        "VecContent.part_version",
        "DocumentVersion.specification",
        "DocumentVersion.specification",
        "VecContent.unit",
    ]
    for problems in (caught.value.problems, vec.validate(content)):
        outside = [
            each.message for each in problems if each.rule == "outside-reference"
        ]
        assert [message.partition("it belongs in ")[2] for message in outside] == [
            f"{place}, and adopt(content) puts it there" for place in places
        ]
    assert vec.adopt(content) == [part, tube, specification, unit]
    assert (content.unit, content.part_version) == ([unit], [part])
    assert content.document_version[0].specification[1:] == [tube, specification]
    assert vec.validate(content) == []


def test_adopt_changes_nothing_where_no_place_fits(vec):
    insert = vec.instantiate(housing(vec, "A"), identification="insert")
    frame = vec.ConnectorHousingSpecification(
        identification="F", slot=[vec.ModularSlot()]
    )
    x1 = vec.instantiate(frame, identification="X1", part=new_part(vec))
    x1.role[0].slot_reference[0].used_inserts = [insert.role[0]]
    mounting = vec.WireMounting(referenced_wire_end=[vec.WireEnd(position_on_wire=0)])
    contacting = vec.ContactingSpecification(
        identification="k", contact_point=[vec.ContactPoint(wire_mounting=[mounting])]
    )
    content = document_with(vec, x1, more=[contacting])
    before = list(vec.walk(content))
    with pytest.raises(vec.EditError) as caught:
        vec.adopt(content)
    role, end, behind = (each.message for each in caught.value.problems)
    assert "ConnectorHousingSpecification(" in behind
    assert "OccurrenceOrUsage.role" in role and "WireElementReference.wire_end" in end
    assert list(vec.walk(content)) == before
    with pytest.raises(TypeError, match="adopt takes a VecContent"):
        vec.adopt(x1)


def test_kbl_adopts_and_has_nothing_to_instantiate(bindings):
    kbl = bindings("kbl-2.5.sr1")
    point = kbl.CartesianPoint(coordinates=[0, 0])
    content = kbl.KBLContainer(node=[kbl.Node(id="N", cartesian_point=point)])
    assert kbl.adopt(content) == content.cartesian_point == [point]
    assert b'version_id="2.5 SR-1"' in kbl.dumps(content)
    assert not hasattr(kbl, "instantiate")
