"""Show an object to a person. The templates for quantities and units come from the profile."""

import re
import sys
from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from functools import cache
from importlib import import_module

from .element import Element

_SHOWN_FIELDS = 4
_SHOWN_CHARACTERS = 32
_SHOWN_ITEMS = 3
_DEEPEST = 3
PLACEHOLDER = re.compile(r"\{(\^?)(\w+)\}")
"""A field in a template. `{^name}` is an exponent."""
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def describe(element: Element) -> str:
    """The text of an object's repr."""
    shown = []
    names = list(element.__dataclass_fields__)
    if text := brief(element):
        shown.append(_cut(text))
        names = ["xml_id"]
    for name in names:
        if text := _field_repr(getattr(element, name, None)):
            shown.append(f"{name}={text}")
    if len(shown) > _SHOWN_FIELDS:
        shown[_SHOWN_FIELDS:] = ["..."]
    return f"{type(element).__name__}({', '.join(shown)})"


def brief(element: Element, depth: int = 0) -> str:
    """An object by the first of its class's templates that gives any text, or else nothing."""
    if depth > _DEEPEST:
        return ""
    cls: type = type(element)
    templates, symbols = _display_of(cls)

    def filled(placeholder: re.Match[str]) -> str:
        value = getattr(element, placeholder[2], None)
        if placeholder[1]:
            return "" if value in (None, 1) else _plain(value).translate(_SUPERSCRIPTS)
        return spelled(value)

    def spelled(value: object) -> str:
        if isinstance(value, Element):
            return brief(value, depth + 1)
        if isinstance(value, list):
            return "·".join(
                spelled(item)
                for item in value[: _SHOWN_ITEMS + 1]
                if not isinstance(item, list)
            )
        return (
            symbols.get(value, str(value)) if isinstance(value, str) else _plain(value)
        )

    for template in templates:
        if text := PLACEHOLDER.sub(filled, template).strip():
            return text
    return ""


@cache
def _display_of(cls: type) -> tuple[Sequence[str], Mapping[str, str]]:
    """The templates of a class or of its nearest base that has any, and the symbols for them."""
    for base in cls.__mro__:
        package = base.__module__.rpartition(".")[0]
        # A user's subclass lies in no generated package.
        if issubclass(base, Element) and hasattr(sys.modules.get(package), "RELEASE"):
            tables = import_module(f"{package}._rules")
            if templates := getattr(tables, "DISPLAY", {}).get(base.__name__):
                return templates, tables.SYMBOLS.get(base.__name__, {})
    return (), {}


def _field_repr(value: object) -> str:
    if isinstance(value, Element):
        return _cut(brief(value))
    if isinstance(value, list):
        # Only objects that can be said in a few words are worth the room.
        texts = [
            _field_repr(item)
            for item in value[:_SHOWN_ITEMS]
            if isinstance(item, Element | float)
        ]
        if not any(texts):
            return ""
        more = ", ..." if len(value) > _SHOWN_ITEMS else ""
        return f"[{', '.join(texts)}{more}]"
    if isinstance(value, str):
        text = value.value if isinstance(value, StrEnum) else str.__str__(value)
        return repr(
            text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "..."
        )
    return _plain(value)


def _plain(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, float) or (isinstance(value, int) and abs(value) < 1e30):
        return repr(value)
    return ""


def _cut(text: str) -> str:
    shown = text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "..."
    return shown if shown.isprintable() else repr(shown)[1:-1]
