"""Names and other plain text as Markdown that shows exactly that text."""

import re
from functools import lru_cache

_BY_BACKSLASH = {character: f"\\{character}" for character in "\\*[]#"}
# GitHub or Python-Markdown would not take a backslash before these.
_BY_ENTITY = {
    "&": "&amp;",
    "<": "&lt;",
    ">": "&gt;",
    "|": "&#124;",
    "{": "&#123;",
    "`": "&#96;",
    "~": "&#126;",
    "$": "&#36;",
}
_ESCAPES = str.maketrans(_BY_BACKSLASH | _BY_ENTITY | {"\n": " "})
# An underscore inside a word, as in KBL's names, starts no emphasis.
_OUTER_UNDERSCORE = re.compile(r"(?<![^\W_])_|_(?![^\W_])")


@lru_cache(maxsize=8192)
def escape(text: str) -> str:
    """Escape all that Markdown would act on, and join the lines."""
    return _OUTER_UNDERSCORE.sub(r"\\_", text.translate(_ESCAPES))
