"""A value for an attribute of an example."""

import re
from datetime import datetime

from ...spec.metamodel import Kind, Literal, Member, Model
from ...spec.metamodel.names import squashed
from ..python.patterns import python_pattern

Value = str | int | float | bool | datetime | Literal

_TEXTS = ("example", "A", "a", "1", "A1", "AA", "aa", "01", "AAA", "001")


def sample_value(model: Model, member: Member, number: int) -> Value:
    """Choose a value. `number` counts the member's values, so that keys can differ."""
    type_ = model[member.type]
    xml = model.xml
    is_version = member.owner == xml.root and member.name == xml.version_member
    if type_.kind is Kind.ENUMERATION and type_.literals:
        for literal in type_.literals:
            if is_version and squashed(literal.value) == squashed(model.version):
                return literal
        current = [literal for literal in type_.literals if not literal.deprecation]
        choices = current or type_.literals
        return choices[(number - 1) % len(choices)]
    if is_version:
        return model.version
    pattern = type_.pattern and python_pattern(type_.pattern)
    if pattern and not type_.open:
        return next((text for text in _TEXTS if re.fullmatch(pattern, text)), _TEXTS[0])
    for rule in model.rules:
        is_bounded = rule.kind == "range" and rule.on == member.owner
        if is_bounded and member.name in rule.members and rule.maximum is not None:
            number = min(number, int(rule.maximum))
    values: dict[str, Value] = {
        "integer": number,
        "double": float(number),
        "boolean": True,
        "dateTime": datetime(2024, 1, 31),
    }
    text = _TEXTS[0] if number == 1 else f"{_TEXTS[0]} {number}"
    return values.get(type_.xml_type, text)
