"""Rewrite the JSON Schema in the form that code generators understand.

The schema for validators picks an object's class with `if` and `then`, which is quick and gives
precise errors. Generators ignore both keywords, and make unions only of `oneOf`.
"""

from typing import Any

from ...runtime.json import TYPE_KEY

Schema = dict[str, Any]


def for_generators(schema: Schema) -> Schema:
    """Return a schema for the same objects. It does not check where `@format` and `@release` stand."""
    definitions = {}
    for name, definition in schema["$defs"].items():
        if name.startswith("@in-"):
            title = f"Any {name.removeprefix('@in-')}"
            definitions[name] = {"title": title, **_union(definition)}
        elif TYPE_KEY in definition.get("properties", ()):
            properties = {
                key: _property(value) for key, value in definition["properties"].items()
            }
            definitions[name] = definition | {"properties": properties}
        elif name == "@id":
            definitions[name] = {"title": "Xml Id", **definition}
        else:
            definitions[name] = definition
    head = {key: schema[key] for key in ("$comment", "$schema", "title", "description")}
    return {**head, **_union(schema), "$defs": definitions}


def _union(choice: Schema) -> Schema:
    options = [case["then"] for case in choice.get("allOf", ())]
    return {"oneOf": options} if options else {"not": {}}


def _property(schema: Schema) -> Schema:
    """Keep other keywords away from a `$ref`, or generators make a numbered copy of its type."""
    if "items" in schema:
        return schema | {"items": _property(schema["items"])}
    if "$ref" not in schema:
        return schema
    reference = {"$ref": schema["$ref"]}
    # A title would become the name of one more type.
    notes = {key: schema[key] for key in schema if key not in ("$ref", "title")}
    return {**notes, "allOf": [reference]} if notes else reference
