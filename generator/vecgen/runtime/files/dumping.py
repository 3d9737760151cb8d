"""`dump`, `dumps` and `dump_rdf`, for any binding."""

import gzip
import os
from collections.abc import Iterable

from ..objects.binding import Binding
from ..objects.collector import collector_paused
from ..objects.element import LAYOUTS, Element
from ..xml.writer import Writer
from .replacing import replace_file
from .streams import Writable, write_all


def dump(
    binding: Binding, root: Element, target: str | os.PathLike[str] | Writable
) -> None:
    """Write a document to a path or a binary file, once all of it is known to be sound."""
    _write(target, _pieces(binding, root))


def dumps(binding: Binding, root: Element) -> bytes:
    """The bytes that `dump` would write. An object other than the root is written as far as it goes."""
    if isinstance(root, binding.root.cls):
        return b"".join(_pieces(binding, root))
    return b"".join(Writer(binding, root, sketch=True).pieces())


def _pieces(binding: Binding, root: Element) -> list[bytes]:
    if isinstance(root, Element) and root in LAYOUTS:
        return [LAYOUTS[root].rewritten(binding, root)]
    return Writer(binding, root).pieces()


def dump_rdf(
    binding: Binding,
    root: Element,
    target: str | os.PathLike[str] | Writable,
    base: str | None,
) -> None:
    """Write a document as Turtle, piece by piece. A path is replaced only once all is written."""
    from ..rdf.writer import turtle

    with collector_paused():
        _write(target, turtle(binding, root, base))


def _write(target: str | os.PathLike[str] | Writable, pieces: Iterable[bytes]) -> None:
    if not isinstance(target, str | os.PathLike):
        write_all(target, pieces)
        return
    replace_file(target, packed_as(os.fspath(target), pieces))


def packed_as(name: str, pieces: Iterable[bytes]) -> Iterable[bytes]:
    """The content for a file of this name: with gzip if that ends in `.gz`."""
    if not name.endswith(".gz"):
        return pieces
    # Without a time stamp, the same document gives the same bytes.
    return [gzip.compress(b"".join(pieces), compresslevel=6, mtime=0)]
