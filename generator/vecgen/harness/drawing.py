"""The shapes in which a harness can be drawn: its 2D or 3D geometry, and a layout of its topology."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from . import curves, topology
from .bindings import vec
from .curves import Point, Projection
from .layout import lay_out
from .occurrences import as_a, specifications
from .units import millimetres_per

Node = vec.TopologyNode | vec.GeometryNode
Segment = vec.TopologySegment | vec.GeometrySegment
"""That of the topology, or that of the geometry if it refers to none."""

_Block = vec.BuildingBlockSpecification2D | vec.BuildingBlockSpecification3D
_Move = Callable[[Point], Point]
_UNKNOWN = (math.nan, math.nan, math.nan)


@dataclass
class Shape:
    """Where the nodes and segments are. Each line runs from its segment's start to its end."""

    nodes: dict[Node, Point] = field(default_factory=dict)
    lines: dict[Segment, list[Point]] = field(default_factory=dict)
    occurrences: dict[vec.OccurrenceOrUsage, Point] = field(default_factory=dict)
    """Those that have a position of their own."""
    projections: list[Projection] = field(default_factory=list)
    """The ways to look at it, with the best first."""


def shapes(content: vec.VecContent) -> list[Shape]:
    """Return the shapes, with the best first. There are none without a geometry or a topology."""
    segments = topology.segments(content)
    flat, spatial = _shape_2d(content), _shape_3d(content)
    for shape in (flat, spatial):
        _add_straight_lines(shape, segments)
    flat.projections = [curves.TOP._replace(name="2D drawing")]
    spatial.projections = curves.projections(list(spatial.lines.values()))
    # Some tools put every point at the origin.
    found = [shape for shape in (flat, spatial) if len(set(shape.nodes.values())) > 1]
    ends = {segment: (segment.start_node, segment.end_node) for segment in segments}
    if ends:
        nodes, lines = lay_out(topology.nodes(content), ends)
        layout = Shape(projections=[curves.TOP._replace(name="Topology")])
        layout.nodes.update(nodes.items())
        layout.lines.update(lines.items())
        found.append(layout)
    # A geometry that lacks most of the harness comes after the layout.
    return sorted(found, key=lambda shape: 2 * len(shape.lines) < len(segments))


def _xyz(source: object) -> Point:
    """Return the coordinates of a point or a vector. Those that a flawed file lacks are NaN."""
    if isinstance(source, vec.CartesianPoint3D | vec.CartesianVector3D):
        values = (source.x, source.y, source.z)
    elif isinstance(source, vec.CartesianPoint2D | vec.CartesianVector2D):
        values = (source.x, source.y, 0.0)
    else:
        return _UNKNOWN
    return _UNKNOWN if None in values else values


def _scale(block: _Block) -> float:
    return millimetres_per(block.base_unit) or 1


def _shape_3d(content: vec.VecContent) -> Shape:
    transformations = {
        positioning.referenced_3d_building_block: positioning.positioning
        for geometry in specifications(content, vec.HarnessGeometrySpecification3D)
        for positioning in geometry.building_block_positionings
    }
    shape = Shape()
    for block in specifications(content, vec.BuildingBlockSpecification3D):
        _add_block(shape, block, _move_3d(transformations.get(block), _scale(block)))
    return shape


def _move_3d(matrix: vec.Transformation3D | None, scale: float) -> _Move:
    if matrix is None:
        return lambda point: (point[0] * scale, point[1] * scale, point[2] * scale)
    origin = _xyz(matrix.origin)
    x = (matrix.a11, matrix.a12, matrix.a13)
    y = (matrix.a21, matrix.a22, matrix.a23)
    z = (matrix.a31, matrix.a32, matrix.a33)
    if None in (*x, *y, *z):
        return lambda point: _UNKNOWN

    def move(point: Point) -> Point:
        turned = (curves.dot(x, point), curves.dot(y, point), curves.dot(z, point))
        return curves.combined(turned, scale, origin, scale)

    return move


def _shape_2d(content: vec.VecContent) -> Shape:
    centres = {
        positioning.referenced_2d_building_block: positioning.center_point
        for drawing in specifications(content, vec.HarnessDrawingSpecification2D)
        for positioning in drawing.building_block_positionings
    }
    shape = Shape()
    for block in specifications(content, vec.BuildingBlockSpecification2D):
        _add_block(shape, block, _move_2d(block, _xyz(centres.get(block))))
    return shape


