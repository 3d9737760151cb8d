"""XSD's regular expressions as JSON Schema wants them: ECMA-262, with the `u` flag.

Sets such as `\\p{Lu}` are spelled out, so that validators which use Python's `re` read them too.
"""

import re
import sys
from functools import cache
from itertools import groupby

from ..python.patterns import python_pattern

_TOKEN = re.compile(
    r"(?P<set>\[\^?\]?(?:\\.|[^\]\\])*\])|\{[0-9]+(?:,[0-9]*)?\}|\\.|.", re.DOTALL
)
_CHARACTER = re.compile(r"\\.|.", re.DOTALL)
_MAY_BE_ESCAPED = "^$\\.*+?()[]{}|/nrtsS"
"""With the `u` flag, a backslash before any other character is an error."""


def ecma_pattern(pattern: str) -> str | None:
    """Translate an XSD pattern, which must match the whole text. Gives None if it is no XSD pattern."""
    source = python_pattern(pattern)
    if source is None:
        return None
    translated = ""
    for found in _TOKEN.finditer(source):
        token = found[0]
        if found["set"]:
            inside = map(_inside_brackets, _CHARACTER.findall(token[1:-1]))
            translated += f"[{''.join(inside)}]"
        elif token in (r"\d", r"\D"):
            translated += f"[{_inside_brackets(token)}]"
        elif token in ("{", "}", "]"):
            translated += "\\" + token
        else:
            translated += _character(token)
    return f"^(?:{translated})$"


def _inside_brackets(token: str) -> str:
    if token in (r"\d", r"\D"):
        # In ECMA-262 the digits are only 0 to 9, and in XSD those of all scripts.
        return _ranges(digits=token == r"\d")
    if token in (r"\-", "]"):
        return "\\" + token[-1]
    if token in (r"\&", r"\~"):
        # Python warns of these if they are doubled, and ECMA-262 allows no backslash.
        return f"\\x{ord(token[1]):02x}"
    return _character(token)


def _character(token: str) -> str:
    if token.startswith("\\") and token[1] not in _MAY_BE_ESCAPED:
        token = token[1]
    if len(token) == 1 and "\ud800" <= token <= "\udfff":
        # UTF-8 cannot hold a surrogate.
        return f"\\u{ord(token):04x}"
    return token


@cache
def _ranges(*, digits: bool) -> str:
    """Return the ranges of all decimal digits, or of all other characters."""
    ranges = ""
    for is_digit, group in groupby(map(chr, range(sys.maxunicode + 1)), str.isdecimal):
        if is_digit == digits:
            run = "".join(group)
            ranges += f"{run[0]}-{run[-1]}"
    return ranges
