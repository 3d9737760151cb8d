"""The XSD definition of one type."""

from dataclasses import dataclass

from ...spec.metamodel import Classifier, Deprecation, Kind, Member, MemberKind, Model
from ..naming.wording import PLACEHOLDER, paragraphs
from ..templating import Templates

_RELATIONSHIPS = {
    MemberKind.ATTRIBUTE: "Attribute",
    MemberKind.REFERENCE: "Association",
    MemberKind.COMPOSITION: "Composition",
}


@dataclass(frozen=True)
class Annotation:
    """The content of an `xs:annotation`. It is false if there is none."""

    documentation: list[str]
    appinfo: list[tuple[str, dict[str, str]]]
    """Elements of upstream's model-meta namespace, with their attributes."""

    def __bool__(self) -> bool:
        return bool(self.documentation or self.appinfo)


def render_type(
    model: Model,
    type_: Classifier,
    templates: Templates,
    *,
    strict: bool = False,
    annotated: bool = True,
    asserted: bool = False,
) -> str:
    """Render a type's definition. `strict` holds an open type to its literals or pattern.

    `asserted` adds the class's assertions, which need XSD 1.1.
    """
    annotation = annotated and _type_annotation(type_)
    if type_.kind is Kind.CLASS:
        elements = [
            (_element(model, member), annotated and _element_annotation(model, member))
            for member in type_.members
        ]
        own_assertions = [
            rule for rule in model.assertions if asserted and rule.on == type_.name
        ]
        assertions = [
            (rule.test, Annotation([rule.text] if rule.text else [], []))
            for rule in own_assertions
        ]
        return templates.render(
            "xsd/complex_type.xsd.jinja",
            type=type_,
            base=type_.base and f"{model.xml.prefix}:{type_.base}",
            annotation=annotation,
            elements=elements,
            assertions=assertions,
            namespaces=[
                {f"xmlns:{prefix}": uri for prefix, uri in rule.namespaces}
                for rule in own_assertions
            ],
        )
    restricted = strict or not type_.open
    literals = []
    if restricted:
        for literal in type_.literals:
            text = paragraphs(literal.description)
            note = Annotation(text, _deprecated(literal.deprecation))
            literals.append((literal.value, annotated and note))
    return templates.render(
        "xsd/simple_type.xsd.jinja",
        type=type_,
        annotation=annotation,
        literals=literals,
        pattern=type_.pattern if restricted else None,
    )


def _type_annotation(type_: Classifier) -> Annotation:
    text = [PLACEHOLDER] if type_.placeholder else paragraphs(type_.description)
    package = [("package", {"name": type_.package})] if type_.package else []
    return Annotation(text, package + _deprecated(type_.deprecation))


def _element(model: Model, member: Member) -> dict[str, str]:
    name = model.element_type(member)
    attributes = {
        "name": member.element,
        "type": name if ":" in name else f"{model.xml.prefix}:{name}",
    }
    if member.occurs.lower != 1:
        attributes["minOccurs"] = str(member.occurs.lower)
    if member.occurs.many:
        attributes["maxOccurs"] = str(member.occurs.upper or "unbounded")
    return attributes


def _element_annotation(model: Model, member: Member) -> Annotation:
    text, facts = paragraphs(member.description), {}
    if options := model[member.type].options:
        text.append(f"Refers to one of: {', '.join(options)}.")
    elif member.kind is MemberKind.REFERENCE:
        facts["element-type"] = f"{model.xml.prefix}:{member.type}"
    facts["relationship-type"] = _RELATIONSHIPS[member.kind]
    if member.multiplicity.many:
        if member.unique is not None and member.kind is not MemberKind.COMPOSITION:
            facts["unique"] = str(member.unique).lower()
        if member.ordered is not None:
            facts["ordered"] = str(member.ordered).lower()
    return Annotation(text, [("relationship", facts), *_deprecated(member.deprecation)])


def _deprecated(note: Deprecation | None) -> list[tuple[str, dict[str, str]]]:
    if note is None:
        return []
    facts = {"reason": note.reason, "since": note.since}
    return [("deprecated", {key: value for key, value in facts.items() if value})]
