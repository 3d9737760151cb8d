"""Every rule of the VEC profile, with a document that keeps it and one that breaks it."""

import pytest
from lxml import etree

import vecgen
from tests.runtime.completing import Completer, Maker
from tests.runtime.validate.condition_cases import CONDITION_CASES, LATER_CASES
from tests.runtime.validate.structure_cases import VEC_CASES
from tests.support import EXCERPT
from vecgen.spec.profiles.profile import bundled_profile


def twins(owner, field, item, key, value=lambda o, text: text, shared=False, **same):
    """Two items in one list, whose keys are equal in the bad case."""

    def make(o, bad):
        first = value(o, "A")
        second = value(o, "B")
        if bad:
            # What is contained needs a copy of its own, and a target must be the same object.
            second = first if shared else value(o, "A")
        return getattr(o, owner)(
            **{
                field: [
                    getattr(o, item)(**same, **{key: key_value})
                    for key_value in (first, second)
                ]
            }
        )

    return make


def named(owner, field, item):
    return twins(owner, field, item, "identification")


def literals(first, second):
    return lambda o, text: first if text == "A" else second


def target(name):
    return lambda o, text: getattr(o, name)()


def geometry(dimensions):
    block, node, segment = (
        f"{name}{dimensions}D"
        for name in ("BuildingBlockSpecification", "GeometryNode", "GeometrySegment")
    )

    def ends(o, bad):
        a, b, c = (o.TopologyNode() for _ in "abc")
        start, end = (
            getattr(o, node)(reference_node=shown) for shown in (b, c if bad else a)
        )
        return getattr(o, segment)(
            reference_segment=o.TopologySegment(start_node=a, end_node=b),
            start_node=start,
            end_node=end,
        )

    return {
        f"node-shown-once-{dimensions}d": twins(
            block,
            "geometry_node",
            node,
            "reference_node",
            target("TopologyNode"),
            shared=True,
        ),
        f"segment-shown-once-{dimensions}d": twins(
            block,
            "geometry_segment",
            segment,
            "reference_segment",
            target("TopologySegment"),
            shared=True,
        ),
        f"segment-ends-{dimensions}d": ends,
    }


def insert(slot, right):
    return lambda o, bad: getattr(o, slot)(
        allowed_inserts=[
            o.PartRelation(
                accessory_part=[
                    o.PartVersion(primary_part_type="Tape" if bad else right)
                ]
            )
        ]
    )


def mandatory(o, bad):
    a, b = o.TopologySegment(), o.TopologySegment()
    return o.Routing(path=o.Path(segment=[a] if bad else [a, b]), mandatory_segment=[b])


def hierarchy(o, bad):
    core = o.WireElementSpecification()
    cable = o.WireElementSpecification(sub_wire_element_specification=[core, core])
    return o.WireElement(
        wire_element_specification=cable,
        sub_wire_element=[
            o.WireElement(wire_element_specification=core) for _ in range(2 - bad)
        ],
    )


def wire_role(o, bad):
    core = o.WireElement()
    shield = o.WireElement(sub_wire_element=[core])
    cable = o.WireElement(sub_wire_element=[shield])
    used = [
        o.WireElementReference(referenced_wire_element=element)
        for element in [cable, shield, core][: 3 - bad]
    ]
    return o.WireRole(
        wire_specification=o.WireSpecification(wire_element=cable),
        wire_element_reference=used,
    )


def timing(o, text):
    return [o.PinTiming(type="Duration", time=o.number(ord(text)))]


