"""Pair the items of two lists."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")

_CANDIDATES = 40
"""How many partners are tried for one item. It keeps the pairing of long lists linear."""


class Matching(Generic[T]):
    """Each method pairs some of what the earlier ones left over."""

    def __init__(self, left: Sequence[T], right: Sequence[T]) -> None:
        self.left, self.right = left, right
        self.pairs: dict[int, int] = {}
        """From a position on the left to one on the right."""

    @property
    def left_over(self) -> list[int]:
        return [at for at in range(len(self.left)) if at not in self.pairs]

    @property
    def right_over(self) -> list[int]:
        taken = set(self.pairs.values())
        return [at for at in range(len(self.right)) if at not in taken]

    @property
    def done(self) -> bool:
        return len(self.pairs) == min(len(self.left), len(self.right))

    def by_key(
        self, key: Callable[[T], Hashable], *, only_unique: bool = False
    ) -> None:
        """Pair equal keys in order. None is no key."""
        if self.done:
            return
        sides: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(
            lambda: ([], [])
        )
        for side, (items, free) in enumerate(
            ((self.left, self.left_over), (self.right, self.right_over))
        ):
            for at in free:
                sides[key(items[at])][side].append(at)
        sides.pop(None, None)
        for ours, theirs in sides.values():
            if not only_unique or len(ours) == len(theirs) == 1:
                self.pairs.update(zip(ours, theirs, strict=False))

    def in_order(self, fits: Callable[[T, T], bool]) -> bool:
        """Pair all of the shorter list, if it can be found in the longer one in its order."""
        flipped = len(self.left) > len(self.right)
        short, long = sorted((len(self.left), len(self.right)))
        found: list[tuple[int, int]] = []
        for at in range(long):
            pair = (at, len(found)) if flipped else (len(found), at)
            if len(found) < short and fits(self.left[pair[0]], self.right[pair[1]]):
                found.append(pair)
        if len(found) == short:
            self.pairs.update(found)
        return len(found) == short

    def by_fit(
        self, fits: Callable[[T, T], bool], features: Callable[[T], Iterable[Hashable]]
    ) -> None:
        """Pair as many as can be, each with a partner that fits and shares much with it."""
        if self.done:
            return
        having: dict[Hashable, list[int]] = defaultdict(list)
        free = self.right_over
        for at in free:
            for feature in set(features(self.right[at])):
                having[feature].append(at)
        holder: dict[int, int] = {}
        options: dict[int, list[int]] = {}
        used: Counter[Hashable] = Counter()

        def candidates(at: int) -> list[int]:
            scores: dict[int, float] = defaultdict(float)
            for feature in features(self.left[at]):
                sharing = having.get(feature, ())
                # Of many that are alike, look at those from the first that is still free.
                while (
                    len(sharing) - used[feature] > _CANDIDATES
                    and sharing[used[feature]] in holder
                ):
                    used[feature] += 1
                for other in sharing[used[feature] : used[feature] + _CANDIDATES]:
                    scores[other] += 1 / len(sharing)
            best = sorted(scores, key=lambda other: (-scores[other], other))[
                :_CANDIDATES
            ]
            if len(free) <= _CANDIDATES:
                best += (other for other in free if other not in scores)
            return best

        # A closure that named itself would keep all that `fits` knows alive until a collection.
        def place(at: int, tried: set[int], again: Callable[..., bool]) -> bool:
            """Take a free partner, or one whose holder can move on to another."""
            if at not in options:
                options[at] = candidates(at)
            for other in sorted(options[at], key=holder.__contains__):
                if (
                    other not in tried
                    and len(tried) < _CANDIDATES
                    and fits(self.left[at], self.right[other])
                ):
                    tried.add(other)
                    if other not in holder or again(holder[other], tried, again):
                        holder[other] = at
                        return True
            return False

        for at in self.left_over:
            place(at, set(), place)
        self.pairs.update((ours, theirs) for theirs, ours in holder.items())
