"""Whether an `xsi:type` on a value's element is one that the schema allows."""

import re
from math import inf

from ..objects.binding import Binding, Member, Reference, Simple
from ..objects.values import SPACE, read_integer

XS = "http://www.w3.org/2001/XMLSchema"

# The built-in types that restrict xs:integer, with their least and greatest values.
_INTEGER_RANGES: dict[str, tuple[float, float]] = {
    "nonPositiveInteger": (-inf, 0),
    "negativeInteger": (-inf, -1),
    "nonNegativeInteger": (0, inf),
    "positiveInteger": (1, inf),
    "long": (-(2**63), 2**63 - 1),
    "int": (-(2**31), 2**31 - 1),
    "short": (-(2**15), 2**15 - 1),
    "byte": (-(2**7), 2**7 - 1),
    "unsignedLong": (0, 2**64 - 1),
    "unsignedInt": (0, 2**32 - 1),
    "unsignedShort": (0, 2**16 - 1),
    "unsignedByte": (0, 2**8 - 1),
}

# The built-in types that restrict xs:string. Names are known in ASCII alone.
_STRING_PATTERNS = {
    "normalizedString": "(?s).*",
    "token": "(?s).*",
    "language": "[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*",
    "NMTOKEN": "[A-Za-z0-9_:.-]+",
    "Name": "[A-Za-z_:][A-Za-z0-9_:.-]*",
    "NCName": "[A-Za-z_][A-Za-z0-9_.-]*",
}


def fits(
    binding: Binding, member: Member, namespace: str, name: str, text: str
) -> bool:
    """Whether the named type is the member's own, or restricts that and allows the text."""
    if type(member) is Reference:
        return namespace == XS and name == ("IDREFS" if member.many else "IDREF")
    if namespace == binding.namespace:
        simple = binding.types.get(name)
        if not isinstance(simple, Simple):
            return False
        if simple is member.simple:
            return True
        return member.type == "xs:string" and (simple.open or simple.knows(text))
    if namespace != XS:
        return False
    if member.type == "xs:string" and name in _STRING_PATTERNS:
        return bool(re.fullmatch(_STRING_PATTERNS[name], text.strip(SPACE)))
    if member.type == "xs:integer" and name in _INTEGER_RANGES:
        least, greatest = _INTEGER_RANGES[name]
        try:
            return least <= read_integer(text) <= greatest
        except ValueError:
            return False
    return member.type == f"xs:{name}"
