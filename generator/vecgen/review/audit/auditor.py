"""Run the checks on releases, so that one cause gives one finding.

A check is a pure function from a `CheckInput` to flaws and `Doubts`. It has a level, and
skips what the levels below have put in doubt, but never what its own has. So the order of
`CHECKS` does not matter.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import IntEnum, auto

from ...spec.link.linker import Linked
from ...spec.metamodel import Finding
from . import bases, conventions, inheritance, links, relations, remarks
from .catalogue import RULES
from .check_input import CheckInput, Doubts, PageFlaw, check_input_for
from .duplicate_findings import without_duplicates
from .lines import at_their_cells


class Level(IntEnum):
    """What a check looks at. A flaw at one level can make the levels above it look wrong."""

    LINKS = auto()
    """Which class a page or a cell names."""
    BASES = auto()
    """Which class inherits from which."""
    TABLES = auto()
    """Whether a page has the tables that its bases call for."""
    COPIES = auto()
    """Whether the rows that state one member agree."""
    CELLS = auto()
    """Whether a row is filled in properly."""
    MEANING = auto()
    """Whether the rows without errors make sense."""


@dataclass(frozen=True, slots=True)
class AuditCheck:
    """A function that finds flaws, and the level at which it looks."""

    level: Level
    find: Callable[[CheckInput], Iterable[PageFlaw | Doubts]]


CHECKS = [
    AuditCheck(Level.LINKS, links.mismatched_links),
    AuditCheck(Level.LINKS, links.dead_links),
    AuditCheck(Level.LINKS, links.misdirected_links),
    AuditCheck(Level.LINKS, links.missing_images),
    AuditCheck(Level.BASES, bases.derived_classifiers),
    AuditCheck(Level.TABLES, inheritance.missing_tables),
    AuditCheck(Level.COPIES, inheritance.repeated_rows),
    AuditCheck(Level.COPIES, inheritance.inherited_rows),
    AuditCheck(Level.COPIES, relations.relation_ends),
    AuditCheck(Level.CELLS, conventions.missing_role),
    AuditCheck(Level.CELLS, conventions.empty_multiplicity),
    AuditCheck(Level.CELLS, conventions.foreign_type),
    AuditCheck(Level.CELLS, conventions.lower_case_literal),
    AuditCheck(Level.CELLS, conventions.unstated_openness),
    AuditCheck(Level.MEANING, conventions.shared_composition),
    AuditCheck(Level.MEANING, conventions.self_typed_attribute),
    AuditCheck(Level.MEANING, remarks.no_description),
    AuditCheck(Level.MEANING, remarks.uncontainable_class),
    AuditCheck(Level.MEANING, remarks.unused_type),
    AuditCheck(Level.MEANING, remarks.stale_name),
    AuditCheck(Level.MEANING, remarks.unchecked_requirement),
]


def audit_releases(
    releases: list[Linked], file_findings: list[Finding]
) -> list[Finding]:
    """Return all findings in a report's order. `file_findings` are about files that are no page."""
    findings = list(file_findings)
    for release in releases:
        findings += _audit(release, file_findings)
    findings = _merge_absent_pages(findings, releases)
    rules = list(RULES)
    return sorted(
        set(findings),
        key=lambda finding: (
            rules.index(finding.rule),
            finding.file,
            finding.line,
            finding.subject,
            finding.message,
        ),
    )


def _audit(release: Linked, file_findings: list[Finding]) -> list[Finding]:
    inputs = check_input_for(release, file_findings)
    findings = []
    for level in Level:
        # A schema has no links, repeated rows or cells that could be wrong.
        if release.pages.from_schema and level is not Level.MEANING:
            continue
        doubts = []
        for check in CHECKS:
            if check.level is not level:
                continue
            for result in check.find(inputs):
                if isinstance(result, PageFlaw):
                    findings.append(result.finding())
                    doubts.append(result.doubts())
                else:
                    doubts.append(result)
        inputs = inputs.with_doubts(doubts)
    findings = [*without_duplicates(release.findings, inputs), *findings]
    return list(at_their_cells(release.pages, findings))


def _merge_absent_pages(
    findings: list[Finding], releases: list[Linked]
) -> list[Finding]:
    """Make one note of the `absent-pages` notes of several releases."""
    absent = [finding for finding in findings if finding.rule == "absent-pages"]
    if len(absent) < 2:
        return findings
    counts = []
    for release in releases:
        count = sum(classifier.placeholder for classifier in release.model.types)
        if count:
            counts.append(f"{count} of {release.model.title}")
    message = f"types have no page and are placeholders: {', '.join(counts)}"
    others = [finding for finding in findings if finding not in absent]
    return [*others, replace(absent[0], message=message)]
