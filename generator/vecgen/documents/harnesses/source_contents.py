"""All that one source holds: its files, its harnesses, and what is wrong beside them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ...harness.accounting import check_file
from ...harness.design import Design, designs
from ...harness.lookups import Lookups, master_data
from ...harness.relevance import affects
from ...harness.repairs import shorten_member_names
from ...harness.warnings import Warnings
from ...runtime.problems import Problem
from ..convert.ledger import Entry
from ..opening.release_bindings import ReleaseBindings
from .files import HarnessFile, converted
from .sources import HarnessSource, documents_in


class SourceContents:
    """The documents of a file, a package, a folder or a user's objects, converted."""

    def __init__(
        self,
        source: HarnessSource,
        releases: ReleaseBindings,
        *,
        with_geometry: bool = False,
    ) -> None:
        """Only a drawing needs the geometry, which takes long to convert. Raises InputError."""
        self._releases = releases
        self.name, found = documents_in(source, releases)
        self.files = [converted(each, with_geometry) for each in found]
        for file in self.files:
            if file.document.package.binding.standard == "KBL":
                shorten_member_names(file.content)

    @property
    def has_kbl(self) -> bool:
        """Whether any of its files is KBL."""
        return any(f.document.package.binding.standard == "KBL" for f in self.files)

    def name_members_as_kbl(self) -> None:
        """Name the members of assemblies in VEC files as KBL does. Call it before anything else."""
        for file in self.files:
            if file.document.package.binding.standard != "KBL":
                shorten_member_names(file.content)

    @cached_property
    def lookups(self) -> dict[HarnessFile, Lookups]:
        """Those of each file."""
        contents = [file.content for file in self.files]
        shared = master_data(contents) if len(contents) > 1 else {}
        return {
            file: Lookups(file.content, file.place_of, shared) for file in self.files
        }

    @cached_property
    def designs(self) -> dict[Design, HarnessFile]:
        """Each harness, with its file."""
        return {
            design: file
            for file, lookups in self.lookups.items()
            for design in designs(lookups)
        }

    def warnings(self, outputs: Sequence[str]) -> list[Problem]:
        """Return the warnings that are about no single harness. `outputs` are keys of `READ_BY`."""
        found = [*self.call_warnings]
        for file in self.files:
            found += map(
                file.located, file.document.choice.warnings(file.document.name)
            )
            found += flaw_warnings(file, outputs, "the table may be incomplete")
        return found + self.structure_warnings

    @cached_property
    def call_warnings(self) -> list[Problem]:
        """Those about options that had no effect."""
        used = {file.document.package.binding.release for file in self.files}
        return self._releases.call_warnings(used)

    @cached_property
    def structure_warnings(self) -> list[Problem]:
        """Those about what belongs to no harness, and about a harness that is there twice."""
        found: list[Problem] = []
        counts = Counter((each.scope.name, each.scope.version) for each in self.designs)
        for file, lookups in self.lookups.items():
            warnings = Warnings()
            own = [design for design, owner in self.designs.items() if owner is file]
            check_file(lookups, own, warnings)
            for scope in (design.scope for design in own):
                if counts[scope.name, scope.version] > 1:
                    cause = "the same version of a harness is there twice, and each has rows of its own"
                    subject = scope.part or scope.documents[0]
                    warnings.add("same-harness", cause, subject, scope.name)
            found += map(file.from_converted, warnings.problems())
        return found


def flaw_warnings(
    file: HarnessFile, outputs: Sequence[str], start: str
) -> list[Problem]:
    """Return one warning for each kind of flaw in a file that can change the outputs."""
    by_cause = defaultdict[tuple[str, str, str], list[Entry]](list)
    for flaw in file.flaws:
        if any(affects(output, flaw.class_name, flaw.member) for output in outputs):
            by_cause[flaw.rule, flaw.class_name, flaw.member].append(flaw)
    found = []
    for cause, (first, *others) in by_cause.items():
        message = f"{start}: {first.subject}: {first.message}"
        if others:
            message += f", and {len(others)} more like it"
        problem = Problem("incomplete", "warning", message, cause=" ".join(cause))
        found.append(
            file.located(replace(problem, line=first.line, xml_id=first.xml_id))
        )
    return found
