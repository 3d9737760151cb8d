"""The nodes and segments of a harness, what is placed on them, and what is routed through them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from .bindings import vec
from .network import Network
from .occurrences import only, specifications
from .stretches import segment_length
from .units import millimetres


class OnSegment(NamedTuple):
    """A point of a segment, from 0 at its start node to 1 at its end node."""

    segment: vec.TopologySegment
    at: float


class Stretch(NamedTuple):
    """A part of a segment, measured as `OnSegment` is."""

    segment: vec.TopologySegment
    start: float
    end: float


Place = vec.TopologyNode | OnSegment | Stretch


def nodes(content: vec.VecContent) -> list[vec.TopologyNode]:
    """Return the nodes of all topologies."""
    topologies = specifications(content, vec.TopologySpecification)
    return [node for topology in topologies for node in topology.topology_node]


def segments(content: vec.VecContent) -> list[vec.TopologySegment]:
    """Return the segments of all topologies, but for those that lack a node."""
    return [
        segment
        for topology in specifications(content, vec.TopologySpecification)
        for segment in topology.topology_segment
        if isinstance(segment.start_node, vec.TopologyNode)
        and isinstance(segment.end_node, vec.TopologyNode)
    ]


def routes(content: vec.VecContent) -> defaultdict[object, list[vec.TopologySegment]]:
    """Return the segments of each routed wire element or connection."""
    found: defaultdict[object, list[vec.TopologySegment]] = defaultdict(list)
    for specification in specifications(content, vec.RoutingSpecification):
        for routing in specification.routing:
            if routing.path:
                path = only(vec.TopologySegment, routing.path.segment)
                found[routing.routed_element] += path
    return found


def places(
    content: vec.VecContent, network: Network
) -> defaultdict[object, list[Place]]:
    """Return the places of each role that is placed."""
    found: defaultdict[object, list[Place]] = defaultdict(list)
    for specification in specifications(content, vec.PlacementSpecification):
        for placement in specification.placement:
            for role in placement.placed_element:
                if isinstance(placement, vec.OnPointPlacement):
                    found[role] += filter(None, map(_point, placement.location))
                elif isinstance(placement, vec.OnWayPlacement):
                    found[role] += _stretches(placement, network)
    return found


def _point(location: vec.Location) -> vec.TopologyNode | OnSegment | None:
    if isinstance(location, vec.NodeLocation):
        if isinstance(location.referenced_node, vec.TopologyNode):
            return location.referenced_node
    elif isinstance(location, vec.SegmentLocation):
        segment = location.referenced_segment
        if isinstance(segment, vec.TopologySegment):
            at = _fraction(millimetres(location.offset), segment_length(segment))
            if location.anchor == vec.AnchorType.FROM_END_NODE:
                at = 1 - at
            return OnSegment(segment, at)
    return None


def _fraction(offset: float | None, length: float | None) -> float:
    """Return how far along a segment an offset is, or the middle if that is not known."""
    if offset == 0:
        return 0
    if offset is None or not length:
        return 0.5
    return min(max(offset / length, 0), 1)


def _stretches(placement: vec.OnWayPlacement, network: Network) -> list[Stretch]:
    start, end = _point(placement.start_location), _point(placement.end_location)
    path = network.path_of(placement)
    if len(path) == 1:
        return [Stretch(path[0], _at(start, path[0], 0), _at(end, path[0], 1))]
    found = [Stretch(segment, 0, 1) for segment in path]
    if found:
        found[0] = _outer_stretch(start, path[:2])
        found[-1] = _outer_stretch(end, path[:-3:-1])
    return found


def _at(point: object, segment: vec.TopologySegment, default: float) -> float:
    if isinstance(point, OnSegment) and point.segment is segment:
        return point.at
    if point is segment.start_node:
        return 0
    if point is segment.end_node:
        return 1
    return default


def _outer_stretch(point: object, pair: Sequence[vec.TopologySegment]) -> Stretch:
    """Return the part of a path's outermost segment between a point and the next segment."""
    outer, inner = pair
    joint = int(outer.end_node in (inner.start_node, inner.end_node))
    return Stretch(outer, _at(point, outer, 1 - joint), joint)
