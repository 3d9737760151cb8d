"""The table that tells the runtime how each class maps to XML."""

from ...metamodel import Classifier, Kind, Member, MemberKind, Model
from ...naming.python import Names
from .patterns import python_pattern
from .syntax import Group, string

Item = Group | str


def call(name: str, *arguments: Item, **options: object) -> Group:
    """A call. An option that is empty, false or None is left to its default."""
    given = [
        _keyword(key, value)
        for key, value in options.items()
        if value or type(value) is float
    ]
    return Group(f"{name}(", [*arguments, *given], ")")


def listing(items: list[Item]) -> Group:
    return Group("[", items, "]")


def _keyword(key: str, value: object) -> Item:
    if isinstance(value, Group):
        return Group(f"{key}={value.opening}", value.items, value.closing)
    return f"{key}={string(value) if isinstance(value, str) else value}"


def binding_table(names: Names) -> tuple[list[str], Group]:
    """The runtime's classes that the table uses, and the table."""
    model = names.model
    types = [_type(each, names) for each in model.types]
    used = {each.opening[:-1] for each in types} | {
        _kind(model, each) for each in model.own_members()
    }
    used |= {"Attribute" for each in model.classes if each.xml_attributes}
    settings = {
        "standard": model.standard,
        "version": model.version,
        "namespace": model.xml.namespace,
        "prefix": model.xml.prefix,
        "root": model.xml.root,
        "version_field": version_field(names),
    }
    arguments = [
        'package=__name__.rpartition(".")[0]',
        *(f"{key}={string(value)}" for key, value in settings.items()),
    ]
    return ["Binding", *used], Group(
        "BINDING = Binding(", [*arguments, Group("types=[", types, "]")], ")"
    )


def version_field(names: Names) -> str:
    xml = names.model.xml
    if member := names.model.member(xml.root, xml.version_member):
        return names.field(member)
    if any(
        each.name == xml.version_member for each in names.model.xml_attributes(xml.root)
    ):
        return names.xml_attribute(xml.root, xml.version_member)
    return ""


def _type(type_: Classifier, names: Names) -> Group:
    name = string(type_.name)
    python = "" if names.types[type_.name] == type_.name else names.types[type_.name]
    deprecated = str(type_.deprecation or "")
    if type_.kind is Kind.UNION:
        return call("Union", name, listing([string(each) for each in type_.options]))
    if type_.kind is Kind.CLASS:
        own: list[Item] = [_member(each, names) for each in type_.members]
        own += (
            call(
                "Attribute",
                string(each.name),
                string(names.xml_attribute(type_.name, each.name)),
                required=each.required,
                uri=each.xml_type == "anyURI",
            )
            for each in type_.xml_attributes
        )
        return call(
            "Class",
            name,
            listing(own),
            python=python,
            abstract=type_.abstract,
            deprecated=deprecated,
        )
    retired = [
        f"{string(each.value)}: {string(str(each.deprecation))}"
        for each in type_.literals
        if each.deprecation
    ]
    return call(
        "Simple",
        name,
        python=python,
        open=type_.open,
        pattern=type_.pattern and python_pattern(type_.pattern),
        deprecated=deprecated,
        deprecated_literals=retired and Group("{", retired, "}"),
    )


def _kind(model: Model, member: Member) -> str:
    if member.kind is MemberKind.REFERENCE:
        return "Reference"
    return "Child" if model[member.type].kind is Kind.CLASS else "Value"


def _member(member: Member, names: Names) -> Group:
    model, bounds = names.model, member.multiplicity
    builtin, kind = model[member.type].xml_type, _kind(model, member)
    return call(
        kind,
        string(member.element),
        string(names.field(member)),
        string(f"xs:{builtin}" if builtin else member.type),
        str(bounds.lower),
        str(bounds.upper),
        unique=bounds.many
        and kind == "Reference"
        and member.unique
        and not _may_repeat(model, member),
        ordered=bounds.many and member.ordered,
        deprecated=str(member.deprecation or ""),
    )


def _may_repeat(model: Model, member: Member) -> bool:
    return any(
        rule.kind == "may-repeat" and model.member(rule.on, name) is member
        for rule in model.rules
        for name in rule.members
    )
