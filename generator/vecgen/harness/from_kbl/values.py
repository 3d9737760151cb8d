"""Texts, literals, dates, units and numbers."""

import re
from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum
from functools import cache
from typing import Protocol, TypeGuard, TypeVar

from ..bindings import kbl, vec
from ..cells import NULL
from ..units import differ
from .builder import Builder

E = TypeVar("E", bound=StrEnum)

_ISO_DATE = re.compile(
    r"\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[+-](0\d|1[0-3]):\d\d)?)?"
)
_EXPONENTS = {kbl.UnitDimension.SQUARE: 2, kbl.UnitDimension.CUBIC: 3}


class Described(Protocol):
    """A KBL object with a description."""

    @property
    def description(self) -> str | None: ...

    @property
    def localized_description(self) -> Sequence[kbl.LocalizedString]: ...


def has_value(text: str | None) -> TypeGuard[str]:
    """Tell whether a text is more than a placeholder."""
    return text is not None and text.strip() not in ("", NULL)


def optional(text: str | None) -> str | None:
    """Return a text for an optional member, which needs no placeholder."""
    return text if has_value(text) else None


def literal(enumeration: type[E], text: str | None) -> E | None:
    """Return the literal that a text spells, whatever its case and spaces: `ring terminal` is `RingTerminal`."""
    if text is None:
        return None
    value = _values_by_spelling(enumeration).get(_squashed(text))
    return enumeration(value) if value else None


@cache
def _values_by_spelling(enumeration: type[StrEnum]) -> dict[str, str]:
    return {_squashed(each.value): each.value for each in enumeration}


def _squashed(text: str) -> str:
    return re.sub(r"[\s_-]", "", text.lower())


def iso_date(text: str | None) -> datetime | None:
    """Parse a date that is plainly ISO 8601. The order of the parts of any other is not known."""
    if text is None or not _ISO_DATE.fullmatch(text.strip()):
        return None
    try:
        return datetime.fromisoformat(text.strip())
    except ValueError:
        return None


def texts(
    text: str | None, source: kbl.Element, builder: Builder
) -> list[vec.LocalizedString]:
    """Return a text in the default language, or nothing for a placeholder."""
    if not has_value(text):
        return []
    language = builder.default(vec.LocalizedString, "languageCode", "De", source)
    return [vec.LocalizedString(language_code=vec.LanguageCode(language), value=text)]


def localized(
    text: kbl.LocalizedString, builder: Builder
) -> vec.LocalizedString | None:
    """Convert a text that has a language."""
    language = literal(vec.LanguageCode, text.language_code)
    if language is None:
        return None
    builder.mark_read(text, "language_code")
    return vec.LocalizedString(language_code=language, value=builder.read(text).value)


def add_descriptions(
    source: Described, found: list[vec.AbstractLocalizedString], builder: Builder
) -> None:
    """Add an object's descriptions to a list, which may hold only one text for each language."""
    for text in source.localized_description:
        same_language = [
            old for old in found if str(old.language_code) == text.language_code
        ]
        if all(old.value == text.value for old in same_language):
            new = localized(text, builder)
            if new and not same_language:
                found.append(new)
    if any(old.value == source.description for old in found):
        builder.mark_read(source, "description")
        return
    assert isinstance(source, kbl.Element)
    for new in texts(source.description, source, builder):
        if all(old.language_code != new.language_code for old in found):
            builder.mark_read(source, "description")
            found.append(new)


def descriptions(
    source: Described, builder: Builder
) -> list[vec.AbstractLocalizedString]:
    """Return an object's descriptions."""
    found: list[vec.AbstractLocalizedString] = []
    add_descriptions(source, found, builder)
    return found


def aliases(
    sources: Sequence[kbl.AliasIdentification], builder: Builder
) -> list[vec.AliasIdentification]:
    """Convert aliases. In KBL, the description of an alias is its type."""
    found = []
    for source in sources:
        read = builder.read(source)
        alias = vec.AliasIdentification(
            identification_value=read.alias_id,
            scope=optional(read.scope),
            type=optional(read.description),
        )
        for text in source.localized_description:
            is_new = all(
                str(old.language_code) != text.language_code
                for old in alias.description
            )
            if is_new and (new := localized(text, builder)):
                alias.description.append(new)
        found.append(alias)
    return found


def colors(key: str | None, source: kbl.Element, builder: Builder) -> list[vec.Color]:
    """Return a colour, or nothing for a placeholder."""
    if not has_value(key):
        return []
    system = builder.default(vec.Color, "referenceSystem", NULL, source)
    return [vec.Color(key=key, reference_system=system)]


def materials(
    key: str | None, system: str | None, source: kbl.Element, builder: Builder
) -> list[vec.Material]:
    """Return a material, or nothing for a placeholder."""
    if not has_value(key):
        return []
    if not has_value(system):
        system = builder.default(vec.Material, "referenceSystem", NULL, source)
    return [vec.Material(key=key, reference_system=system)]


def add_unit(source: kbl.Unit, builder: Builder) -> None:
    """Convert a unit. Units that a file lists twice become one."""
    read = builder.read(source)
    dimension = read.si_dimension
    exponent = _EXPONENTS[dimension] if dimension else None
    unit: vec.Unit
    if name := literal(vec.SiUnitName, read.si_unit_name):
        unit = si_unit(name, literal(vec.SiPrefix, read.si_prefix), exponent, builder)
        named = vec.CustomUnit(identification=source.unit_name or "", exponent=exponent)
        if differ(named, unit):
            message = f"the unit is named {source.unit_name}, but its SI members give {unit}, and those count [unit-conflict]"
            builder.note("Unit.Unit_name", source, message, "unit-conflict")
    else:
        custom = vec.CustomUnit(
            identification=read.unit_name or NULL, exponent=exponent
        )
        unit = builder.shared((custom.identification, exponent), custom)
        if unit is custom:
            builder.content.unit.append(unit)
    # Before VEC 2.2.0 a unit has no custom properties, so its leftovers go to the root.
    builder.link(source, unit)


def si_unit(
    name: vec.SiUnitName,
    prefix: vec.SiPrefix | None,
    exponent: int | None,
    builder: Builder,
) -> vec.SIUnit:
    """Return the document's SI unit, after adding it if it is new."""
    unit = vec.SIUnit(si_unit_name=name, si_prefix=prefix, exponent=exponent)
    first = builder.shared((name, prefix, exponent), unit)
    if first is unit:
        builder.content.unit.append(unit)
    return first


def number(
    source: kbl.NumericalValue | None, builder: Builder
) -> vec.NumericalValue | None:
    """Convert a number with its unit."""
    if source is None:
        return None
    unit = builder.follow(source, source.unit_component, vec.Unit)
    if unit is None:
        return None
    value = builder.read(source).value_component
    return vec.NumericalValue(value_component=value, unit_component=unit)


def value_range(
    source: kbl.ValueRange | None, builder: Builder
) -> vec.ValueRange | None:
    """Convert a range with its unit. VEC forbids a minimum above the maximum."""
    if source is None or not source.minimum <= source.maximum:
        return None
    unit = builder.follow(source, source.unit_component, vec.Unit)
    if unit is None:
        return None
    read = builder.read(source)
    return vec.ValueRange(
        minimum=read.minimum, maximum=read.maximum, unit_component=unit
    )
