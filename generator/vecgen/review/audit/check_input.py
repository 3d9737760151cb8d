"""What a check reads, and what it gives back. All of it is immutable."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType

from ...spec.link.linker import Linked
from ...spec.metamodel import Finding, Model, Origin, Severity
from ...spec.readers.pages import ClassPage, Row
from .catalogue import RULES


@dataclass(frozen=True, slots=True, kw_only=True)
class Doubts:
    """The parts of the pages that later checks skip, because an error may have made them wrong."""

    subjects: frozenset[str] = frozenset()
    """Classes and members."""
    lines: frozenset[tuple[str, int]] = frozenset()
    """Table rows, by file and line."""
    tables: frozenset[tuple[str, str]] = frozenset()
    """Tables that are missing altogether, by class and table."""
    misnamed: frozenset[str] = frozenset()
    """Classes whose page may be that of another class."""
    misplaced: frozenset[str] = frozenset()
    """Classes whose base may be wrong."""

    def __or__(self, other: "Doubts") -> "Doubts":
        return Doubts(
            subjects=self.subjects | other.subjects,
            lines=self.lines | other.lines,
            tables=self.tables | other.tables,
            misnamed=self.misnamed | other.misnamed,
            misplaced=self.misplaced | other.misplaced,
        )


@dataclass(frozen=True, slots=True)
class PageFlaw:
    """Something that a check found wrong."""

    rule: str
    subject: str
    message: str
    origin: Origin
    explains: tuple[str, ...] = ()
    """Other subjects that look wrong only because of this flaw."""
    cause: str = ""
    """A message for all flaws with this cause. It follows their count in the merged finding."""
    is_throughout: bool = False
    """Whether the whole release has it. Then it is a note, since no single page is at fault."""

    def finding(self) -> Finding:
        """Return the flaw as it is reported, with its rule's severity."""
        return Finding(
            self.rule,
            Severity.NOTE if self.is_throughout else RULES[self.rule].severity,
            self.subject,
            self.message,
            self.origin.file,
            self.origin.line,
            cause=self.cause,
        )

    def doubts(self) -> Doubts:
        """Return the subjects that the flaw explains, and its own if it is an error."""
        subjects = set(self.explains)
        if RULES[self.rule].severity is Severity.ERROR:
            subjects.add(self.subject)
        return Doubts(subjects=frozenset(subjects))


@dataclass(frozen=True, slots=True)
class CheckInput:
    """One release's pages, and which parts of them a check must not rely on."""

    release: Linked
    pages: Mapping[str, ClassPage]
    """The first page of each class, by name."""
    error_files: frozenset[str]
    """The files in which reading or linking found an error."""
    doubts: Doubts

    @property
    def model(self) -> Model:
        """The model that the pages were linked into."""
        return self.release.model

    def with_doubts(self, added: Iterable[Doubts]) -> "CheckInput":
        """Return a copy in which more is in doubt."""
        doubts = self.doubts
        for doubt in added:
            doubts |= doubt
        return replace(self, doubts=doubts)

    def trusted_pages(self) -> list[ClassPage]:
        """Return the pages whose title can be trusted."""
        misnamed = self.doubts.misnamed
        return [page for page in self.pages.values() if page.name not in misnamed]

    def damaged_tables(self, page: ClassPage) -> set[str]:
        """Return the page's tables that lost a row or are missing."""
        missing = {table for name, table in self.doubts.tables if name == page.name}
        return missing.union(page.damaged)

    def has_whole_table(self, name: str, table: str) -> bool:
        """Tell whether a class's table was read completely, so that a missing row is a flaw."""
        page = self.pages.get(name)
        return (
            page is not None
            and page.repeats_facts
            and name not in self.doubts.misnamed
            and table not in self.damaged_tables(page)
        )

    def is_doubtful(self, row: Row) -> bool:
        """Tell whether an error was found in the row itself."""
        return row.flawed or (row.origin.file, row.origin.line) in self.doubts.lines

    def own_rows(self) -> Iterator[Row]:
        """Yield each member's row on its owner's page, unless an error covers it."""
        subjects = self.doubts.subjects
        for page in self.trusted_pages():
            for row in (*page.own_attributes, *page.outgoing):
                if not self.is_doubtful(row) and row.subject not in subjects:
                    yield row


def check_input_for(release: Linked, file_findings: Sequence[Finding]) -> CheckInput:
    """Build the checks' input, with doubts for the errors found in reading and linking."""
    errors = [
        finding
        for finding in (*release.findings, *file_findings)
        if finding.severity is Severity.ERROR
    ]

    def subjects_of(*rules: str) -> frozenset[str]:
        return frozenset(error.subject for error in errors if error.rule in rules)

    pages: dict[str, ClassPage] = {}
    for page in release.pages.classes():
        pages.setdefault(page.name, page)
    return CheckInput(
        release,
        MappingProxyType(pages),
        error_files=frozenset(error.file for error in errors),
        doubts=Doubts(
            subjects=frozenset(error.subject for error in errors),
            lines=frozenset((error.file, error.line) for error in errors),
            misnamed=subjects_of("duplicate-class"),
            misplaced=subjects_of("inheritance-cycle", "bad-base"),
        ),
    )
