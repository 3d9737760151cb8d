"""`dump` and `dumps`, for any binding."""

import gzip
import os

from ..objects.binding import Binding
from ..objects.element import Element
from ..xml.writer import Writer
from .replacing import replace_file
from .streams import Writable, write_all


def dump(
    binding: Binding, root: Element, target: str | os.PathLike[str] | Writable
) -> None:
    """Write a document to a path or a binary file, once all of it is known to be sound."""
    pieces = Writer(binding, root).pieces()
    if not isinstance(target, str | os.PathLike):
        write_all(target, pieces)
        return
    if os.fspath(target).endswith(".gz"):
        # Without a time stamp, the same document gives the same bytes.
        pieces = [gzip.compress(b"".join(pieces), compresslevel=6, mtime=0)]
    replace_file(target, pieces)


def dumps(binding: Binding, root: Element) -> bytes:
    """The bytes that `dump` would write."""
    return b"".join(Writer(binding, root).pieces())
