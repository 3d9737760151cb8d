"""Lay out a graph as on a formboard: a straight trunk, with branches at right angles.

The layout is not to scale. Only the edges that close a loop can cross others.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from .curves import Point, combined, spline, uniform_knots

N = TypeVar("N", bound=Hashable)
E = TypeVar("E", bound=Hashable)

_STEP = 100.0
"""The least distance between two nodes."""


def lay_out(
    nodes: Iterable[N], edges: Mapping[E, tuple[N, N]]
) -> tuple[dict[N, Point], dict[E, list[Point]]]:
    """Return a position for each node, and a line for each edge."""
    neighbours: dict[N, list[N]] = {node: [] for node in nodes}
    for start, end in edges.values():
        neighbours.setdefault(start, []).append(end)
        neighbours.setdefault(end, []).append(start)
    trees = []
    in_a_tree: set[frozenset[N]] = set()
    seen: set[N] = set()
    for node in neighbours:
        if node not in seen:
            # The node that is farthest from any other is an end of the longest path.
            root = list(_spanning_tree(node, neighbours))[-1]
            children = _spanning_tree(root, neighbours)
            seen.update(children)
            for parent, below in children.items():
                in_a_tree.update(frozenset((parent, child)) for child in below)
            _sort_by_size(children)
            trees.append(_branch(root, children))
    positions = _side_by_side(trees)
    positions = _made_taller(positions)
    lines = {}
    bows: Counter[frozenset[N]] = Counter()
    for edge, (start, end) in edges.items():
        pair = frozenset((start, end))
        if pair in in_a_tree:
            in_a_tree.remove(pair)
            lines[edge] = [positions[start], positions[end]]
        else:
            bows[pair] += 1
            lines[edge] = _bow(positions[start], positions[end], bows[pair])
    return positions, lines


def _spanning_tree(root: N, neighbours: Mapping[N, list[N]]) -> dict[N, list[N]]:
    """Return the children of each node that can be reached, with the nearest nodes first."""
    children: dict[N, list[N]] = {root: []}
    queue = [root]
    for node in queue:
        for other in neighbours[node]:
            if other not in children:
                children[other] = []
                children[node].append(other)
                queue.append(other)
    return children


def _sort_by_size(children: dict[N, list[N]]) -> None:
    """Put the child with the most descendants first. That keeps the recursion of `_branch` shallow."""
    sizes: dict[N, int] = {}
    for node in reversed(children):
        children[node].sort(key=sizes.__getitem__, reverse=True)
        sizes[node] = 1 + sum(sizes[child] for child in children[node])


def _branch(node: N, children: Mapping[N, list[N]]) -> dict[N, tuple[float, float]]:
    """Lay out a subtree along the positive x axis. Its first children go straight on."""
    positions: dict[N, tuple[float, float]] = {}
    free_from = {1: 0.0, -1: 0.0}
    x = 0.0
    while True:
        on_side: dict[int, list[dict[N, tuple[float, float]]]] = {1: [], -1: []}
        for child in children[node][1:]:
            side = min(on_side, key=lambda side: (len(on_side[side]), free_from[side]))
            on_side[side].append(_branch(child, children))
        fans = {side: _fan(each) for side, each in on_side.items() if each}
        for side, fan in fans.items():
            x = max(x, free_from[side] - min(across for across, _ in fan.values()))
        # The first node stays at the origin, where the edge from its parent arrives.
        positions[node] = (x, 0.0) if positions else (0.0, 0.0)
        for side, fan in fans.items():
            free_from[side] = x + max(across for across, _ in fan.values()) + _STEP
            for each, (across, along) in fan.items():
                positions[each] = (x + across, side * along)
        if not children[node]:
            return positions
        node = children[node][0]
        x += _STEP


def _fan(
    branches: Sequence[dict[N, tuple[float, float]]],
) -> dict[N, tuple[float, float]]:
    """Turn branches upright, and put them next to each other above the origin."""
    feet = []
    free_from = 0.0
    for branch in branches:
        across = [y for _, y in branch.values()]
        feet.append(free_from - min(across))
        free_from = feet[-1] + max(across) + _STEP
    middle = (feet[0] + feet[-1]) / 2
    # A wide fan starts further out, so that its edges can be told apart.
    gap = _STEP + 0.6 * (middle - feet[0])
    return {
        node: (foot - middle + across, gap + along)
        for foot, branch in zip(feet, branches, strict=True)
        for node, (along, across) in branch.items()
    }


def _side_by_side(trees: Sequence[dict[N, tuple[float, float]]]) -> dict[N, Point]:
    """Place the trees in rows, the largest first."""
    positions: dict[N, Point] = {}
    row_width = 3 * _STEP * math.sqrt(sum(map(len, trees)))
    left = bottom = 0.0
    top = max(y for _, y in max(trees, key=len).values())
    for tree in sorted(trees, key=len, reverse=True):
        xs, ys = zip(*tree.values(), strict=True)
        if left and left + max(xs) > row_width:
            left, top = 0.0, bottom - _STEP
        shift = top - max(ys)
        for node, (x, y) in tree.items():
            positions[node] = (left + x, shift + y, 0.0)
        row_width = max(row_width, max(xs))
        left += max(xs) + 2 * _STEP
        bottom = min(bottom, shift + min(ys))
    return positions


def _made_taller(positions: dict[N, Point]) -> dict[N, Point]:
    """Stretch a long, flat layout towards the shape of a window."""
    xs, ys, _ = zip(*positions.values(), strict=True)
    wanted = (max(xs) - min(xs)) / 2 / max(max(ys) - min(ys), _STEP)
    factor = min(max(wanted, 1), 2.5)
    return {node: (x, y * factor, z) for node, (x, y, z) in positions.items()}


def _bow(start: Point, end: Point, number: int) -> list[Point]:
    """Return a curved line, which does not hide a straight one between the same points."""
    along = combined(end, 1, start, -1)
    if start == end:
        along = (_STEP, 0.0, 0.0)
    aside = (-along[1], along[0], 0.0)
    offset = 0.5 * _STEP * number / math.hypot(*aside)
    # It bends away from the trunk, which lies at y = 0.
    if aside[1] * (start[1] + end[1]) < 0:
        offset = -offset
    points = [
        start,
        combined(combined(start, 1, along, 0.25), 1, aside, offset),
        combined(combined(end, 1, along, -0.25), 1, aside, offset),
        end,
    ]
    return spline(points, [1] * 4, 3, uniform_knots(4, 3, "clamped"))
