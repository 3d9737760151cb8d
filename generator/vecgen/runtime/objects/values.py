"""Simple values to and from their XML text, by XSD's lexical rules.

A reader raises ValueError, and a writer ValueError or TypeError. The message, such as
"is not an integer", is meant to follow the value.
"""

import math
import re
import sys
from collections.abc import Callable
from datetime import UTC, datetime, timedelta, timezone
from typing import Any
from xml.parsers import expat

SPACE = " \t\r\n"
PLUS_INF = "+INF"
"""A double that only XSD 1.1 allows. It is read, and `validate` reports it."""

_INTEGER = re.compile(r"[+-]?[0-9]+").fullmatch
_DOUBLE = re.compile(
    r"[+-]?(?:(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]++)?|INF)|NaN"
).fullmatch
_DATE_TIME = re.compile(
    r"(?!-?0000)(-?(?:[1-9][0-9]{4,17}|[0-9]{4}))-([0-9]{2})-([0-9]{2})"
    r"T([0-9]{2}):([0-9]{2}):([0-9]{2})(?:\.([0-9]+))?"
    r"(Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
).fullmatch
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_DIGITS = 4000

_FORBIDDEN = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d"
    "\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd"
)
_NAME = f"[{_NAME_START}][-.0-9\xb7\u0300-\u036f\u203f\u2040{_NAME_START}]*"
is_plain_id = re.compile(r"[A-Za-z_][-.\w]*", re.ASCII).fullmatch
# RFC 3986 as libxml2 reads it, which first makes a letter of each character that a URI may not hold.
_AUTHORITY = (
    r"//(?:[^/?#@\[\]]*+@)?(?:\[[^\]]*+\]|[^/?#@:\[\]]*+)(?::[0-9]{1,9})?(?![^/?#])"
)
_URI = re.compile(
    r"(?:[A-Za-z][A-Za-z0-9+.-]*+:|(?![^/?#:]*+:))"
    rf"(?:{_AUTHORITY}|(?!//))[^#\[\]]*+(?:#[^#]*+)?"
).fullmatch
_BAD_PERCENT = re.compile("%(?![0-9A-Fa-f]{2})").search


class DistantDate(ValueError):
    """A valid dateTime whose year a `datetime` cannot hold."""


class OtherVersion(str):
    """The version of another release, as a lenient reader found it. It is written back as it came."""

    __slots__ = ()


def is_id(text: str) -> bool:
    """Whether a text is a name in XML's fifth edition. The readers accept such an id."""
    if text.isascii():
        return text.isidentifier() or bool(is_plain_id(text))
    return bool(re.fullmatch(_NAME, text))


def is_schema_id(text: str) -> bool:
    """Whether schema validators accept a text as an id.

    XSD 1.0 keeps the narrower names of XML's fourth edition, and so does expat.
    """
    if not is_id(text):
        return False
    if text.isascii():
        return True
    try:
        expat.ParserCreate().Parse(f"<{text}/>", True)
    except expat.ExpatError:
        return False
    return True


def read_integer(text: str) -> int:
    """Read an `xs:integer`."""
    if not _INTEGER(text := text.strip(SPACE)):
        raise ValueError("is not an integer")
    if len(text) > _DIGITS:
        raise ValueError(f"has more than {_DIGITS} digits")
    return int(text)


def read_double(text: str) -> float:
    """Read an `xs:double`."""
    # Most numbers pass this test, which is quicker than the pattern.
    if text.isascii() and text.removeprefix("-").replace(".", "", 1).isdigit():
        return float(text)
    if not _DOUBLE(text := text.strip(SPACE)):
        raise ValueError("is not a number like 0.5, 1E3 or INF")
    return float(text)


def read_boolean(text: str) -> bool:
    """Read an `xs:boolean`."""
    value = _BOOLEANS.get(text.strip(SPACE))
    if value is None:
        raise ValueError("is not true, false, 1 or 0")
    return value


def read_date_time(text: str) -> datetime:
    """Read an `xs:dateTime`. Digits past microseconds are dropped."""
    match = _DATE_TIME(text.strip(SPACE))
    if not match:
        raise ValueError("is not a date and time like 2024-01-31T12:00:00")
    year, month, day, hour, minute, second = map(int, match.groups()[:6])
    fraction = match[7] or ""
    offset = _time_zone(match[8])
    midnight = (hour, minute, second) == (24, 0, 0) and not fraction.strip("0")
    microsecond = int(fraction[:6].ljust(6, "0"))
    try:
        # The calendar repeats after 400 years, so a near year can check a distant date.
        near = datetime(
            2000 + year % 400,
            month,
            day,
            0 if midnight else hour,
            minute,
            second,
            microsecond,
            offset,
        )
    except ValueError:
        raise ValueError("is a day or time that does not exist") from None
    try:
        # 24:00:00 is the start of the next day.
        return near.replace(year=year) + timedelta(days=1 if midnight else 0)
    except (ValueError, OverflowError):
        raise DistantDate("lies outside the years 1 to 9999") from None


