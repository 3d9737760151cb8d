"""A value for an attribute of an example."""

import re
from datetime import datetime

from ...metamodel import Kind, Literal, Member, Model
from ...metamodel.names import squashed
from ..python.patterns import python_pattern

Value = str | int | float | bool | datetime | Literal

_TEXTS = ("example", "A", "a", "1", "A1", "AA", "aa", "01", "AAA", "001")


def sample_value(model: Model, member: Member, number: int) -> Value:
    """`number` counts the member's values in the document, so that keys can differ."""
    type_ = model[member.type]
    is_version = (member.owner, member.name) == (
        model.xml.root,
        model.xml.version_member,
    )
    if type_.kind is Kind.ENUMERATION and type_.literals:
        current = [
            each for each in type_.literals if not each.deprecation
        ] or type_.literals
        own = [
            each
            for each in type_.literals
            if is_version and squashed(each.value) == squashed(model.version)
        ]
        return own[0] if own else current[(number - 1) % len(current)]
    if is_version:
        return model.version
    pattern = type_.pattern and python_pattern(type_.pattern)
    if pattern and not type_.open:
        return next((each for each in _TEXTS if re.fullmatch(pattern, each)), _TEXTS[0])
    values: dict[str, Value] = {
        "integer": number,
        "double": float(number),
        "boolean": True,
        "dateTime": datetime(2024, 1, 31),
    }
    return values.get(type_.xml_type, _TEXTS[0] + f" {number}" * (number > 1))
