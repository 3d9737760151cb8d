"""Find the way along the segments that a placement takes."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from .bindings import vec
from .occurrences import as_a, only
from .stretches import lies_on, segment_of


class _Step(NamedTuple):
    """The way from a node towards the first node of its part of the network."""

    depth: int
    segment: vec.TopologySegment | None = None
    node: vec.TopologyNode | None = None


class Network:
    """Segments, joined at their nodes."""

    def __init__(self, segments: Sequence[vec.TopologySegment]) -> None:
        self._segments = segments

    def path_of(self, placement: vec.OnWayPlacement) -> list[vec.TopologySegment]:
        """Return the segments from a placement's start to its end. There are none if that is open."""
        start, end = placement.start_location, placement.end_location
        first, last = segment_of(start), segment_of(end)
        path = only(
            vec.TopologySegment, placement.path.segment if placement.path else []
        )
        if path:
            # A path may be listed from its end.
            is_reversed = lies_on(start, path[-1]) and not lies_on(start, path[0])
            if is_reversed or (lies_on(end, path[0]) and not lies_on(end, path[-1])):
                path.reverse()
        elif not _touch(start, end):
            way = self._only_way(_node_near(start), _node_near(end))
            if way is None or not self._in_loops.isdisjoint([first, last]):
                return []
            path = way
        # A path may leave out the segments that the two locations lie on.
        if first and first not in path:
            path.insert(0, first)
        if last and last not in path:
            path.append(last)
        return path

    def _only_way(self, start: object, end: object) -> list[vec.TopologySegment] | None:
        way = self._way(start, end)
        return way if way is not None and self._in_loops.isdisjoint(way) else None

    def _way(self, start: object, end: object) -> list[vec.TopologySegment] | None:
        """Return one way between two nodes, or None if there is none."""
        steps = self._steps
        from_start, from_end = [], []
        while start is not end:
            if start not in steps or end not in steps:
                return None
            if steps[start].depth >= steps[end].depth:
                _, segment, start = steps[start]
                from_start.append(segment)
            else:
                _, segment, end = steps[end]
                from_end.append(segment)
        if start is None:
            return None
        return list(filter(None, [*from_start, *reversed(from_end)]))

    @cached_property
    def _steps(self) -> dict[object, _Step]:
        neighbours = defaultdict(list)
        for segment in self._segments:
            neighbours[segment.start_node].append((segment, segment.end_node))
            neighbours[segment.end_node].append((segment, segment.start_node))
        steps: dict[object, _Step] = {}
        for first in neighbours:
            if first in steps:
                continue
            steps[first] = _Step(0)
            nodes = [first]
            # The list grows while it is read.
            for node in nodes:
                for segment, other in neighbours[node]:
                    if other not in steps:
                        steps[other] = _Step(steps[node].depth + 1, segment, node)
                        nodes.append(other)
        return steps

    @cached_property
    def _in_loops(self) -> set[vec.TopologySegment | None]:
        """The segments that have a way round them."""
        used = {step.segment for step in self._steps.values()}
        found: set[vec.TopologySegment | None] = set()
        for segment in self._segments:
            if segment not in used:
                found.add(segment)
                found.update(self._way(segment.start_node, segment.end_node) or ())
        return found


def _touch(start: vec.Location, end: vec.Location) -> bool:
    """Tell whether two locations lie on one segment, or on two that meet."""
    first, last = segment_of(start), segment_of(end)
    if first and last:
        nodes = {first.start_node, first.end_node}
        return not nodes.isdisjoint([last.start_node, last.end_node])
    return bool((first and lies_on(end, first)) or (last and lies_on(start, last)))


def _node_near(location: vec.Location) -> vec.TopologyNode | None:
    if segment := segment_of(location):
        return segment.start_node
    node_location = as_a(vec.NodeLocation, location)
    return node_location.referenced_node if node_location else None
