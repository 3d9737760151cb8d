"""Pair the items of two lists."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")

_CANDIDATES = 40
"""How many partners are tried for one item. It keeps the pairing of long lists linear."""


class ListMatcher(Generic[T]):
    """Pairs the items of two lists. Each method pairs some of what earlier ones left over."""

    def __init__(self, left: Sequence[T], right: Sequence[T]) -> None:
        self.left, self.right = left, right
        self.pairs: dict[int, int] = {}
        """From a position on the left to one on the right."""

    @property
    def unpaired_left(self) -> list[int]:
        """The positions on the left that have no partner."""
        return [at for at in range(len(self.left)) if at not in self.pairs]

    @property
    def unpaired_right(self) -> list[int]:
        """The positions on the right that have no partner."""
        taken = set(self.pairs.values())
        return [at for at in range(len(self.right)) if at not in taken]

    @property
    def done(self) -> bool:
        """Whether every item of the shorter list has a partner."""
        return len(self.pairs) == min(len(self.left), len(self.right))

    def partner(self, at: int) -> T | None:
        """Give the item on the right that is paired with a position on the left."""
        return self.right[self.pairs[at]] if at in self.pairs else None

    def by_key(
        self, key: Callable[[T], Hashable], *, only_unique: bool = False
    ) -> None:
        """Pair items with equal keys, in order. Items whose key is None are skipped."""
        if self.done:
            return
        left = _grouped(self.left, self.unpaired_left, key)
        right = _grouped(self.right, self.unpaired_right, key)
        left.pop(None, None)
        for shared, ours in left.items():
            theirs = right.get(shared, ())
            if not only_unique or len(ours) == len(theirs) == 1:
                self.pairs.update(zip(ours, theirs, strict=False))

    def in_order(self, fits: Callable[[T, T], bool]) -> bool:
        """Pair all of the shorter list, if it can be found in the longer one in its order."""
        left_is_longer = len(self.left) > len(self.right)
        short, long = sorted((len(self.left), len(self.right)))
        found: list[tuple[int, int]] = []
        for at in range(long):
            if len(found) == short:
                break
            ours, theirs = (at, len(found)) if left_is_longer else (len(found), at)
            if fits(self.left[ours], self.right[theirs]):
                found.append((ours, theirs))
        if len(found) < short:
            return False
        self.pairs.update(found)
        return True

    def by_fit(
        self,
        fits: Callable[[T, T], bool],
        features: Callable[[T], Iterable[Hashable]],
        *,
        skip: Container[T] = (),
    ) -> None:
        """Pair as many items as possible, each with a partner that fits and is similar.

        No partner is sought for the items on the left that are in `skip`.
        """
        if self.done:
            return
        search = _PartnerSearch(self, fits, features)
        for at in self.unpaired_left:
            if self.left[at] not in skip:
                search.place(at, tried=set())
        self.pairs.update((ours, theirs) for theirs, ours in search.holder.items())


def _grouped(
    items: Sequence[T], positions: list[int], key: Callable[[T], Hashable]
) -> dict[Hashable, list[int]]:
    groups = defaultdict(list)
    for at in positions:
        groups[key(items[at])].append(at)
    return groups


class _PartnerSearch(Generic[T]):
    """Bipartite matching by augmenting paths, among the likeliest partners alone."""

    def __init__(
        self,
        lists: ListMatcher[T],
        fits: Callable[[T, T], bool],
        features: Callable[[T], Iterable[Hashable]],
    ) -> None:
        self.left, self.right = lists.left, lists.right
        self.fits, self.features = fits, features
        self.available = lists.unpaired_right
        self.with_feature: dict[Hashable, list[int]] = defaultdict(list)
        for at in self.available:
            for feature in set(features(self.right[at])):
                self.with_feature[feature].append(at)
        self.holder: dict[int, int] = {}
        """From a position on the right to the one on the left that has taken it."""
        self.candidates: dict[int, list[int]] = {}
        self.skipped: Counter[Hashable] = Counter()

    def place(self, at: int, tried: set[int]) -> bool:
        """Take a free partner, or one whose holder can move on to another."""
        if at not in self.candidates:
            self.candidates[at] = self._likeliest(at)
        free_first = sorted(self.candidates[at], key=self.holder.__contains__)
        for other in free_first:
            if other in tried or len(tried) >= _CANDIDATES:
                continue
            if self.fits(self.left[at], self.right[other]):
                tried.add(other)
                if other not in self.holder or self.place(self.holder[other], tried):
                    self.holder[other] = at
                    return True
        return False

    def _likeliest(self, at: int) -> list[int]:
        """Rank partners by the features that they share. A rare feature counts for more."""
        scores: dict[int, float] = defaultdict(float)
        for feature in self.features(self.left[at]):
            sharing = self.with_feature.get(feature, ())
            # Where many share a feature, skip those at the start that are taken.
            start = self.skipped[feature]
            while len(sharing) - start > _CANDIDATES and sharing[start] in self.holder:
                start += 1
                self.skipped[feature] = start
            for other in sharing[start : start + _CANDIDATES]:
                scores[other] += 1 / len(sharing)
        ranked = sorted(scores, key=lambda other: (-scores[other], other))
        best = ranked[:_CANDIDATES]
        if len(self.available) <= _CANDIDATES:
            best += (other for other in self.available if other not in scores)
        return best
