"""One document for each pattern of the guidelines. The right results follow from their sentences."""

import pytest

import vecgen
from tests.harness.native import Native, cavity, core, end, said
from vecgen.harness import listing
from vecgen.harness.bindings import vec
from vecgen.harness.repairs import shorten_member_names

ENDS = ("wire", "from", "from_cavity", "to", "to_cavity")


@pytest.fixture
def h():
    """X1 and X2, and W1 from the first cavity of one to that of the other."""
    h = Native()
    h.x1, h.x2, h.w1 = h.connector("X1"), h.connector("X2"), h.wire("W1")
    h.join(core(h.w1), cavity(h.x1, 1), cavity(h.x2, 1))
    h.base = [h.x1, h.x2, h.w1]
    return h


BASE = {"C-4": 2, "W-RD": 500}


def second_wire(h, name="W2", length=700):
    wire = h.wire(name, length)
    h.join(core(wire), cavity(h.x1, 2), cavity(h.x2, 2))
    return wire


# Contacting


def test_a_multi_crimp_a_splice_and_a_bridge_terminal(h):
    w2, w3 = h.wire("W2"), h.wire("W3")
    splice = h.add("S1", vec.SpliceTerminalSpecification(identification="welded"))
    h.contact([end(w2, 0), end(w3, 0)], terminal=splice)
    bridge, seal = h.simple("T", "T-2", "BridgeTerminal"), h.simple(
        "D", "SEAL", "CavitySeal"
    )
    h.contact(
        [end(w2, 1), end(w3, 1)], [cavity(h.x2, 3), cavity(h.x2, 2)], bridge, seal
    )
    rows, warnings = h.wires(
        *ENDS, "from_terminal", "to_terminal", "to_seal", "to_slot"
    )
    assert rows[1:] == [
        (w, "S1", None, "X2", "2, 3", None, "T-2", "SEAL", "A") for w in ("W2", "W3")
    ]
    assert warnings == {}
    assert h.parts() == ({"C-4": 2, "W-RD": 1500, "T-2": 1, "SEAL": 1}, {})


def test_a_coax_contact_is_one_terminal_and_a_sheath_has_no_row(h):
    shield = vec.ShieldSpecification(identification="braid")
    inner = h.element("core", area=0.35, colour="WH")
    filler = h.element(
        "filler", filler_specification=vec.FillerSpecification(identification="f")
    )
    top = h.element(
        "sheath",
        h.element("shield", inner, filler, conductor_specification=shield),
        colour="BK",
    )
    coax = h.wire("K1", 900, "COAX", top)
    for position, connector in enumerate([h.x1, h.x2]):
        terminal = h.simple(f"T{position}", "T-COAX", "PluggableTerminal")
        for name in ("core", "shield"):
            h.contact([end(coax, position, name)], [cavity(connector, 2)], terminal)
    h.set_length(core(coax, "shield"), DMU=880)
    rows, warnings = h.wires(
        "wire", "cable", "to_cavity", "cross_section_mm2", "colour", "length_mm"
    )
    assert rows[:2] == [
        ("core", "K1", "2", 0.35, "WH", 880),
        ("shield", "K1", "2", None, None, 880),
    ]
    assert (len(rows), warnings) == (3, {})
    assert h.parts() == (BASE | {"COAX": 900, "T-COAX": 2}, {})


def test_a_single_wire_may_be_an_insulation_with_a_conductor_inside(h):
    wire = h.wire(
        "W2",
        300,
        "W-2L",
        h.element("cover", h.element("copper", area=1.5), colour="BU"),
    )
    h.join(core(wire, "copper"), cavity(h.x1, 2), cavity(h.x2, 3))
    rows, warnings = h.wires(*ENDS, "cable", "cross_section_mm2", "colour", "length_mm")
    assert (rows[1:], warnings) == (
        [("W2", "X1", "2", "X2", "3", None, 1.5, "BU", 300)],
        {},
    )


def test_a_cable_without_a_length_is_as_long_as_its_longest_core(h):
    top = h.element("pair", *(h.element(n, area=0.5, colour="GN") for n in "ab"))
    cable = h.wire("K1", None, "PAIR", top)
    h.set_length(core(cable, "a"), Production=410)
    h.set_length(core(cable, "b"), Production=430)
    assert h.parts()[0]["PAIR"] == 430
    h.set_length(core(cable, "b"), Contract=430)
    assert h.parts() == (BASE | {"PAIR": None}, {"unknown-value": "K1"})


