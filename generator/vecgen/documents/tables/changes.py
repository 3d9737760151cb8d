"""The difference of two tables, for `table --since`."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple, TypeVar

from ...harness.cells import natural_order
from .result import Cell, Row

T = TypeVar("T")

_KEYS = {"wires": ("cable", "wire"), "parts": ("part_number", "company")}
_NOT_COMPARED = ("harness", "harness_version")
"""These change in every row of a revision."""


class RowChange(NamedTuple):
    """A row that differs. It has the new values, or the old ones if it was removed."""

    row: Row
    change: str
    was: Row
    """The old value of each column that changed."""


def pair(
    old: Sequence[T], new: Sequence[T], *keys: Callable[[T], Hashable]
) -> list[tuple[T | None, T | None]]:
    """Pair items that agree in a key, trying the keys in order. The rest is paired with None."""
    pairs: list[tuple[T | None, T | None]] = []
    for key in keys:
        waiting = defaultdict[Hashable, list[T]](list)
        for item in reversed(old):
            waiting[key(item)].append(item)
        unpaired = []
        for item in new:
            if partners := waiting[key(item)]:
                pairs.append((partners.pop(), item))
            else:
                unpaired.append(item)
        old = [item for items in waiting.values() for item in reversed(items)]
        new = unpaired
    return [*pairs, *((item, None) for item in old), *((None, item) for item in new)]


def changes(kind: str, old: Sequence[Row], new: Sequence[Row]) -> list[RowChange]:
    """Return the rows of one harness that differ, in the order of their keys."""

    def key_and(more: Callable[[Row], Hashable]) -> Callable[[Row], Hashable]:
        return lambda row: (*(row[column] for column in _KEYS[kind]), more(row))

    # Rows that share their key are told apart by what they have in common.
    ties: list[Callable[[Row], Hashable]] = [_all_values]
    if kind == "wires":
        ties += [
            lambda row: frozenset([_end(row, "from"), _end(row, "to")]),
            lambda row: _end(row, "from"),
            lambda row: _end(row, "to"),
            lambda row: frozenset([row["from"], row["to"]]),
        ]
    else:
        ties += [lambda row: (row["version"], row["unit"]), lambda row: row["unit"]]
    found = []
    for before, after in pair(old, new, *map(key_and, [*ties, lambda row: None])):
        if before and after:
            if was := _old_values(before, after):
                found.append(RowChange(after, "changed", was))
        elif after:
            found.append(RowChange(after, "added", {}))
        elif before:
            found.append(RowChange(before, "removed", {}))
    return sorted(
        found,
        key=lambda each: [natural_order(str(each.row[c] or "")) for c in _KEYS[kind]],
    )


def _all_values(row: Row) -> Hashable:
    return tuple(value for column, value in row.items() if column not in _NOT_COMPARED)


def _end(row: Row, side: str) -> Hashable:
    return row[side], row[f"{side}_slot"], row[f"{side}_cavity"]


def _old_values(before: Row, after: Row) -> Row:
    return {
        column: value
        for column, value in before.items()
        if column not in _NOT_COMPARED and not _same(value, after[column])
    }


def _same(a: Cell, b: Cell) -> bool:
    """A length that was given in another unit may differ in its last digits."""
    if isinstance(a, int | float) and isinstance(b, int | float):
        return math.isclose(a, b)
    return a == b
