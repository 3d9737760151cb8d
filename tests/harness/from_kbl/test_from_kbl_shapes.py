"""KBL to VEC keeps curves, locations and routes. SciPy judges the curves."""

import copy
import math
import random
from itertools import pairwise

import pytest
from lxml import etree
from scipy.interpolate import BSpline

import vecgen
from tests.support import CASES
from vecgen.harness.bindings import kbl, vec
from vecgen.harness.curves import spline
from vecgen.harness.from_kbl.builder import Builder
from vecgen.harness.from_kbl.center_curves import forms_of
from vecgen.harness.from_kbl.geometry import _from_point
from vecgen.harness.from_kbl.routes import unbroken_paths


@pytest.fixture
def convert(schema_of, tmp_path):
    def run(source, *replacements, **options):
        if isinstance(source, str):
            source = CASES / "convert" / source
        text = source.read_text("utf-8")
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "in.kbl").write_text(text, "utf-8")
        out = tmp_path / "out.vec"
        report = vecgen.convert(tmp_path / "in.kbl", out, to="vec-2.2.0", **options)
        assert report.losses == ()
        schema_of("vec-2.2.0").assertValid(etree.parse(out))
        return vec.load(out), report.to_text()

    return run


def every(content, cls):
    return [each for each in vec.walk(content) if isinstance(each, cls)]


def xyz(point):
    return point.x, point.y, getattr(point, "z", 0)


def sampled(points, degree, knots, count=200):
    low, high = knots[degree], knots[len(points)]
    curve = BSpline(knots, points, degree)
    return [tuple(curve(low + (high - low) * n / count)) for n in range(count + 1)]


def line_of(curve, count=200):
    points = [xyz(each.cartesian_point_3d) for each in curve.control_point]
    return sampled(points, curve.degree, curve.knots, count)


def length(line):
    return sum(math.dist(a, b) for a, b in pairwise(line))


def test_a_curve_whose_outer_control_points_are_its_nodes_is_clamped(convert):
    content, report = convert("clamped.kbl")
    (curve,) = every(content, vec.NURBSCurve)
    assert round(length(line_of(curve))) == 349
    assert "the curves of 1 segment are taken as clamped, since they meet" in report


def test_the_user_can_overrule_the_form(convert):
    content, report = convert("clamped.kbl", set={"NURBSCurve.knots": "unclamped"})
    assert round(length(line_of(every(content, vec.NURBSCurve)[0]))) == 109
    assert "taken as unclamped, by --set" in report
    assert "not used" not in report
    with pytest.raises(vecgen.InputError, match="takes clamped or unclamped"):
        convert("clamped.kbl", set={"NURBSCurve.knots": "open"})


@pytest.mark.parametrize("to", ["vec-2.1.0", "vec-1.1.3"])
def test_the_setting_works_for_an_earlier_release(to, tmp_path):
    report = vecgen.convert(
        CASES / "convert" / "clamped.kbl",
        tmp_path / "out.vec",
        to=to,
        set={"NURBSCurve.knots": "clamped"},
        allow_loss=True,
    )
    assert "not used" not in report.to_text()
    assert not [each for each in report.losses if "knots" in each.subject]


def test_a_spline_in_2d_becomes_points_on_the_curve(convert):
    content, report = convert("spline-2d.kbl")
    (segment,) = every(content, vec.GeometrySegment2D)
    line = list(map(xyz, segment.path_segment[0].control_point))
    assert length(line) == pytest.approx(140, abs=1)
    assert line[0] == pytest.approx(xyz(segment.start_node.cartesian_point), abs=0.1)
    assert "points on the curve" in report


