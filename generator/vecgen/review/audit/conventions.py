"""Find what a page leaves out, or states against the standard's conventions."""

from collections.abc import Iterator

from ...spec.link.simple_types import shown_openness
from ...spec.metamodel import MemberKind, Source, suggestion
from ...spec.metamodel.names import capitalized
from .check_input import CheckInput, PageFlaw


def missing_role(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find relations without a role name."""
    for row in inputs.own_rows():
        if not row.role:
            message = f"the relation from {row.owner} to {row.type} has no role name"
            yield PageFlaw("missing-role", row.subject, message, row.origin)


def empty_multiplicity(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find members without a multiplicity."""
    for row in inputs.own_rows():
        if row.multiplicity is None:
            message = f"{row.subject} has no multiplicity; 1 is assumed"
            yield PageFlaw("empty-multiplicity", row.subject, message, row.origin)


def foreign_type(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find members whose type the standard does not define."""
    model = inputs.model
    linked = {link.text for link in inputs.release.pages.links()}
    for row in inputs.own_rows():
        if (
            not row.type
            or row.type in inputs.doubts.subjects
            or not inputs.pages[row.owner].repeats_facts
        ):
            continue
        absent = row.type in model.by_name and model[row.type].placeholder
        # A link to an absent page is a dead link, or else the set is partial.
        if row.type not in model.by_name or (absent and row.type not in linked):
            known = (type_.name for type_ in model.classifiers if not type_.placeholder)
            hint = suggestion(row.type, known, 0.8)
            yield PageFlaw(
                "foreign-type",
                row.subject,
                f"{row.subject} is typed {row.type}, which is no {model.standard} type{hint}",
                row.origin,
                explains=(row.subject,) if absent else (),
                cause=f"members of {model.title} are typed {row.type}, which is no {model.standard} type{hint}",
            )


def self_typed_attribute(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find attributes whose type is their own class. Nesting on purpose is a relation."""
    for row in inputs.own_rows():
        if row.type == row.owner and row in inputs.pages[row.owner].own_attributes:
            message = f"{row.subject} has its own class as its type, so it can hold only another {row.owner}"
            yield PageFlaw("self-typed-attribute", row.subject, message, row.origin)


def lower_case_literal(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find literals that XML spells with a capital, and the page does not."""
    for enumeration in inputs.model.enumerations:
        for literal in enumeration.literals:
            if literal.name != literal.value:
                message = f'the literal "{literal.name}" of {enumeration.name} starts in lower case; in XML it is "{capitalized(literal.name)}"'
                yield PageFlaw(
                    "lower-case-literal",
                    f"{enumeration.name}.{literal.name}",
                    message,
                    literal.origin,
                    cause=f"literals of {inputs.model.title} start in lower case; in XML they start with a capital",
                )


def shared_composition(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find compositions that allow an object several owners."""
    for row in inputs.own_rows():
        if not row.opposite or not row.opposite.many:
            continue
        member = inputs.model.member(row.owner, row.name)
        if member and member.kind is MemberKind.COMPOSITION:
            message = f"{row.subject} contains its {row.type}, yet the owner's end is {row.opposite}"
            yield PageFlaw("shared-composition", row.subject, message, row.origin)


def unstated_openness(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find enumerations whose page does not say whether they are open."""
    pages = [inputs.pages.get(each.name) for each in inputs.model.enumerations]
    silent = sum(1 for page in pages if page and shown_openness(page) is None)
    is_throughout = silent > 1 and 2 * silent > sum(map(bool, pages))
    for enumeration, page in zip(inputs.model.enumerations, pages, strict=True):
        if (
            page is None
            or shown_openness(page) is not None
            or "general" in page.damaged
            or enumeration.name in inputs.doubts.subjects
        ):
            continue
        source = dict(enumeration.supplied)["open"].source
        effect = "leaves it open" if enumeration.open else "closes it"
        if source is Source.INFERENCE:
            outcome = remedy = "open is assumed"
        elif source is Source.SCHEMA:
            outcome = f"the official schema {effect}"
            remedy = "the official schema decides"
        else:
            outcome = f"the {source} {effect}"
            remedy = f"the {source} decides"
        if is_throughout:
            has_schema = bool(inputs.release.official.types)
            remedy = "the official schema decides" if has_schema else "open is assumed"
        yield PageFlaw(
            "unstated-openness",
            enumeration.name,
            f"{enumeration.name} does not say whether it is open; {outcome}",
            page.general.get("appliedstereotype", page.origin),
            cause=f"enumerations of {inputs.model.title} do not say whether they are open; {remedy}",
            is_throughout=is_throughout,
        )
