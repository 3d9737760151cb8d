"""Lengths in millimetres and areas in square millimetres, from a file's own units."""

import math
import re

from .bindings import vec

_POWERS_OF_TEN = {
    "Yotta": 24,
    "Zetta": 21,
    "Exa": 18,
    "Peta": 15,
    "Tera": 12,
    "Giga": 9,
    "Mega": 6,
    "Kilo": 3,
    "Hecto": 2,
    "Deca": 1,
    "Deci": -1,
    "Centi": -2,
    "Milli": -3,
    "Micro": -6,
    "Nano": -9,
    "Pico": -12,
    "Femto": -15,
    "Atto": -18,
    "Zepto": -21,
    "Yocto": -24,
}
_MILLIMETRES = {
    "µm": 0.001,
    "mm": 1.0,
    "millimetre": 1.0,
    "millimeter": 1.0,
    "cm": 10.0,
    "centimetre": 10.0,
    "centimeter": 10.0,
    "dm": 100.0,
    "m": 1000.0,
    "metre": 1000.0,
    "meter": 1000.0,
    "thou": 0.0254,
    "in": 25.4,
    "inch": 25.4,
    "ft": 304.8,
    "foot": 304.8,
    "yd": 914.4,
    "yard": 914.4,
    "chain": 20116.8,
    "furlong": 201168.0,
    "mile": 1609344.0,
}
"""By the name of an imperial unit, or of one that a file only names in words."""
_NAME = re.compile(r"(square[ _]?)?(.+?)(\^?2|²)?")


def millimetres(value: vec.NumericalValue | None) -> float | None:
    """Return a length. None if there is none, or if its unit is no known unit of length."""
    return _converted(value, 1)


def square_millimetres(value: vec.NumericalValue | None) -> float | None:
    """Return an area. None if there is none, or if its unit is no known unit of area."""
    return _converted(value, 2)


def millimetres_per(unit: vec.Unit | None) -> float | None:
    """Return the length of a unit. None if it is no known unit of length."""
    return _factor(unit, 1)


def pieces(value: vec.NumericalValue) -> float | None:
    """Return a count. None if its unit is not the piece."""
    unit = value.unit_component
    is_piece = isinstance(unit, vec.OtherUnit) and unit.other_unit_name == "Piece"
    return value.value_component if is_piece and has_number(value) else None


def differ(first: vec.Unit, second: vec.Unit) -> bool:
    """Tell whether two units of length or area are both known, and have different sizes."""
    ours, theirs = _size(first, ()), _size(second, ())
    if ours is None or theirs is None:
        return False
    return ours[1] != theirs[1] or not math.isclose(ours[0], theirs[0])


def has_number(value: vec.NumericalValue) -> bool:
    """Tell whether a value has a finite number, which one from a flawed file may lack."""
    number: object = value.value_component
    return isinstance(number, int | float) and math.isfinite(number)


def rounded(number: float) -> float:
    """Drop the digits that only floating-point arithmetic has added."""
    return float(f"{number:.13g}")


def _converted(value: vec.NumericalValue | None, power: int) -> float | None:
    if value is None or not has_number(value):
        return None
    factor = _factor(value.unit_component, power)
    if factor is None:
        return None
    if factor == 1:
        return value.value_component
    result = rounded(value.value_component * factor)
    return result if math.isfinite(result) else None


def _factor(unit: object, power: int) -> float | None:
    try:
        size = _size(unit, ())
    except (OverflowError, ZeroDivisionError):
        return None
    return size[0] if size and size[1] == power else None


def _size(unit: object, inside: tuple[object, ...]) -> tuple[float, int] | None:
    """Return a unit as a factor and a power of the millimetre: a square metre is `(1e6, 2)`.

    `inside` has the composite units that it is a factor of, since a flawed one may contain itself.
    """
    if not isinstance(unit, vec.Unit) or unit in inside:
        return None
    exponent = 1 if unit.exponent is None else unit.exponent
    factor: float | None = None
    power = 1
    if isinstance(unit, vec.SIUnit) and unit.si_unit_name == vec.SiUnitName.METRE:
        tens = _POWERS_OF_TEN.get(unit.si_prefix) if unit.si_prefix else 0
        factor = None if tens is None else 10.0 ** (tens + 3)
    elif isinstance(unit, vec.ImperialUnit):
        factor = _MILLIMETRES.get(str(unit.imperial_unit_name).lower())
    elif isinstance(unit, vec.USUnit):
        factor = _MILLIMETRES.get(str(unit.us_unit_name).lower())
    elif isinstance(unit, vec.CustomUnit):
        if name := _NAME.fullmatch(str(unit.identification).strip().lower()):
            factor = _MILLIMETRES.get(name[2])
            # A name such as `mm2` has the exponent in it, whether or not the file repeats it.
            if (name[1] or name[3]) and exponent in (1, 2):
                exponent = 2
    elif isinstance(unit, vec.CompositeUnit):
        factor, power = 1.0, 0
        for each in unit.factors:
            size = _size(each, (*inside, unit))
            if size is None:
                return None
            factor, power = factor * size[0], power + size[1]
    if factor is None:
        return None
    return factor**exponent, power * exponent
