"""The bundled steps, one small document each. The official schemas judge each result."""

import pytest
from lxml import etree

import vecgen
from tests.documents.convert.test_convert import path_of, subjects
from tests.support import CASES, OFFLINE

# These generate the bindings of nearly every release.
pytestmark = pytest.mark.slow

LOSSES = CASES / "losses"


@pytest.fixture
def lossless(convert):
    """Convert without a loss or a need, and give the result."""

    def run(source, to, **options):
        report, tree = convert(source, to, **options)
        assert report.losses + report.needs == ()
        return tree

    return run


@pytest.fixture
def there_and_back(lossless):
    """Convert to a release, check that the way back gives the input, and give the first result."""

    def run(source, own, to):
        tree = lossless(source, to)
        assert shape(lossless(path_of(tree), own)) == shape(etree.parse(source))
        return tree

    return run


def shape(tree):
    """Each value with the names of the elements above it."""
    return sorted(
        (
            [above.tag for above in node.iterancestors()],
            node.tag,
            node.text.removesuffix(".0"),
        )
        for node in tree.iter("*")
        if node.text and node.text.strip()
    )


def target(tree, path):
    (xml_id,) = tree.xpath(f"{path}/text()")
    (found,) = tree.xpath("//*[@id=$id]", id=xml_id)
    return found


def test_a_dimension_keeps_its_value_and_unit(there_and_back):
    tree = there_and_back(LOSSES / "dimension-111.vec", "vec-1.1.1", "vec-2.1.0")
    assert float(tree.findtext(".//Dimension/ValueComponent")) == 250
    assert tree.findtext(".//Dimension/UnitComponent") == "mm"


def test_an_insert_becomes_its_part(there_and_back, lossless):
    source = LOSSES / "inserts-112.vec"
    tree = there_and_back(source, "vec-1.1.2", "vec-1.1.3")
    assert tree.findtext(".//AllowedInserts") == "INSERT"
    tree = lossless(source, "vec-2.1.0", set={"PartRelation.relationType": "OneOfAll"})
    assert target(tree, "//AllowedInserts").findtext("AccessoryPart") == "INSERT"
    assert (
        lossless(path_of(tree), "vec-1.1.2").findtext(".//AllowedInserts") == "insert"
    )


def test_each_connection_point_gets_the_add_on_of_its_cavity(there_and_back, old_file):
    def sketch(o):
        cavity = o.Cavity(wire_add_on=o.NumericalValue(value_component=12.0))
        points = [o.SegmentConnectionPoint(reachable_cavities=[cavity]) for _ in "ab"]
        return o.ConnectorHousingSpecification(
            slot=[o.Slot(cavity=[cavity])], segment_connection_point=points
        )

    tree = there_and_back(old_file(sketch, "vec-1.1.1"), "vec-1.1.1", "vec-1.1.2")
    assert tree.xpath("//CavityAddOns/WireAddOn/ValueComponent/text()") == ["12.0"] * 2
    assert tree.xpath("//CavityAddOns/Cavity/text()") == tree.xpath("//Cavity/@id") * 2


def test_a_mating_becomes_a_coupling(there_and_back, old_file):
    source = old_file(
        lambda o: o.MatingSpecification(mating_point=[o.MatingPoint()]), "vec-1.1.1"
    )
    tree = there_and_back(source, "vec-1.1.1", "vec-1.1.3")
    assert tree.xpath("//CouplingPoint/MatingPoint/FirstTerminalRole")


def test_the_pins_of_a_relay_say_what_they_are(there_and_back, old_file):
    def sketch(o):
        pins = [o.PinComponent(), o.PinComponent()]
        return o.RelaySpecification(
            housing_component=[o.HousingComponent(pin_component=pins)],
            coil_contact=pins[:1],
            switch_contact=pins[1:],
        )

    tree = there_and_back(old_file(sketch, "vec-1.1.1"), "vec-1.1.1", "vec-2.1.0")
    assert tree.xpath("//PinComponentType/text()") == ["Coil", "Switch"]


def test_the_ports_of_a_node_share_a_connector(there_and_back, old_file):
    def sketch(o):
        ports = [o.ComponentPort(identification=name) for name in "12"]
        return o.ComponentNode(identification="E1", component_port=ports)

    tree = there_and_back(old_file(sketch, "vec-1.1.2"), "vec-1.1.2", "vec-2.1.0")
    assert tree.xpath("//ComponentConnector//Identification/text()") == ["E1", "1", "2"]


def test_an_item_refers_to_its_copyright(there_and_back, old_file):
    source = old_file(
        lambda o: o.CopyrightInformation(item=[o.PartVersion()]), "vec-1.1.2"
    )
    tree = there_and_back(source, "vec-1.1.2", "vec-1.1.3")
    assert target(tree, "//PartVersion/CopyrightInformation").xpath("CopyrightNote")


