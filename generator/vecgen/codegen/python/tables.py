"""The table that tells the runtime how each class maps to XML."""

from typing import Any

from ...runtime.objects import binding
from ...spec.metamodel import (
    Classifier,
    IdsInText,
    Kind,
    Member,
    MemberKind,
    Model,
    Multiplicity,
    Origin,
    Source,
)
from ..naming.python import Names
from .calls import Call, source_of
from .patterns import python_pattern
from .syntax import Group


def binding_table(names: Names) -> tuple[list[str], Group]:
    """Return the runtime's classes that the table uses, and the table as source."""
    model = names.model
    types = type_entries(names)
    used = {"Binding", *(entry.function.__name__ for entry in types)}
    used |= {_member_class(model, member).__name__ for member in model.own_members()}
    if any(class_.xml_attributes for class_ in model.classes):
        used.add("Attribute")
    if any(_joint_entries(class_, names) for class_ in model.classes):
        used.add("Joint")
    if model.ids_in_text:
        used.add("IdsInText")
    arguments = [
        'package=__name__.rpartition(".")[0]',
        *(source_of(value, f"{key}=") for key, value in settings(names).items()),
        source_of(types, "types="),
    ]
    return sorted(used), Group("BINDING = Binding(", arguments, ")")


def settings(names: Names) -> dict[str, Any]:
    """Return the arguments of `Binding` that describe the release as a whole."""
    model = names.model
    found: dict[str, Any] = {
        "standard": model.standard,
        "version": model.version,
        "namespace": model.xml.namespace,
        "prefix": model.xml.prefix,
        "root": model.xml.root,
        "version_field": names.version_field(),
    }
    optional = {
        "lower_names": names.lower_members,
        "rdf_namespace": model.rdf_namespace,
        "iri_attribute": model.iri_attribute,
        "caveat": model.caveat,
        "ids_in_text": [_ids_in_text(each, names) for each in model.ids_in_text],
    }
    found |= {key: value for key, value in optional.items() if value}
    return found


def type_entries(names: Names) -> list[Call]:
    """Return the table's entry for each type of the model."""
    return [_type_entry(type_, names) for type_ in names.model.types]


def _ids_in_text(text: IdsInText, names: Names) -> Call:
    def field(class_: str, name: str) -> str:
        member = names.model.member(class_, name)
        return names.field(member) if member else ""

    return Call(
        binding.IdsInText,
        text.on,
        field(text.on, text.member),
        text.names,
        when=field(text.on, text.when),
        equals=text.equals,
        or_by=field(text.names, text.or_by),
    )


def _type_entry(type_: Classifier, names: Names) -> Call:
    if type_.kind is Kind.UNION:
        return Call(binding.Union, type_.name, list(type_.options))
    python = "" if names.types[type_.name] == type_.name else names.types[type_.name]
    deprecated = str(type_.deprecation or "")
    if type_.kind is Kind.CLASS:
        members = [_member_entry(member, names) for member in type_.members]
        attributes = [
            Call(
                binding.Attribute,
                attribute.name,
                names.xml_attribute(type_.name, attribute.name),
                required=attribute.required,
                uri=attribute.xml_type == "anyURI",
            )
            for attribute in type_.xml_attributes
        ]
        return Call(
            binding.Class,
            type_.name,
            members + attributes + _joint_entries(type_, names),
            python=python,
            abstract=type_.abstract,
            deprecated=deprecated,
        )
    return Call(
        binding.Simple,
        type_.name,
        python=python,
        open=type_.open,
        pattern=type_.pattern and python_pattern(type_.pattern),
        deprecated=deprecated,
        custom=[
            literal.value
            for literal in type_.literals
            if literal.origin.source is Source.OVERLAY
        ],
        deprecated_literals={
            literal.value: str(literal.deprecation)
            for literal in type_.literals
            if literal.deprecation
        },
    )


def _joint_entries(class_: Classifier, names: Names) -> list[Call]:
    """Return the combined bounds of each relation that is split into one member for each class of a union."""
    relations: dict[tuple[str, Origin, Multiplicity], list[Member]] = {}
    for member in class_.members:
        if member.joint and member.joint != Multiplicity(0, None):
            relation = (member.role, member.origin, member.joint)
            relations.setdefault(relation, []).append(member)
    return [
        Call(
            binding.Joint,
            role or " or ".join(member.element for member in members),
            [names.field(member) for member in members],
            bounds.lower,
            bounds.upper,
        )
        for (role, _, bounds), members in relations.items()
    ]


def _member_class(model: Model, member: Member) -> type[binding.Member]:
    if member.kind is MemberKind.REFERENCE:
        return binding.Reference
    return binding.Child if model[member.type].kind is Kind.CLASS else binding.Value


def _member_entry(member: Member, names: Names) -> Call:
    model, bounds = names.model, member.multiplicity
    builtin = model[member.type].xml_type
    lists_references = bounds.many and member.kind is MemberKind.REFERENCE
    class_ = _member_class(model, member)
    usual = binding.usual_name(member.element, names.lower_members)
    return Call(
        class_,
        member.element,
        names.field(member),
        f"xs:{builtin}" if builtin else member.type,
        bounds.lower,
        bounds.upper,
        unique=lists_references and member.unique and not model.may_repeat(member),
        ordered=bounds.many and member.ordered,
        deprecated=str(member.deprecation or ""),
        repeats=lists_references and member.unique is False,
        spec_name="" if member.name == usual else member.name,
        attribute=class_ is binding.Child and member.kind is MemberKind.ATTRIBUTE,
    )
