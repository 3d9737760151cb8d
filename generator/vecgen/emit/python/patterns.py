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
    """None for one with name classes, Unicode properties or subtraction, which `re` lacks."""
    tokens = _TOKEN.findall(pattern)
    if any(_UNSUPPORTED.search(each.replace("\\\\", "")) for each in tokens):
        return None
    translated = "".join(_OUTSIDE_BRACKETS.get(each, each) for each in tokens)
    try:
        with warnings.catch_warnings(action="error"):
            re.compile(translated)
    except (re.error, FutureWarning):
        return None
    return translated
