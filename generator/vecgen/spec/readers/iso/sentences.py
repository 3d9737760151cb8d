"""Recognize the fixed phrases in which a clause states its facts."""

import re

from ...metamodel import Multiplicity
from ...metamodel.names import capitalized

WORD = r"[A-Za-z][A-Za-z0-9_]{0,55}"

_NORMATIVE = re.compile(
    r"\b(?:shall|must|should|need not|may not|there may be|may be omitted|application assertions?|is a (?:sub)?type of (?-i:[A-Z]))",
    re.IGNORECASE,
)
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


def _without_references(sentence: str) -> str:
    return _CROSS_REFERENCE.sub("", sentence).removesuffix(".")


def is_normative(sentence: str) -> bool:
    """Return whether it may state a fact, so that skipping it must be reported."""
    return bool(_NORMATIVE.search(sentence) or _QUANTITY.search(sentence))


def is_optional(sentence: str, role: str) -> bool:
    """Return whether the sentence says that this attribute need not be specified."""
    subject, found, _ = sentence.partition(" need not be specified")
    return bool(
        found
        and re.search(rf"\b{role}\b|^(?:It|This attribute)$", subject, re.IGNORECASE)
    )


def says_only_optional(sentence: str) -> bool:
    """Return whether the sentence says that something need not be specified, and no more."""
    return bool(
        re.fullmatch(
            rf"(?:It|(?:The|This|An?) (?:attribute )?\W?{WORD}\W?) need not be specified(?: for (?:a particular|each|every|an?) {WORD})?",
            _without_references(sentence),
        )
    )


def bounds(sentence: str, role: str) -> Multiplicity | None:
    """Read how many values an attribute has if it is present.

    The quantity must count the attribute's values, and stand under no condition.
    """
    found = _QUANTITY.findall(sentence)
    if len(found) != 1 or _CONDITION.search(sentence):
        return None
    forms = (
        r"(?:If present, )?there (?:shall|may) be #(?! characters?\b).*",
        rf"(?:If present, )?the {role} (?:specifies|(?:shall|may) (?:specify|identify|reference|refer to|be)) #(?! characters?\b).*",
        rf"(?:Each|An?) {WORD} (?:has|(?:shall|may) have) # {role}s?\.",
    )
    if not any(
        re.fullmatch(form, _QUANTITY.sub("#", sentence), re.IGNORECASE)
        for form in forms
    ):
        return None
    relation, number, least = (word.lower() for word in found[0])
    count = _NUMBERS[number or least]
    if relation == "more than":
        return Multiplicity(1 if " may " in sentence else count + 1, None)
    if relation == "exactly":
        return Multiplicity(count, count) if count else None
    if relation == "at most":
        return Multiplicity(0, count) if count else None
    return Multiplicity(count, None)


def targets(sentence: str, owner: str) -> list[str] | None:
    """Read the classes in `See a to b and a to c for the application assertions.`

    One end of each pair is the owner, and the other is returned.
    """
    start, found, _ = _without_references(sentence).rpartition(
        " for the application assertion"
    )
    match = re.search(r"\b[Ss]ee (.+)", start) if found else None
    if match is None:
        return None
    names = []
    for part in re.split(r",? (?:and|or) |, ", match[1]):
        pair = re.fullmatch(rf"({WORD}) to ({WORD})", part)
        if pair is None or owner.lower() not in (pair[1].lower(), pair[2].lower()):
            return None
        names.append(
            capitalized(pair[2] if pair[1].lower() == owner.lower() else pair[1])
        )
    return names


def base(sentence: str, owner: str) -> str | None:
    """Read B in `An A is a type of B`. A word all in one case is no class."""
    match = re.match(
        rf"(?:It|(?:An? |Each |The )?(?i:{owner})) is a (?:sub)?type of (?:an? )?(?=[A-Z]\w*?[a-z])({WORD})\b",
        _without_references(sentence),
    )
    return match and match[1]


def alternatives(sentence: str) -> list[str] | None:
    """Read the names in `... shall be specified either by the attribute 'a' or by 'b'.`"""
    before, found, rest = _without_references(sentence).partition(
        "shall be specified either by "
    )
    if not found or _CONDITION.search(before):
        return None
    names = []
    for part in re.split(r",? or (?:by )?|, (?:by )?", rest):
        match = re.fullmatch(
            rf"(?:the |an? )?(?:attribute )?['‘\"“]?({WORD})['’\"”]?(?: attribute)?",
            part,
        )
        if match is None:
            return None
        names.append(match[1])
    return names if len(names) > 1 else None
