"""The coordinates of nodes, the curves of segments, and the positions of occurrences, in 3D or 2D."""

import math
from collections.abc import Iterator, Sequence

from ..bindings import kbl, vec
from ..curves import Form
from .builder import BadSetting, Builder
from .center_curves import forms_of, nurbs_curve, path_segment
from .values import si_unit

_NEAREST_OF = 50
_Positioned = (
    kbl.AccessoryOccurrence
    | kbl.AssemblyPartOccurrence
    | kbl.ComponentBoxOccurrence
    | kbl.ConnectorOccurrence
    | kbl.FixingOccurrence
    | kbl.SpecialTerminalOccurrence
)


def add_geometry(
    container: kbl.KBLContainer, occurrences: Sequence[kbl.Element], builder: Builder
) -> None:
    """Make one building block. It is 3D if any point has three coordinates."""
    points = [
        point for point in container.cartesian_point if len(point.coordinates) in (2, 3)
    ]
    if not points:
        return
    unit = _base_unit(container, builder)
    if any(len(point.coordinates) == 3 for point in points):
        _add_3d(container, points, occurrences, unit, builder)
    else:
        _add_2d(container, points, occurrences, unit, builder)


def _base_unit(container: kbl.KBLContainer, builder: Builder) -> vec.Unit:
    """KBL's coordinates have no unit. Take that of the segments' lengths, or else millimetres."""
    lengths = (
        length
        for segment in container.segment
        for length in (segment.virtual_length, segment.physical_length)
        if length
    )
    usual = next(
        (
            each.unit_component
            for each in lengths
            if builder.find(each.unit_component, vec.Unit)
        ),
        None,
    )
    name = "mm"
    if usual:
        name = f"{usual.xml_id}, the unit of the segments' lengths"
    is_3d = any(len(point.coordinates) == 3 for point in container.cartesian_point)
    cls = (
        vec.BuildingBlockSpecification3D if is_3d else vec.BuildingBlockSpecification2D
    )
    chosen = builder.default(cls, "baseUnit", name, container)
    if chosen != name:
        usual = next((unit for unit in container.unit if unit.xml_id == chosen), None)
        if usual is None:
            raise BadSetting(
                f"--set {cls.__name__}.baseUnit: the file has no unit with the id {chosen}"
            )
    return builder.find(usual, vec.Unit) or si_unit(
        vec.SiUnitName.METRE, vec.SiPrefix.MILLI, None, builder
    )


def _coordinates(
    values: Sequence[float],
    cls: type[vec.Element],
    axes: str,
    source: kbl.Element,
    builder: Builder,
) -> list[float]:
    """Return a value for each axis. A point lies at z = 0, and the rest that KBL lacks is not a number."""
    filled = list(values)
    for axis in axes[len(values) :]:
        default = "0" if len(values) == 2 else "NaN"
        filled.append(float(builder.default(cls, axis, default, source)))
    return filled


def _placements(
    occurrences: Sequence[kbl.Element], size: int, builder: Builder
) -> Iterator[tuple[kbl.Transformation, vec.PartOccurrence]]:
    """Yield each placement whose directions have `size` coordinates, with its occurrence."""
    for source in occurrences:
        if isinstance(source, _Positioned) and (placement := source.placement):
            occurrence = builder.find(source, vec.PartOccurrence)
            if occurrence and len(placement.u) == len(placement.v) == size:
                yield placement, occurrence