def test_an_end_is_empty_with_a_warning_unless_it_is_unconnected_on_purpose(h):
    loose, spare, three = h.wire("W2"), h.wire("W3"), h.wire("W4")
    h.join(core(loose), cavity(h.x1, 2))
    core(spare).unconnected = True
    core(three).wire_end.append(vec.WireEnd(position_on_wire=0.5))
    h.join(core(three), cavity(h.x1, 3), cavity(h.x2, 3), cavity(h.x2, 4))
    rows, warnings = h.wires(*ENDS)
    assert rows[1:] == [
        ("W2", "X1", "2", None, None),
        ("W3", *[None] * 4),
        ("W4", "X1", "3", "X2", "3"),
    ]
    assert warnings == {"unknown-end": "W2", "more-ends": "W4"}


def test_a_box_is_one_connector_whose_housings_are_its_slots(h):
    housings = [
        vec.HousingComponent(
            identification=name,
            housing_specification=h.housing(f"IN-{name}", slots, "12"),
        )
        for name, slots in (("F1", "A"), ("J", "AB"))
    ]
    pin = vec.PinComponent(
        identification="bolt", pin_specification=h.specification("BOLT", "BoltTerminal")
    )
    housings[0].pin_component = [pin]
    box = h.add("B1", h.specification("BOX", "EEComponent", housing_component=housings))
    w2, w3 = h.wire("W2"), h.wire("W3")
    h.join(core(w2), cavity(box, 2), cavity(box, 6))
    h.join(core(w3), cavity(h.x1, 3))
    h.contact([end(w3, 1)]).mounted_terminal = (
        box.role[0].housing_component_ref[0].pin_component_ref[0].terminal_role
    )
    rows, warnings = h.wires(*ENDS, "from_slot", "to_slot")
    assert rows[1:] == [
        ("W2", "B1", "2", "B1", "2", "F1", "J.B"),
        ("W3", "X1", "3", "B1", None, "A", None),
    ]
    assert (warnings, h.parts()[0]) == ({}, {"BOX": 1, "C-4": 2, "W-RD": 1500})
    b1 = vecgen.open_harness(h.content, offline=True).connectors[0]
    assert [len(each.wires) for each in b1.cavities] == [0, 1, 0, 0, 0, 1]


def test_a_signal_comes_from_the_wire_or_from_its_connection(h):
    signals = [
        vec.Signal(identification="s1", signal_name="KL30"),
        vec.Signal(identification="GND"),
    ]
    connection = vec.Connection(
        identification="c", signal=signals[1], connection_end=[]
    )
    core(h.w1).signal = signals[0]
    core(second_wire(h)).connection = [connection]
    h.own(vec.SignalSpecification).signal = signals
    h.own(vec.ConnectionSpecification).connection = [connection]
    assert [w.signal for w in vecgen.open_harness(h.done(), offline=True).wires] == [
        "KL30",
        "GND",
    ]


# Lengths


@pytest.mark.parametrize(
    "types, wanted, expected",
    [
        ({"DMU": 1, "Functional": 2, "Production": 3}, None, (3, "Production")),
        ({"Drawing": 1, "DMU": 2, "Contract": 3}, None, (2, "DMU")),
        ({"Drawing": 1, "calculated": 2}, None, (2, "calculated")),
        (
            {"Production, rounded": 1, "production length": 2},
            None,
            (2, "production length"),
        ),
        ({"Production": 1, "Contract": 2}, "contract", (2, "Contract")),
        ({"Production": 1}, "Contract", (None, None)),
        ({"Production supplement": 1}, None, (None, None)),
    ],
)
def test_which_length_counts(h, types, wanted, expected):
    h.set_length(core(h.w1), **types)
    warnings = {} if expected[0] else {"unknown-value": "W1"}
    assert h.wires("length_mm", "length_type", length=wanted) == ([expected], warnings)
    assert h.parts(length=wanted) == (BASE | {"W-RD": expected[0]}, warnings)


def test_of_lengths_that_count_equally_the_longest_is_taken_with_a_warning(h):
    h.set_length(core(h.w1), ProductionMin=490, ProductionMax=510, DMU=600)
    tape = h.simple("P1", "TAPE", "Tape")
    tape.role[0].material_length = [
        vec.ProtectionMaterialLength(length_value=h.value(mm), value_determination=how)
        for mm, how in ((10, "Estimated"), (30, "Estimated"))
    ]
    assert h.wires("length_mm") == ([(510,)], {"several-lengths": "W1"})
    quantities, warnings = h.parts()
    assert quantities == {"C-4": 2, "W-RD": 510, "TAPE": 30}
    assert set(warnings["several-lengths"].split(", ")) == {"W1", "P1"}