def test_a_wire_reception_gets_the_angle_of_its_terminal(there_and_back, old_file):
    def sketch(o):
        return o.TerminalSpecification(
            angle=[o.NumericalValue(value_component=90.0)],
            wire_reception=[o.WireReception(), o.WireReception()],
        )

    tree = there_and_back(old_file(sketch, "vec-1.1.2"), "vec-1.1.2", "vec-1.1.3")
    assert tree.xpath("//WireReception/Angle/ValueComponent/text()") == ["90.0"] * 2


def test_a_net_and_its_signal_share_a_net_type(lossless, old_file):
    source = old_file(lambda o: o.Net(signal=o.Signal(signal_name="CAN")), "vec-1.1.2")
    tree = lossless(source, "vec-1.1.3")
    net_type = target(tree, "//Net/NetType")
    assert net_type is target(tree, "//Signal/NetType")
    assert net_type.findtext("Identification") == "CAN"
    assert tree.findtext(".//Signal/Identification") == "CAN"


def test_a_cap_takes_the_specification_of_its_part(lossless, old_file):
    def sketch(o):
        part = o.PartVersion()
        cap = o.PartOccurrence(part=part, role=[o.ConnectorHousingCapRole()])
        return o.DocumentVersion(
            specification=[
                o.ConnectorHousingCapSpecification(identification="other"),
                o.ConnectorHousingCapSpecification(
                    identification="own", described_part=[part]
                ),
                o.CompositionSpecification(component=[cap]),
            ]
        )

    tree = lossless(old_file(sketch, "vec-1.1.2"), "vec-1.1.3")
    found = target(tree, "//Role/ConnectorHousingCapSpecification")
    assert found.findtext("Identification") == "own"


def test_a_nested_slot_is_not_added_twice_to_its_specification(lossless, old_file):
    def sketch(o):
        own = o.EEComponentSpecification(
            extension_slots=[o.ExtensionSlot(identification="A")]
        )
        references = [
            o.ExtensionSlotReference(
                extension_slot=o.ExtensionSlot(identification=name)
            )
            for name in "AB"
        ]
        return o.EEComponentRole(
            ee_component_specification=own, extension_slot_ref=references
        )

    tree = lossless(old_file(sketch, "vec-1.1.2"), "vec-1.1.3")
    assert tree.xpath("//ExtensionSlots/Identification/text()") == ["A", "B"]
    assert tree.xpath("//ExtensionSlot/text()") == tree.xpath("//ExtensionSlots/@id")


def test_a_seal_of_1_1_2_keeps_its_sealing_class(lossless, old_file):
    def sketch(o):
        return o.CavitySealSpecification(
            described_part=[o.PartVersion()],
            sealing_class=[o.SealingClass(class_key="IP67")],
        )

    answer = {"RobustnessProperties.hasRobustness": "true"}
    tree = lossless(old_file(sketch, "vec-1.1.2"), "vec-2.1.0", set=answer)
    assert tree.findtext(".//RobustnessProperties/ClassKey") == "IP67"


def test_a_quarter_circle_is_no_b_spline(convert):
    clamped = {"NURBSCurve.knots": "clamped"}
    report, tree = convert(LOSSES / "nurbs.vec", "vec-1.1.3", set=clamped)
    (loss,) = report.losses
    assert (tree, loss.xml_id) == (None, "arc")
    assert "0.7071" in loss.message


@pytest.mark.parametrize(
    ("degree", "knots", "form", "is_lost"),
    [
        (2, [0, 1, 2, 3, 4, 5, 6], None, False),
        (2, [0, 0.25, 0.5, 0.75, 1], None, False),
        (2, [0, 1, 2, 3.5, 4, 5, 6], None, True),
        (2, [0, 0, 0, 1, 2, 2, 2], None, True),
        (2, [0, 0, 0, 0.5, 1, 1, 1], "clamped", False),
        (2, [0, 1, 2, 3, 4, 5, 6], "clamped", True),
        (1, [0, 0, 1, 5, 6, 6], None, False),
        (1, [0, 0, 1, 1, 6, 6], None, True),
    ],
)
def test_knots_that_a_b_spline_cannot_have_are_a_loss(
    convert, old_file, degree, knots, form, is_lost
):
    def curve(o):
        points = [o.NURBSControlPoint(weight=1.0) for _ in range(4)]
        return o.NURBSCurve(
            degree=degree, control_point=points, knots=list(map(float, knots))
        )

    given = {"NURBSCurve.knots": form} if form else {}
    report, _ = convert(old_file(curve, "vec-2.2.0"), "vec-1.1.3", set=given)
    assert subjects(report.losses) == ({"NURBSCurve.knots"} if is_lost else set())