def _add_3d(
    container: kbl.KBLContainer,
    points: Sequence[kbl.CartesianPoint],
    occurrences: Sequence[kbl.Element],
    unit: vec.Unit,
    builder: Builder,
) -> None:
    block = vec.BuildingBlockSpecification3D(identification="BLOCK_3D", base_unit=unit)
    for source in points:
        x, y, z = _coordinates(
            builder.read(source).coordinates,
            vec.CartesianPoint3D,
            "xyz",
            source,
            builder,
        )
        block.cartesian_point.append(
            builder.add(source, vec.CartesianPoint3D(x=x, y=y, z=z))
        )
    for node in container.node:
        if point := builder.follow(node, node.cartesian_point, vec.CartesianPoint3D):
            shown = vec.GeometryNode3D(
                identification=node.id,
                reference_node=builder.find(node, vec.TopologyNode),
                cartesian_point=point,
            )
            block.geometry_node.append(builder.link(node, shown))
    forms = forms_of(container.segment, builder)
    for segment in container.segment:
        if new := _segment_3d(segment, forms.get(segment, "unclamped"), builder):
            block.geometry_segment.append(new)
    for placement, occurrence in _placements(occurrences, 3, builder):
        if origin := builder.follow(
            placement, placement.cartesian_point, vec.CartesianPoint3D
        ):
            item = vec.OccurrenceOrUsageViewItem3D(
                identification=builder.unique_name(block, occurrence.identification),
                occurrence_or_usage=[occurrence],
                orientation=_transformation_3d(builder.read(placement), origin),
            )
            block.placed_element_view_item_3d.append(item)
    geometry = vec.HarnessGeometrySpecification3D(
        identification="GEOMETRY",
        type=builder.default(
            vec.HarnessGeometrySpecification3D, "type", "Dmu", container
        ),
        building_block_positionings=[
            vec.BuildingBlockPositioning3D(referenced_3d_building_block=block)
        ],
    )
    builder.put(builder.harness_document, geometry)
    builder.put(builder.harness_document, block)


def _segment_3d(
    source: kbl.Segment, form: Form, builder: Builder
) -> vec.GeometrySegment3D | None:
    start = builder.find(source.start_node, vec.GeometryNode3D)
    end = builder.find(source.end_node, vec.GeometryNode3D)
    if start is None or end is None:
        return None
    vectors = []
    for field, values in (
        ("start_vector", source.start_vector),
        ("end_vector", source.end_vector),
    ):
        if len(values) in (2, 3):
            builder.mark_read(source, field)
        else:
            values = []
        x, y, z = _coordinates(values, vec.CartesianVector3D, "xyz", source, builder)
        vectors.append(vec.CartesianVector3D(x=x, y=y, z=z))
    segment = vec.GeometrySegment3D(
        identification=source.id,
        reference_segment=builder.find(source, vec.TopologySegment),
        start_node=start,
        end_node=end,
        start_vector=vectors[0],
        end_vector=vectors[1],
    )
    segment.curve += filter(
        None, (nurbs_curve(curve, form, builder) for curve in source.center_curve)
    )
    return builder.link(source, segment)


def _transformation_3d(
    placement: kbl.Transformation, origin: vec.CartesianPoint3D
) -> vec.Transformation3D:
    """The columns of the matrix are U, V and their cross product."""
    (u1, u2, u3), (v1, v2, v3) = placement.u, placement.v
    return vec.Transformation3D(
        a11=u1,
        a21=u2,
        a31=u3,
        a12=v1,
        a22=v2,
        a32=v3,
        a13=u2 * v3 - u3 * v2,
        a23=u3 * v1 - u1 * v3,
        a33=u1 * v2 - u2 * v1,
        origin=origin,
    )


