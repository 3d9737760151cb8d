"""Which of the lengths of a wire counts."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .bindings import vec
from .cells import joined, text
from .units import millimetres
from .warnings import Warnings

_USUAL_TYPES = (
    "production",
    "functional",
    "adapted",
    "dmu",
    "design",
    "calculated",
    "drawing",
)
"""A word of each type of length that counts, the best first. The type is free text."""
_SUPPLEMENTS = ("supplement", "zuschlag", "allowance", "addition")


class Length(NamedTuple):
    """A length, and its type as the file writes it."""

    millimetres: float | None = None
    type: str | None = None


def best_lengths(
    lengths: Iterable[vec.WireLength], wanted: str | None
) -> list[vec.WireLength]:
    """Return the lengths of the wanted type, or without one those of the best of the usual types."""
    by_type = [(_plain(str(each.length_type)), each) for each in lengths]
    if wanted is not None:
        return [each for kind, each in by_type if kind == _plain(wanted)]
    by_type = [
        (kind, each)
        for kind, each in by_type
        if not any(word in kind for word in _SUPPLEMENTS)
    ]
    for word in _USUAL_TYPES:
        exact = [each for kind, each in by_type if kind == word]
        if found := exact or [each for kind, each in by_type if word in kind]:
            return found
    return []


def longest(
    values: Iterable[vec.NumericalValue],
    subject: vec.Element,
    name: str | None,
    warnings: Warnings,
) -> float | None:
    """Return the millimetres of the longest of some lengths that count equally. Warn if they differ."""
    numbers = {
        warnings.measured(value, millimetres, "the length", subject, name)
        for value in values
    }
    if not numbers or None in numbers:
        return None
    if len(numbers) > 1:
        cause = "the file states several lengths that count equally, so the longest is taken"
        warnings.add("several-lengths", cause, subject, name)
    return max(number for number in numbers if number is not None)


def length_of(
    references: Sequence[vec.WireElementReference],
    wanted: str | None,
    subject: vec.Element,
    name: str | None,
    warnings: Warnings,
) -> Length:
    """Return the length of the first wire element that has one that counts. Warn if none has."""
    for reference in references:
        if best := best_lengths(reference.wire_length, wanted):
            values = filter(None, (each.length_value for each in best))
            return Length(
                longest(values, subject, name, warnings),
                joined(text(each.length_type) for each in best),
            )
    kinds = joined(each.length_type for r in references for each in r.wire_length)
    if not kinds:
        reason = "the file states none"
    elif wanted is None:
        reason = f"there is no production or designed one, only {kinds} (--length takes that)"
    else:
        reason = f"there is none of the type {wanted}, only {kinds}"
    warnings.add(
        "unknown-value", f"the length is left empty, since {reason}", subject, name
    )
    return Length()


def _plain(length_type: str) -> str:
    """KBL's `production length` is VEC's `Production`."""
    return length_type.strip().lower().removesuffix(" length")
