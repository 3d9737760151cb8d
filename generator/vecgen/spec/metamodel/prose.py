"""Descriptions, as structure and text. No markup of the source survives in them."""

import hashlib
from dataclasses import dataclass
from typing import Literal

BlockKind = Literal["paragraph", "heading", "bullet", "number", "code"]


@dataclass(frozen=True, slots=True)
class Span:
    """A run of text in one style."""

    text: str
    emphasis: bool = False
    strong: bool = False
    code: bool = False
    url: str = ""
    """An http, https or mailto address."""
    page: str = ""
    """The lower-case name of the classifier that the text links to."""


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, heading, list item or piece of code."""

    spans: tuple[Span, ...]
    kind: BlockKind = "paragraph"
    depth: int = 0
    """How deeply a list item is nested. It is 0 in an outermost list."""

    @property
    def text(self) -> str:
        """The text without its styles."""
        return "".join(span.text for span in self.spans)


Prose = tuple[Block, ...]


def paragraph(text: str) -> Prose:
    """Make prose of one plain text."""
    return (Block((Span(text),)),) if text else ()


def plain(prose: Prose) -> str:
    """Return the text alone, on one line."""
    return " ".join(" ".join(block.text for block in prose).split())


def prose_digest(prose: Prose) -> str:
    """Return a short hash of the text, or an empty string if there is no text."""
    return hashlib.sha256(plain(prose).encode()).hexdigest()[:6] if prose else ""