def _time_zone(text: str | None) -> timezone | None:
    if not text:
        return None
    if text == "Z":
        return UTC
    offset = timedelta(hours=int(text[1:3]), minutes=int(text[4:]))
    return timezone(-offset if text[0] == "-" else offset)


def write_string(value: Any) -> str:
    """Escape a string as an element's text."""
    if type(value) is not str:
        if not isinstance(value, str):
            raise TypeError("is not a str")
        value = str.__str__(value)
    text: str = value
    if text.isprintable() and not ("&" in text or "<" in text or ">" in text):
        return text
    if forbidden := re.search(_FORBIDDEN, text):
        raise ValueError(
            f"holds the character U+{ord(forbidden[0]):04X}, which XML forbids"
        )
    return (
        text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;")
    )


def write_attribute(value: Any) -> str:
    """Escape a string as an attribute's value in double quotes."""
    return (
        write_string(value)
        .replace('"', "&quot;")
        .replace("\n", "&#10;")
        .replace("\t", "&#9;")
    )


def write_uri(value: Any) -> str:
    """Write an `xs:anyURI` as an attribute's value."""
    text = write_attribute(value)
    if not _URI(value.strip(SPACE)) or _BAD_PERCENT(value):
        raise ValueError("is not an IRI")
    return text


def plain_value(value: Any) -> Any:
    """Return a number of another kind, such as a `Decimal` or one of numpy's, as an int, a float or a bool.

    Anything else is returned as it is.
    """
    if isinstance(value, str | int | float):
        return value
    if type(value).__module__ == "numpy" and type(value).__name__ in ("bool", "bool_"):
        return bool(value)
    # Only a program that has such numbers has imported this.
    numbers = sys.modules.get("numbers")
    if numbers is None or not isinstance(value, numbers.Number):
        return value
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return value
    try:
        # By its digits, since a float32 of 0.1 would else become 0.10000000149.
        text = str(value)
        return int(text) if _INTEGER(text) else float(value if "/" in text else text)
    except (ValueError, OverflowError):
        return value


def write_integer(value: Any) -> str:
    """Write an `xs:integer`."""
    if not isinstance(value, int):
        value = plain_value(value)
    if not isinstance(value, int) or isinstance(value, bool):
        raise TypeError("is not an int")
    if value.bit_length() > 3 * _DIGITS and abs(value) >= 10 ** (_DIGITS - 1):
        raise ValueError(f"has {_DIGITS} digits or more")
    return int.__repr__(value)


def write_double(value: Any) -> str:
    """Write a float or an int as an `xs:double`."""
    if not isinstance(value, float):
        value = plain_value(value)
    if not isinstance(value, float):
        if not isinstance(value, int) or isinstance(value, bool):
            raise TypeError("is not a float")
        if value.bit_length() > 1023:
            raise ValueError("is too large for a double")
        value = float(value)
    if math.isfinite(value):
        return float.__repr__(value)
    if math.isnan(value):
        return "NaN"
    return "INF" if value > 0 else "-INF"


def write_boolean(value: Any) -> str:
    """Write an `xs:boolean`."""
    if not isinstance(plain_value(value), bool):
        raise TypeError("is not a bool")
    return "true" if value else "false"


def write_date_time(value: Any) -> str:
    """Write an `xs:dateTime`: a datetime, or the text of a date that no datetime can hold."""
    if isinstance(value, datetime):
        text = datetime.isoformat(_in_legal_zone(value)).replace("+00:00", "Z")
        if value.microsecond:
            # The fraction has six digits, and ends at the 26th character.
            text = text[:26].rstrip("0") + text[26:]
        return text
    try:
        read_date_time(value if isinstance(value, str) else "")
    except DistantDate:
        return str(value)
    except ValueError:
        pass
    raise TypeError("is not a datetime")


def _in_legal_zone(moment: datetime) -> datetime:
    """XSD's zones are whole minutes, up to 14 hours. A moment in any other goes to UTC."""
    offset = moment.utcoffset() or timedelta()
    if not offset % timedelta(minutes=1) and abs(offset) <= timedelta(hours=14):
        return moment
    try:
        return moment.astimezone(UTC)
    except OverflowError:
        raise ValueError(
            "has a time zone that XML cannot state, and in UTC lies outside the years 1 to 9999"
        ) from None


def as_text(value: object) -> str:
    """Any simple value as XML spells it, but not escaped."""
    value = plain_value(value)
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, bool):
        return write_boolean(value)
    if isinstance(value, int):
        return write_integer(value)
    if isinstance(value, datetime):
        return write_date_time(value)
    return write_double(value)


BUILTIN: dict[str, tuple[Callable[[str], Any] | None, Callable[[Any], str]]] = {
    "string": (None, write_string),
    "integer": (read_integer, write_integer),
    "double": (read_double, write_double),
    "boolean": (read_boolean, write_boolean),
    "dateTime": (read_date_time, write_date_time),
}
"""How each built-in type is read and written. A string needs no reading."""
