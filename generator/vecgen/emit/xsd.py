"""The regular schema, the strict schema, and a fragment for each type."""

from dataclasses import dataclass

from markupsafe import Markup

from ..metamodel import Classifier, Deprecation, Kind, Member, MemberKind, Model
from ..naming.wording import PLACEHOLDER, paragraphs
from ..naming.xsd import element_type
from .templating import Templates

_RELATIONSHIPS = {
    MemberKind.ATTRIBUTE: "Attribute",
    MemberKind.REFERENCE: "Association",
    MemberKind.COMPOSITION: "Composition",
}


@dataclass(frozen=True)
class Annotation:
    documentation: list[str]
    appinfo: list[tuple[str, dict[str, str]]]
    """Elements of upstream's model-meta namespace, with their attributes."""

    def __bool__(self) -> bool:
        return bool(self.documentation or self.appinfo)


def emit_xsd(model: Model, templates: Templates) -> dict[str, str]:
    types = model.of_kind(Kind.CLASS, Kind.ENUMERATION, Kind.STRING)
    regular = {each.name: render_type(model, each, templates) for each in types}
    strict = regular | {
        each.name: render_type(model, each, templates, strict=True)
        for each in types
        if each.open
    }

    def schema(bodies: list[str], includes: list[str], root: bool) -> str:
        return templates.render(
            "xsd/schema.xsd.jinja",
            model=model,
            types=map(Markup, bodies),
            includes=includes,
            root=root,
        )

    stem = model.name.replace("-", "_", 1)
    files = {
        f"{stem}.xsd": schema(list(regular.values()), [], True),
        f"{stem}-strict.xsd": schema(list(strict.values()), [], True),
    }
    for path, text in files.items() if templates.own("xsd") else ():
        _check(path, text, templates)
    for each in types:
        used = {
            each.base,
            *(element_type(model, member) for member in each.members),
        } - {each.name}
        includes = [f"{name}.xsd" for name in sorted(regular.keys() & used)]
        files[f"fragments/{each.name}.xsd"] = schema(
            [regular[each.name]], includes, each.name == model.xml.root
        )
    return files


def _check(path: str, text: str, templates: Templates) -> None:
    from lxml import etree

    try:
        etree.XMLSchema(
            etree.fromstring(text.encode(), etree.XMLParser(resolve_entities=False))
        )
    except (etree.XMLSyntaxError, etree.XMLSchemaParseError) as error:
        line = (
            error.lineno
            if isinstance(error, etree.XMLSyntaxError)
            else error.error_log[0].line
        )
        wrong = text.split("\n")[(line or 1) - 1]
        raise templates.blame(
            "xsd", wrong, f"it gives no valid schema in {path} ({error})"
        ) from None


def render_type(
    model: Model,
    type_: Classifier,
    templates: Templates,
    *,
    strict: bool = False,
    annotated: bool = True,
) -> str:
    text = [PLACEHOLDER] if type_.placeholder else paragraphs(type_.description)
    package = [("package", {"name": type_.package})] if type_.package else []
    annotation = annotated and Annotation(
        text, package + _deprecated(type_.deprecation)
    )
    if type_.kind is Kind.CLASS:
        return templates.render(
            "xsd/complex_type.xsd.jinja",
            type=type_,
            base=type_.base and f"{model.xml.prefix}:{type_.base}",
            annotation=annotation,
            elements=[
                (
                    _element(model, member),
                    annotated and _element_annotation(model, member),
                )
                for member in type_.members
            ],
        )
    restricted = strict or not type_.open
    literals = [
        (
            each.value,
            annotated
            and Annotation(paragraphs(each.description), _deprecated(each.deprecation)),
        )
        for each in type_.literals
        if restricted
    ]
    return templates.render(
        "xsd/simple_type.xsd.jinja",
        type=type_,
        annotation=annotation,
        literals=literals,
        pattern=type_.pattern if restricted else None,
    )


def _element(model: Model, member: Member) -> dict[str, str]:
    name = element_type(model, member)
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
    return [
        (
            "deprecated",
            {
                key: value
                for key, value in (("reason", note.reason), ("since", note.since))
                if value
            },
        )
    ]