def test_a_path_in_2d_begins_at_the_start_node(convert):
    swap = [("End_node", "Other"), ("Start_node", "End_node"), ("Other", "Start_node")]
    content, _ = convert("spline-2d.kbl", *swap)
    (segment,) = every(content, vec.GeometrySegment2D)
    first = segment.path_segment[0].control_point[0]
    assert xyz(first) == pytest.approx(xyz(segment.start_node.cartesian_point), abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "battery_plus_cable",
        "generator_cable",
        "mit_sicherungstraeger",
        pytest.param("ksk_main_harness", marks=pytest.mark.slow),
        "clamped",
    ],
)
def test_each_curve_meets_its_nodes_as_closely_as_its_source(convert, request, name):
    source = CASES / "convert" / "clamped.kbl"
    if name != "clamped":
        folder = request.getfixturevalue("documents")
        source = folder / "kbl" / f"vobes_sample_kbl24_{name}.kbl"
    by_id = {each.get("id"): each for each in etree.parse(source).xpath("//*[@id]")}

    def point(xml_id):
        return [float(each.text) for each in by_id[xml_id].findall("Coordinates")]

    def gap(lines, nodes):
        ends = [line[index] for line in lines for index in (0, -1)]
        return sum(min(math.dist(end, node) for end in ends) for node in nodes)

    judged = 0
    for segment in every(convert(source)[0], vec.GeometrySegment3D):
        before = by_id[segment.xml_id.removeprefix("GeometrySegment3D_")]
        ends = (by_id[before.findtext(end)] for end in ("Start_node", "End_node"))
        nodes = [point(node.findtext("Cartesian_point")) for node in ends]
        clamped, unclamped = [], []
        for curve in before.findall("Center_curve"):
            points = list(map(point, curve.findtext("Control_points").split()))
            degree = int(curve.findtext("Degree"))
            if degree < len(points):
                clamped.append(points)
                knots = range(len(points) + degree + 1)
                unclamped.append(sampled(points, degree, knots, 1))
        if clamped:
            best = min(gap(clamped, nodes), gap(unclamped, nodes))
            assert gap([line_of(c, 1) for c in segment.curve], nodes) <= best + 0.01
            judged += 1
    assert judged


def test_areas_that_reach_the_end_by_an_absolute_location_are_joined(convert):
    (placement,) = every(convert("absolute.kbl")[0], vec.OnWayPlacement)
    assert [each.identification for each in placement.path.segment] == ["s1", "s2"]
    end = placement.end_location
    assert (end.anchor, end.offset.value_component) == ("FromEndNode", 0)
    assert "location" not in convert("absolute.kbl")[1]


def test_an_absolute_location_that_contradicts_the_fraction_counts(convert):
    content, _ = convert("absolute.kbl", (">100.0<", ">80<"))
    ends = [each.end_location for each in every(content, vec.OnWayPlacement)]
    assert [(end.anchor, end.offset.value_component) for end in ends] == [
        ("FromStartNode", 80)
    ] * 2


def test_a_route_is_put_in_order(convert):
    content, report = convert("unordered-route.kbl")
    (routing,) = every(content, vec.Routing)
    assert [each.identification for each in routing.path.segment] == ["AB", "BC", "CD"]
    assert "gap" not in report


def segments(*names):
    nodes = {letter: vec.TopologyNode(identification=letter) for letter in "ABCDEFGH"}
    return [
        vec.TopologySegment(
            identification=name, start_node=nodes[name[0]], end_node=nodes[name[1]]
        )
        for name in names
    ]


@pytest.mark.parametrize(
    ("names", "count"),
    [
        ("AB CB CD DE EF", 1),
        ("AB BC CD DE EA", 1),
        ("AB BC CD DB BE EF", 1),
        ("AB BC DE EF GH", 3),
        ("AB BC CD CE EF FG", 2),
    ],
)
def test_segments_in_any_order_give_the_fewest_paths(names, count):
    route = segments(*names.split())
    for seed in range(20):
        random.Random(seed).shuffle(route)
        paths = unbroken_paths(route)
        assert sorted(id(s) for path in paths for s in path) == sorted(map(id, route))
        assert len(paths) <= count
        for before, after in (pair for path in paths for pair in pairwise(path)):
            assert set(before.identification) & set(after.identification)


@pytest.mark.parametrize(
    ("given", "expected"),
    [("production length", "Production"), ("DMU length", "DMU"), ("Cut", "Cut")],
)
def test_a_type_of_length_becomes_the_literal_of_vec(convert, given, expected):
    source = CASES / "compare" / "rev-a.kbl"
    old = etree.parse(source).findtext(".//Length_type")
    content, _ = convert(source, (f"<Length_type>{old}<", f"<Length_type>{given}<"))
    assert {each.length_type for each in every(content, vec.WireLength)} == {expected}


