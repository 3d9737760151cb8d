"""How long the stretch is that a placement covers."""

from .bindings import vec
from .occurrences import as_a
from .units import millimetres


def segment_length(segment: vec.TopologySegment) -> float | None:
    """Return the length in millimetres: the adapted one if there is one, and else the designed one."""
    lengths = sorted(
        segment.length_information,
        key=lambda each: (
            each.classification != "Adapted",
            each.classification != "Designed",
            str(each.classification),
        ),
    )
    return millimetres(lengths[0].length) if lengths else None


def covered_length(
    placement: vec.OnWayPlacement, path: list[vec.TopologySegment]
) -> float | None:
    """Return the millimetres from a placement's start to its end along a path, if the file tells them."""
    start, end = placement.start_location, placement.end_location
    if not path:
        return None
    if len(path) == 1:
        offsets = _offset(start, path[0]), _offset(end, path[0])
        if offsets[0] is None or offsets[1] is None:
            return None
        return abs(offsets[1] - offsets[0])
    lengths = [
        _distance_to_next(start, path[0], path[1]),
        *map(segment_length, path[1:-1]),
        _distance_to_next(end, path[-1], path[-2]),
    ]
    return None if None in lengths else sum(filter(None, lengths))


def segment_of(location: vec.Location) -> vec.TopologySegment | None:
    """Return the segment that a location is measured along, unless it is at a node."""
    if isinstance(location, vec.SegmentLocation):
        return as_a(vec.TopologySegment, location.referenced_segment)
    return None


def lies_on(location: vec.Location, segment: vec.TopologySegment) -> bool:
    """Tell whether a location is on a segment, or at one of its nodes."""
    if isinstance(location, vec.NodeLocation):
        return location.referenced_node in (segment.start_node, segment.end_node)
    return segment_of(location) is segment


def _offset(location: vec.Location, segment: vec.TopologySegment) -> float | None:
    """Return how far a location is from the start node of a segment."""
    if not lies_on(location, segment):
        return None
    if isinstance(location, vec.NodeLocation):
        is_start = location.referenced_node is segment.start_node
        return 0.0 if is_start else segment_length(segment)
    assert isinstance(location, vec.SegmentLocation)
    offset = millimetres(location.offset)
    if offset is None or location.anchor != vec.AnchorType.FROM_END_NODE:
        return offset
    length = segment_length(segment)
    return None if length is None else length - offset


def _distance_to_next(
    location: vec.Location, segment: vec.TopologySegment, following: vec.TopologySegment
) -> float | None:
    """Return how far a location is from the node where its segment meets the next."""
    offset, length = _offset(location, segment), segment_length(segment)
    if offset is None:
        return None
    nodes = (following.start_node, following.end_node)
    if segment.end_node in nodes and length is not None:
        return abs(length - offset)
    return offset if segment.start_node in nodes else None


def is_beyond_segment(location: vec.Location) -> bool:
    """Tell whether a location lies more than a millimetre outside the segment that it is measured along."""
    segment = segment_of(location)
    if segment is None or not isinstance(location, vec.SegmentLocation):
        return False
    offset, length = millimetres(location.offset), segment_length(segment)
    return offset is not None and length is not None and not -1 <= offset <= length + 1
