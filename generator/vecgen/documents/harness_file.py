"""Open a file of any release as objects of the newest VEC, which `harness/` works on."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..common.findings import InputError
from ..common.paths import StrPath
from ..runtime.problems import Problem
from .convert.entry_lines import add_to_total
from .convert.ledger import Entry, Ledger
from .convert.nodes import Node
from .convert.to_release import Converter, note_warnings
from .opening.bindings_cache import Package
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

    def flaws(self) -> list[Entry]:
        """Return what was lost or is missing, and the wrong references and units that are kept."""
        wrong = [
            entry
            for entry in self.ledger.changes
            if entry.message.endswith(("[reference-type]", "[unit-conflict]"))
        ]
        return [*self.ledger.losses, *self.ledger.needs, *wrong]


class _KeepingLedger(Ledger):
    """Notes a missing value, but does not mark its object to be dropped. Nothing is written here."""

    def need(self, node: Node, subject: str, message: str) -> None:
        self.needs.append(Entry(subject, node.origin, "it has no value"))


class _RepairingConverter(Converter):
    """Mends a flawed KBL file before it is converted. `convert` never guesses like this."""

    def _note_problems(
        self, problems: list[Problem], package: Package, ledger: Ledger
    ) -> None:
        """Also note a VEC file's references to the wrong class, as is done for a KBL file."""
        super()._note_problems(problems, package, ledger)
        note_warnings(problems, package, ledger)

    def _read_kbl(self, document: Document, kbl: Package, ledger: Ledger) -> Any:
        # This can be imported only once it has its bindings.
        from ..harness.kbl_repairs import repair_parts

        container = super()._read_kbl(document, kbl, ledger)
        if container is not None:
            repair_parts(container)
        return container


def open_harness(releases: ReleaseBindings, file: StrPath) -> HarnessFile:
    """Open and convert a file. A loss stops nothing, and an incomplete object stays. Raises InputError.

    After this call, the modules of `harness/` that need only VEC can be imported.
    """
    document = open_file(releases, file)
    converter = _RepairingConverter(releases, allow_loss=True)
    ledger, with_lines = _KeepingLedger(), Ledger()
    vec = harness_vec(releases)
    content: Any = converter.convert(document, vec, ledger)
    if content is None:
        raise InputError(f"{document.name}: it lacks what every document must have")
    if ledger.needs:
        _fill_missing_values(vec, content)
    if document.package.binding.standard != vec.binding.standard:
        # This can be imported only once it has its bindings.
        from ..harness.occurrences import restore_kbl_names

        restore_kbl_names(content)
    add_to_total(with_lines, ledger, document.source, document.name)
    return HarnessFile(document, content, with_lines, converter.source_ids)


def _fill_missing_values(vec: Package, content: Any) -> None:
    """Give each required text or number that a flawed file lacks the value that stands for none."""
    placeholders = {str: "/NULL", float: math.nan}
    for element in vec.module.walk(content):
        for member in vec.module.members(element):
            is_missing = (
                member.bounds == (1, 1) and getattr(element, member.name) is None
            )
            if is_missing and member.type in placeholders:
                setattr(element, member.name, placeholders[member.type])