def test_a_taping_direction_becomes_a_literal_only_if_it_says_the_same(convert):
    (role,) = every(convert("clamped.kbl", (">left<", ">from end<"))[0], vec.TapeRole)
    assert role.taping_direction == "FromEnd"
    content, report = convert("clamped.kbl")
    assert every(content, vec.TapeRole)[0].taping_direction is None
    assert "'left' is kept as the custom property" in report


def test_parts_without_a_key_stay_apart(convert):
    content, _ = convert(CASES / "lists" / "empty-keys.kbl")
    assert sum(part.part_number in ("", "/NULL") for part in content.part_version) == 2


@pytest.mark.slow
def test_the_report_names_each_cable_that_validate_warns_of(documents, tmp_path):
    source = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    report = vecgen.convert(source, tmp_path / "out.vec", to="vec-2.2.0")
    warnings = vecgen.validate(tmp_path / "out.vec").problems
    assert {each.rule for each in warnings} == {"wire-elements-referenced"}
    notes = [e for e in report.changes if "wire-elements-referenced" in e.message]
    assert len(notes) == len(warnings)


def test_a_segment_in_2d_whose_node_has_no_point_is_not_drawn(tmp_path):
    tree = etree.parse(CASES / "convert" / "spline-2d.kbl")
    tree.find("Node/Cartesian_point").text = "gone"
    tree.write(tmp_path / "in.kbl")
    out = tmp_path / "out.vec"
    vecgen.convert(tmp_path / "in.kbl", out, to="vec-2.2.0", allow_loss=True)
    assert len(every(vec.load(out), vec.GeometryNode2D)) == 1
    assert every(vec.load(out), vec.GeometrySegment2D) == []


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        (["clamped", "clamped", "unclamped"], "clamped"),
        (["clamped", "unclamped"], "unclamped"),
    ],
)
def test_a_curve_whose_nodes_do_not_tell_is_like_most_others(others, expected):
    points = [(0, 0, 0), (60, 0, 0), (60, 60, 0), (0, 60, 0)]
    starts = {"clamped": points[0], "unclamped": (50, 10, 0), None: (0, 0, 900)}

    def point(xyz):
        return kbl.CartesianPoint(coordinates=list(xyz))

    def segment(form):
        node = kbl.Node(id="N", cartesian_point=point(starts[form]))
        curve = kbl.BSplineCurve(degree=3, control_points=list(map(point, points)))
        return kbl.Segment(id="S", start_node=node, end_node=node, center_curve=[curve])

    forms = forms_of([*map(segment, [*others, None])], Builder({}, False))
    assert list(forms.values()) == [*others, expected]


def test_a_curve_that_has_lost_a_point_is_not_converted(tmp_path):
    tree = etree.parse(CASES / "convert" / "clamped.kbl")
    points = tree.find(".//Control_points")
    points.text += " " + tree.find("Node").get("id")
    tree.write(tmp_path / "in.kbl")
    vecgen.convert(tmp_path / "in.kbl", tmp_path / "out.vec", to="vec-2.2.0")
    assert every(vec.load(tmp_path / "out.vec"), vec.NURBSCurve) == []


def test_a_curve_without_its_outermost_knots_is_the_same_curve():
    points = [(0, 0, 0), (60, 0, 0), (60, 60, 0), (0, 60, 0)]
    knots = [0, 0, 0, 0, 1, 1, 1, 1]
    line = spline(points, [1] * 4, 3, knots[1:-1])
    assert length(line) == pytest.approx(length(sampled(points, 3, knots)), rel=0.01)


def test_three_segments_at_one_node_are_no_path():
    assert len(unbroken_paths(segments("AB", "BE", "BC", "CD"))) == 2


def test_a_mandatory_segment_is_on_the_piece_that_holds_it(bindings, tmp_path):
    package = bindings("kbl-2.5.sr1")
    text = (CASES / "convert" / "unordered-route.kbl").read_text("utf-8")
    content = package.loads(text.replace('version_id="2.4"', 'version_id="2.5 SR-1"'))
    (routing,) = content.routing
    routing.segments = sorted(
        (s for s in routing.segments if s.id != "BC"), key=lambda s: s.id
    )
    routing.mandatory_segments = routing.segments[-1:]
    package.dump(content, tmp_path / "in.kbl")
    vecgen.convert(tmp_path / "in.kbl", tmp_path / "out.vec", to="vec-2.2.0")
    routings = every(vec.load(tmp_path / "out.vec"), vec.Routing)
    assert [r.mandatory_segment == r.path.segment for r in routings].count(True) == 1
    assert sum(len(r.mandatory_segment) for r in routings) == 1