@pytest.mark.parametrize(
    "languages, expected", [(["Fr", "En", "De"], "En"), (["Fr", "De"], "De")]
)
def test_a_description_is_english_or_else_of_the_first_language_by_name(
    h, languages, expected
):
    h.x1.part.description = [
        vec.LocalizedString(language_code=each, value=each) for each in languages
    ]
    h.x1.part.description.insert(
        0, vec.LocalizedTypedString(language_code=expected, type="Note", value="note")
    )
    assert h.table("parts")[0]["description"] == expected


def test_a_protection_counts_by_material_then_by_its_length_and_times_its_quantity(h):
    first, second = h.simple("P1", "TAPE", "Tape"), h.simple("P2", "TAPE", "Tape")
    first.role[0].protection_length = h.value(1)
    first.role[0].material_length = [
        vec.ProtectionMaterialLength(length_value=h.value(mm), value_determination=how)
        for mm, how in ((10, "Estimated"), (30, "Measured"), (20, "Calculated"))
    ]
    second.role[0].protection_length = h.value(200)
    second.quantity = h.value(3, h.piece)
    h.add("P3", h.specification("Y", "Fitting"))
    assert h.parts() == (BASE | {"TAPE": 630, "Y": 1}, {})


@pytest.mark.parametrize(
    "start, stop, has_loop, expected",
    [
        ("A", "D", False, 600),
        ("D", "E", False, 900),
        ("AB", "CD", False, 90 + 200 + 10),
        ("CD", "A", False, 310),
        ("A", "B", True, 100),
        ("A", "D", True, None),
        ("AB", "BC", True, 100),
        ("A", "Z", False, None),
    ],
)
def test_a_stretch_without_a_path_counts_if_only_one_way_joins_its_ends(
    h, start, stop, has_loop, expected
):
    nodes = {name: vec.TopologyNode(identification=name) for name in "ABCDEZ"}
    lengths = {"AB": 100, "BC": 200, "CD": 300, "EB": 400} | (
        {"EC": 1} if has_loop else {}
    )
    segments = {
        name: vec.TopologySegment(
            identification=name,
            start_node=nodes[name[0]],
            end_node=nodes[name[1]],
            length_information=[
                vec.SegmentLength(length=h.value(mm), classification="Designed")
            ],
        )
        for name, mm in lengths.items()
    }
    h.own(
        vec.TopologySpecification,
        topology_node=[*nodes.values()],
        topology_segment=[*segments.values()],
    )

    def location(name):
        if name in nodes:
            return vec.NodeLocation(identification=name, referenced_node=nodes[name])
        return vec.SegmentLocation(
            identification=name,
            referenced_segment=segments[name],
            anchor="FromStartNode",
            offset=h.value(10),
        )

    tape = h.simple("P1", "TAPE", "Tape")
    placeable = vec.PlaceableElementSpecification(
        identification="p", valid_placement_types=["OnWay"]
    )
    tape.role.append(
        vec.PlaceableElementRole(placeable_element_specification=placeable)
    )
    placement = vec.OnWayPlacement(
        identification="p",
        placed_element=tape.role[1:],
        start_location=location(start),
        end_location=location(stop),
    )
    h.own(vec.PlacementSpecification).placement.append(placement)
    assert h.parts() == (
        BASE | {"TAPE": expected},
        {} if expected else {"unknown-value": "P1"},
    )


# Assemblies, modules and configurations


def assembly(h):
    """A cable with a plug, defined in its own document."""
    harness = h.current
    h.document("USB", "PartMaster")
    members = [h.connector("P"), h.wire("K", 300, "W-BK")]
    bill = h.bill("USB", "Assembly", members, h.harness)
    h.current = harness
    return bill


def test_each_instance_of_an_assembly_counts_with_its_own_members(h):
    bill = assembly(h)
    first, second = h.add("A1", bill), h.add("A2", bill)
    h.set_length(core(second.role[0].sub_component[1]), Production=250)
    h.module("M1", *h.base, first)
    h.module("M2", second)
    assert h.parts() == ({"C-4": 4, "USB": 2, "W-BK": 550, "W-RD": 500}, {})
    assert h.parts(variant="M2") == ({"C-4": 1, "USB": 1, "W-BK": 250}, {})
    second.quantity = h.value(2, h.piece)
    assert h.parts(variant="M2")[1] == {"assembly-quantity": "A2"}


def test_an_assembly_without_copies_of_its_wires_is_named(h):
    h.add("A1", assembly(h)).role[0].sub_component.clear()
    assert h.wires("wire") == ([("W1",)], {"not-listed": "A1"})
    assert h.parts() == (BASE | {"USB": 1}, {})


