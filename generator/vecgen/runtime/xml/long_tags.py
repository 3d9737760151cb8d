"""Refuse a start tag with too many attributes before a parser has gathered all of them."""

import re

from ..limits import MAX_ATTRIBUTES, TOO_MANY_ATTRIBUTES, Refused

_FIRST_CHECK = 1 << 15
_NAME = r"""[^\s<>=/!?"']++"""
_ATTRIBUTE = rf"""\s++{_NAME}\s*+=\s*+(?:"[^"]*+"|'[^']*+')"""
_TOO_MANY = rf"<{_NAME}(?:{_ATTRIBUTE}){{{MAX_ATTRIBUTES + 1}}}"
_NO_OPEN_TAG = rf"<(?:[/!?]|{_NAME}(?>(?:{_ATTRIBUTE})*)\s*+/?>)"


class LongTagCheck:
    """Watches the text since the last `<`, since no start tag holds a second one.

    A tag that lies within one piece of the file is small, and is left to the reader.
    """

    def __init__(self) -> None:
        self._tag = ""
        self._next_check = _FIRST_CHECK

    def feed(self, text: str, last_line: int) -> None:
        """Take the next piece of the file, which ends on `last_line`. Raises Refused."""
        start = text.rfind("<")
        if start >= 0:
            self._tag, self._next_check = text[start:], _FIRST_CHECK
        elif self._tag:
            self._tag += text
        if len(self._tag) < self._next_check:
            return
        if re.match(_TOO_MANY, self._tag):
            line = last_line - self._tag.count("\n")
            raise Refused("too-large", TOO_MANY_ATTRIBUTES, line)
        # Checking only at each doubling keeps the time linear for one very long value.
        self._next_check = 2 * len(self._tag)
        if re.match(_NO_OPEN_TAG, self._tag):
            self._tag = ""
