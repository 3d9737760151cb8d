"""What a page leaves unsaid, or says against the standard's own habits."""

from collections.abc import Iterator

from ...spec.link.simple_types import shown_openness
from ...spec.metamodel import MemberKind, Source, suggestion
from ...spec.metamodel.names import capitalized
from .check_input import Evidence, Flaw


def missing_role(evidence: Evidence) -> Iterator[Flaw]:
    """Find relations without a role name."""
    for row in evidence.own_rows():
        if not row.role:
            yield Flaw(
                "missing-role",
                row.subject,
                f"the relation from {row.owner} to {row.type} has no role name",
                row.origin,
            )


def empty_multiplicity(evidence: Evidence) -> Iterator[Flaw]:
    """Find members without a multiplicity."""
    for row in evidence.own_rows():
        if row.multiplicity is None:
            yield Flaw(
                "empty-multiplicity",
                row.subject,
                f"{row.subject} has no multiplicity; 1 is assumed",
                row.origin,
            )


def foreign_type(evidence: Evidence) -> Iterator[Flaw]:
    """Find members whose type the standard does not define."""
    model = evidence.model
    linked = {link.text for link in evidence.release.pages.links()}
    for row in evidence.own_rows():
        if (
            not row.type
            or row.type in evidence.doubts.subjects
            or not evidence.pages[row.owner].repeats_facts
        ):
            continue
        absent = row.type in model.by_name and model[row.type].placeholder
        # A link to an absent page is a dead link, or else the set is partial.
        if row.type not in model.by_name or (absent and row.type not in linked):
            known = (type_.name for type_ in model.classifiers if not type_.placeholder)
            hint = suggestion(row.type, known, 0.8)
            yield Flaw(
                "foreign-type",
                row.subject,
                f"{row.subject} is typed {row.type}, which is no {model.standard} type{hint}",
                row.origin,
                explains=(row.subject,) if absent else (),
                cause=f"members of {model.title} are typed {row.type}, which is no {model.standard} type{hint}",
            )


def self_typed_attribute(evidence: Evidence) -> Iterator[Flaw]:
    """Find attributes whose type is their own class. Nesting on purpose is a relation."""
    for row in evidence.own_rows():
        if row.type == row.owner and row in evidence.pages[row.owner].own_attributes:
            yield Flaw(
                "self-typed-attribute",
                row.subject,
                f"{row.subject} has its own class as its type, so it can hold only another {row.owner}",
                row.origin,
            )


def lower_case_literal(evidence: Evidence) -> Iterator[Flaw]:
    """Find literals that XML spells with a capital, and the page does not."""
    for enumeration in evidence.model.enumerations:
        for literal in enumeration.literals:
            if literal.name != literal.value:
                message = f'the literal "{literal.name}" of {enumeration.name} starts in lower case; in XML it is "{capitalized(literal.name)}"'
                yield Flaw(
                    "lower-case-literal",
                    f"{enumeration.name}.{literal.name}",
                    message,
                    literal.origin,
                    cause=f"literals of {evidence.model.title} start in lower case; in XML they start with a capital",
                )


def shared_composition(evidence: Evidence) -> Iterator[Flaw]:
    """Find compositions that allow an object several owners."""
    for row in evidence.own_rows():
        if not row.opposite or not row.opposite.many:
            continue
        member = evidence.model.member(row.owner, row.name)
        if member and member.kind is MemberKind.COMPOSITION:
            yield Flaw(
                "shared-composition",
                row.subject,
                f"{row.subject} contains its {row.type}, yet the owner's end is {row.opposite}",
                row.origin,
            )


def unstated_openness(evidence: Evidence) -> Iterator[Flaw]:
    """Find enumerations whose page does not say whether they are open."""
    for enumeration in evidence.model.enumerations:
        page = evidence.pages.get(enumeration.name)
        if (
            page is None
            or shown_openness(page) is not None
            or "general" in page.damaged
            or enumeration.name in evidence.doubts.subjects
        ):
            continue
        source = dict(enumeration.supplied)["open"].source
        effect = "leaves it open" if enumeration.open else "closes it"
        if source is Source.INFERENCE:
            verdict = remedy = "open is assumed"
        elif source is Source.SCHEMA:
            verdict = f"the official schema {effect}"
            remedy = "the official schema decides"
        else:
            verdict = f"the {source} {effect}"
            remedy = f"the {source} decides"
        yield Flaw(
            "unstated-openness",
            enumeration.name,
            f"{enumeration.name} does not say whether it is open; {verdict}",
            page.general.get("appliedstereotype", page.origin),
            cause=f"enumerations of {evidence.model.title} do not say whether they are open; {remedy}",
        )
