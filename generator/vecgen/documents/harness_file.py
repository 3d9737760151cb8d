"""Open a file of any release as objects of the newest VEC, which `harness/` works on."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..common.findings import InputError
from ..common.paths import StrPath
from .convert.entry_lines import add_to_total
from .convert.ledger import Ledger
from .convert.to_release import Converter
from .opening.document import Document, open_file
from .opening.harness_bindings import harness_vec
from .opening.release_bindings import ReleaseBindings


@dataclass(frozen=True)
class HarnessFile:
    """A file, converted in memory."""

    document: Document
    content: Any
    """Its root, a `VecContent` of the bindings of `harness/`."""
    ledger: Ledger
    """What the conversion changed, lost and lacked, with the lines of the file."""
    source_ids: Mapping[str, str]
    """For a KBL file: from the id of a VEC object to that of its KBL object."""


def open_harness(releases: ReleaseBindings, file: StrPath) -> HarnessFile:
    """Open and convert a file. A loss stops nothing. Raises InputError.

    After this call, the modules of `harness/` that need only VEC can be imported.
    """
    document = open_file(releases, file)
    converter = Converter(releases, allow_loss=True)
    ledger, with_lines = Ledger(), Ledger()
    content = converter.convert(document, harness_vec(releases), ledger)
    if content is None:
        raise InputError(f"{document.name}: it lacks what every document must have")
    add_to_total(with_lines, ledger, document.source, document.name)
    return HarnessFile(document, content, with_lines, converter.source_ids)
