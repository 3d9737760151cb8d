"""A file as it was read, kept so that writing changes only what the program has changed."""

import codecs

from ..objects.binding import Binding
from ..objects.element import Element
from ..xml.encodings import as_declared, encoding_of, survives
from ..xml.writer import Writer
from .merging import merge

_BYTE_ORDERS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class Original:
    """The bytes of a file, and the plain dump of what was read from them."""

    def __init__(
        self, binding: Binding, root: Element, data: bytes, was_text: bool
    ) -> None:
        """`was_text` says that `data` is a str in UTF-8, whatever it declares."""
        if was_text:
            data = as_declared(data)
        self._data = data
        self._plain = Writer(binding, root, lenient=True).document()

    def rewritten(self, binding: Binding, root: Element) -> bytes:
        """The file with all changes since it was read. Raises WriteError as a plain dump does."""
        plain = Writer(binding, root).document()
        if plain == self._plain:
            return self._data
        encoding = self._encoding()
        if encoding == "utf-8":
            return b"".join(merge(binding, self._data, self._plain, plain))
        ours = self._data.decode(encoding).encode()
        text = b"".join(merge(binding, ours, self._plain, plain)).decode()
        # Some codecs write a character as another, as Shift_JIS does with the yen sign.
        escapes = {
            ord(character): f"&#{ord(character)};"
            for character in set(text)
            if not survives(character, encoding)
        }
        return text.translate(escapes).encode(encoding)

    def _encoding(self) -> str:
        """A codec that keeps the byte order, and treats the byte order mark as a character."""
        for mark, name in _BYTE_ORDERS.items():
            if self._data.startswith(mark):
                return name
        return codecs.lookup(encoding_of(self._data)).name