@pytest.mark.parametrize("content", ["Assembly", None])
def test_an_assembly_that_is_defined_in_the_harness_counts_once(h, content):
    bill = h.bill("CAP", content, [h.simple("clip", "CLIP", "Fixing")])
    h.add("A1", bill)
    assert h.parts() == (BASE | {"CAP": 1, "CLIP": 1}, {})


def test_configurations_modules_lists_and_families(h):
    w2, clip, loose = (
        second_wire(h),
        h.simple("F1", "CLIP", "Fixing"),
        h.simple("F2", "TIE", "CableTie"),
    )
    base, option, other = (
        h.module("BASE", *h.base),
        h.module("OPT", w2),
        h.module("ALT", w2),
    )
    h.bill("FULL", "Variant", [base, option])
    module_list = vec.ModuleList(
        module_in_list=[option.role[0]], completion_components=[clip]
    )
    h.own(vec.ModuleListSpecification, module_list_configuration=[module_list])
    assert h.parts(variant="FULL") == (
        {"C-4": 2, "CLIP": 1, "W-RD": 1200},
        {"no-variant": "F2"},
    )
    assert h.parts(variant="BASE")[0] == BASE
    assert h.wires("modules") == ([("BASE",), ("ALT, OPT",)], {})
    assert h.parts()[1] == {}
    h.own(vec.CompositionSpecification).component.remove(loose)
    family = vec.ModuleFamily(
        identification="RADIO", module_in_family=[option.role[0], other.role[0]]
    )
    h.own(vec.ModuleFamilySpecification, module_family=[family])
    assert h.parts(variant="FULL")[1] == {}
    assert h.parts(variant=["FULL", "ALT"])[1] == {
        "exclusive-variants": "modules of one family (RADIO)"
    }
    assert h.parts()[1] == {"all-variants": "modules of one family (RADIO)"}


def test_configurations_of_which_none_has_all_exclude_each_other(h):
    h.bill("LHD", "Variant", [*h.base, second_wire(h)])
    h.bill("MIN", "Variant", h.base)
    assert h.parts()[1] == h.parts(variant=["LHD", "MIN"])[1] == {}
    h.bill("RHD", "Variant", [*h.base, h.simple("F1", "CLIP", "Fixing")])
    assert h.parts()[1] == {"all-variants": "different configurations (LHD, MIN, RHD)"}
    assert h.wires("wire", variant=["LHD", "RHD"])[1] == {
        "exclusive-variants": "different configurations (LHD, RHD)"
    }


def test_variants_with_one_number_get_names_of_their_own(h):
    wire = second_wire(h)
    parts = [h.part("M", "PartStructure", version) for version in "ABBB"]
    parts[1].project = vec.Project(car_classification_level3="MAX")
    for part, members in zip(parts, [h.base, [*h.base, wire], [], []], strict=True):
        h.bill("M", "Module", members, part)
    harness = vecgen.open_harness(h.done(), offline=True)
    assert [each.name for each in harness.variants] == ["M#1", "M#2", "M@A", "MAX"]
    assert [len(harness.select(name).wires) for name in ("M@A", "MAX", "M#1")] == [
        1,
        2,
        0,
    ]
    assert h.parts(variant="M")[1] == {"shared-name": "M#1, M#2, M@A, MAX"}


def test_an_option_code_is_not_evaluated_and_says_so(h):
    wire = second_wire(h)
    module = h.module("M", *h.base, wire)
    code = vec.VariantConfiguration(logistic_control_expression="7AA")
    h.own(vec.VariantConfigurationSpecification).variant_configuration = [code]
    constraint = vec.ConfigurationConstraint(
        config_info=code, constrained_elements=[module]
    )
    h.own(
        vec.ConfigurationConstraintSpecification, configuration_constraint=[constraint]
    )
    assert h.parts()[1] == h.parts(variant="M")[1] == {}
    wire.config_info = code
    assert h.parts(variant="M") == ({"C-4": 2, "W-RD": 1200}, {"option-code": "W2"})
    assert h.parts()[1] == {"all-variants": "parts with option codes (W2)"}


# What is built