def test_each_wire_takes_the_specification_of_its_top_element(lossless):
    tree = lossless(LOSSES / "wire-2.2.0.vec", "vec-2.1.0")
    found = tree.xpath("//Specification/WireElementSpecification/text()")
    assert found == ["core", "core2"]


@pytest.mark.parametrize("to", ["vec-2.1.0", "vec-1.1.3"])
def test_cables_that_share_a_sheath_get_a_specification_each(lossless, old_file, to):
    def sketch(o):
        sheath = o.WireElementSpecification(identification="sheath")
        core = o.WireElementSpecification(identification="core")

        def cable(count):
            cores = [
                o.WireElement(identification=str(at), wire_element_specification=core)
                for at in range(count)
            ]
            top = o.WireElement(
                wire_element_specification=sheath, sub_wire_element=cores
            )
            return o.WireSpecification(identification=f"c{count}", wire_element=top)

        return o.DocumentVersion(specification=[sheath, core, cable(2), cable(3)])

    tree = lossless(old_file(sketch, "vec-2.2.0"), to)
    for count in (2, 3):
        path = f"//Specification[Identification='c{count}']/WireElementSpecification"
        cores = target(tree, path).findtext("SubWireElementSpecification")
        assert len(cores.split()) == count
    problems = vecgen.validate(path_of(tree), **OFFLINE).problems
    assert "wire-hierarchy" not in [problem.rule for problem in problems]


@pytest.mark.parametrize("to", ["vec-2.1.0", "vec-1.1.3"])
def test_a_box_keeps_its_links_to_the_schematic_as_properties(lossless, old_file, to):
    def sketch(o):
        port = o.ComponentPort()
        connector = o.ComponentConnector(component_port=[port])
        housing = o.HousingComponent(
            component_connector=connector,
            pin_component=[o.PinComponent(component_port=port)],
        )
        return o.EEComponentSpecification(
            described_part=[o.PartVersion(part_number_type="OEM")],
            component_node=o.ComponentNode(component_connector=[connector]),
            housing_component=[housing],
        )

    tree = lossless(old_file(sketch, "vec-2.2.0"), to)
    for owner, linked in (
        ("Specification", "ComponentNode"),
        ("HousingComponent", "ComponentConnector"),
        ("PinComponent", "ComponentPort"),
    ):
        assert target(tree, f"//{owner}/CustomProperty/Value").tag == linked
    assert tree.findtext("PartVersion/CustomProperty/Value") == "OEM"


def constrained_nodes(o, codes):
    """Two nodes, and for each code a constraint on both."""
    nodes = [o.TopologyNode(), o.TopologyNode()]
    constraints = [
        o.ConfigurationConstraint(
            config_info=o.VariantConfiguration(logistic_control_string=code),
            constrained_elements=nodes,
        )
        for code in codes
    ]
    return o.ConfigurationConstraintSpecification(configuration_constraint=constraints)


def test_a_constrained_element_gets_the_configuration_itself(lossless, old_file):
    source = old_file(lambda o: constrained_nodes(o, "A"), "vec-2.2.0")
    tree = lossless(source, "vec-1.1.3")
    configurations = tree.xpath("//VariantConfiguration/@id")
    assert tree.xpath("//TopologyNode/ConfigInfo/text()") == configurations * 2


def test_a_second_configuration_of_an_element_is_a_loss(convert, old_file):
    source = old_file(lambda o: constrained_nodes(o, "AB"), "vec-2.2.0")
    assert convert(source, "vec-1.1.3")[0].losses


def test_zones_go_back_to_the_topology_of_their_name(lossless, old_file):
    def sketch(o):
        topologies = [o.TopologySpecification(identification=name) for name in "abc"]
        holders = [
            o.TopologyZoneSpecification(
                identification=name, zone=[o.TopologyZone(identification=name * 2)]
            )
            for name in "ca"
        ]
        return o.DocumentVersion(specification=holders + topologies)

    tree = lossless(old_file(sketch, "vec-2.1.0"), "vec-1.1.3")
    names = tree.xpath("//Specification//Identification/text()")
    assert names == ["a", "aa", "b", "c", "cc"]


def test_a_chain_of_required_references_is_dropped_to_its_end(convert, old_file):
    def sketch(o):
        units = [o.SIUnit(), o.OtherUnit(other_unit_name="ArcSecond")]
        for _ in range(3):
            units.append(o.CompositeUnit(factors=[units[-1]] * 2))
        return o.VecContent(unit=units)

    _, tree = convert(old_file(sketch, "vec-2.2.0"), "vec-1.1.3", allow_loss=True)
    assert [unit[0].tag for unit in tree.iter("Unit")] == ["SiUnitName"]
