"""The rules that `--select` and `--ignore` name."""

import fnmatch
from collections.abc import Collection, Sequence

from .findings import InputError, suggestion


def matching_rules(
    patterns: Sequence[str], rules: Collection[str], noun: str
) -> set[str]:
    """The rules that the patterns match. One string may hold several, parted by commas."""
    text = patterns if isinstance(patterns, str) else " ".join(patterns)
    found = set()
    for pattern in text.replace(",", " ").split():
        matches = fnmatch.filter(rules, pattern)
        if not matches:
            raise InputError(
                f'there is no {noun} "{pattern}"{suggestion(pattern, rules)}'
            )
        found.update(matches)
    return found
