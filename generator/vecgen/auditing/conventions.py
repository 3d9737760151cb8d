"""What a page leaves unsaid, or says against the standard's own habits."""

from collections.abc import Iterator

from ..link.simple_types import shown_openness
from ..metamodel import MemberKind, Source, suggestion
from ..metamodel.names import capitalized
from .evidence import Evidence, Flaw


def missing_role(evidence: Evidence) -> Iterator[Flaw]:
    for row in evidence.own_rows():
        if not row.role:
            yield Flaw(
                "missing-role",
                row.subject,
                f"the relation from {row.owner} to {row.type} has no role name",
                row.origin,
            )


def empty_multiplicity(evidence: Evidence) -> Iterator[Flaw]:
    for row in evidence.own_rows():
        if row.multiplicity is None:
            yield Flaw(
                "empty-multiplicity",
                row.subject,
                f"{row.subject} has no multiplicity; 1 is assumed",
                row.origin,
            )


def foreign_type(evidence: Evidence) -> Iterator[Flaw]:
    model = evidence.model
    linked = {link.text for link in evidence.page_set.links()}
    for row in evidence.own_rows():
        if (
            not row.type
            or row.type in evidence.subjects
            or not evidence.pages[row.owner].has_twins
        ):
            continue
        absent = row.type in model.by_name and model[row.type].placeholder
        # A link to an absent page is a dead link, or else the set is partial.
        if row.type not in model.by_name or (absent and row.type not in linked):
            known = (each.name for each in model.classifiers if not each.placeholder)
            yield Flaw(
                "foreign-type",
                row.subject,
                f"{row.subject} is typed {row.type}, which is no {model.standard} type{suggestion(row.type, known, 0.8)}",
                row.origin,
                (row.subject,) * absent,
            )


def lower_case_literal(evidence: Evidence) -> Iterator[Flaw]:
    for each in evidence.model.enumerations:
        for literal in each.literals:
            if literal.name != literal.value:
                message = f'the literal "{literal.name}" of {each.name} starts in lower case; in XML it is "{capitalized(literal.name)}"'
                yield Flaw(
                    "lower-case-literal",
                    f"{each.name}.{literal.name}",
                    message,
                    literal.origin,
                )


def shared_composition(evidence: Evidence) -> Iterator[Flaw]:
    for row in evidence.own_rows():
        member = (
            evidence.model.member(row.owner, row.name)
            if row.opposite and row.opposite.many
            else None
        )
        if member and member.kind is MemberKind.COMPOSITION:
            yield Flaw(
                "shared-composition",
                row.subject,
                f"{row.subject} contains its {row.type}, yet the owner's end is {row.opposite}",
                row.origin,
            )


def unstated_openness(evidence: Evidence) -> Iterator[Flaw]:
    for each in evidence.model.enumerations:
        page = evidence.pages.get(each.name)
        if (
            page is None
            or shown_openness(page) is not None
            or "general" in page.damaged
            or each.name in evidence.subjects
        ):
            continue
        source = dict(each.supplied)["open"].source
        verdict = (
            "open is assumed"
            if source is Source.INFERENCE
            else f"the {'official schema' if source is Source.SCHEMA else source} {'leaves it open' if each.open else 'closes it'}"
        )
        yield Flaw(
            "unstated-openness",
            each.name,
            f"{each.name} does not say whether it is open; {verdict}",
            page.general.get("appliedstereotype", page.origin),
        )
