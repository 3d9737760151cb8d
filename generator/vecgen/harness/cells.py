"""The texts of the tables' cells, and their order."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from .bindings import vec

T = TypeVar("T")

NULL = "/NULL"
"""What both standards write where a string is required and there is none."""


def text(value: str | None) -> str | None:
    """Return a text, or None for a placeholder."""
    if value is None or value.strip() in ("", NULL):
        return None
    return str(value)


def joined(values: Iterable[str | None]) -> str | None:
    """Put several texts into one cell, each once and in natural order."""
    texts = {value for value in values if value and text(value)}
    return ", ".join(sorted(texts, key=natural_order)) or None


def natural_order(value: str | None) -> tuple[list[tuple[str, int, str]], str]:
    """Return the key that sorts W2 before W10."""
    runs = re.findall(r"([^0-9]*)0*([0-9]*)", (value or "").casefold())
    return [(word, len(digits), digits) for word, digits in runs], value or ""


def description_of(item: vec.ItemVersion | vec.OccurrenceOrUsage) -> str | None:
    """Return a description, by preference in English."""
    return in_one_language(item.description)


def in_one_language(strings: Iterable[vec.AbstractLocalizedString]) -> str | None:
    """Return one of the texts, whatever their order: the English one, and one without a type, if there is one."""

    def rank(string: vec.AbstractLocalizedString) -> tuple[bool, str, str]:
        kind = string.type if isinstance(string, vec.LocalizedTypedString) else ""
        return string.language_code != "En", str(kind), str(string.language_code)

    in_order = sorted(strings, key=rank)
    return next(filter(None, (text(each.value) for each in in_order)), None)


def distinct_names(
    candidates: Mapping[T, Sequence[str | None]], taken: set[str]
) -> dict[T, str]:
    """Give each thing the first of its texts that no other has in that position, and add it to `taken`.

    A thing without such a text gets no name.
    """
    names: dict[T, str] = {}
    for texts in zip(*candidates.values(), strict=True):
        counts = Counter(texts)
        for thing, name in zip(candidates, map(text, texts), strict=True):
            if name and counts[name] == 1 and name not in taken and thing not in names:
                names[thing] = name
                taken.add(name)
    return names
