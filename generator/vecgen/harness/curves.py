"""Points along curves, and the direction from which they are best seen. It knows no class of VEC."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Literal, NamedTuple

Point = tuple[float, float, float]
Form = Literal["clamped", "unclamped"]
"""A clamped curve starts and ends at its outer control points, and an unclamped one short of them."""
FORMS: tuple[Form, Form] = ("clamped", "unclamped")

_CLEARLY_NEARER = 10
_STEPS_PER_SPAN = 20
_MAX_STEPS = 80
_MAX_DEGREE = 25
_MAX_SAMPLES = 1500
_MAX_PIECES = 50
_CELLS_ACROSS = 120
"""Projections are compared on a grid, whose cells are about as large as a marker."""


class Projection(NamedTuple):
    """The directions in space that point right and up in a drawing."""

    name: str
    right: Point
    up: Point


TOP = Projection("Top", (1, 0, 0), (0, 1, 0))
SIDE = Projection("Side", (1, 0, 0), (0, 0, 1))
FRONT = Projection("Front", (0, 1, 0), (0, 0, 1))


def is_usable(point: Point) -> bool:
    """Tell whether each coordinate is a number that can be drawn. NaN is not."""
    return all(abs(value) < 1e12 for value in point)


def dot(a: Point, b: Point) -> float:
    """Return the dot product."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def combined(a: Point, times_a: float, b: Point, times_b: float) -> Point:
    """Return the weighted sum of two points."""
    return (
        a[0] * times_a + b[0] * times_b,
        a[1] * times_a + b[1] * times_b,
        a[2] * times_a + b[2] * times_b,
    )


def uniform_knots(count: int, degree: int, form: Form) -> list[float]:
    """Return evenly spaced knots for `count` control points."""
    indexes = range(count + degree + 1)
    if form == "unclamped":
        return [float(index) for index in indexes]
    return [float(min(max(index - degree, 0), count - degree)) for index in indexes]


def evident_form(
    pieces: Sequence[tuple[Sequence[Point], int]], nodes: Sequence[Point]
) -> Form | None:
    """Return the form in which a segment's curves end clearly nearer to one of its nodes, if any.

    Each piece is the control points and the degree of one curve.
    """
    clamped, unclamped = math.inf, math.inf
    for points, degree in pieces:
        # Only the outermost span decides where a curve ends.
        for span in (points[: degree + 1], points[::-1][: degree + 1]):
            knots = uniform_knots(len(span), degree, "unclamped")
            end = spline(span, [1] * len(span), degree, knots, max_steps=1)[0]
            clamped = min(clamped, *(math.dist(span[0], node) for node in nodes))
            unclamped = min(unclamped, *(math.dist(end, node) for node in nodes))
    # Below this, both meet the node, and only rounding would decide.
    if max(clamped, unclamped) < 1e-6:
        return None
    if clamped * _CLEARLY_NEARER < unclamped:
        return "clamped"
    return "unclamped" if unclamped * _CLEARLY_NEARER < clamped else None


