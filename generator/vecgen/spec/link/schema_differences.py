"""Report where the pages and the official schema contradict each other."""

from collections.abc import Iterator

from ..metamodel import (
    Classifier,
    Finding,
    Kind,
    Literal,
    Member,
    MemberKind,
    Model,
    Origin,
    Source,
)
from ..readers.xsd import SchemaElement, SchemaType
from .official import Official


def find_schema_differences(
    model: Model, official: Official, *, partial: bool
) -> list[Finding]:
    """Compare a model with its schemas. A difference that both have is reported once."""
    found: dict[tuple[str, str], Finding] = {}
    for schema in filter(None, (official.strict, official.regular)):
        for finding in _compare_types(model, schema.types, official, partial):
            found.setdefault((finding.rule, finding.subject), finding)
    return list(found.values())


def _compare_types(
    model: Model, types: dict[str, SchemaType], official: Official, partial: bool
) -> Iterator[Finding]:
    # In a partial set, an element may come from a union whose page or classes are absent.
    may_lack_union = partial and bool(model.of_kind(Kind.UNION))
    for ours in model.of_kind(Kind.CLASS, Kind.ENUMERATION, Kind.STRING):
        theirs = types.get(ours.name)
        if ours.placeholder or ours.origin.source is Source.PROFILE:
            continue
        if theirs is None:
            message = f"{ours.name} has a page, but no type in the official schema"
            yield Finding.warning("xsd-type", ours.name, message, ours.origin)
        elif theirs.simple == (ours.kind is Kind.CLASS):
            yield _differs(
                "xsd-type",
                ours.name,
                "kind",
                ours.kind,
                "simple type" if theirs.simple else "complex type",
                ours.origin,
                theirs.origin,
            )
        elif theirs.simple:
            yield from _compare_simple_type(ours, theirs, official)
        else:
            yield from _compare_class(model, ours, theirs)
            if not may_lack_union:
                yield from _only_in_schema(ours, theirs, official)
    for name, theirs in types.items():
        if not partial and name not in model.by_name:
            message = f"{name} is a type in the official schema, but has no page"
            yield Finding.warning("xsd-type", name, message, theirs.origin)


def _differs(
    rule: str,
    subject: str,
    what: str,
    ours: object,
    theirs: object,
    at: Origin,
    there: Origin,
) -> Finding:
    message = (
        f"the {what} of {subject} is {ours} on the page, but {theirs} in {there.short}"
    )
    return Finding.warning(rule, subject, message, at)


def _overruled(item: Classifier | Member) -> set[str]:
    return {name for name, origin in item.supplied if origin.source is Source.OVERLAY}


def _compare_simple_type(
    ours: Classifier, theirs: SchemaType, official: Official
) -> Iterator[Finding]:
    regular = official.regular_type(ours.name)
    if (
        regular
        and ours.literals
        and "open" not in _overruled(ours)
        and ours.open == bool(regular.facets)
    ):
        yield _differs(
            "xsd-openness",
            ours.name,
            "kind",
            "open" if ours.open else "closed",
            "closed" if ours.open else "open",
            dict(ours.supplied).get("open", ours.origin),
            regular.origin,
        )
    values = {literal.value for literal in ours.literals}
    extra = (
        Literal(name=value, value=value, origin=at)
        for value, at in theirs.literals.items()
        if value not in values
    )
    for literal in (*ours.literals, *extra):
        subject = f"{ours.name}.{literal.name}"
        if literal.origin.source is Source.SCHEMA:
            message = f'the literal "{literal.value}" is in the official schema, but not on the page of {ours.name}'
        elif (
            literal.origin.source is Source.PAGE
            and theirs.literals
            and literal.value not in theirs.literals
        ):
            message = f'the literal "{literal.value}" is on the page of {ours.name}, but not in the official schema'
        else:
            continue
        yield Finding.warning("xsd-literal", subject, message, literal.origin)


def _compare_class(
    model: Model, ours: Classifier, theirs: SchemaType
) -> Iterator[Finding]:
    places = dict(ours.supplied)
    overruled = _overruled(ours)
    if ours.base != theirs.base and "base" not in overruled:
        yield _differs(
            "xsd-base",
            ours.name,
            "base",
            ours.base or "none",
            theirs.base or "none",
            places.get("base", ours.origin),
            theirs.origin,
        )
    if ours.abstract != theirs.abstract and "abstract" not in overruled:
        yield _differs(
            "xsd-abstract",
            ours.name,
            "abstract flag",
            str(ours.abstract).lower(),
            str(theirs.abstract).lower(),
            places.get("abstract", ours.origin),
            theirs.origin,
        )
    for member in ours.members:
        element = theirs.elements.get(member.element)
        if member.origin.source is not Source.PAGE or _overruled(member):
            continue
        if element is None:
            message = f"{ours.name} has the element {member.element} on its page, but not in the official schema"
            yield Finding.warning("xsd-element", member.subject, message, member.origin)
        else:
            yield from _compare_element(model, member, element)


def _only_in_schema(
    ours: Classifier, theirs: SchemaType, official: Official
) -> Iterator[Finding]:
    """Report the elements that a schema has and the page lacks.

    Linking has added those of the fullest schema as members, but not those of the other.
    """
    members = {member.element: member for member in ours.members}
    fullest = official.types.get(ours.name, theirs).elements
    for name, element in theirs.elements.items():
        member = members.get(name)
        if member:
            not_on_page = member.origin.source is Source.SCHEMA
        else:
            not_on_page = name not in fullest
        if not_on_page:
            message = f"{ours.name} has the element {name} in the official schema, but not on its page"
            subject = member.subject if member else f"{ours.name}.{name}"
            yield Finding.warning("xsd-element", subject, message, element.origin)


def _compare_element(
    model: Model, member: Member, element: SchemaElement
) -> Iterator[Finding]:
    def differs(rule: str, what: str, ours: object, theirs: object) -> Finding:
        return _differs(
            rule, member.subject, what, ours, theirs, member.origin, element.origin
        )

    written = model.element_type(member)
    if not element.type:
        yield differs("xsd-untyped", "type", member.type, "left out")
    elif (
        written != element.type
        and member.kind is MemberKind.REFERENCE
        and element.reference
    ):
        yield differs("xsd-bounds", "multiplicity", member.multiplicity, element.type)
    elif written != element.type:
        shown = member.type
        if member.kind is MemberKind.REFERENCE:
            shown = f"a reference to {member.type}"
        yield differs("xsd-element-type", "type", shown, element.type)
    elif element.target and element.target not in (
        member.type,
        *model[member.type].options,
    ):
        yield differs("xsd-element-type", "target", member.type, element.target)
    elif member.occurs != element.occurs:
        yield differs("xsd-bounds", "multiplicity", member.multiplicity, element.occurs)
