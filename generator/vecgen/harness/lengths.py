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


def best_length(
    lengths: Iterable[vec.WireLength], wanted: str | None
) -> vec.WireLength | None:
    """Return the length of the wanted type, or without one the best of the usual types."""
    by_type = [(_plain(str(each.length_type)), each) for each in lengths]
    if wanted is not None:
        return next((each for kind, each in by_type if kind == _plain(wanted)), None)
    for word in _USUAL_TYPES:
        # A type that is this word alone goes before one that only has it.
        for kind, each in sorted(by_type, key=lambda pair: pair[0] != word):
            if word in kind and not any(other in kind for other in _SUPPLEMENTS):
                return each
    return None


def length_of(
    references: Sequence[vec.WireElementReference],
    wanted: str | None,
    subject: vec.Element,
    name: str | None,
    warnings: Warnings,
) -> Length:
    """Return the length of the first wire element that has one that counts. Warn if none has."""
    for reference in references:
        if best := best_length(reference.wire_length, wanted):
            value = best.length_value
            number = None
            if value is not None:
                number = warnings.measured(
                    value, millimetres, "the length", subject, name
                )
                kind = _plain(str(best.length_type))
                alike = (
                    e
                    for e in reference.wire_length
                    if _plain(str(e.length_type)) == kind
                )
                others = {millimetres(each.length_value) for each in alike} - {
                    number,
                    None,
                }
                if others and number is not None:
                    cause = "the file states several lengths of one type, so the longest counts"
                    warnings.add("several-lengths", cause, subject, name)
                    number = max([number, *filter(None, others)])
                return Length(number, text(best.length_type))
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
