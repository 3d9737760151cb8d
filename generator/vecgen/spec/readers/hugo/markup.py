"""Convert the HTML of a description to prose.

Only text, emphasis, lists and web links come through. Scripts, styles and attributes
have no place in the model, so no target can leak them.
"""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from ....common.decoding import without_controls
from ...metamodel import Block, Prose, Span
from ...metamodel.prose import BlockKind
from ..pages import page_key

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_EMPHASIS = {"i", "em", "u", "var", "cite"}
_STRONG = {"b", "strong", "th"}
_CODE = {"code", "tt", "kbd", "samp"}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BREAKS = {
    "p",
    "div",
    "br",
    "hr",
    "tr",
    "dt",
    "dd",
    "blockquote",
    "pre",
    "ul",
    "ol",
    "li",
    *_HEADINGS,
}
_HIDDEN = {
    "script",
    "style",
    "iframe",
    "object",
    "svg",
    "math",
    "template",
    "noscript",
    "head",
}
_OTHER = (
    "a|span|font|sub|sup|img|s|del|ins|small|big|center|abbr|table|thead|tbody|td|dl|html|"
    "body|embed|form|input|button|link|meta|base|video|audio|source|details|summary|figure|o:p"
)
_TAGS = "|".join([*sorted(_EMPHASIS | _STRONG | _CODE | _BREAKS | _HIDDEN), _OTHER])
# In `a < b` or `List<Wire>` the bracket is text, which a parser would swallow.
_LITERAL_BRACKET = re.compile(
    rf"<(?!/?(?:{_TAGS})(?:[\s/][^<>]*+)?>|!--)", re.IGNORECASE
)
_SIMPLE_TAG = re.compile(
    r'<(/?)([piuba]|ul|ol|li|span|sub|sup)(?: lang="[\w-]*+")?(?: href="([^"<>&]*+)")?>'
)
_MARKDOWN_LINK = re.compile(
    r"\[([^\[\]]*+)\]\(((?:page|https?|mailto):[^()\s<>\"]*+)\)"
)
_WEB = re.compile(r"(?:https?://|mailto:)[^\s<>\"\\`]+", re.IGNORECASE)
_SPACE = re.compile(r"\s+")

Event = tuple[str, str, str]
"""`open`, `close` or `text`; the tag or the text; and a link's address."""


@lru_cache(maxsize=8192)
def read_html(source: str) -> Prose:
    """Read a table cell's or a paragraph's HTML as prose."""
    source = _MARKDOWN_LINK.sub(r'<a href="\2">\1</a>', source)
    source = _LITERAL_BRACKET.sub("&lt;", source)
    builder = _Builder()
    for event in simple_events(source) or parsed_events(source):
        builder.take(*event)
    return builder.finish()


def read_markdown(source: str) -> Prose:
    """Read the running text of a page, which is nearly always one line of HTML."""
    source = source.strip()
    if source.startswith("<p") and "\n\n" not in source:
        return read_html(source)
    return read_html(_markdown().render(source)) if source else ()


@cache
def _markdown() -> "MarkdownIt":
    # Importing it is slow, and a built-in release does not need it.
    from markdown_it import MarkdownIt

    # The text is exported from a UML tool, where a backslash or an indent means nothing.
    return MarkdownIt("commonmark").disable(["escape", "code"])


def simple_events(source: str) -> list[Event] | None:
    """Split plain, well-nested HTML ten times faster than a parser. None for other HTML."""
    events: list[Event] = []
    open_tags: list[str] = []
    position = 0
    for match in _SIMPLE_TAG.finditer(source):
        text = source[position : match.start()]
        if "<" in text:
            return None
        events.append(("text", html.unescape(text), ""))
        position = match.end()
        closing, tag, href = match.groups()
        if not closing:
            open_tags.append(tag)
            events.append(("open", tag, href or ""))
        elif open_tags and open_tags.pop() == tag:
            events.append(("close", tag, ""))
        else:
            return None
    rest = source[position:]
    if open_tags or "<" in rest:
        return None
    events.append(("text", html.unescape(rest), ""))
    return events


def parsed_events(source: str) -> Iterator[Event]:
    """Yield the events of any HTML, without the content of scripts and their like."""
    # Importing it is slow, and `simple_events` reads most descriptions.
    from bs4 import BeautifulSoup
    from bs4.element import NavigableString, PageElement, Tag

    pending: list[PageElement | Event] = [
        BeautifulSoup(f"<div>{source}</div>", "html.parser")
    ]
    while pending:
        node = pending.pop()
        if isinstance(node, tuple):
            yield node
        elif type(node) is NavigableString:
            yield "text", str(node), ""
        elif isinstance(node, Tag) and node.name not in _HIDDEN:
            yield "open", node.name, str(node.get("href", ""))
            pending += [("close", node.name, ""), *reversed(node.contents)]


class _Builder:
    """Collects events into blocks of styled spans."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.spans: list[Span] = []
        self.styles = [Span("")]
        self.kinds: list[BlockKind] = ["paragraph"]
        self.lists: list[BlockKind] = []

    def take(self, action: str, value: str, href: str) -> None:
        if action == "text":
            self.add(value)
        elif value in _BREAKS:
            self.flush()
            if action == "open":
                self.enter(value)
            else:
                self.leave(value)
        elif action == "open":
            self.styles.append(_styled(self.styles[-1], value, href.strip()))
        else:
            self.styles.pop()
            if value in ("td", "th"):
                self.add(" ")

    def enter(self, tag: str) -> None:
        kind = self.kinds[-1]
        if tag in ("ul", "ol"):
            self.lists.append("bullet" if tag == "ul" else "number")
        elif tag == "li":
            kind = self.lists[-1] if self.lists else "bullet"
        elif tag == "pre":
            kind = "code"
        elif tag in _HEADINGS:
            kind = "heading"
        self.kinds.append(kind)

    def leave(self, tag: str) -> None:
        self.kinds.pop()
        if tag in ("ul", "ol"):
            self.lists.pop()

    def add(self, text: str) -> None:
        text = without_controls(text)
        if self.kinds[-1] != "code":
            text = _SPACE.sub(" ", text)
            if not self.spans or self.spans[-1].text.endswith(" "):
                text = text.lstrip()
        if not text:
            return
        style = self.styles[-1]
        if self.spans and _style_of(self.spans[-1]) == _style_of(style):
            text = self.spans.pop().text + text
        self.spans.append(Span(text, *_style_of(style)))

    def flush(self) -> None:
        while self.spans and not self.spans[-1].text.strip():
            self.spans.pop()
        if self.spans:
            last = self.spans.pop()
            spans = (*self.spans, Span(last.text.rstrip(), *_style_of(last)))
            self.blocks.append(
                Block(spans, self.kinds[-1], max(len(self.lists) - 1, 0))
            )
            self.spans = []

    def finish(self) -> Prose:
        self.flush()
        return tuple(self.blocks)


def _style_of(span: Span) -> tuple[bool, bool, bool, str, str]:
    return span.emphasis, span.strong, span.code, span.url, span.page


def _styled(outer: Span, tag: str, href: str) -> Span:
    if href.startswith("page:"):
        return replace(outer, page=page_key(href.removeprefix("page:")))
    if _WEB.fullmatch(href):
        return replace(outer, url=href)
    return Span(
        "",
        outer.emphasis or tag in _EMPHASIS,
        outer.strong or tag in _STRONG,
        outer.code or tag in _CODE,
        outer.url,
        outer.page,
    )
