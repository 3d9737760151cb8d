"""`dump` and `dumps`, for any binding."""

import gzip
import os

from ..objects.binding import Binding
from ..objects.element import LAYOUTS, Element
from ..xml.writer import Writer
from .replacing import replace_file
from .streams import Writable, write_all


def dump(
    binding: Binding, root: Element, target: str | os.PathLike[str] | Writable
) -> None:
    """Write a document to a path or a binary file, once all of it is known to be sound."""
    pieces = _pieces(binding, root)
    if not isinstance(target, str | os.PathLike):
        write_all(target, pieces)
        return
    if os.fspath(target).endswith(".gz"):
        # Without a time stamp, the same document gives the same bytes.
        pieces = [gzip.compress(b"".join(pieces), compresslevel=6, mtime=0)]
    replace_file(target, pieces)


def dumps(binding: Binding, root: Element) -> bytes:
    """The bytes that `dump` would write. An object other than the root is written as far as it goes."""
    if isinstance(root, binding.root.cls):
        return b"".join(_pieces(binding, root))
    return b"".join(Writer(binding, root, sketch=True).pieces())


def _pieces(binding: Binding, root: Element) -> list[bytes]:
    if isinstance(root, Element) and root in LAYOUTS:
        return [LAYOUTS[root].rewritten(binding, root)]
    return Writer(binding, root).pieces()
