"""Which of the added names is likely a removed one."""

from collections.abc import Callable, Iterable
from difflib import SequenceMatcher
from typing import Protocol, TypeVar


class Named(Protocol):
    @property
    def name(self) -> str: ...


T = TypeVar("T", bound=Named)
_LIKELY = 0.8


def likely_renames(
    removed: Iterable[T], added: Iterable[T], kinship: Callable[[T, T], float]
) -> dict[str, str]:
    """From old names to new ones. `kinship` adds to the likeness of two names, which is 0 to 1."""
    candidates = list(added)
    scores = []
    for old in removed:
        for new in candidates:
            matcher, extra = SequenceMatcher(
                None, old.name.lower(), new.name.lower()
            ), kinship(old, new)
            if matcher.quick_ratio() + extra >= _LIKELY:
                scores.append((matcher.ratio() + extra, old.name, new.name))
    found: dict[str, str] = {}
    for score, before, after in sorted(scores, reverse=True):
        if score >= _LIKELY and before not in found and after not in found.values():
            found[before] = after
    return found
