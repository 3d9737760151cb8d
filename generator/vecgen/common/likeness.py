"""How alike two words are, as difflib measures it, without its slow search for words that differ widely."""

from collections import Counter
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache

_CODES = 128


def likeness(first: str, second: str) -> float:
    """Return a number from 0 for nothing in common to 1 for equal words."""
    return SequenceMatcher(None, first, second).ratio()


def likeness_at_most(first: str, second: str) -> float:
    """Return an upper bound of `likeness`, from the characters that both words have."""
    length = len(first) + len(second)
    shared = (_character_bits(first) & _character_bits(second)).bit_count()
    return 2 * shared / length if length else 1


def nearest(word: str, known: Iterable[str], cutoff: float) -> str | None:
    """Return the known word that is most like one, if its likeness reaches the cutoff."""
    bounds = ((likeness_at_most(other, word), other) for other in known)
    candidates = [(bound, other) for bound, other in bounds if bound >= cutoff]
    best = None
    for bound, other in sorted(candidates, reverse=True):
        if best and bound < best[0]:
            break
        scored = likeness(other, word), other
        if scored[0] >= cutoff and (best is None or scored > best):
            best = scored
    return best[1] if best else None


@lru_cache(maxsize=1 << 16)
def _character_bits(word: str) -> int:
    """Set a bit for the first `a` of a word, another for its second `a`, and so on."""
    counts = Counter(ord(character) % _CODES for character in word)
    return sum(
        1 << (nth * _CODES + code)
        for code, count in counts.items()
        for nth in range(count)
    )
