"""Drop those findings of the linker that only repeat a flaw which a check has found."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...common.counting import counted
from ...spec.metamodel import Finding, Kind, Severity
from ...spec.metamodel.names import capitalized
from .check_input import CheckInput


def without_duplicates(
    findings: Sequence[Finding], inputs: CheckInput
) -> Iterator[Finding]:
    """Yield the linker's findings as an audit reports them."""
    guesses = [finding for finding in findings if finding.rule == "guessed-kind"]
    if guesses:
        message = f"nothing says of {counted(len(guesses), 'relation')} whether they contain their targets; give --schema or --overlay"
        yield replace(guesses[0], severity=Severity.NOTE, subject="", message=message)
    doubted_elements = {
        _as_element(subject)
        for subject in (*inputs.doubts.subjects, *_union_elements(inputs))
    }
    for finding in findings:
        # The note above stands for the first, and `unstated-openness` for the second.
        if finding.rule in ("guessed-kind", "guessed-openness"):
            continue
        if finding.rule == "absent-pages":
            if inputs.release.pages.partial or _unexplained_placeholders(inputs):
                yield replace(finding, severity=Severity.NOTE)
        elif finding.rule.startswith("xsd-"):
            doubted = _as_element(finding.subject) in doubted_elements
            if not doubted and not _is_on_doubtful_page(inputs, finding.subject):
                yield finding
        elif finding.rule == "hidden-member":
            if not _has_doubtful_lineage(inputs, finding.subject):
                yield finding
        else:
            yield finding


def _as_element(subject: str) -> str:
    """Spell a member with a capital, as the schema does."""
    owner, dot, member = subject.partition(".")
    return owner + dot + capitalized(member)


def _union_elements(inputs: CheckInput) -> Iterator[str]:
    """Yield the elements that stand for a doubted member of a union, or relation to one.

    The schema has no unions. It has such an element for each class of the union.
    """
    doubts = inputs.doubts
    unions = list(inputs.model.of_kind(Kind.UNION))
    for union in unions:
        if union_page := inputs.pages.get(union.name):
            for row in (*union_page.attributes, *union_page.outgoing):
                if row.subject in doubts.subjects:
                    yield from (f"{option}.{row.name}" for option in union.options)
    for page in inputs.pages.values():
        for row in (*page.outgoing, *page.incoming):
            if row.subject not in doubts.subjects and row.type not in doubts.misnamed:
                continue
            for union in unions:
                if union.name == row.type or union.name in doubts.misnamed:
                    yield from (f"{row.owner}.{option}" for option in union.options)


def _unexplained_placeholders(inputs: CheckInput) -> set[str]:
    """Return the types without a page that no flaw accounts for."""
    model, doubts = inputs.model, inputs.doubts
    absent = {classifier.name for classifier in model.types if classifier.placeholder}
    types_of_doubted_members = {
        member.type
        for member in model.own_members()
        if member.subject in doubts.subjects
    }
    return absent - doubts.subjects - doubts.misnamed - types_of_doubted_members


def _is_on_doubtful_page(inputs: CheckInput, subject: str) -> bool:
    """Tell whether the subject's page is damaged, or it or a base may be misnamed."""
    names = subject.split(".")
    if page := inputs.pages.get(names[0]):
        # The model takes nothing from the table of incoming relations.
        if inputs.damaged_tables(page) - {"incoming"}:
            return True
        names += page.bases
    return not inputs.doubts.misnamed.isdisjoint(names)


def _has_doubtful_lineage(inputs: CheckInput, subject: str) -> bool:
    lineage = inputs.model.lineage(subject.partition(".")[0])
    return any(class_.name in inputs.doubts.misplaced for class_ in lineage)
