"""XSD's regular expressions in Python's syntax."""

import re
from functools import cache
from itertools import groupby

from ...runtime.objects.values import is_schema_id

_TOKEN = re.compile(r"\\[pP]\{[^}]*\}|\\.|-\[|.", re.DOTALL)
_OUTSIDE_BRACKETS = {
    "^": r"\^",
    "$": r"\$",
    ".": r"[^\n\r]",
    r"\s": r"[ \t\n\r]",
}
# `re` warns of the last three if they are doubled.
_INSIDE_BRACKETS = {r"\s": r" \t\n\r", "^": r"\^", "&": r"\&", "|": r"\|", "~": r"\~"}
_NAMED_SET = re.compile(r"\\([SwWiIcC]|[pP]\{.*\})")
"""An escape for a set of characters, which `re` lacks or takes for another set."""


def python_pattern(pattern: str) -> str | None:
    """Translate an XSD pattern for `re.fullmatch`. Gives None if it is no XSD pattern."""
    # The next token is the last, so that `pop` takes it.
    tokens = _TOKEN.findall(pattern)[::-1]
    translated = ""
    try:
        while tokens:
            token = tokens.pop()
            if token in ("[", "-["):
                translated += token.removesuffix("[") + _brackets(tokens)
            elif _NAMED_SET.fullmatch(token):
                translated += _named_set(token)
            else:
                translated += _OUTSIDE_BRACKETS.get(token, token)
        re.compile(translated)
    except (re.error, IndexError, ValueError):
        return None
    return translated


def _brackets(tokens: list[str]) -> str:
    """Translate a character class, consuming the tokens up to its closing bracket.

    elementpath gets some mixtures wrong, such as `[^a\\W]`, so it sees one escape at a time.
    """
    negation = tokens.pop() if tokens[-1] == "^" else ""
    plain = ""
    sets = []
    while (token := tokens.pop()) not in ("]", "-["):
        if _NAMED_SET.fullmatch(token):
            sets.append(_named_set(token))
        elif token == "-" and (not plain or plain.endswith("-")):
            plain += r"\-"
        else:
            plain += _INSIDE_BRACKETS.get(token, token)

    if sets:
        if plain:
            sets.insert(0, f"[{plain}]")
        # A lookahead is tried once. In a plain group, sets that overlap would make a mismatch take exponential time.
        result = rf"(?:(?={'|'.join(sets)})[\s\S])"
        if negation:
            result = _without(r"[\s\S]", result)
    else:
        result = f"[{negation}{plain}]"
    if token == "-[":
        result = _without(result, _brackets(tokens))
        tokens.pop()
    return result


def _without(kept: str, subtracted: str) -> str:
    return f"(?:(?!{subtracted}){kept})"


@cache
def _named_set(escape: str) -> str:
    """Spell out an escape such as `\\p{Lu}`, in brackets."""
    letter = escape[1]
    if letter == "S":
        return r"[^ \t\n\r]"
    if letter in "iIcC":
        negation = "^" if letter.isupper() else ""
        return f"[{negation}:{_name_characters(first=letter in 'iI')}]"

    # Importing it is slow, and no release needs it so far.
    from elementpath.regex import RegexError, translate_pattern

    try:
        return translate_pattern(f"[{escape}]")
    except RegexError as error:
        raise ValueError(escape) from error


def _name_characters(*, first: bool) -> str:
    """Return the ranges that an XML name may start or go on with, except the colon.

    elementpath has those of XML's fifth edition, and validators keep to the fourth.
    """
    before = "" if first else "a"

    def is_allowed(character: str) -> bool:
        return is_schema_id(before + character)

    ranges = ""
    for allowed, group in groupby(map(chr, range(0xD800)), is_allowed):
        if allowed:
            run = list(group)
            ranges += f"{re.escape(run[0])}-{re.escape(run[-1])}"
    return ranges