@pytest.mark.parametrize("is_stated", [True, False])
def test_a_plug_is_left_out_once_its_cavity_is_taken(h, is_stated):
    plugs = [
        h.plug("P1", cavity(h.x1, 2)),
        h.plug("P2", cavity(h.x1, 3), cavity(h.x1, 4)),
    ]
    wire, cap = h.wire("W2"), h.simple(
        "cap", "CAP", "CavityAccessory", reference_element=plugs[:1]
    )
    h.contact([end(wire, 0)], [cavity(h.x1, 2)], plugs=plugs[:is_stated])
    # A contact point with nothing in it takes no cavity.
    h.contact([], [cavity(h.x1, 3)])
    h.module("BASE", *h.base, *plugs, cap)
    h.module("OPT", wire)
    assert h.parts(variant="BASE") == (BASE | {"PLUG": 2, "CAP": 1}, {})
    warnings = {"accessory": "cap"} | ({} if is_stated else {"replaced-plug": "P1"})
    assert h.parts(variant=["BASE", "OPT"]) == (
        {"C-4": 2, "W-RD": 1000, "PLUG": 1},
        warnings,
    )
    assert h.parts()[0]["PLUG"] == 2
    assert h.parts()[1] == {"all-variants": "plugs in cavities that have wires (P1)"}


def test_a_plug_stays_where_the_wire_of_this_variant_goes_elsewhere(h):
    wire, plug = h.wire("W2"), h.plug("P1", cavity(h.x1, 2))
    left, right = (h.simple(name, name, "PluggableTerminal") for name in ("T-L", "T-R"))
    h.contact([end(wire, 0)], [cavity(h.x1, 2)], left)
    h.contact([end(wire, 0)], [cavity(h.x1, 3)], right)
    h.contact([end(wire, 1)], [cavity(h.x2, 2)])
    for name, terminals in (("L", [left]), ("R", [right]), ("NONE", [])):
        h.module(name, *h.base, wire, plug, *terminals)
    assert ["PLUG" in h.parts(variant=name)[0] for name in ("L", "R", "NONE")] == [
        False,
        True,
        True,
    ]
    assert h.wires("from_cavity", "from_terminal", variant="R")[0][1] == ("3", "T-R")
    assert h.wires("from", variant="NONE") == (
        [("X1",), (None,)],
        {"unbuilt-end": "W2"},
    )
    assert h.wires("from_cavity")[1] == {"several-contacts": "W2"}
    assert "several contacts for one wire end (W2)" in h.parts()[1]["all-variants"]


def test_one_contact_point_may_have_a_mounting_for_each_variant(h):
    x3, first, second = h.connector("X3"), h.wire("W2"), h.wire("W3")
    seal = h.simple("D", "SEAL", "CavitySeal")
    point = h.contact([end(first, 0)], [cavity(h.x2, 2)], seal=seal)
    point.wire_mounting.append(
        vec.WireMounting(referenced_wire_end=[end(first, 0), end(second, 0)])
    )
    point.cavity_mounting.append(
        vec.CavityMounting(equipped_cavity_ref=[cavity(x3, 4)])
    )
    h.module("ONE", h.x2, first, seal)
    h.module("TWO", x3, first, second)
    columns = ("from", "from_cavity", "from_seal")
    assert h.wires(*columns, variant="ONE")[0] == [("X2", "2", "SEAL")]
    assert h.wires(*columns, variant="TWO")[0] == [("X3", "4", None)] * 2


def test_two_terminals_for_one_cavity_and_two_inserts_for_one_slot_are_told(h):
    for name in ("W2", "W3"):
        h.contact(
            [end(h.wire(name), 0)],
            [cavity(h.x1, 2)],
            h.simple(f"T{name}", "T", "PluggableTerminal"),
        )
    frame = h.add(
        "X9", h.specification("FRAME", "ConnectorHousing", slot=[vec.ModularSlot()])
    )
    frame.role[0].slot_reference[0].used_inserts = [h.x1.role[0]]
    assert h.parts()[1] == {"all-variants": "several terminals for one cavity (X1.2)"}
    frame.role[0].slot_reference[0].used_inserts.append(h.x2.role[0])
    assert h.parts()[1]["all-variants"].endswith("several inserts for one slot (X9)")


@pytest.mark.parametrize("how", ["flag", "usage", "link", "stated preferred"])
def test_of_alternatives_the_preferred_one_counts(h, how):
    wire = h.wire("W2")
    h.contact([end(wire, 1)], [cavity(h.x2, 2)])
    other, first = (
        h.simple(name, name, "PluggableTerminal") for name in ("T-2", "T-1")
    )
    mounted, warnings = other, {}
    if how == "usage":
        mounted = h.as_usage(h.simple("T", "T-1", "PluggableTerminal"), "Terminal")
        first.realized_part_usage = other.realized_part_usage = [mounted]
    else:
        other.alternative_occurrence = [first]
    if how == "link":
        warnings = {"alternative": "T-1"}
    elif how == "stated preferred":
        first.is_secondary_alternative = False
    else:
        other.is_secondary_alternative = True
    h.contact([end(wire, 0)], [cavity(h.x1, 2)], mounted)
    h.module("M", *h.base, wire, first, other)
    for options in ({}, {"variant": "M"}):
        assert h.parts(**options) == ({"C-4": 2, "T-1": 1, "W-RD": 1000}, warnings)
        assert h.wires("from_terminal", **options) == ([(None,), ("T-1",)], warnings)


