"""Show an object to a person. The templates for quantities and units come from the profile."""

import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import cache
from importlib import import_module

_SHOWN_FIELDS = 4
_SHOWN_CHARACTERS = 32
_SHOWN_ITEMS = 3
_DEEPEST = 3
PLACEHOLDER = re.compile(r"\{(\^?)(\w+)\}")
"""A field in a template. `{^name}` is an exponent."""
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(slots=True, init=False, eq=False, repr=False)
class Displayable:
    """The base of `Element` that gives it `repr` and `str`."""

    def __repr__(self) -> str:
        """The id, and the first few values and quantities. It stays short, and never loops."""
        shown = []
        names = list(self.__dataclass_fields__)
        if text := _from_template(self):
            shown.append(_cut(text))
            names = ["xml_id"]
        for name in names:
            if text := _field_repr(getattr(self, name, None)):
                shown.append(f"{name}={text}")
        if len(shown) > _SHOWN_FIELDS:
            shown[_SHOWN_FIELDS:] = ["..."]
        return f"{type(self).__name__}({', '.join(shown)})"

    def __str__(self) -> str:
        """A quantity, a unit or a text as a person writes it, such as `1250.0 mm`. Else the repr."""
        return _from_template(self) or repr(self)


def displayed(element: Displayable) -> str:
    """An object by its class's templates, or an empty text if none gives any."""
    return _from_template(element)


def is_displayed(element: Displayable, field: str) -> bool:
    """Whether a template of an object's class names the field."""
    cls: type = type(element)
    templates, _ = _display_of(cls)
    return any(
        name == field for each in templates for _, name in PLACEHOLDER.findall(each)
    )


def _from_template(element: Displayable, depth: int = 0) -> str:
    """Format an object with the first of its class's templates that gives any text."""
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
        if isinstance(value, Displayable):
            return _from_template(value, depth + 1)
        if isinstance(value, list):
            return "·".join(
                spelled(item)
                for item in value[: _SHOWN_ITEMS + 1]
                if not isinstance(item, list)
            )
        if isinstance(value, str):
            return symbols.get(value, str(value))
        return _plain(value)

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
        if issubclass(base, Displayable) and hasattr(
            sys.modules.get(package), "RELEASE"
        ):
            tables = import_module(f"{package}._rules")
            if templates := getattr(tables, "DISPLAY", {}).get(base.__name__):
                return templates, tables.SYMBOLS.get(base.__name__, {})
    return (), {}


def _field_repr(value: object) -> str:
    if isinstance(value, Displayable):
        return _cut(_from_template(value))
    if isinstance(value, list):
        # Only items with a short text are shown.
        texts = [
            _field_repr(item)
            for item in value[:_SHOWN_ITEMS]
            if isinstance(item, Displayable | float)
        ]
        if not any(texts):
            return ""
        more = ", ..." if len(value) > _SHOWN_ITEMS else ""
        return f"[{', '.join(texts)}{more}]"
    if isinstance(value, str):
        text = value.value if isinstance(value, StrEnum) else str.__str__(value)
        return repr(_truncated(text))
    return _plain(value)


def _plain(value: object) -> str:
    # Imported late, to keep the import of a package short.
    from .values import plain_value

    value = plain_value(value)
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, float) or (isinstance(value, int) and abs(value) < 1e30):
        return str(value)
    return ""


def _truncated(text: str) -> str:
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "..."


def _cut(text: str) -> str:
    shown = _truncated(text)
    return shown if shown.isprintable() else repr(shown)[1:-1]
