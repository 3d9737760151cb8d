"""Pieces of Python source, laid out as black would.

Running black over a whole release takes several times as long as all the rest, so it is
used only for statements that are too long for a line.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ...spec.metamodel import Prose
from ..naming.wording import marked

WIDTH = 88
INDENT = "    "
NO_BREAK_SPACE = "\u00a0"
"""A space at which a docstring is not wrapped."""

_QUOTES = '"""'

# Importing black takes a tenth of a run, so the two usual long fields are split here.
# Each entry is the field's ending, what stays on its first line, and what goes below.
_USUAL_SPLITS = (
    (" = field(default_factory=list)", " = field(", "default_factory=list"),
    (" = None", " = (", "None"),
)


def blacken(source: str) -> str:
    """Format source with black."""
    import black  # Slow to import, and most runs do not need it.

    return black.format_str(source, mode=black.Mode())


@lru_cache(maxsize=4096)
def statement(text: str, depth: int = 0) -> str:
    """Format a statement at the top level or in a class. The first line has no indent."""
    margin = INDENT * depth
    if text.isascii() and "\\" not in text:
        if len(margin + text) <= WIDTH:
            return text
        for ending, opening, inside in _USUAL_SPLITS:
            head = text.removesuffix(ending) + opening
            if text.endswith(ending) and len(margin + head) <= WIDTH:
                return f"{head}\n{margin}{INDENT}{inside}\n{margin})"
    if text.endswith(":"):
        return blacken(f"{text}\n{INDENT}pass\n").rsplit("\n", 2)[0]
    if depth:
        return blacken(f"class _:\n{INDENT}{text}\n").partition("\n")[2].strip()
    return blacken(text).strip()


def string(text: str) -> str:
    """Return a string literal that holds exactly this text, in the quotes that need fewer escapes."""
    quote = "'" if text.count('"') > text.count("'") else '"'
    body = text.encode("unicode_escape").decode().replace(quote, f"\\{quote}")
    return f"{quote}{body}{quote}"


def docstring(prose: Prose, depth: int) -> str:
    """Write prose as a wrapped docstring, or "" if it is empty. The first line has no indent."""
    margin = INDENT * depth
    width = WIDTH - len(margin)
    lines: list[str] = []
    in_list = False
    for marker, block in marked(prose):
        if lines and not (marker and in_list):
            lines.append("")
        in_list = bool(marker)
        text = block.text.replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
        if block.kind == "code":
            lines += (line.expandtabs().rstrip() for line in text.strip().splitlines())
        elif lines:
            lines += _wrap(text, "  " * block.depth + marker, width, used=0)
        else:
            lines += _wrap(text, marker, width, used=len(_QUOTES))
    if not lines:
        return ""
    opening = '""" ' if lines[0].startswith('"') else '"""'
    closing = ' """' if lines[0].endswith('"') else '"""'
    if len(lines) == 1 and len(margin + opening + lines[0] + closing) > WIDTH:
        # black would pull quotes that stand alone under a single line back onto it.
        # So wrap it, with room for the closing quotes and a space at either end.
        lines = _wrap(lines[0], "", width - len(_QUOTES) - 2, used=len(_QUOTES))
    lines = [line.replace(NO_BREAK_SPACE, " ") for line in lines]
    if len(lines) == 1:
        return opening + lines[0] + closing
    rest = (margin + line if line else "" for line in (*lines[1:], '"""'))
    return "\n".join((opening + lines[0], *rest))


def _wrap(text: str, lead: str, width: int, used: int) -> list[str]:
    if used + len(lead + text) <= width:
        return [lead + text]
    lines = textwrap.wrap(
        text,
        width,
        initial_indent=" " * used + lead,
        subsequent_indent=" " * len(lead),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [lines[0][used:], *lines[1:]]


@dataclass(frozen=True, slots=True)
class Group:
    """A call or a collection: on one line if it fits, else an item a line."""

    opening: str
    items: Sequence["Group | str"]
    closing: str

    def __str__(self) -> str:
        return self.opening + ", ".join(map(str, self.items)) + self.closing

    def laid_out(self, depth: int = 0) -> str:
        """Write it at a depth of indentation. The first line has no indent."""
        line = str(self)
        # The last column is kept free for the comma that may follow.
        if len(INDENT * depth + line) < WIDTH or not self.items:
            return line
        return self.exploded(depth)

    def exploded(self, depth: int) -> str:
        """Write one item a line, each with a comma after it."""
        margin = INDENT * depth
        lines = [self.opening]
        for item in self.items:
            text = item if isinstance(item, str) else item.laid_out(depth + 1)
            lines.append(f"{margin}{INDENT}{text},")
        lines.append(margin + self.closing)
        return "\n".join(lines)
