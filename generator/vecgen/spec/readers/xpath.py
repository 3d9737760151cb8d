"""Compile the XPath 2.0 expression of an assertion."""

from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from elementpath import XPathToken

NAMESPACES = {
    "xs": "http://www.w3.org/2001/XMLSchema",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "fn": "http://www.w3.org/2005/xpath-functions",
}
"""The prefixes that an expression may use."""

# These are all the functions of XPath 2.0 that take an address. It cannot call one by a computed name.
_OUTWARD = ("doc", "doc-available", "collection")


@cache
def compile_test(test: str) -> "XPathToken":
    """Raises ValueError for an expression that is no XPath 2.0, or that could open a file or an address."""
    # Importing it is slow, and few runs need it.
    from elementpath import ElementPathError, XPath2Parser

    class SealedParser(XPath2Parser):
        """It does not know those functions, so they cannot run while constants are worked out either."""

        symbol_table = {
            name: token
            for name, token in XPath2Parser.symbol_table.items()
            if name not in _OUTWARD
        }

    try:
        return SealedParser(NAMESPACES, xsd_version="1.1").parse(test)
    except (ElementPathError, RecursionError) as error:
        hint = (
            "; an assertion can open no file and no address"
            if any(f"{name}(" in test for name in _OUTWARD)
            else ""
        )
        raise ValueError(
            f'the test "{test[:80]}" cannot be used: {error}{hint}'
        ) from None
