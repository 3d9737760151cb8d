"""Patterns for valid names. They are strict, since names end up in file names, XML and code."""

import re

_LETTER = "A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u0131"

NAME = re.compile(f"[{_LETTER}][{_LETTER}0-9.-]{{0,119}}")
"""A classifier's or a member's name."""
RELEASE_WORD = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9_ -]|\.(?=[A-Za-z0-9])){0,59}")
"""A standard's name or a version."""
PREFIX = re.compile(r"(?!xml|xsi?$|mt$)[a-z][a-z0-9]{0,19}")
"""An XML namespace prefix, other than those that our schemas use themselves."""


def capitalized(name: str) -> str:
    """Put the first letter in upper case, and leave the others as they are."""
    return name[:1].upper() + name[1:]


def squashed(text: str) -> str:
    """Keep only letters and digits, in lower case: `2.4 SR-1` and `2.4.sr1` become the same."""
    return re.sub(r"[\W_]", "", text.lower())
