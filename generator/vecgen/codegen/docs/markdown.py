"""Text and prose as Markdown that means the same to GitHub and to Python-Markdown."""

import re
from collections.abc import Callable
from urllib.parse import quote

from ...spec.metamodel import Block, Prose, Span
from ..naming.markdown import escape
from ..naming.wording import marked

_BLOCK_START = re.compile(r"^([0-9]+(?=[.)])|(?=[-+=!?:]))(.)")
_CORE = re.compile(r"(\W*+)(.*\w)?(.*)", re.DOTALL)

Resolver = Callable[[str], str | None]
"""From a type's name, in any case, to the address of its page if it has one."""


def link(text: str, address: str | None) -> str:
    """Write a link, or the text alone if there is no address."""
    if not address:
        return escape(text)
    return f"[{escape(text)}]({quote(address, safe='/:#?=&%@+,;')})"


def fenced(text: str, language: str = "") -> str:
    """Write a block of code, in a fence that nothing in it can close."""
    fence = "`" * max(3, text.count("`") + 1)
    return f"{fence}{language}\n{text}\n{fence}"


def blocks(prose: Prose, resolve: Resolver, heading: str = "###") -> str:
    """Write prose as paragraphs, lists, headings and code."""
    parts: list[str] = []
    depth = -1  # That of the last list item, or -1 outside a list.
    for marker, block in marked(prose):
        if block.kind == "code":
            text = fenced(block.text)
        elif block.kind == "heading":
            text = f"{heading} {escape(block.text)}"
        else:
            # Text that starts like a list or another block gets an entity there.
            text = _BLOCK_START.sub(
                lambda start: f"{start[1]}&#{ord(start[2])};", _inline(block, resolve)
            )
        gap = "\n" if marker and depth >= 0 else "\n\n"
        depth = min(block.depth, depth + 1) if marker else -1
        parts += (gap, "    " * depth, marker, text)
    return "".join(parts[1:])


def cell(prose: Prose, resolve: Resolver) -> str:
    """Write prose on one line, for a table."""
    return "<br>".join(
        marker + _inline(block, resolve) for marker, block in marked(prose)
    )


def _inline(block: Block, resolve: Resolver) -> str:
    text = ""
    for span in block.spans:
        piece = _span(span, resolve)
        # Before a link, an exclamation mark would make it an image that a browser fetches.
        if piece.startswith("[") and text.endswith("!"):
            text = text[:-1] + "&#33;"
        text += piece
    return text


def _span(span: Span, resolve: Resolver) -> str:
    marks = "**" if span.strong else ""
    if span.emphasis or span.code:
        marks += "*"
    if not (marks or span.url or span.page):
        return escape(span.text)
    # Emphasis must start and end on a word, so punctuation stays outside it.
    match = _CORE.fullmatch(span.text)
    if not match or not match[2]:
        return escape(span.text)
    before, core, after = match.groups()
    address = span.url or resolve(span.page or core)
    if not address and core[0].isupper() and core.endswith("s"):
        address = resolve(core[:-1])  # The plural of a type's name.
    if address and (span.url or span.page or core[0].isupper()):
        return (
            escape(before).replace("!", "&#33;") + link(core, address) + escape(after)
        )
    return f"{escape(before)}{marks}{escape(core)}{marks}{escape(after)}"