PART = "GeneralTechnicalPartSpecification"
CASES = {
    **VEC_CASES,
    **CONDITION_CASES,
    "equivalence-same-class": lambda o, bad: o.ItemEquivalence(
        item=[o.PartVersion(), o.DocumentVersion() if bad else o.PartVersion()]
    ),
    "part-key": twins(
        "VecContent",
        "part_version",
        "PartVersion",
        "part_version",
        company_name="c",
        part_number="1",
    ),
    "document-key": twins(
        "VecContent",
        "document_version",
        "DocumentVersion",
        "company_name",
        document_number="1",
        document_version="a",
    ),
    "slot-number": twins(
        "ConnectorHousingSpecification", "slot", "Slot", "slot_number"
    ),
    "duct-outlet-name": named("CableDuctSpecification", "outlet", "CableDuctOutlet"),
    "lead-through-name": named(
        "GrommetSpecification", "cable_lead_through", "CableLeadThrough"
    ),
    "lead-through-outlet-name": named(
        "CableLeadThrough", "outlet", "CableLeadThroughOutlet"
    ),
    "fitting-outlet-name": named("FittingSpecification", "outlet", "FittingOutlet"),
    "extension-slot-name": named(
        "EEComponentSpecification", "extension_slots", "ExtensionSlot"
    ),
    "fuse-component-name": named(
        "MultiFuseSpecification", "fuse_components", "FuseComponent"
    ),
    "housing-component-name": named(
        "RelaySpecification", "housing_component", "HousingComponent"
    ),
    "internal-connection-name": named(
        "EEComponentSpecification", "connections", "InternalComponentConnection"
    ),
    "switching-state-name": named(
        "EEComponentSpecification", "states", "SwitchingState"
    ),
    "pin-name": named("HousingComponent", "pin_component", "PinComponent"),
    "pin-behavior-name": named("PinComponent", "behaviour", "PinComponentBehavior"),
    "sheet-name": named("DocumentVersion", "sheet_or_chapter", "SheetOrChapter"),
    "topology-node-name": named(
        "TopologySpecification", "topology_node", "TopologyNode"
    ),
    "topology-segment-name": named(
        "TopologySpecification", "topology_segment", "TopologySegment"
    ),
    "cavity-add-on": twins(
        "SegmentConnectionPoint",
        "cavity_add_ons",
        "CavityAddOn",
        "cavity",
        target("Cavity"),
        shared=True,
        type="x",
    ),
    **geometry(2),
    **geometry(3),
    "color-per-system": twins(PART, "color_information", "Color", "reference_system"),
    "material-per-system": twins(
        PART, "material_information", "Material", "reference_system"
    ),
    "text-per-language": twins(
        "PartVersion",
        "description",
        "LocalizedString",
        "language_code",
        literals("De", "En"),
    ),
    "text-per-language-and-type": twins(
        "PartVersion", "description", "LocalizedTypedString", "type", language_code="De"
    ),
    "mass-per-source": twins(
        PART, "mass_information", "MassInformation", "value_source"
    ),
    "power-per-type": twins(
        "EEComponentSpecification", "power_consumption", "PowerConsumption", "type"
    ),
    "protection-length-per-type": twins(
        "WireProtectionRole",
        "material_length",
        "ProtectionMaterialLength",
        "value_determination",
        literals("Calculated", "Measured"),
    ),
    "area-per-type": twins(
        "TopologySegment",
        "cross_section_area_information",
        "SegmentCrossSectionArea",
        "cross_section_area_type",
    ),
    "segment-length-per-class": twins(
        "TopologySegment", "length_information", "SegmentLength", "classification"
    ),
    "damping-per-system": twins(
        "WireProtectionSpecification",
        "sound_damping_class",
        "SoundDampingClass",
        "reference_system",
    ),
    "temperature-per-type": twins(
        PART, "temperature_information", "TemperatureInformation", "temperature_type"
    ),
    "distance-per-type": twins(
        "TerminalSpecification",
        "minimum_distance",
        "TerminalDistanceInformation",
        "type",
    ),
    "wire-length-per-type": twins(
        "WireElementReference", "wire_length", "WireLength", "length_type"
    ),
    "requirement-per-system": twins(
        "FunctionalAssignmentGroup",
        "functional_requirements",
        "FunctionalRequirement",
        "type",
        reference_system="x",
    ),
    "terminal-current-per-case": twins(
        "TerminalSpecification",
        "current_information",
        "TerminalCurrentInformation",
        "nominal_voltage",
        lambda o, text: o.number(ord(text)),
    ),
    "pin-current-per-type": twins(
        "PinComponentBehavior",
        "current_information",
        "PinCurrentInformation",
        "timing",
        timing,
        type="x",
    ),
    "pin-voltage-per-type": twins(
        "PinComponentBehavior",
        "voltage_information",
        "PinVoltageInformation",
        "timing",
        timing,
        type="x",
    ),
    "conductor-type-per-system": twins(
        "CoreSpecification", "wire_type", "WireType", "reference_system"
    ),
    "insulation-type-per-system": twins(
        "InsulationSpecification", "wire_type", "WireType", "reference_system"
    ),
    "wire-type-per-system": twins(
        "WireElementSpecification", "type", "WireType", "reference_system"
    ),
    "base-inclusion-type": lambda o, bad: o.ApplicationConstraint(
        type="Allow",
        base_inclusion=o.ApplicationConstraint(type="Deny" if bad else "Allow"),
    ),
    "building-block-zone": lambda o, bad: o.BuildingBlockSpecification3D(
        topology_zone=o.TopologyZone(type="EnvironmentZone" if bad else "DmuZone")
    ),
    "cavity-position-unit": lambda o, bad: o.CavityPositionDetail(
        base_unit=o.SIUnit(si_unit_name="Metre", exponent=1 + bad)
    ),
    "local-geometry-unit": lambda o, bad: o.LocalGeometrySpecification(
        base_unit=o.USUnit(us_unit_name="Pound" if bad else "Inch")
    ),
    "round-cavity": lambda o, bad: o.CavitySpecification(
        geometry="Circular",
        cavity_dimension=o.Size(
            width=o.number(2.5, o.SIUnit(si_unit_name="Metre")),
            height=o.number(3.0 if bad else 2.5, o.SIUnit(si_unit_name="Metre")),
        ),
    ),
    "strands-unit": lambda o, bad: o.CoreSpecification(
        number_of_strands=o.number(7, o.SIUnit() if bad else o.OtherUnit())
    ),
    "strands-unit-name": lambda o, bad: o.CoreSpecification(
        number_of_strands=o.number(
            7, o.OtherUnit(other_unit_name="Pi" if bad else "Piece")
        )
    ),
    "strands-whole": lambda o, bad: o.CoreSpecification(
        number_of_strands=o.number(7.5 if bad else 7.0)
    ),
    "nested-constraint": lambda o, bad: (
        o.TopologyNode if bad else o.ConfigurationConstraintSpecification
    )(
        configuration_constraint=[
            o.ConfigurationConstraint(constrained_elements=[o.TopologyNode()])
        ]
    ),
    "drawing-without-content": lambda o, bad: o.DocumentVersion(
        document_type="ComponentDrawing" if bad else "PartMaster",
        specification=[o.WireSpecification()],
    ),
    "file-name-in-package": lambda o, bad: o.DocumentVersion(
        file_name="a/../../b.svg" if bad else "a/..b.svg"
    ),
    "location-is-uri": lambda o, bad: o.DocumentVersion(
        location="C:\\a.pdf" if bad else "urn:a:b"
    ),
    "external-document-empty": lambda o, bad: o.PartVersion(
        referenced_external_documents=[
            o.DocumentVersion(specification=[o.WireSpecification()] * bad)
        ]
    ),
    "extension-slot-insert": insert("ExtensionSlot", "EEComponent"),
    "modular-slot-insert": insert("ModularSlot", "ConnectorHousing"),
    "knots-ascend": lambda o, bad: o.NURBSCurve(knots=[0, 1, 1 - bad]),
    "knot-repeats": lambda o, bad: o.NURBSCurve(
        degree=2, knots=[0, 0, 0, 1, 1, 1 if bad else 2, 3, 3, 3]
    ),
    "custom-expression": lambda o, bad: o.PartRelation(
        custom_relation_expression="x", relation_type="Optional" if bad else "Custom"
    ),
    "mandatory-segments": mandatory,
    "data-rate-unit": lambda o, bad: o.Signal(
        data_rate=o.number(
            1, o.CompositeUnit(factors=[o.SIUnit() if bad else o.IECUnit(), o.SIUnit()])
        )
    ),
    "second-tube-size": lambda o, bad: o.TubeSpecification(
        secondary_nominal_size="7", slit_style="Slit" if bad else "TwoParts"
    ),
    "tube-diameter": lambda o, bad: o.TubeSpecification(
        outer_diameter=o.number(1), shape="NonCircular" if bad else "Circular"
    ),
    "round-tube": lambda o, bad: o.TubeSpecification(
        width=o.number(1), shape="Circular" if bad else "NonCircular"
    ),
    "tube-width": lambda o, bad: o.TubeSpecification(
        height=o.number(1), width=None if bad else o.number(1)
    ),
    "tube-height": lambda o, bad: o.TubeSpecification(
        width=o.number(1), height=None if bad else o.number(1)
    ),
    "tube-measures": lambda o, bad: o.TubeSpecification(
        height=o.number(1), outer_diameter=o.number(1) if bad else None
    ),
    "wire-hierarchy": hierarchy,
    "wire-elements-referenced": wire_role,
    "wire-group-elements": lambda o, bad: o.WireElementSpecification(
        wire_group_specification=o.WireGroupSpecification(),
        sub_wire_element_specification=[o.WireElementSpecification()] * (not bad),
    ),
    "position-on-wire": lambda o, bad: o.WireEnd(position_on_wire=1.01 if bad else 1.0),
    "tape-role": lambda o, bad: (o.WireProtectionRole if bad else o.TapeRole)(
        wire_protection_specification=o.TapeSpecification()
    ),
    "TC-0001": lambda o, bad: o.Tolerance(
        lower_boundary=2.0 if bad else 1.0, upper_boundary=1.0
    ),
    "TC-0002": lambda o, bad: o.ValueRange(minimum=2.0 if bad else 1.0, maximum=1.0),
    "TC-0005": twins(
        "VecContent",
        "document_version",
        "DocumentVersion",
        "document_number",
        company_name="c",
    ),
    "TC-0006": lambda o, bad: o.DocumentVersion(
        document_number="/NULL" if bad else "/NULL-1"
    ),
    "TC-0007": lambda o, bad: o.PartVersion(part_number="/NULL" if bad else "/NULL-1"),
}


