"""Put the segments of a route in order. KBL files list them in any."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..bindings import vec

_Step = tuple[vec.TopologySegment | None, vec.TopologyNode | None]
"""A segment, and the node that it leads to."""


def unbroken_paths(
    segments: Sequence[vec.TopologySegment],
) -> list[list[vec.TopologySegment]]:
    """Return as few paths as possible that have each of the segments. An unbroken order is kept."""
    if not segments or _is_a_walk(segments):
        return [list(segments)]
    paths = []
    for walk in _closed_walks(segments):
        path: list[_Step] = []
        for segment, node in [*walk, (None, None)]:
            if segment:
                path.append((segment, node))
            elif path:
                paths.append(_forwards(path))
                path = []
    return paths


def _is_a_walk(segments: Sequence[vec.TopologySegment]) -> bool:
    """Tell whether each segment starts where the one before ends, whichever way each is passed."""
    reached = {segments[0].start_node, segments[0].end_node}
    for segment in segments[1:]:
        a, b = segment.start_node, segment.end_node
        reached = {end for start, end in ((a, b), (b, a)) if start in reached}
    return bool(reached)


def _closed_walks(segments: Sequence[vec.TopologySegment]) -> Iterator[list[_Step]]:
    """Walk each segment once, with Hierholzer's algorithm.

    That needs an even number of segments at each node. So the other nodes are joined to an
    imagined node, None, by imagined segments, None. A path ends at each of those.
    """
    edges: list[vec.TopologySegment | None] = list(segments)
    leaving = defaultdict[
        vec.TopologyNode | None, list[tuple[int, vec.TopologyNode | None]]
    ](list)
    for number, segment in enumerate(segments):
        leaving[segment.start_node].append((number, segment.end_node))
        leaving[segment.end_node].append((number, segment.start_node))
    for node in [node for node, ways in leaving.items() if len(ways) % 2]:
        leaving[node].append((len(edges), None))
        leaving[None].append((len(edges), node))
        edges.append(None)
    used: set[int] = set()
    for start in [None, *leaving]:
        walk: list[_Step] = []
        stack: list[_Step] = [(None, start)]
        while stack:
            ways = leaving[stack[-1][1]]
            if not ways:
                walk.append(stack.pop())
                continue
            number, target = ways.pop(0)
            if number not in used:
                used.add(number)
                stack.append((edges[number], target))
        yield walk[::-1]


def _forwards(path: list[_Step]) -> list[vec.TopologySegment]:
    """Return a path's segments in the direction that most of them have."""
    segments = [segment for segment, _ in path if segment]
    along = sum(1 for segment, node in path if segment and segment.end_node is node)
    return segments if 2 * along >= len(path) else segments[::-1]
