"""Guess which added names are new names for removed ones."""

from collections.abc import Callable, Iterable
from typing import Protocol, TypeVar

from ...common.likeness import likeness, likeness_at_most


class Named(Protocol):
    """A type, a member or a literal."""

    @property
    def name(self) -> str:
        """Its name on the pages."""


T = TypeVar("T", bound=Named)
_LIKELY = 0.8


def likely_renames(
    removed: Iterable[T], added: Iterable[T], similarity: Callable[[T, T], float]
) -> dict[str, str]:
    """Map removed names to the added names that likely replace them.

    A pair scores the likeness of its names, from 0 to 1, plus its `similarity`.
    """
    candidates = [(new, new.name.lower()) for new in added]
    scores = []
    for old in removed:
        old_name = old.name.lower()
        for new, new_name in candidates:
            extra = similarity(old, new)
            if likeness_at_most(old_name, new_name) + extra >= _LIKELY:
                scores.append(
                    (likeness(old_name, new_name) + extra, old.name, new.name)
                )
    found: dict[str, str] = {}
    taken = set()
    for score, before, after in sorted(scores, reverse=True):
        if score >= _LIKELY and before not in found and after not in taken:
            found[before] = after
            taken.add(after)
    return found