def _move_2d(block: vec.BuildingBlockSpecification2D, centre: Point) -> _Move:
    """Move the middle of a block's nodes to its centre in the drawing, if it has one."""
    all_points = (_xyz(node.cartesian_point) for node in block.geometry_node)
    points = list(filter(curves.is_usable, all_points))
    shift = (0.0, 0.0, 0.0)
    if points and curves.is_usable(centre):
        xs, ys, _ = zip(*points, strict=True)
        middle = ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2, 0.0)
        shift = curves.combined(centre, 1, middle, -1)
    scale = _scale(block)
    return lambda point: curves.combined(point, scale, shift, scale)


def _add_block(shape: Shape, block: _Block, move: _Move) -> None:
    nodes: Sequence[vec.GeometryNode2D | vec.GeometryNode3D] = block.geometry_node
    for node in nodes:
        point = move(_xyz(node.cartesian_point))
        if curves.is_usable(point):
            shape.nodes[node.reference_node or node] = point
    segments: Sequence[vec.GeometrySegment2D | vec.GeometrySegment3D]
    segments = block.geometry_segment
    for segment in segments:
        line = [move(point) for point in _line(segment)]
        if line and all(map(curves.is_usable, line)):
            shape.lines[segment.reference_segment or segment] = line
    items: Sequence[vec.OccurrenceOrUsageViewItem2D | vec.OccurrenceOrUsageViewItem3D]
    if isinstance(block, vec.BuildingBlockSpecification2D):
        items = block.placed_element_view_item
    else:
        items = block.placed_element_view_item_3d
    for item in items:
        point = move(_xyz(item.orientation and item.orientation.origin))
        if curves.is_usable(point):
            shape.occurrences.update(dict.fromkeys(item.occurrence_or_usage, point))


def _line(segment: vec.GeometrySegment2D | vec.GeometrySegment3D) -> list[Point]:
    start = _xyz(getattr(segment.start_node, "cartesian_point", None))
    end = _xyz(getattr(segment.end_node, "cartesian_point", None))
    if not curves.is_usable(start) or not curves.is_usable(end):
        return []
    if isinstance(segment, vec.GeometrySegment2D):
        pieces = [list(map(_xyz, path.control_point)) for path in segment.path_segment]
    else:
        nurbs = [each for each in segment.curve if isinstance(each, vec.NURBSCurve)]
        pieces = [_nurbs(curve, (start, end)) for curve in nurbs]
    pieces = [piece for piece in pieces if piece and all(map(curves.is_usable, piece))]
    if pieces:
        line = curves.line_between(start, pieces, end)
    else:
        leaving, at_end = _xyz(segment.start_vector), _xyz(segment.end_vector)
        line = curves.tangent_curve(start, leaving, end, at_end)
    reference = as_a(vec.TopologySegment, segment.reference_segment)
    if reference and reference.end_node is segment.start_node.reference_node:
        line.reverse()
    return line


def _nurbs(curve: vec.NURBSCurve, nodes: tuple[Point, Point]) -> list[Point]:
    points = [_xyz(each.cartesian_point_3d) for each in curve.control_point]
    weights = [each.weight or 1 for each in curve.control_point]
    degree = curve.degree or 1
    knots = curve.knots
    # A converter from KBL, which has no knots, may have taken a clamped curve for an unclamped one.
    is_unclamped = len(set(knots)) == len(knots) and 1 < degree < len(points)
    if is_unclamped and curves.evident_form([(points, degree)], nodes) == "clamped":
        knots = curves.uniform_knots(len(points), degree, "clamped")
    return curves.spline(points, weights, degree, knots)


def _add_straight_lines(shape: Shape, segments: Sequence[vec.TopologySegment]) -> None:
    """Draw each segment that has no geometry of its own, if its nodes have."""
    for segment in segments:
        start, end = segment.start_node, segment.end_node
        if segment not in shape.lines and start in shape.nodes and end in shape.nodes:
            shape.lines[segment] = [shape.nodes[start], shape.nodes[end]]