def test_unclear_alternatives_are_named(h):
    usage = h.as_usage(h.simple("F", "CLIP", "Fixing"), "Fixing")
    for name in ("F1", "F2"):
        h.simple(name, name, "Fixing", realized_part_usage=[usage])
    h.simple("F3", "F3", "Fixing", is_secondary_alternative=True)
    assert h.parts() == (BASE | {"F1": 1, "F2": 1}, {"alternative": "F3; F1, F2"})


# Usages


def test_an_occurrence_has_its_parts_data_and_the_ends_of_the_usage_that_is_built(h):
    usages = []
    for name, index in (("A", 2), ("B", 3)):
        wire = h.wire(name, 100 * index, f"ASKED-{name}{name}")
        h.join(core(wire), cavity(h.x1, index), cavity(h.x2, index))
        usages.append(h.as_usage(wire, "Wire"))
    real = h.wire("W2", None, "W-GN")
    real.role, real.realized_part_usage = [], usages
    for usage in usages:
        h.module(f"M-{usage.identification}", *h.base, usage)
    columns = ("wire", "to_cavity", "part_number", "colour", "length_mm")
    assert h.wires(*columns, variant="M-A")[0][1:] == [("W2", "2", "W-GN", "GN", 200)]
    assert h.wires(*columns, variant="M-B") == (
        [("W1", "1", "W-RD", "RD", 500), ("W2", "3", "W-GN", "GN", 300)],
        {},
    )
    assert h.parts(variant="M-B") == (BASE | {"W-GN": 300}, {})


def test_a_realized_connector_and_cable_keep_the_contacts_of_their_usages(h):
    top = h.element("pair", *(h.element(n, area=0.5, colour="GN") for n in "ab"))
    asked, x3 = h.wire("asked", None, "PAIR", top), h.connector("asked-x")
    for index, name in enumerate("ab", 2):
        h.join(core(asked, name), cavity(h.x1, index), cavity(x3, index))
    h.wire("K1", 800, "PAIR").realized_part_usage = [h.as_usage(asked, "Wire")]
    h.connector("X3").realized_part_usage = [h.as_usage(x3, "ConnectorHousing")]
    rows, warnings = h.wires("wire", "cable", "to", "to_cavity", "length_mm")
    assert (rows[:2], warnings) == (
        [("a", "K1", "X3", "2", 800), ("b", "K1", "X3", "3", 800)],
        {},
    )
    x3 = vecgen.open_harness(h.content, offline=True).connectors[-1]
    assert [len(each.wires) for each in x3.cavities] == [0, 1, 1, 0]


def test_a_usage_has_no_part_though_it_shares_a_specification(h):
    h.as_usage(second_wire(h), "Wire")
    assert h.parts() == (BASE, {"no-part": "W2"})
    assert h.wires("part_number") == ([("W-RD",), (None,)], {"unknown-value": "W2"})


def test_a_wire_without_a_role_has_a_row(h):
    h.wire("W2", None, "W-GN").role = []
    rows, warnings = h.wires("wire", "colour")
    assert (rows[1], warnings) == (
        ("W2", "GN"),
        {"unknown-end": "W2", "unknown-value": "W2"},
    )


# Which harnesses a file holds


def harnesses(h, **options):
    rows = h.table("parts", **options)
    return [
        (r["harness"], r["harness_version"], r["quantity"])
        for r in rows
        if r["unit"] == "mm"
    ]


@pytest.mark.parametrize("has_bills", [False, True])
def test_two_versions_of_a_harness_are_never_summed(h, has_bills):
    first = h.harness
    if has_bills:
        h.harness_bill(*h.base)
    for version, part, length in (("B", None, 700), ("C", first, 900)):
        h.document("H", version=version, part=part)
        wire = h.wire("W1", length)
        if has_bills:
            h.harness_bill(wire)
    assert harnesses(h) == [
        ("H", "A (document H A)", 500),
        ("H", "A (document H C)", 900),
        ("H", "B", 700),
    ]
    assert harnesses(h, harness="H@B") == [("H", "B", 700)]
    with pytest.raises(vecgen.InputError, match="3 harnesses; name one of H@A .*, H@B"):
        vecgen.open_harness(h.content, "H", offline=True)
    with pytest.raises(vecgen.InputError, match="no harness 'X'; it has H@A"):
        h.table("wires", harness="X")


