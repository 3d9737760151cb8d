"""What the tables share: their texts, their order, and the record of why a cell is empty."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from .bindings import vec
from .units import has_number


class Gap(NamedTuple):
    """Something that a table leaves out, although the file has it or should have it."""

    element: vec.Element
    rule: str
    message: str


def text(value: str | None) -> str | None:
    """Return a text, or None for a placeholder."""
    if value is None or value.strip() in ("", "/NULL"):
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


def description_of(part: vec.PartVersion) -> str | None:
    """Return a part's description: the English one if there is one, and else the first."""
    in_order = sorted(part.description, key=lambda each: each.language_code != "En")
    return next(filter(None, (text(each.value) for each in in_order)), None)


def measured(
    value: vec.NumericalValue | None,
    convert: Callable[[vec.NumericalValue], float | None],
    what: str,
    owner: vec.Element,
    gaps: list[Gap],
) -> float | None:
    """Convert a value, and record it if that fails. `what` is such as `the length of W1`."""
    if value is None:
        return None
    number = convert(value)
    if number is None and has_number(value):
        message = f"{what} is left empty: its unit is unknown, or of another kind"
        gaps.append(Gap(owner, "unknown-unit", message))
    elif number is None:
        gaps.append(
            Gap(owner, "unknown-value", f"{what} is left empty: it is no number")
        )
    elif number < 0:
        gaps.append(Gap(owner, "negative-value", f"{what} is below zero"))
    return number
