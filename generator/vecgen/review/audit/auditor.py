"""Run the checks on releases, so that one cause gives one finding.

A check is a pure function from evidence to flaws and doubts. It names the level of the facts that
it looks at, and sees the doubts of the levels below, never those of its own. So the order of
`CHECKS` does not matter.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import IntEnum, auto

from ...spec.link.linker import Linked
from ...spec.metamodel import Finding
from . import bases, conventions, inheritance, links, relations, remarks
from .catalogue import RULES
from .check_input import Doubts, Evidence, Flaw, gather_evidence
from .duplicate_findings import without_echoes


class Level(IntEnum):
    """What a check looks at. A flaw at one level can make the levels above it look wrong."""

    LINKS = auto()
    """Which class a page or a cell names."""
    BASES = auto()
    """Which class inherits from which."""
    TABLES = auto()
    """Whether a page has the tables that its bases call for."""
    TWINS = auto()
    """Whether the rows that state one member agree."""
    CELLS = auto()
    """Whether a row is filled in properly."""
    MEANING = auto()
    """Whether what the sound rows say makes sense."""


@dataclass(frozen=True, slots=True)
class Check:
    """A function that finds flaws, and the level at which it looks."""

    level: Level
    find: Callable[[Evidence], Iterable[Flaw | Doubts]]


CHECKS = [
    Check(Level.LINKS, links.mismatched_links),
    Check(Level.LINKS, links.dead_links),
    Check(Level.LINKS, links.misdirected_links),
    Check(Level.LINKS, links.missing_images),
    Check(Level.BASES, bases.derived_classifiers),
    Check(Level.TABLES, inheritance.missing_tables),
    Check(Level.TWINS, inheritance.repeated_rows),
    Check(Level.TWINS, inheritance.inherited_rows),
    Check(Level.TWINS, relations.relation_twins),
    Check(Level.CELLS, conventions.missing_role),
    Check(Level.CELLS, conventions.empty_multiplicity),
    Check(Level.CELLS, conventions.foreign_type),
    Check(Level.CELLS, conventions.lower_case_literal),
    Check(Level.CELLS, conventions.unstated_openness),
    Check(Level.MEANING, conventions.shared_composition),
    Check(Level.MEANING, conventions.self_typed_attribute),
    Check(Level.MEANING, remarks.no_description),
    Check(Level.MEANING, remarks.uncontainable_class),
    Check(Level.MEANING, remarks.unused_type),
    Check(Level.MEANING, remarks.stale_name),
    Check(Level.MEANING, remarks.unchecked_requirement),
]


def audit_releases(releases: list[Linked], loose: list[Finding]) -> list[Finding]:
    """Return all findings in a report's order. `loose` are those on files that gave no page."""
    findings = list(loose)
    for release in releases:
        findings += _audit(release, loose)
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


def _audit(release: Linked, loose: list[Finding]) -> list[Finding]:
    evidence = gather_evidence(release, loose)
    findings = []
    for level in Level:
        # A schema has no links, twin rows or cells that could be wrong.
        if release.pages.from_schema and level is not Level.MEANING:
            continue
        doubts = []
        for check in CHECKS:
            if check.level is not level:
                continue
            for result in check.find(evidence):
                if isinstance(result, Flaw):
                    findings.append(result.finding())
                    doubts.append(result.doubts())
                else:
                    doubts.append(result)
        evidence = evidence.doubting(doubts)
    return [*without_echoes(release.findings, evidence), *findings]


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
