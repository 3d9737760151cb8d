"""The JSON Schema, draft 2020-12, of a release's documents as `to_dict` writes them."""

import json
from typing import Any

from ...common.resources import MARK
from ...runtime.json import (
    FORMAT,
    FORMAT_KEY,
    ID_KEY,
    NON_FINITE,
    RELEASE_KEY,
    TYPE_KEY,
)
from ...spec.metamodel import Classifier, Kind, Member, MemberKind, Model, Prose, plain
from .for_generators import for_generators
from .patterns import ecma_pattern

Schema = dict[str, Any]

_ID = {"$ref": "#/$defs/@id"}
_PRIMITIVES: dict[str, Schema] = {
    "string": {"type": "string"},
    "integer": {"type": "integer"},
    "boolean": {"type": "boolean"},
    "double": {"anyOf": [{"type": "number"}, {"enum": list(NON_FINITE)}]},
    # XSD's time zone is optional, so the format `date-time` would refuse too much.
    "dateTime": {
        "type": "string",
        "pattern": r"^-?[0-9]{4,}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?(Z|[+-][0-9]{2}:[0-9]{2})?$",
    },
}


def emit_json_schema(model: Model) -> dict[str, str]:
    """Render the schema for validators, by its file name."""
    return {f"{_stem(model)}.schema.json": _text(_schema(model))}


def emit_types_schema(model: Model) -> dict[str, str]:
    """Render the schema for code generators, by its file name."""
    return {f"{_stem(model)}.types.json": _text(for_generators(_schema(model)))}


def _stem(model: Model) -> str:
    return f"{model.xml.prefix}_{model.version}"


def _text(schema: Schema) -> str:
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


def _schema(model: Model) -> Schema:
    definitions: dict[str, Schema] = {
        "@id": {
            "type": "string",
            "pattern": r"^[^\s:0-9.-][^\s:]*$",
            "description": "An XML id.",
        }
    }
    held = {
        member.type
        for member in model.own_members()
        if member.kind is not MemberKind.REFERENCE
    }
    for type_ in model.types:
        if type_.kind in (Kind.ENUMERATION, Kind.STRING):
            definitions[type_.name] = _simple(type_)
        if type_.kind is Kind.CLASS and not type_.abstract:
            definitions[type_.name] = _class(model, type_)
        if type_.kind is Kind.CLASS and type_.name in held:
            nested = _one_of(model.concrete(type_.name))
            nested["properties"] |= {FORMAT_KEY: False, RELEASE_KEY: False}
            definitions[f"@in-{type_.name}"] = nested
    top = _one_of([class_ for class_ in model.classes if not class_.abstract])
    top["required"].append(FORMAT_KEY)
    notes = ["A document, or one object of it.", model.caveat, model.credit]
    return {
        "$comment": MARK,
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": model.title,
        "description": " ".join(filter(None, notes)),
        **top,
        "$defs": definitions,
    }


def _one_of(classes: list[Classifier]) -> Schema:
    """Build the schema for an object of any of these classes. Unlike `oneOf`, it reports only the errors of the object's own class."""
    names = [class_.name for class_ in classes]
    schema: Schema = {
        "type": "object",
        "required": [TYPE_KEY],
        # Ajv refuses an empty `enum`.
        "properties": {TYPE_KEY: {"enum": names} if names else False},
    }
    if classes:
        schema["allOf"] = [
            {
                "if": {
                    "required": [TYPE_KEY],
                    "properties": {TYPE_KEY: {"const": class_.name}},
                },
                "then": {"$ref": f"#/$defs/{class_.name}"},
            }
            for class_ in classes
        ]
    return schema


def _class(model: Model, class_: Classifier) -> Schema:
    properties: dict[str, Schema] = {
        FORMAT_KEY: {"const": FORMAT},
        RELEASE_KEY: {"type": "string"},
        TYPE_KEY: {"const": class_.name},
        ID_KEY: _ID,
    }
    required = [TYPE_KEY]
    for attribute in model.xml_attributes(class_.name):
        properties[attribute.name] = {"type": "string"}
        if attribute.required:
            required.append(attribute.name)
    for member in model.members(class_.name):
        properties[member.name] = _member(model, member)
        if member.multiplicity.lower:
            required.append(member.name)
    schema = {
        "type": "object",
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }
    return _described(schema, class_.description, bool(class_.deprecation))


def _member(model: Model, member: Member) -> Schema:
    type_, bounds = model[member.type], member.multiplicity
    schema: Schema
    if member.kind is MemberKind.REFERENCE:
        schema = {**_ID, "title": f"The id of a {type_.name}"}
    elif type_.kind is Kind.PRIMITIVE:
        schema = _PRIMITIVES[type_.xml_type]
    elif type_.kind is Kind.CLASS:
        schema = {"$ref": f"#/$defs/@in-{type_.name}"}
    else:
        schema = {"$ref": f"#/$defs/{type_.name}"}
    if bounds.many:
        schema = {"type": "array", "items": schema}
        if bounds.lower:
            schema["minItems"] = bounds.lower
        if bounds.upper:
            schema["maxItems"] = bounds.upper
    return _described(schema, member.description, bool(member.deprecation))


def _simple(type_: Classifier) -> Schema:
    schema: Schema = {"type": "string"}
    if type_.literals:
        schema["examples" if type_.open else "enum"] = [
            literal.value for literal in type_.literals
        ]
    elif not type_.open and (pattern := type_.pattern and ecma_pattern(type_.pattern)):
        schema["pattern"] = pattern
    return _described(schema, type_.description, bool(type_.deprecation))


def _described(schema: Schema, description: Prose, deprecated: bool) -> Schema:
    described: Schema = {"description": plain(description)} if description else {}
    described |= schema
    if deprecated:
        described["deprecated"] = True
    return described
