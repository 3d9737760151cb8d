"""Find the elements in well-formed UTF-8 XML, by position, without reading what is inside them."""

import re
from dataclasses import dataclass

OTHER_MARKUP = re.compile(rb"<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>)", re.DOTALL)
"""A comment, a CDATA section or an instruction."""
_START_TAG = re.compile(rb"""<([^\s/>]++)(?>(?:[^>"']++|"[^"]*+"|'[^']*+')*)>""")
_ELEMENT = re.compile(_START_TAG.pattern + rb"(?:(?<!/>)([^<]*+)</[^>]*+>)?")
"""A start tag. If the element has no children, also its content and its end tag."""
ATTRIBUTE = re.compile(rb"""(\s+)([^\s=]+)\s*=\s*(["'])(.*?)\3""", re.DOTALL)
_SLASH = ord("/")


@dataclass(slots=True)
class XmlSpan:
    """An element of a text. Its content lies from `inside` to `closing`."""

    text: bytes
    masked: bytes
    """The text with dashes for its comments, instructions and CDATA, so that each `<` starts a tag."""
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
    def end_tag(self) -> bytes:
        """The end tag with its brackets."""
        return self.text[self.closing : self.end]

    @property
    def content(self) -> bytes:
        """All between the tags."""
        return self.text[self.inside : self.closing]

    @property
    def is_empty_tag(self) -> bool:
        """Whether it is written as `<a/>`."""
        return self.inside == self.end

    @property
    def margin(self) -> bytes:
        """The line end and the indentation directly before it."""
        before = self.text[self.text.rfind(b">", 0, self.start) + 1 : self.start]
        unindented = before.rstrip(b" \t")
        for line_end in (b"\r\n", b"\n", b"\r"):
            if unindented.endswith(line_end):
                return line_end + before[len(unindented) :]
        return before[len(unindented) :]

    def attributes(self) -> dict[bytes, bytes]:
        """The values as they are written, by name."""
        return {found[2]: found[4] for found in ATTRIBUTE.finditer(self.start_tag)}

    def children(self) -> list["XmlSpan"]:
        """The elements directly inside it."""
        found = []
        position = self.inside
        while tag := _ELEMENT.search(self.masked, position, self.closing):
            child = self._child(tag)
            found.append(child)
            position = child.end
        return found

    def child_at(self, start: int) -> "XmlSpan | None":
        """The element inside it that starts exactly at a position, if there is one."""
        tag = _ELEMENT.match(self.masked, start, self.closing)
        return self._child(tag) if tag else None

    def _child(self, tag: re.Match[bytes]) -> "XmlSpan":
        name = tag[1]
        start, end = tag.span()
        inside, closing = tag.span(2)
        if inside < 0:
            inside = closing = end
            if self.masked[end - 2] != _SLASH:
                closing, end = _end_tag(self.masked, name, inside)
        return XmlSpan(self.text, self.masked, name, start, inside, closing, end)

    def same_as(self, other: "XmlSpan") -> bool:
        """Whether the two are written alike."""
        same_length = self.end - self.start == other.end - other.start
        return same_length and self.text.startswith(other.whole, self.start)


def root_of(text: bytes, *, is_plain: bool = False) -> XmlSpan:
    """The root element of a document. A plain dump has nothing to mask but its declaration."""
    masked, start = text, 0
    if is_plain:
        start = text.index(b"?>")
    else:
        masked = OTHER_MARKUP.sub(lambda found: b"-" * len(found[0]), text)
    tag = _START_TAG.search(masked, start)
    assert tag
    end = masked.rindex(b">") + 1
    closing = end if end == tag.end() else masked.rindex(b"</")
    return XmlSpan(text, masked, tag[1], tag.start(), tag.end(), closing, end)


def _end_tag(masked: bytes, name: bytes, position: int) -> tuple[int, int]:
    """Where the end tag of an open element starts and ends."""
    start_tag, end_tag = b"<" + name, b"</" + name
    depth = 1
    while True:
        closing = masked.index(end_tag, position)
        while (opening := masked.find(start_tag, position, closing)) >= 0:
            tag = _START_TAG.match(masked, opening)
            assert tag
            if tag[1] == name and not tag[0].endswith(b"/>"):
                depth += 1
            position = tag.end()
        position = masked.index(b">", closing) + 1
        # Other names may start with this one.
        if masked[closing : position - 1].rstrip() == end_tag:
            depth -= 1
            if not depth:
                return closing, position