@pytest.fixture(scope="module")
def completer(model_of, bindings):
    return Completer(model_of("vec/v210"), bindings("vec/v210"))


@pytest.fixture(scope="module")
def schema(schema_of):
    return schema_of("vec/v210")


@pytest.mark.slow
@pytest.mark.parametrize("bad", [False, True], ids=["kept", "broken"])
@pytest.mark.parametrize("rule", CASES)
def test_a_rule_fires_only_where_it_is_broken(
    bindings, completer, schema, tmp_path, rule, bad
):
    vec = bindings("vec/v210")
    path = tmp_path / "case.vec"
    vec.dump(completer.document(CASES[rule](Maker(vec), bad)), path)
    schema.assertValid(etree.parse(path))
    found = [problem.rule for problem in vec.validate(path)]
    assert found.count(rule) == bad


@pytest.mark.parametrize("bad", [False, True], ids=["kept", "broken"])
@pytest.mark.parametrize("rule", LATER_CASES)
def test_a_rule_of_2_2_0_fires_only_where_it_is_broken(bindings, rule, bad):
    vec = bindings("vec-2.2.0")
    problems = vec.validate(LATER_CASES[rule](Maker(vec), bad))
    assert [problem.rule for problem in problems].count(rule) == bad


@pytest.fixture(scope="module")
def excerpt():
    return vecgen.model(EXCERPT).one()


