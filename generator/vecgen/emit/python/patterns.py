"""XSD's regular expressions in Python's syntax."""

import re
import warnings

_TOKEN = re.compile(r"\\.|\[(?>(?:\\.|[^\]\\])*)\]|.", re.DOTALL)
_OUTSIDE_BRACKETS = {
    "^": r"\^",
    "$": r"\$",
    ".": r"[^\n\r]",
    r"\s": r"[ \t\n\r]",
    r"\S": r"[^ \t\n\r]",
}
_UNSUPPORTED = re.compile(r"\\[iIcCpP]|-\[")


def python_pattern(pattern: str) -> str | None:
    """Translate an XSD pattern for `re`.

    Gives None if it has name classes, Unicode properties or subtraction, which `re` lacks.
    """
    tokens = _TOKEN.findall(pattern)
    if any(_UNSUPPORTED.search(token.replace("\\\\", "")) for token in tokens):
        return None
    translated = "".join(_OUTSIDE_BRACKETS.get(token, token) for token in tokens)
    try:
        with warnings.catch_warnings(action="error"):
            re.compile(translated)
    except (re.error, FutureWarning):
        return None
    return translated
