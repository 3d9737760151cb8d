"""Find the elements in well-formed UTF-8 XML, by position, without reading what is inside them."""

import re
from functools import cache
from typing import NamedTuple

_OTHER_MARKUP = rb"!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>"
_REST_OF_TAG = rb"""(?>(?:[^>"']++|"[^"]*+"|'[^']*+')*)>"""
_NEXT = re.compile(
    rb"<(?:%s|(/)|([^\s/>]++)%s)" % (_OTHER_MARKUP, _REST_OF_TAG), re.DOTALL
)
ATTRIBUTE = re.compile(rb"""(\s+)([^\s=]+)\s*=\s*(["'])(.*?)\3""", re.DOTALL)
COMMENT_OR_INSTRUCTION = re.compile(
    rb"<!\[CDATA\[.*?\]\]>|(<!--.*?-->|<\?.*?\?>)", re.DOTALL
)


class Span(NamedTuple):
    """An element of a text. Its content lies from `inside` to `closing`."""

    text: bytes
    name: bytes
    start: int
    inside: int
    closing: int
    end: int

    @property
    def whole(self) -> memoryview:
        """The element with its tags. Nothing is copied."""
        return memoryview(self.text)[self.start : self.end]

    @property
    def start_tag(self) -> bytes:
        """The start tag with its brackets."""
        return self.text[self.start : self.inside]

    @property
    def content(self) -> bytes:
        """All between the tags."""
        return self.text[self.inside : self.closing]

    @property
    def is_empty_tag(self) -> bool:
        """Whether it is written as `<a/>`."""
        return self.inside == self.end

    def attributes(self) -> dict[bytes, bytes]:
        """The values as they are written, by name."""
        return {found[2]: found[4] for found in ATTRIBUTE.finditer(self.start_tag)}

    def children(self) -> list["Span"]:
        """The elements directly inside it."""
        return elements(self.text, self.inside, self.closing)

    def same_as(self, other: "Span") -> bool:
        """Whether the two are written alike."""
        same_length = self.end - self.start == other.end - other.start
        return same_length and self.text.startswith(other.whole, self.start)


def elements(text: bytes, start: int, end: int) -> list[Span]:
    """The outermost elements between two positions."""
    found = []
    while tag := _NEXT.search(text, start, end):
        start = tag.end()
        if name := tag[2]:
            closing = start
            if not tag[0].endswith(b"/>"):
                closing, start = _end_tag(text, name, start)
            found.append(Span(text, name, tag.start(), tag.end(), closing, start))
    return found


def root_of(text: bytes) -> Span:
    """The root element of a document."""
    return elements(text, 0, len(text))[0]


def _end_tag(text: bytes, name: bytes, start: int) -> tuple[int, int]:
    depth = 1
    for tag in _tags_named(name).finditer(text, start):
        if tag[1] == b"/":
            depth -= 1
            if not depth:
                return tag.span()
        elif tag[1] == b"" and not tag[0].endswith(b"/>"):
            depth += 1
    raise ValueError(f"{name!r} is not closed")


@cache
def _tags_named(name: bytes) -> re.Pattern[bytes]:
    """The start and end tags of one name, and the markup in which such text is no tag."""
    pattern = rb"<(?:(/?)%s(?=[\s/>])%s|%s)" % (
        re.escape(name),
        _REST_OF_TAG,
        _OTHER_MARKUP,
    )
    return re.compile(pattern, re.DOTALL)