def test_a_harness_may_go_on_in_another_document(h):
    h.document("H-wires", part=h.harness)
    second_wire(h)
    assert harnesses(h) == [("H", "A", 1200)]
    assert said(h.table("parts")) == {}
    h.document("H-board", part=h.harness)
    h.wire("W1", 510)
    assert [row[2] for row in harnesses(h)] == [1200, 510]
    assert said(h.table("parts")) == {"same-harness": "H-wires"}


def test_documents_of_every_kind_leave_a_later_harness_alone(h):
    h.harness_bill(*h.base)
    h.document("I-empty")
    h.document("J-modules")
    h.module("M", h.w1)
    h.document("K-empty-module")
    h.module("N")
    h.document("Z")
    h.wire("W9", 900)
    assert harnesses(h) == [("H", "A", 500), ("Z", "A", 900)]
    found = vecgen.open_harnesses(h.content, offline=True)
    assert [each.name for each in found] == ["H", "Z"]
    assert [each.name for each in found[0].variants] == ["M"]


def test_an_occurrence_gets_the_contacts_of_usages_in_a_wiring_beside_it(h):
    h.current.document_type = "WiringDescription"
    kinds = ("ConnectorHousing", "ConnectorHousing", "Wire")
    usages = list(map(h.as_usage, h.base, kinds))
    h.document("REAL")
    real = [h.connector("A1"), h.connector("A2"), h.wire("L1", 600)]
    for occurrence, usage in zip(real, usages, strict=True):
        occurrence.realized_part_usage = [usage]
    assert h.wires(*ENDS) == ([("L1", "A1", "1", "A2", "1")], {})


def test_a_slot_has_the_number_that_its_part_gives_it(h):
    (slot,) = h.x1.role[0].slot_reference
    slot.identification = "own"
    assert h.wires("from_slot")[0] == [("A",)]
    slot.referenced_slot.slot_number = None
    assert h.wires("from_slot")[0] == [("own",)]


@pytest.mark.parametrize(
    "lengths, reason",
    [({}, "the file states none"), ({"Contract": 1}, "only Contract")],
)
def test_an_empty_length_says_which_types_the_file_has(h, lengths, reason):
    h.set_length(core(h.w1), **lengths)
    (warning,) = h.table("wires").warnings
    assert reason in warning.message


def test_only_what_the_bill_lists_is_built_and_the_rest_is_named(h):
    h.harness_bill(h.module("M", h.x1, h.w1))
    assert h.parts() == ({"C-4": 1, "W-RD": 500}, {"not-in-bill": "X2"})
    assert h.wires("to", variant="M") == ([("X2",)], {"not-in-bill": "X2"})


def test_two_harnesses_in_one_document_have_their_own_variants(h):
    w2 = second_wire(h)
    for name, members in (("L", h.base), ("R", [h.x1, h.x2, w2])):
        h.bill(name, "Harness", [h.module(f"M-{name}", *members)])
    whole = [
        h.add(name, bill)
        for name, bill in zip(
            "lr",
            [
                e
                for e in h.current.specification
                if getattr(e, "content", None) == "Harness"
            ],
            strict=True,
        )
    ]
    h.bill("CAR", "Harness", whole)
    assert harnesses(h) == [("L", "1", 500), ("R", "1", 700)]
    assert harnesses(h, variant="M-R") == [("R", "1", 700)]
    left, right = vecgen.open_harnesses(h.content, offline=True)
    assert [v.name for v in left.variants] == ["M-L"] and right.warnings == ()


def test_a_module_that_another_harness_reuses_counts_in_both(h):
    module = h.bill("M", "Module", h.base)
    h.harness_bill(h.add("M", module))
    h.document("OTHER")
    module.content = "Assembly"
    reused = h.add("M", module)
    module.content = "Module"
    h.set_length(core(reused.role[0].sub_component[2]), Production=650)
    h.harness_bill(reused)
    assert (
        harnesses(h)
        == harnesses(h, variant="M")
        == [("H", "A", 500), ("OTHER", "A", 650)]
    )


def test_a_wiring_is_listed_only_if_there_is_no_harness(h):
    h.current.document_type = "WiringDescription"
    assert h.wires("wire", "harness") == ([("W1", "H")], {})
    h.document("REAL")
    h.simple("F1", "CLIP", "Fixing")
    assert h.parts() == ({"CLIP": 1}, {})


