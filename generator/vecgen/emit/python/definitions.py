"""What the templates are given for one module of types."""

from collections import defaultdict
from dataclasses import dataclass, replace

from ...metamodel import (
    Classifier,
    Deprecation,
    Kind,
    Member,
    Model,
    Prose,
    Span,
    paragraph,
)
from ...naming.python import Names, literal_names, relation_note
from ...naming.wording import PLACEHOLDER, kind_of
from .syntax import GLUE, docstring, from_import, statement, string


@dataclass(frozen=True, slots=True)
class Line:
    """A field, a literal or an alias."""

    name: str
    code: str
    docstring: str


@dataclass(frozen=True, slots=True)
class Definition:
    template: str
    name: str
    code: str
    """The `class` line, or an alias's assignment."""
    docstring: str
    decorators: list[str]
    lines: list[Line]
    classifier: Classifier


@dataclass(frozen=True, slots=True)
class Module:
    name: str
    docstring: str
    standard_imports: list[str]
    imports: list[str]
    typing_imports: list[str]
    """Needed by annotations alone. At run time they could run in a circle."""
    definitions: list[Definition]


def describe_module(
    name: str, types: list[Classifier], homes: dict[str, str], names: Names
) -> Module:
    model = names.model
    definitions = [_define(each, names) for each in types]
    members = [member for each in types for member in each.members]
    classes = [each for each in types if each.kind is Kind.CLASS]
    needed = {other for each in types for other in (each.base, *each.options) if other}
    mentioned = {member.type for member in members if member.type in homes} - needed

    def imports(wanted: set[str], depth: int) -> list[str]:
        by_module = defaultdict(list)
        for each in wanted:
            by_module[homes[each]].append(names.types[each])
        return [
            from_import(f".{module}", by_module[module], depth)
            for module in sorted(by_module)
            if module != name
        ]

    typing_imports = imports(mentioned, 1)
    kinds = {each.kind for each in types}
    standard = {
        "dataclasses": ["dataclass"] * bool(classes)
        + ["field"] * any(each.multiplicity.many for each in members),
        "datetime": ["datetime"]
        * any(model[each.type].xml_type == "dateTime" for each in members),
        "enum": ["StrEnum"] * (Kind.ENUMERATION in kinds),
        "typing": ["TYPE_CHECKING"] * bool(typing_imports)
        + ["TypeAlias"] * bool(kinds & {Kind.STRING, Kind.UNION}),
    }
    runtime = {decorator for each in definitions for decorator in each.decorators}
    if any(
        not (each.base or each.options)
        for each in types
        if each.kind in (Kind.CLASS, Kind.UNION)
    ):
        runtime.add("Element")
    return Module(
        name=name,
        docstring=docstring(paragraph(_summary(model, name, types)), 0),
        standard_imports=[
            f"from {module} import {', '.join(used)}"
            for module, used in standard.items()
            if used
        ],
        imports=[from_import("._runtime.objects.element", runtime)] * bool(runtime)
        + imports(needed, 0),
        typing_imports=typing_imports,
        definitions=definitions,
    )


def _summary(model: Model, name: str, types: list[Classifier]) -> str:
    if name == "unions":
        return f"{model.title}: the unions, each of which stands for any one of its classes."
    if types[0].placeholder:
        return f"{model.title}: stand-ins for the types that had no page."
    return (
        f"{model.title}: the package {types[0].package}."
        if types[0].package
        else f"{model.title}: the types of no package."
    )


def _define(type_: Classifier, names: Names) -> Definition:
    name = names.types[type_.name]
    prose = type_.description or paragraph(
        PLACEHOLDER if type_.placeholder else f"The {kind_of(type_)} {type_.name}."
    )
    if type_.description and type_.kind is Kind.ENUMERATION and type_.open:
        prose += paragraph("Open: a field of this type may hold any other string too.")
    prose = _with_deprecation(prose, type_.deprecation)
    if type_.kind is Kind.CLASS:
        base = names.types[type_.base] if type_.base else "Element"
        decorators = ["abstract"] * type_.abstract + ["document_root"] * (
            type_.name == names.model.xml.root
        )
        return Definition(
            "class",
            name,
            statement(f"class {name}({base}):"),
            docstring(prose, 1),
            decorators,
            _fields(type_, names),
            type_,
        )
    if type_.kind is Kind.ENUMERATION:
        spelled = literal_names(type_)
        lines = [
            Line(
                spelled[each.value],
                statement(f"{spelled[each.value]} = {string(each.value)}", 1),
                docstring(_with_deprecation(each.description, each.deprecation), 1),
            )
            for each in type_.literals
        ]
        return Definition(
            "enumeration",
            name,
            statement(f"class {name}(StrEnum):"),
            docstring(prose, 1),
            [],
            lines,
            type_,
        )
    value = (
        "str"
        if type_.kind is Kind.STRING
        else " | ".join(names.types[each] for each in type_.options) or "Element"
    )
    return Definition(
        "alias",
        name,
        statement(f"{name}: TypeAlias = {value}"),
        docstring(prose, 0),
        [],
        [],
        type_,
    )


def _fields(owner: Classifier, names: Names) -> list[Line]:
    lines = [_field(member, names) for member in owner.members]
    for each in owner.xml_attributes:
        name = names.xml_attribute(owner.name, each.name)
        code = f"{name}: str" if each.required else f"{name}: str | None = None"
        lines.append(
            Line(
                name,
                statement(code, 1),
                docstring(paragraph(f"The XML attribute {each.name}."), 1),
            )
        )
    return lines


def _field(member: Member, names: Names) -> Line:
    bounds = member.multiplicity
    default = (
        " = field(default_factory=list)"
        if bounds.many
        else "" if bounds.lower else " = None"
    )
    prose, note = member.description, relation_note(member).replace(" ", GLUE)
    if (
        note
        and len(prose) == 1
        and prose[0].kind == "paragraph"
        and prose[0].text.endswith(".")
    ):
        prose = (replace(prose[0], spans=(*prose[0].spans, Span(f" {note}"))),)
    else:
        prose += paragraph(note)
    name = names.field(member)
    return Line(
        name,
        statement(f"{name}: {names.annotation(member)}{default}", 1),
        docstring(_with_deprecation(prose, member.deprecation), 1),
    )


def _with_deprecation(prose: Prose, note: Deprecation | None) -> Prose:
    return paragraph(str(note)) + prose if note else prose
