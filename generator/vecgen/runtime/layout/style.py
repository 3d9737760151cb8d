"""Format new elements in the style of the existing file."""

import re
from typing import NamedTuple

from ..objects.binding import Binding
from ..objects.values import write_attribute
from ..xml.names import XSI
from .spans import ATTRIBUTE, XmlSpan

_TYPE_BEFORE_ID = re.compile(rb""":type\s*=\s*["'][^"'<>]*["']\s+id\s*=""")
_SAMPLED = 1 << 18


class Style(NamedTuple):
    """How the children of one element are written."""

    binding: Binding
    line_end: bytes
    step: bytes
    """One level of indentation."""
    type_first: bool
    """Whether `xsi:type` comes before `id`."""
    margin: bytes
    """The white space before each child. It has no line end where a file has none."""
    quote: bytes
    namespaces: dict[bytes, bytes]
    """By prefix. The default namespace has the empty one."""

    @classmethod
    def around(cls, binding: Binding, root: XmlSpan) -> "Style":
        """Detect a file's line ends, indentation and attribute order."""
        sample = root.text[:_SAMPLED]
        line_end = re.search(rb"\r\n|\r|\n", sample)
        end = line_end[0] if line_end else b"\n"
        indented = re.match(
            rb"\s*[\r\n]([ \t]*)<", root.text[root.inside : root.inside + 200]
        )
        step = indented[1] if indented else b"  "
        type_first = bool(_TYPE_BEFORE_ID.search(sample))
        return cls(binding, end, step, type_first, end, b'"', {})

    def inside(self, element: XmlSpan) -> "Style":
        """This style with the prefixes that an element declares, and the quotes of its id."""
        tag = element.start_tag
        if self.quote == b'"' and b"'" not in tag and b"xmlns" not in tag:
            return self
        namespaces, quote = self.namespaces, self.quote
        for found in ATTRIBUTE.finditer(tag):
            kind, _, prefix = found[2].partition(b":")
            if kind == b"xmlns":
                namespaces = namespaces | {prefix: found[4]}
            elif found[2] == b"id":
                quote = found[3]
        return self._replace(quote=quote, namespaces=namespaces)

    def deeper(self) -> "Style":
        """This style, indented by one more level."""
        if not self.margin.strip(b" \t"):
            return self
        return self._replace(margin=self.margin + self.step)

    def text(self, plain: bytes) -> bytes:
        """A value, with the file's line ends."""
        return plain.replace(b"\n", self.line_end)

    def attribute(self, name: bytes, value: bytes) -> bytes:
        """An attribute, with the space before it."""
        return b" %s=%s" % (name, quoted(value, self.quote))

    def element(self, plain: XmlSpan) -> bytes:
        """An element of a plain dump, written in this style."""
        attributes = plain.attributes()
        declared = {b"": b""} if self.namespaces.get(b"") else {}
        if written_type := attributes.pop(b"xsi:type", None):
            xsi = self._prefix(XSI, b"xsi", declared)
            own = self._prefix(
                self.binding.namespace, self.binding.prefix.encode(), declared
            )
            typed = {xsi + b":type": own + b":" + written_type.partition(b":")[2]}
            attributes = typed | attributes if self.type_first else attributes | typed
        declarations = {
            b"xmlns:" + prefix if prefix else b"xmlns": uri
            for prefix, uri in declared.items()
        }
        tag = b"<" + plain.name
        for name, value in (declarations | attributes).items():
            tag += self.attribute(name, value)
        if plain.is_empty_tag:
            return tag + b"/>"
        if b"id" not in attributes:
            return b"%s>%s</%s>" % (tag, self.text(plain.content), plain.name)
        inner = self.deeper()._replace(namespaces=self.namespaces | declared)
        content = b"".join(
            inner.margin + inner.element(child) for child in plain.children()
        )
        return b"%s>%s%s</%s>" % (tag, content, self.margin, plain.name)

    def _prefix(
        self, namespace: str, usual: bytes, declared: dict[bytes, bytes]
    ) -> bytes:
        """A prefix that stands for a namespace here. If there is none, one is added to `declared`."""
        uri = write_attribute(namespace).encode()
        for prefix, known in self.namespaces.items():
            if prefix and known == uri:
                return prefix
        while usual in self.namespaces:
            usual += b"_"
        declared[usual] = uri
        return usual


def quoted(value: bytes, quote: bytes) -> bytes:
    """An attribute's value from a plain dump, between single or double quotes."""
    return quote + (value.replace(b"'", b"&apos;") if quote == b"'" else value) + quote