def test_the_pieces_of_a_path_in_2d_are_put_in_a_row():
    a, b, c, d = (vec.CartesianPoint2D(x=x, y=0) for x in range(4))
    paths = [vec.PathSegment(control_point=each) for each in ([d, c], [b, a], [b, c])]
    assert [p.control_point for p in _from_point(a, paths)] == [[a, b], [b, c], [c, d]]


def test_a_location_beyond_its_segment_gets_a_warning():
    text = (CASES / "convert" / "absolute.kbl").read_bytes()
    for end, rules in ((b">100.0<", []), (b">900<", ["outside-segment"])):
        table = vecgen.table("parts", text.replace(b">100.0<", end))
        assert [each.rule for each in table.warnings] == rules


def test_the_order_of_lengths_and_colours_does_not_count():
    found = []
    for position in (0, 1):
        tree = etree.parse(CASES / "compare" / "rev-a.kbl")
        for path, texts in (
            (".//Length_information", {".//Value_component": "900"}),
            (".//Cover_colour", {"Colour_type": "stripe", "Colour_value": "WH"}),
        ):
            original = tree.find(path)
            twin = copy.deepcopy(original)
            for element in twin.xpath("descendant-or-self::*[@id]"):
                element.set("id", f"{element.get('id')}_twin")
            for name, text in texts.items():
                twin.find(name).text = text
            (original.addprevious, original.addnext)[position](twin)
        table = vecgen.table("wires", etree.tostring(tree))
        assert "several-lengths" in [each.rule for each in table.warnings]
        found.append((table[0]["length_mm"], table[0]["colour"]))
    assert found == [(900, "RD/WH")] * 2


@pytest.mark.filterwarnings("ignore:.*other-version")
def test_a_plug_in_a_box_gives_way_to_a_wire():
    root = kbl.load(CASES / "compare" / "rev-a.kbl")
    harness = root.harness
    connector = harness.connector_occurrence.pop(0)
    cavities = [kbl.Cavity(cavity_number=number) for number in "12"]
    housing = kbl.ComponentBoxConnector(
        id="A",
        integrated_slots=[kbl.Slot(id="A", number_of_cavities=2, cavities=cavities)],
    )
    texts = ("part_number", "company_name", "version", "abbreviation", "description")
    part = kbl.ComponentBox(
        **dict.fromkeys(texts, "BOX"), component_box_connectors=[housing]
    )
    (slot,) = connector.slots
    slot.part = housing.integrated_slots[0]
    for cavity, of_part in zip(slot.cavities, slot.part.cavities, strict=True):
        cavity.part = of_part
    box = kbl.ComponentBoxOccurrence(
        id="BOX1",
        part=part,
        contact_points=connector.contact_points,
        component_box_connectors=[
            kbl.ComponentBoxConnectorOccurrence(part=housing, slots=[slot])
        ],
    )
    root.component_box.append(part)
    harness.component_box_occurrence.append(box)
    harness.module[0].module_configuration.controlled_components[0] = box
    # With no stated replacement, only the box's cavity tells where the plug is.
    for terminal in harness.terminal_occurrence:
        terminal.replacing = []

    def plugs(*variants):
        rows = vecgen.table("parts", root, variant=variants)
        return [row["quantity"] for row in rows if row["part_number"] == "PLUG"]

    assert (plugs("BASE"), plugs("BASE", "OPT")) == ([1], [])


def test_only_a_protection_may_be_placed_along_a_way(convert):
    def along_a_way(source):
        content, _ = convert(source)
        return {
            str(each.described_part[0].primary_part_type): "OnWay"
            in each.valid_placement_types
            for each in every(content, vec.PlaceableElementSpecification)
        }

    assert along_a_way("absolute.kbl")["WireProtection"]
    assert along_a_way(CASES / "compare" / "rev-a.kbl") == {
        "ConnectorHousing": False,
        "Fixing": False,
    }
