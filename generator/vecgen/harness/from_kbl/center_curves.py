"""The centre curves of segments. KBL does not say whether its B-splines are clamped."""

import math
from collections import Counter
from collections.abc import Sequence

from .. import curves
from ..bindings import kbl, vec
from ..curves import Form, Point
from .builder import BadSetting, Builder

KNOTS = "NURBSCurve.knots"
"""The setting that overrules the form of all curves."""


def forms_of(
    segments: Sequence[kbl.Segment], builder: Builder
) -> dict[kbl.Segment, Form]:
    """Return the form of each segment's curves, and report which were taken.

    Where a segment's nodes do not tell, it gets the form that most others have.
    """
    curved = [each for each in segments if any(map(_is_curved, each.center_curve))]
    given = builder.setting(KNOTS)
    if given not in (None, *curves.FORMS):
        raise BadSetting(f"--set {KNOTS} takes clamped or unclamped")
    if not curved:
        return {}
    if given:
        form: Form = "clamped" if given == "clamped" else "unclamped"
        builder.note(KNOTS, curved[0], f"all curves are taken as {form}, by --set")
        return dict.fromkeys(curved, form)
    evident = {segment: _evident_form(segment) for segment in curved}
    counts = Counter(evident.values())
    usual: Form = "clamped" if counts["clamped"] > counts["unclamped"] else "unclamped"
    for found, count in counts.items():
        reason = "they meet their nodes so" if found else "their nodes do not tell"
        segments_word = "segment" if count == 1 else "segments"
        message = (
            f"the curves of {count} {segments_word} are taken as {found or usual}, "
            f"{'since' if found else 'though'} {reason}; --set overrules that"
        )
        first = next(segment for segment in curved if evident[segment] == found)
        builder.note(KNOTS, first, message)
    return {segment: found or usual for segment, found in evident.items()}


def _is_curved(source: kbl.BSplineCurve) -> bool:
    """Of degree 1, both forms give the same line."""
    return 1 < (source.degree or 0) < len(source.control_points)


def _point(source: object) -> Point:
    if isinstance(source, kbl.CartesianPoint) and len(source.coordinates) in (2, 3):
        x, y, z = [*source.coordinates, 0.0][:3]
        return x, y, z
    return math.nan, math.nan, math.nan


def _evident_form(segment: kbl.Segment) -> Form | None:
    nodes = [
        _point(getattr(node, "cartesian_point", None))
        for node in (segment.start_node, segment.end_node)
    ]
    pieces = [
        (list(map(_point, curve.control_points)), curve.degree)
        for curve in filter(_is_curved, segment.center_curve)
    ]
    return curves.evident_form(pieces, nodes)


def nurbs_curve(
    source: kbl.BSplineCurve, form: Form, builder: Builder
) -> vec.NURBSCurve | None:
    """Convert a curve in 3D. VEC forbids one that has no more points than its degree."""
    found = [builder.find(each, vec.CartesianPoint3D) for each in source.control_points]
    points = [point for point in found if point]
    if len(points) < len(found) or not 0 < (source.degree or 0) < len(points):
        return None
    builder.mark_read(source, "control_points")
    degree = builder.read(source).degree
    curve = vec.NURBSCurve(
        degree=degree,
        knots=curves.uniform_knots(len(points), degree, form),
        control_point=[
            vec.NURBSControlPoint(weight=1.0, cartesian_point_3d=point)
            for point in points
        ],
    )
    return builder.add(source, curve)


def path_segment(
    source: kbl.BSplineCurve,
    form: Form,
    block: vec.BuildingBlockSpecification2D,
    builder: Builder,
) -> vec.PathSegment:
    """Convert a curve in 2D. VEC has no spline there, so it gets new points that lie on the curve."""
    found = (
        builder.follow(source, each, vec.CartesianPoint2D)
        for each in source.control_points
    )
    points = [point for point in found if point]
    if _is_curved(source):
        controls = [(point.x, point.y, 0.0) for point in points]
        knots = curves.uniform_knots(len(points), source.degree, form)
        line = curves.spline(controls, [1] * len(points), source.degree, knots)
        if line != controls:
            points = [vec.CartesianPoint2D(x=x, y=y) for x, y, _ in line]
            block.cartesian_point += points
            message = f"VEC has no spline in 2D, so it becomes {len(points)} points on the curve"
            builder.note("B_spline_curve", source, message)
    return builder.add(source, vec.PathSegment(control_point=points))
