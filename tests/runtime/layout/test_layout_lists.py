"""With `keep_layout`, the unchanged values of a list keep their spelling and their comments."""

import random
import re

import pytest

from tests.runtime.documents import PART, xml
from vecgen.runtime.layout.aligning import unchanged_pairs

TAG = "RelatedChangeRequest"


@pytest.mark.parametrize(
    ("old", "new", "kept"),
    [
        ("123", "91239", [0, 1, 2]),
        ("1111", "111", [0, 1, 2]),
        ("12121212", "9121291212", [0, 1, 2, 3, 4, 5, 6, 7]),
        ("12345", "1345", [0, 2, 3, 4]),
        ("12345", "823479", [1, 2, 3]),
        ("0001222", "90003222", [0, 1, 2, 4, 5, 6]),
    ],
)
def test_unchanged_values_stay_as_they_are_written(bindings, old, new, kept):
    vec = bindings("vec/v210")
    lines = "".join(
        f"\n<{TAG}><![CDATA[{digit}]]></{TAG}> <!--{at}-->"
        for at, digit in enumerate(old)
    )
    change = f'<ChangeDescription id="c">{lines}\n</ChangeDescription>'
    text = xml(PART).replace("<PartNumber>", f"{change}<PartNumber>")
    content = vec.loads(text, keep_layout=True)
    content.part_version[0].change_description[0].related_change_request = list(new)
    written = vec.dumps(content).decode()
    assert re.findall(rf"<{TAG}>\D*(\d)", written) == list(new)
    assert list(map(int, re.findall(rf"]]></{TAG}> <!--(\d)", written))) == kept
    assert written.count("<!--") == len(old)


def longest_common_length(old, new):
    row = [0] * (len(new) + 1)
    for value in old:
        above, row = row, [0]
        for at, other in enumerate(new):
            row.append(above[at] + 1 if value == other else max(row[at], above[at + 1]))
    return row[-1]


def test_short_lists_keep_as_many_values_as_possible():
    chance = random.Random(1)
    for _ in range(500):
        old, new = (chance.choices("abc", k=chance.randint(0, 6)) for _ in "ab")
        pairs = unchanged_pairs(old, new)
        assert all(old[old_at] == new[new_at] for old_at, new_at in pairs)
        for positions in zip(*pairs, strict=True):
            assert list(positions) == sorted(set(positions))
        assert len(pairs) == longest_common_length(old, new)


def test_many_insertions_or_removals_among_like_values_keep_all_others():
    short = [b"a", b"b"] * 500
    long = [b"c", *[b"a", b"a", b"b"] * 500, b"c"]
    assert len(unchanged_pairs(short, long)) == len(short)
    assert len(unchanged_pairs(long, short)) == len(short)
