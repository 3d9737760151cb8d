"""Curves, layouts and building blocks. Expected values come from geometry, and from a CAD tool's lengths."""

import math
import random
from itertools import combinations, pairwise

import pytest
from lxml import etree

from tests.support import OFFLINE
from vecgen.documents.harnesses.source_contents import SourceContents
from vecgen.documents.opening.release_bindings import ReleaseBindings
from vecgen.harness import curves
from vecgen.harness.bindings import vec as v
from vecgen.harness.drawing import shapes
from vecgen.harness.layout import lay_out


def content_of(*specifications):
    document = v.DocumentVersion(
        company_name="C",
        document_number="1",
        document_version="1",
        specification=list(specifications),
    )
    return v.VecContent(vec_version="2.2.0", document_version=[document])


def block(size, prefix):
    """A block with one straight segment, from the origin to x = 2."""
    kind = f"{size}D"
    nodes = [
        getattr(v, f"GeometryNode{kind}")(
            identification="N",
            cartesian_point=getattr(v, f"CartesianPoint{kind}")(
                **dict(zip("xyz"[:size], (x, 0, 0), strict=False))
            ),
        )
        for x in (0, 2)
    ]
    segment = getattr(v, f"GeometrySegment{kind}")(
        identification="S",
        start_node=nodes[0],
        end_node=nodes[1],
        start_vector=None,
        end_vector=None,
    )
    extra = {"bounding_box": None} if size == 2 else {}
    return getattr(v, f"BuildingBlockSpecification{kind}")(
        identification="B",
        base_unit=v.SIUnit(si_unit_name=v.SiUnitName.METRE, si_prefix=prefix),
        geometry_node=nodes,
        geometry_segment=[segment],
        **extra,
    )


def test_a_rational_curve_is_a_circle():
    points = [(1, 0, 0), (1, 1, 0), (0, 1, 0)]
    line = curves.spline(points, [1, math.sqrt(0.5), 1], 2, [0, 0, 0, 1, 1, 1])
    assert len(line) > 10
    assert [math.hypot(*point) for point in line] == pytest.approx([1] * len(line))


def test_a_curve_is_put_in_order_and_cut_to_its_nodes():
    pieces = [[(x, 0, 0) for x in xs] for xs in ((10, 8, 6), (0, 2, 4, 6))]
    line = curves.line_between((7, 0, 0), pieces, (1, 0, 0))
    assert list(dict.fromkeys(x for x, _, _ in line)) == [7, 6, 4, 2, 1]


def test_a_harness_in_an_upright_plane_is_seen_from_the_side():
    line = [(0, 0, 0), (100, 0, 0), (100, 1, 80), (0, 1, 80)]
    assert curves.projections([line])[0].name == "Side"


def test_3d_blocks_are_turned_moved_and_scaled():
    still, moved = block(3, v.SiPrefix.MILLI), block(3, v.SiPrefix.CENTI)
    matrix = {f"a{row}{column}": 0 for row in "123" for column in "123"}
    quarter_turn = v.Transformation3D(
        **matrix | {"a21": 1, "a12": -1, "a33": 1},
        origin=v.CartesianPoint3D(x=0, y=0, z=5),
    )
    positioning = v.BuildingBlockPositioning3D(
        referenced_3d_building_block=moved, positioning=quarter_turn
    )
    geometry = v.HarnessGeometrySpecification3D(
        identification="G", type="Dmu", building_block_positionings=[positioning]
    )
    [shape] = shapes(content_of(still, moved, geometry))
    assert [(line[0], line[-1]) for line in shape.lines.values()] == [
        ((0, 0, 0), (2, 0, 0)),
        ((0, 0, 50), (0, 20, 50)),
    ]


def test_a_2d_block_is_moved_to_its_centre():
    moved = block(2, v.SiPrefix.MILLI)
    positioning = v.BuildingBlockPositioning2D(
        referenced_2d_building_block=moved,
        center_point=v.CartesianPoint2D(x=10, y=20),
    )
    drawing = v.HarnessDrawingSpecification2D(
        identification="D", building_block_positionings=[positioning]
    )
    [shape] = shapes(content_of(moved, drawing))
    assert list(shape.nodes.values()) == [(9, 20, 0), (11, 20, 0)]


def test_curves_are_as_long_as_the_cad_tool_says(documents):
    file = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    stated = [
        float(segment.findtext("Virtual_length/Value_component"))
        for segment in etree.parse(file).iterfind("Segment")
    ]
    shape = shapes(
        SourceContents(file, ReleaseBindings(OFFLINE), with_geometry=True)
        .files[0]
        .content
    )[0]
    drawn = [
        sum(math.dist(a, b) for a, b in pairwise(line)) for line in shape.lines.values()
    ]
    assert drawn == pytest.approx(stated, rel=0.02, abs=2)


def crosses(first, second):
    def side(line, point):
        (ax, ay, _), (bx, by, _) = line
        return (bx - ax) * (point[1] - ay) - (by - ay) * (point[0] - ax)

    return all(
        side(one, other[0]) * side(one, other[1]) < -1e-6
        for one, other in ((first, second), (second, first))
    )


@pytest.mark.parametrize("seed", range(5))
def test_trees_are_laid_out_without_crossings(seed):
    pick = random.Random(seed)
    edges = {n: (pick.randrange(n), n) for n in range(1, 90) if n % 30}
    positions, lines = lay_out(range(90), edges)
    assert min(math.dist(*pair) for pair in combinations(positions.values(), 2)) > 50
    assert not any(crosses(*pair) for pair in combinations(lines.values(), 2))


def test_loops_and_long_chains_are_laid_out():
    edges = {n: (n, n + 1) for n in range(3000)} | {"twin": (0, 1), "loop": (5, 5)}
    _, lines = lay_out([], edges)
    assert len(lines) == len(edges)
    assert lines["twin"] != lines[0]
    assert len(set(lines["loop"])) > 2
