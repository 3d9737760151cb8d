"""Run the checks on a release, causes before their consequences."""

from collections.abc import Iterator
from dataclasses import replace

from ..counting import counted
from ..link.linker import Linked
from ..metamodel import Finding, Kind, Severity
from ..metamodel.names import capitalized
from . import conventions, inheritance, links, relations, remarks
from .catalogue import RULES
from .evidence import Check, Evidence

CHECKS: list[Check] = [
    links.mismatched_links,
    links.dead_links,
    links.misdirected_links,
    inheritance.derived_classifiers,
    inheritance.inherited_rows,
    relations.relation_twins,
    conventions.missing_role,
    conventions.empty_multiplicity,
    conventions.foreign_type,
    conventions.lower_case_literal,
    conventions.shared_composition,
    conventions.unstated_openness,
    links.missing_images,
    remarks.no_description,
    remarks.uncontainable_class,
    remarks.unused_type,
    remarks.stale_name,
    remarks.unchecked_requirement,
]


def audit_releases(releases: list[Linked], loose: list[Finding]) -> list[Finding]:
    """All findings in a report's order. `loose` are those on files that gave no page."""
    findings = [
        *loose,
        *(each for release in releases for each in _audit(release, loose)),
    ]
    absent = [each for each in findings if each.rule == "absent-pages"]
    if absent[1:]:
        counts = ", ".join(
            f"{count} of {each.model.title}"
            for each in releases
            if (count := sum(one.placeholder for one in each.model.types))
        )
        findings = [each for each in findings if each not in absent]
        findings.append(
            replace(
                absent[0], message=f"types have no page and are placeholders: {counts}"
            )
        )
    order = list(RULES)
    return sorted(
        set(findings),
        key=lambda each: (
            order.index(each.rule),
            each.file,
            each.line,
            each.subject,
            each.message,
        ),
    )


def _audit(release: Linked, loose: list[Finding]) -> list[Finding]:
    evidence = Evidence(
        release,
        [
            each
            for each in (*release.findings, *loose)
            if each.severity is Severity.ERROR
        ],
    )
    findings = []
    for check in CHECKS:
        for flaw in list(check(evidence)):
            findings.append(flaw.finding())
            if RULES[flaw.rule].severity is Severity.ERROR:
                evidence.note(flaw)
            else:
                evidence.subjects.update(flaw.explains)
    return [*_from_linking(release.findings, evidence), *findings]


def _from_linking(findings: list[Finding], evidence: Evidence) -> Iterator[Finding]:
    guesses = [each for each in findings if each.rule == "guessed-kind"]
    if guesses:
        message = f"nothing says of {counted(len(guesses), 'relation')} whether they contain their targets; give --schema or --overlay"
        yield replace(guesses[0], severity=Severity.NOTE, subject="", message=message)
    explained = {_element(each) for each in (*evidence.subjects, *_spread(evidence))}
    unknown = {each.name for each in evidence.model.types if each.placeholder}
    for each in findings:
        owner = each.subject.partition(".")[0]
        page = evidence.pages.get(owner)
        if each.rule in ("guessed-kind", "guessed-openness"):
            continue
        if each.rule == "absent-pages":
            if (
                evidence.page_set.partial
                or unknown - evidence.subjects - evidence.misnamed - _foreign(evidence)
            ):
                yield replace(each, severity=Severity.NOTE)
        elif each.rule.startswith("xsd-"):
            if not (
                _element(each.subject) in explained
                or evidence.misnamed
                & {*each.subject.split("."), *(page.bases if page else ())}
                or (page and page.damaged - {"incoming"})
            ):
                yield each
        elif each.rule != "hidden-member" or not _misplaced(evidence, owner):
            yield each


def _element(subject: str) -> str:
    """The schema spells a member with a capital."""
    owner, dot, member = subject.partition(".")
    return owner + dot + capitalized(member)


def _spread(evidence: Evidence) -> Iterator[str]:
    """A flawed member of a union, or a relation to one, is an element for each of its classes."""
    for union in evidence.model.of_kind(Kind.UNION):
        page = evidence.pages.get(union.name)
        for row in (*page.attributes, *page.outgoing) if page else ():
            yield from (
                f"{name}.{row.name}"
                for name in union.options
                if row.subject in evidence.subjects
            )
    for other in evidence.pages.values():
        for row in (*other.outgoing, *other.incoming):
            if row.subject in evidence.subjects or row.type in evidence.misnamed:
                unions = (
                    each
                    for each in evidence.model.of_kind(Kind.UNION)
                    if each.name in (row.type, *evidence.misnamed)
                )
                yield from (
                    f"{row.owner}.{name}" for each in unions for name in each.options
                )


def _foreign(evidence: Evidence) -> set[str]:
    return {
        member.type
        for member in evidence.model.own_members()
        if member.subject in evidence.subjects
    }


def _misplaced(evidence: Evidence, name: str) -> bool:
    return any(each.name in evidence.misplaced for each in evidence.model.lineage(name))