def _add_2d(
    container: kbl.KBLContainer,
    sources: Sequence[kbl.CartesianPoint],
    occurrences: Sequence[kbl.Element],
    unit: vec.Unit,
    builder: Builder,
) -> None:
    points = []
    for source in sources:
        x, y = builder.read(source).coordinates
        points.append(builder.add(source, vec.CartesianPoint2D(x=x, y=y)))
    extent = vec.CartesianDimension(
        width=_extent([point.x for point in points]),
        height=_extent([point.y for point in points]),
    )
    builder.note(
        "BuildingBlockSpecification2D.boundingBox",
        container,
        "KBL has none, so it gets the default: the extent of the points",
    )
    block = vec.BuildingBlockSpecification2D(
        identification="BLOCK_2D",
        base_unit=unit,
        bounding_box=extent,
        cartesian_point=points,
    )
    for node in container.node:
        if point := builder.follow(node, node.cartesian_point, vec.CartesianPoint2D):
            shown = vec.GeometryNode2D(
                identification=node.id,
                reference_node=builder.find(node, vec.TopologyNode),
                cartesian_point=point,
            )
            block.geometry_node.append(builder.link(node, shown))
    forms = forms_of(container.segment, builder)
    for segment in container.segment:
        if new := _segment_2d(segment, forms.get(segment, "unclamped"), block, builder):
            block.geometry_segment.append(new)
    for placement, occurrence in _placements(occurrences, 2, builder):
        if origin := builder.follow(
            placement, placement.cartesian_point, vec.CartesianPoint2D
        ):
            read = builder.read(placement)
            (u1, u2), (v1, v2) = read.u, read.v
            item = vec.OccurrenceOrUsageViewItem2D(
                identification=builder.unique_name(block, occurrence.identification),
                occurrence_or_usage=[occurrence],
                orientation=vec.Transformation2D(
                    a11=u1, a21=u2, a12=v1, a22=v2, origin=origin
                ),
            )
            block.placed_element_view_item.append(item)
    positioning = vec.BuildingBlockPositioning2D(referenced_2d_building_block=block)
    drawing = vec.HarnessDrawingSpecification2D(
        identification="DRAWING", building_block_positionings=[positioning]
    )
    builder.put(builder.harness_document, drawing)
    builder.put(builder.harness_document, block)


def _extent(values: Sequence[float]) -> float:
    finite = list(filter(math.isfinite, values))
    return max(finite, default=0.0) - min(finite, default=0.0)


def _segment_2d(
    source: kbl.Segment,
    form: Form,
    block: vec.BuildingBlockSpecification2D,
    builder: Builder,
) -> vec.GeometrySegment2D | None:
    start = builder.find(source.start_node, vec.GeometryNode2D)
    end = builder.find(source.end_node, vec.GeometryNode2D)
    if start is None or end is None:
        return None
    vectors = []
    for field, values in (
        ("start_vector", source.start_vector),
        ("end_vector", source.end_vector),
    ):
        if len(values) == 2 or values[2:] == [0]:
            builder.mark_read(source, field)
        else:
            values = []
        x, y = _coordinates(values[:2], vec.CartesianVector2D, "xy", source, builder)
        vectors.append(vec.CartesianVector2D(x=x, y=y))
    segment = vec.GeometrySegment2D(
        identification=source.id,
        reference_segment=builder.find(source, vec.TopologySegment),
        start_node=start,
        end_node=end,
        start_vector=vectors[0],
        end_vector=vectors[1],
    )
    paths = [path_segment(each, form, block, builder) for each in source.center_curve]
    segment.path_segment = _from_point(start.cartesian_point, paths)
    return builder.link(source, segment)


def _from_point(
    point: vec.CartesianPoint2D, paths: list[vec.PathSegment]
) -> list[vec.PathSegment]:
    """Put paths in a row, as VEC has them. KBL's curves may be in any order and direction."""
    row = [path for path in paths if not path.control_point]
    left = [path for path in paths if path.control_point]
    while left:
        # The order of the file is nearly always right, so a few candidates are enough.
        candidates = [*range(min(len(left), _NEAREST_OF)), len(left) - 1]
        _, index, is_backwards = min(
            (_distance(point, left[index].control_point[-backwards]), index, backwards)
            for index in candidates
            for backwards in (0, 1)
        )
        path = left.pop(index)
        if is_backwards:
            path.control_point.reverse()
        row.append(path)
        point = path.control_point[-1]
    return row


def _distance(a: vec.CartesianPoint2D, b: vec.CartesianPoint2D) -> float:
    return math.hypot(a.x - b.x, a.y - b.y)
