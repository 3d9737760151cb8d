"""A document as objects of the newest VEC, which `harness/` works on, and the way back to its lines."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ...common.findings import InputError
from ...harness.bindings import VEC_RELEASE, vec
from ...harness.records import Place
from ...harness.repairs import fill_missing_values
from ...runtime.problems import Problem
from ..convert.converter import convert_document
from ..convert.entry_lines import lines_of_ids
from ..convert.ledger import Entry, Ledger
from ..convert.within_standard import ConvertOptions
from ..opening.document import Document
from ..opening.release_bindings import harness_package
from .sources import Found

# These are changes to `convert`, since it keeps the value. A table cannot use it.
_KEPT_FLAWS = ("reference-type", "unit-conflict", "not-converted")


@dataclass(frozen=True, eq=False)
class HarnessFile:
    """A document, converted in memory."""

    document: Document
    content: vec.VecContent
    flaws: list[Entry]
    """What was lost, is missing or is wrong."""
    source_ids: Mapping[str, str]
    """For a KBL file: from the id of a VEC object to that of its KBL object."""
    objects: Mapping[str, Any] | None
    """The user's object for each id, if there is no file."""

    def source_id(self, element: vec.Element) -> str | None:
        """Return the id that a converted object has in the document."""
        return self.source_ids.get(element.xml_id or "", element.xml_id)

    def place_of(self, element: vec.Element) -> Place:
        """Return the line or the user's object that a converted object was made of."""
        xml_id = self.source_id(element) or ""
        if self.objects is None:
            return {"line": self._lines.get(xml_id), "source": None}
        return {"line": None, "source": self.objects.get(xml_id)}

    def from_converted(self, problem: Problem) -> Problem:
        """Point a problem about a converted object at what that was made of."""
        xml_id = self.source_id(problem.object) if problem.object else None
        return self.located(replace(problem, object=None, xml_id=xml_id))

    def located(self, problem: Problem) -> Problem:
        """Give a problem that has an id of the document its line, or the user's object."""
        name, xml_id = self.document.name, problem.xml_id or ""
        if self.objects is None:
            line = problem.line or self._lines.get(xml_id)
            return replace(problem, file=name, line=line)
        element = self.objects.get(xml_id)
        return replace(problem, file=name, line=None, xml_id=None, object=element)

    @cached_property
    def _lines(self) -> dict[str, int]:
        return lines_of_ids(self.document.source)


def converted(found: Found, with_geometry: bool) -> HarnessFile:
    """Convert a document. A loss stops nothing, and an incomplete object stays. Raises InputError."""
    document, ledger = found.document, Ledger()
    options = ConvertOptions(
        allow_loss=True, for_reading=True, with_geometry=with_geometry
    )
    result = convert_document(document, harness_package(VEC_RELEASE), options, ledger)
    if result is None or not isinstance(result.root, vec.VecContent):
        raise InputError(f"{document.name}: it lacks what every document must have")
    if ledger.needs:
        fill_missing_values(result.root)
    flaws = [
        *ledger.losses,
        # Their advice is for a file that is to be written.
        *(replace(entry, message="it has no value") for entry in ledger.needs),
        *(entry for entry in ledger.changes if entry.rule in _KEPT_FLAWS),
    ]
    return HarnessFile(document, result.root, flaws, result.source_ids, found.objects)
