"""Find the values that an edit has left in a list, in a time that grows as n log n at most."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

Pair = tuple[int, int]
"""A position in the old list, and one in the new list."""

_REACH = 4
"""The nth occurrence of a value is paired with none that is further from the nth in the old list."""


class _Link(NamedTuple):
    """The last pair of a chain in which both positions rise."""

    pair: Pair
    previous: "_Link | None"


def unchanged_pairs(old: Sequence[bytes], new: Sequence[bytes]) -> list[Pair]:
    """Pair equal values, in the order of both lists.

    If values were only added or only removed, all the others are paired.
    """
    shorter = min(len(old), len(new))
    head = tail = 0
    while head < shorter and old[head] == new[head]:
        head += 1
    while head + tail < shorter and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    old_end, new_end = len(old) - tail, len(new) - tail
    middle = _middle_pairs(old[head:old_end], new[head:new_end])
    return [
        *((at, at) for at in range(head)),
        *((head + old_at, head + new_at) for old_at, new_at in middle),
        *((old_end + at, new_end + at) for at in range(tail)),
    ]


def _middle_pairs(old: Sequence[bytes], new: Sequence[bytes]) -> list[Pair]:
    if len(kept := _positions_in(new, old)) == len(old):
        return list(enumerate(kept))
    if len(kept := _positions_in(old, new)) == len(new):
        return [(old_at, new_at) for new_at, old_at in enumerate(kept)]
    return _longest_chain(old, new)


def _positions_in(whole: Sequence[bytes], wanted: Sequence[bytes]) -> list[int]:
    """Find the wanted values one after the other, up to the first that is missing."""
    positions: list[int] = []
    for at, value in enumerate(whole):
        if len(positions) < len(wanted) and value == wanted[len(positions)]:
            positions.append(at)
    return positions


def _longest_chain(old: Sequence[bytes], new: Sequence[bytes]) -> list[Pair]:
    """Hunt and Szymanski's longest common subsequence, with few candidates for each value."""
    positions = defaultdict(list)
    for at, value in enumerate(old):
        positions[value].append(at)
    seen: Counter[bytes] = Counter()
    # For each length, the chain that ends earliest in the old list, and where it ends.
    chains: list[_Link] = []
    ends: list[int] = []
    for new_at, value in enumerate(new):
        nth = seen[value]
        seen[value] += 1
        candidates = positions[value][max(nth - _REACH, 0) : nth + _REACH + 1]
        # Going backwards keeps two candidates for one value out of the same chain.
        for old_at in reversed(candidates):
            length = bisect_left(ends, old_at)
            if length < len(ends) and ends[length] == old_at:
                continue
            link = _Link((old_at, new_at), chains[length - 1] if length else None)
            chains[length : length + 1] = [link]
            ends[length : length + 1] = [old_at]
    pairs = []
    last = chains[-1] if chains else None
    while last:
        pairs.append(last.pair)
        last = last.previous
    return pairs[::-1]