def spline(
    points: Sequence[Point],
    weights: Sequence[float],
    degree: int,
    knots: Sequence[float],
    max_steps: int = _MAX_STEPS,
) -> list[Point]:
    """Return points along a NURBS curve, or its control points if it is not well formed."""
    count = len(points)
    if knots and len(knots) == count + degree - 1:
        # The outermost two knots have no effect on the curve, and may be left out.
        knots = [knots[0], *knots, knots[-1]]
    if (
        not 1 < degree < min(count, _MAX_DEGREE)
        or len(knots) != count + degree + 1
        or not all(-1e12 < a <= b < 1e12 for a, b in pairwise(knots))
        or not all(1e-12 < weight < 1e12 for weight in weights)
        or knots[degree] == knots[count]
    ):
        return list(points)
    weighted = [
        (x * w, y * w, z * w, w) for (x, y, z), w in zip(points, weights, strict=True)
    ]
    spans = [span for span in range(degree, count) if knots[span] < knots[span + 1]]
    steps = max(1, min(_STEPS_PER_SPAN, max_steps // len(spans)))
    found = [_de_boor(weighted, degree, knots, spans[0], knots[spans[0]])]
    for span in spans:
        start, width = knots[span], knots[span + 1] - knots[span]
        for step in range(1, steps + 1):
            at = start + width * step / steps
            found.append(_de_boor(weighted, degree, knots, span, at))
    return found


def _de_boor(
    points: list[tuple[float, float, float, float]],
    degree: int,
    knots: Sequence[float],
    span: int,
    at: float,
) -> Point:
    first = span - degree
    row = points[first : span + 1]
    for level in range(1, degree + 1):
        for index in range(degree, level - 1, -1):
            low = knots[first + index]
            share = (at - low) / (knots[span + 1 + index - level] - low)
            rest = 1 - share
            ax, ay, az, aw = row[index - 1]
            bx, by, bz, bw = row[index]
            row[index] = (
                ax * rest + bx * share,
                ay * rest + by * share,
                az * rest + bz * share,
                aw * rest + bw * share,
            )
    x, y, z, weight = row[degree]
    return x / weight, y / weight, z / weight


def line_between(
    start: Point, pieces: Sequence[list[Point]], end: Point
) -> list[Point]:
    """Return one line from `start` to `end`. The pieces may be in any order and direction."""
    line = _chained(pieces)
    forwards = math.dist(start, line[0]) + math.dist(end, line[-1])
    if math.dist(start, line[-1]) + math.dist(end, line[0]) < forwards:
        line.reverse()
    # A tool that splits a segment may give each part the curve of the whole.
    first, last = _edge_through(start, line), _edge_through(end, line[::-1])
    if first + last > len(line):
        return [start, *line[len(line) - last : first][::-1], end]
    return [start, *line[first : len(line) - last], end]


def _chained(pieces: Sequence[list[Point]]) -> list[Point]:
    """Join the pieces where their ends are nearest."""
    line, left = deque(pieces[0]), deque(pieces[1:])
    while left:
        _, index, piece_end, line_end = min(
            (math.dist(line[line_end], piece[piece_end]), index, piece_end, line_end)
            for index, piece in enumerate(islice(left, _MAX_PIECES))
            for piece_end in (0, -1)
            for line_end in (0, -1)
        )
        piece = left[index]
        del left[index]
        # The nearer end of the piece joins the line first.
        points = piece if piece_end == 0 else piece[::-1]
        if line_end == 0:
            line.extendleft(points)
        else:
            line.extend(points)
    return list(line)


def _edge_through(point: Point, line: Sequence[Point]) -> int:
    """Return how many points of a line come before a point that lies on it, and else 0."""
    gap = math.dist(point, line[0])
    detours = (
        (math.dist(a, point) + math.dist(point, b) - math.dist(a, b), count)
        for count, (a, b) in enumerate(pairwise(line), 1)
    )
    detour, count = min(detours, default=(gap, 0))
    return count if detour < gap / 20 else 0


def tangent_curve(
    start: Point, leaving: Point, end: Point, at_end: Point
) -> list[Point]:
    """Return a curve between two points that has the given tangents, where those are known."""
    chord = combined(end, 1, start, -1)
    reach = math.hypot(*chord) / 3

    def handle(point: Point, tangent: Point, sign: int) -> Point:
        size = math.hypot(*tangent)
        if not is_usable(tangent) or size < 1e-9:
            return combined(point, 1, chord, sign / 3)
        # Tools disagree on whether a tangent points into the segment or along it.
        if dot(tangent, chord) < 0:
            sign = -sign
        return combined(point, 1, tangent, sign * reach / size)

    points = [start, handle(start, leaving, 1), handle(end, at_end, -1), end]
    return spline(points, [1] * 4, 3, uniform_knots(4, 3, "clamped"))


def projections(lines: Sequence[Sequence[Point]]) -> list[Projection]:
    """Return the ways to look at some lines. The first shows the most of them."""
    points = [point for line in lines for point in line]
    extents = [max(values) - min(values) for values in zip(*points, strict=True)]
    if not points or extents[2] < 1e-3:
        return [TOP]
    cell = math.hypot(*extents) / _CELLS_ACROSS
    # With more than one sample to a cell, a diagonal line would count as longer.
    samples = _evenly_spaced(lines, cell)
    if not samples:
        return [TOP]

    def cells(projection: Projection) -> int:
        xs, ys = _flat(samples, projection.right), _flat(samples, projection.up)
        return len({(x // cell, y // cell) for x, y in zip(xs, ys, strict=True)})

    along_axes = sorted((TOP, SIDE, FRONT), key=cells, reverse=True)
    oblique = max((_levelled(samples, each) for each in _oblique()), key=cells)
    # A view along an axis is easier to recognize, so it wins if it is nearly as good.
    if cells(oblique) > 1.15 * cells(along_axes[0]):
        return [oblique, *along_axes]
    return [*along_axes, oblique]


def _evenly_spaced(lines: Sequence[Sequence[Point]], spacing: float) -> list[Point]:
    edges = [(a, b, math.dist(a, b)) for line in lines for a, b in pairwise(line)]
    spacing = max(spacing, sum(length for _, _, length in edges) / _MAX_SAMPLES)
    samples = []
    ahead = 0.0
    for a, b, length in edges:
        while ahead < length:
            samples.append(combined(a, 1 - ahead / length, b, ahead / length))
            ahead += spacing
        ahead -= length
    return samples


def _oblique() -> Iterator[Projection]:
    for elevation in map(math.radians, (20, 45, 70)):
        for azimuth in map(math.radians, range(0, 360, 30)):
            sin, cos = math.sin(azimuth), math.cos(azimuth)
            tilt = math.sin(elevation)
            up = (-sin * tilt, cos * tilt, math.cos(elevation))
            yield Projection("Oblique", (cos, sin, 0), up)


def _flat(samples: Sequence[Point], direction: Point) -> list[float]:
    a, b, c = direction
    return [a * x + b * y + c * z for x, y, z in samples]


def _levelled(samples: Sequence[Point], projection: Projection) -> Projection:
    """Turn a projection in its plane, so that the principal axis of the samples is horizontal."""
    name, right, up = projection
    xs, ys = _flat(samples, right), _flat(samples, up)
    centre = complex(sum(xs), sum(ys)) / len(samples)
    # Squaring doubles each angle, so that opposite directions add up.
    total = sum((complex(x, y) - centre) ** 2 for x, y in zip(xs, ys, strict=True))
    angle = math.atan2(total.imag, total.real) / 2
    sin, cos = math.sin(angle), math.cos(angle)
    return Projection(
        name, combined(right, cos, up, sin), combined(right, -sin, up, cos)
    )
