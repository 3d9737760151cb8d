"""The lists of one build of a harness. Each is made when it is first asked for."""

from functools import cached_property

from ..runtime.problems import Problem
from .accounting import check_parts, check_wires
from .build import Build
from .connectors import connectors
from .exclusions import warn_of_choice, warn_of_quantities
from .occurrences import Occurrence
from .parts import PartRow, part_rows, warn_of_shared_keys
from .records import Connector
from .warnings import Warnings
from .wires import WireRow, wire_rows


class Listing:
    """The wires, parts and connectors that are built, and the warnings about each table."""

    def __init__(self, build: Build) -> None:
        self.build = build
        self._of_wires = Warnings()
        self._of_parts = Warnings()

    @cached_property
    def wires(self) -> list[WireRow]:
        """In natural order."""
        return wire_rows(self.build, self._of_wires)

    @cached_property
    def parts(self) -> list[PartRow]:
        """In natural order."""
        return part_rows(self.build, self._of_parts)

    @cached_property
    def connectors(self) -> dict[Occurrence, Connector]:
        """With the splices, in natural order."""
        return connectors(self.build, self.wires)

    @cached_property
    def wire_warnings(self) -> list[Problem]:
        """What the wire list must say of itself."""
        check_wires(self.build, self.wires, self._of_wires)
        return [*self._shared_warnings, *self._of_wires.problems()]

    @cached_property
    def part_warnings(self) -> list[Problem]:
        """What the parts list must say of itself."""
        rows = self.parts
        warn_of_quantities(self.build, self._of_parts)
        check_parts(self.build, rows, self._of_parts)
        return [*self._shared_warnings, *self._of_parts.problems()]

    @cached_property
    def _shared_warnings(self) -> list[Problem]:
        warnings = Warnings()
        warn_of_choice(self.build, warnings)
        warn_of_shared_keys(self.build, warnings)
        return warnings.problems()