def test_the_excerpt_has_rules_that_fire_only_where_they_are_broken(vec, excerpt):
    """This much runs without upstream."""
    completer, tried = Completer(excerpt, vec), []
    for rule in excerpt.rules:
        if rule.name not in CASES:
            continue
        try:
            sketches = [CASES[rule.name](Maker(vec), bad) for bad in (False, True)]
        except (AttributeError, TypeError):
            # The case needs a class or a member that the excerpt lacks.
            continue
        for bad, sketch in enumerate(sketches):
            problems = vec.validate(completer.document(sketch))
            assert [problem.rule for problem in problems].count(
                rule.name
            ) == bad, rule.name
        tried.append(rule.name)
    assert len(tried) >= 20


def test_equal_cores_may_repeat_although_the_table_says_unique(bindings):
    vec = bindings("vec/v210")
    assert "not-unique" not in {
        problem.rule
        for problem in vec.validate(
            hierarchy(Maker(vec), False).wire_element_specification
        )
    }


def test_every_rule_of_the_profile_applies_to_2_1_0_and_has_a_case(model_of):
    applied = {rule.name for rule in model_of("vec/v210").rules}
    only_allow = [
        "sub-wires-repeat",
        "accessories-repeat",
        "path-segments-repeat",
        "control-points-repeat",
    ]
    assert applied == {*CASES, *only_allow}
    # 2.2.0 brings the members of these two, and `test_rules_by_release.py` has their cases.
    later = {"wire-layer-for-all", "wire-index-for-all"}
    assert set(bundled_profile("VEC").rules) == applied | later | set(LATER_CASES)
