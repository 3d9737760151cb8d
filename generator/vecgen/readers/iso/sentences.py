"""The formulas in which a clause states its facts. Each function gives None for any other sentence."""

import re

from ...metamodel import Multiplicity
from ...metamodel.names import capitalized

NORMATIVE = re.compile(
    r"\b(?:shall|must|should|need not|may not)\b|^See\b.*\bapplication assertion",
    re.IGNORECASE,
)

_WORD = r"[A-Za-z][A-Za-z0-9_]{0,55}"
_CROSS_REFERENCE = re.compile(r" ?\(see [0-9.]++\)")
_NUMBERS = {"zero": 0, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6}
_NUMBER = "|".join(_NUMBERS)
_QUANTITY = re.compile(
    rf"\b(?:(exactly|at least|at most|more than) ({_NUMBER})|({_NUMBER})(?:, one,?)? or more)\b",
    re.IGNORECASE,
)
_CONDITION = re.compile(
    r"\b(?:if(?! present,)|unless|when|whenever|where|not|no|never|either|except|only)\b",
    re.IGNORECASE,
)


def _bare(sentence: str) -> str:
    return _CROSS_REFERENCE.sub("", sentence).removesuffix(".")


def is_optional(sentence: str) -> bool:
    return "need not be specified" in sentence


def says_only_optional(sentence: str) -> bool:
    return bool(
        re.fullmatch(
            rf"(?:The|An?) (?:attribute )?\W?{_WORD}\W? need not be specified(?: for (?:a particular|each|every|an?) {_WORD})?",
            _bare(sentence),
        )
    )


def bounds(sentence: str) -> Multiplicity | None:
    """How many values there are, where there are any. A quantity under a condition is not understood."""
    found = _QUANTITY.findall(sentence)
    if len(found) != 1 or _CONDITION.search(sentence):
        return None
    relation, number, least = (each.lower() for each in found[0])
    count = _NUMBERS[number or least]
    if relation == "more than":
        return Multiplicity(1 if " may " in sentence else count + 1, None)
    if relation in ("exactly", "at most"):
        return (
            Multiplicity(count if relation == "exactly" else 0, count)
            if count
            else None
        )
    return Multiplicity(count, None)


def targets(sentence: str, owner: str) -> list[str] | None:
    """`See a to b and a to c for the application assertions.`"""
    match = re.fullmatch(r"See (.+) for the application assertions?", _bare(sentence))
    found = []
    for part in re.split(r",? (?:and|or) |, ", match[1]) if match else [""]:
        pair = re.fullmatch(rf"({_WORD}) to ({_WORD})", part)
        if pair is None:
            return None
        found.append(
            capitalized(pair[1] if pair[2].lower() == owner.lower() else pair[2])
        )
    return found


def base(sentence: str, owner: str) -> str | None:
    """`An A is a type of B ...`. In lower case B is a plain word and no class."""
    match = re.match(
        rf"(?:An? |Each |The )?(?i:{re.escape(owner)}) is a type of (?:an? )?(?=[A-Z])({_WORD})\b",
        _bare(sentence),
    )
    return match and match[1]


def alternatives(sentence: str) -> list[str] | None:
    """`... shall be specified either by the attribute 'a' or by the attribute 'b'.`"""
    before, found, rest = _bare(sentence).partition("shall be specified either by ")
    if not found or _CONDITION.search(before):
        return None
    names = [
        re.fullmatch(
            rf"(?:the |an? )?(?:attribute )?['‘\"“]?({_WORD})['’\"”]?(?: attribute)?",
            each,
        )
        for each in re.split(r",? or (?:by )?|, (?:by )?", rest)
    ]
    return (
        [each[1] for each in names if each] if len(names) > 1 and all(names) else None
    )