def test_a_bill_without_a_content_may_be_that_of_the_harness(h):
    modules = [h.add(name, h.bill(name, "Module", h.base)) for name in ("M1", "M2")]
    h.bill("V", None, modules[:1])
    h.bill("BOM", None, modules, h.harness)
    for each in h.current.specification:
        if isinstance(each, vec.PartStructureSpecification):
            each.content = None
            h.current.referenced_part += each.described_part
    h.current.referenced_part = list(dict.fromkeys(h.current.referenced_part))
    harness = vecgen.open_harness(h.done(), offline=True)
    assert harness.name == "H"
    assert [(v.kind, v.name) for v in harness.variants] == [
        ("configuration", "V"),
        ("module", "M1"),
        ("module", "M2"),
    ]


def test_a_folder_gives_each_harness_and_the_master_data_of_its_other_files(
    h, tmp_path
):
    vec.dump(h.done(), tmp_path / "full.vec")
    h.harness.part_number = "THIN"
    make_up = core(h.w1).referenced_wire_element.wire_element_specification
    make_up.conductor_specification = make_up.insulation_specification = None
    assert h.wires("colour") == ([(None,)], {"no-master-data": "W1"})
    vec.dump(h.content, tmp_path / "thin.vec")
    result = vecgen.table("wires", tmp_path, offline=True)
    assert [(row["harness"], row["colour"]) for row in result] == [
        ("H", "RD"),
        ("THIN", "RD"),
    ]
    assert result.warnings == ()
    vec.dump(h.content, tmp_path / "copy.vec")
    assert said(vecgen.table("wires", tmp_path, offline=True)) == {
        "same-harness": "THIN; THIN"
    }


# Keys, and what nobody foresaw


@pytest.mark.parametrize("colour, quantities", [("RD", [1200]), ("BU", [500, 700])])
def test_parts_with_one_key_are_one_row_only_if_they_are_the_same_thing(
    h, colour, quantities
):
    twin = h.wire("W2", 700, "TWIN", h.element("W-RD", area=0.5, colour=colour))
    twin.part.part_number = "W-RD"
    result = h.table("parts")
    assert [row["quantity"] for row in result][1:] == quantities
    assert said(result) == ({"shared-key": "W-RD"} if colour == "BU" else {})


@pytest.mark.parametrize(
    "base, stripe, expected",
    [
        (
            {"RAL": "3000", "IEC 60757": "RD"},
            {"IEC 60757": "WH", "RAL": "9010"},
            "RD/WH",
        ),
        ({"RAL": "3000", "IEC 60757": "RD"}, {"RAL": "9010"}, "3000/9010"),
        ({"Acme": "red", "IEC 60757": "RD"}, {}, "RD"),
        ({"RAL": "3000", "RGB": "#F00", "Zeta": "red"}, {}, "red"),
    ],
)
@pytest.mark.parametrize("order", [list, reversed])
def test_colours_come_from_one_reference_system_in_any_order(
    base, stripe, expected, order
):
    def colours(keys):
        return [
            vec.Color(key=keys[name], reference_system=name) for name in order(keys)
        ]

    h = Native()
    insulation = vec.InsulationSpecification(
        identification="I",
        base_color=colours(base),
        first_identification_color=colours(stripe),
    )
    h.wire("W1", top=h.element("E", area=0.5, insulation_specification=insulation))
    assert h.wires("colour")[0] == [(expected,)]


def test_many_warnings_of_one_cause_are_one(h):
    for number in range(2, 14):
        h.wire(f"W{number}", None)
    warnings = h.parts()[1]
    assert warnings == {
        "unknown-value": f"{', '.join(f'W{n}' for n in range(2, 12))} and 2 more"
    }


@pytest.mark.parametrize("kind, name", [("wires", "W1"), ("parts", "X1, X2")])
def test_a_row_that_a_fault_of_ours_drops_is_noticed(h, monkeypatch, kind, name):
    function = f"{kind[:-1]}_rows"
    whole = getattr(listing, function)
    monkeypatch.setattr(listing, function, lambda *arguments: whole(*arguments)[1:])
    assert said(h.table(kind))["not-listed"].startswith(name)


def test_a_module_does_not_shorten_the_names_of_its_members():
    file = Native()
    file.document("H")
    module = file.module("M1", file.wire("M1-W1"))
    module.role[0].sub_component = file.own(vec.CompositionSpecification).component[:1]
    content = file.done()
    shorten_member_names(content)
    assert module.role[0].sub_component[0].identification == "M1-W1"
