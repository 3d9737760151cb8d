"""Guess which added names are new names for removed ones."""

from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from typing import Protocol, TypeVar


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
    candidates = list(added)
    scores = []
    for old in removed:
        for new in candidates:
            matcher = SequenceMatcher(None, old.name.lower(), new.name.lower())
            extra = similarity(old, new)
            # The quick ratio is an upper bound of the slow one.
            if matcher.quick_ratio() + extra >= _LIKELY:
                scores.append((matcher.ratio() + extra, old.name, new.name))
    found: dict[str, str] = {}
    for score, before, after in sorted(scores, reverse=True):
        if score >= _LIKELY and before not in found and after not in found.values():
            found[before] = after
    return found
