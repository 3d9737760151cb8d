"""Read a description line by line, to tell on which line a word stands."""

import re
from collections.abc import Iterator

from ..metamodel import plain
from .hugo.markup import read_markdown
from .hugo.shortcodes import SHORTCODE, expand
from .pages import Passage

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)


def plain_lines(passage: Passage) -> Iterator[tuple[int, str]]:
    """Yield the number and the text, without markup, of each line that has text."""
    # Comments and shortcodes can span lines, so they go before the text is split.
    text = _COMMENT.sub(_line_breaks, passage.text)
    text = SHORTCODE.sub(lambda code: expand(code[0]).text + _line_breaks(code), text)
    for number, line in enumerate(text.split("\n"), passage.line):
        if words := plain(read_markdown(line)):
            yield number, words


def _line_breaks(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")
