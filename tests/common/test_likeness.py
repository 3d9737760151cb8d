"""The nearest word is the one that difflib finds."""

import random
from difflib import get_close_matches

import pytest

from vecgen.common.likeness import nearest


@pytest.mark.parametrize("cutoff", [0.4, 0.6, 0.85])
def test_the_nearest_word_is_that_of_difflib(cutoff):
    chance = random.Random(1)

    def word():
        # `á` and `a` share their bits.
        return "".join(chance.choices("abcdá", k=chance.randint(0, 7)))

    for _ in range(100):
        wrong, known = word(), [word() for _ in range(15)]
        (expected,) = get_close_matches(wrong, known, 1, cutoff) or [None]
        assert nearest(wrong, known, cutoff) == expected
