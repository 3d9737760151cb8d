"""Pieces of Python source, laid out as black would.

Running black over a whole release takes several times as long as all the rest, so it is
asked only about the statements that need thought: those too long for a line.
"""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ...metamodel import Prose
from ...naming.wording import marked

WIDTH = 88
INDENT = "    "
GLUE = "\u00a0"
"""A space at which a docstring is not wrapped."""


# Even importing black is a tenth of a run, so the two usual long fields are split here.
_USUAL_SPLITS = (
    (" = field(default_factory=list)", " = field(", "default_factory=list"),
    (" = None", " = (", "None"),
)


def blacken(source: str) -> str:
    import black

    return black.format_str(source, mode=black.Mode())


@lru_cache(maxsize=4096)
def statement(text: str, depth: int = 0) -> str:
    """A one-line statement, at the top level or in a class. The first line has no indent."""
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
    """A string literal that holds exactly this text, in the quotes that need fewer escapes."""
    quote = "'" if text.count('"') > text.count("'") else '"'
    body = text.encode("unicode_escape").decode().replace(quote, f"\\{quote}")
    return f"{quote}{body}{quote}"


def docstring(prose: Prose, depth: int) -> str:
    """Wrapped text in triple quotes, or nothing. The first line has no indent."""
    margin = INDENT * depth
    lines: list[str] = []
    listing = False
    for marker, block in marked(prose):
        if lines and not (marker and listing):
            lines.append("")
        listing = bool(marker)
        text = block.text.replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
        if block.kind == "code":
            lines += (line.expandtabs().rstrip() for line in text.strip().splitlines())
        else:
            lead = "  " * block.depth + marker if lines else marker
            lines += _wrap(text, lead, WIDTH - len(margin), 0 if lines else 3)
    if not lines:
        return ""
    opening = '""" ' if lines[0].startswith('"') else '"""'
    closing = ' """' if lines[0].endswith('"') else '"""'
    if len(lines) == 1 and len(margin + opening + lines[0] + closing) > WIDTH:
        # black would pull quotes that stand alone under a single line back onto it.
        lines = _wrap(lines[0], "", WIDTH - len(margin) - 5, 3)
    lines = [line.replace(GLUE, " ") for line in lines]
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


def from_import(module: str, names: Iterable[str], depth: int = 0) -> str:
    listed = Group(f"from {module} import (", sorted(names, key=str.lower), ")")
    line = f"from {module} import {', '.join(map(str, listed.items))}"
    return line if len(line) + len(INDENT) * depth <= WIDTH else listed.exploded(depth)


@dataclass(frozen=True, slots=True)
class Group:
    """A call or a collection: on one line if it fits, else an item a line."""

    opening: str
    items: Sequence["Group | str"]
    closing: str

    def __str__(self) -> str:
        return self.opening + ", ".join(map(str, self.items)) + self.closing

    def laid_out(self, depth: int = 0) -> str:
        line = str(self)
        return (
            line
            if len(line) + len(INDENT) * depth < WIDTH or not self.items
            else self.exploded(depth)
        )

    def exploded(self, depth: int) -> str:
        margin = INDENT * depth
        items = (
            each if isinstance(each, str) else each.laid_out(depth + 1)
            for each in self.items
        )
        return "".join(
            (
                self.opening,
                "\n",
                *(f"{margin}{INDENT}{each},\n" for each in items),
                margin,
                self.closing,
            )
        )
