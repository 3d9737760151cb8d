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
_FORBIDDEN_FUNCTIONS = ("doc", "doc-available", "collection")


@cache
def compile_test(test: str) -> "XPathToken":
    """Compile an expression. Raises ValueError if it is invalid, or could open a file or URL."""
    # Importing it is slow, and few runs need it.
    from elementpath import ElementPathError, XPath2Parser

    class RestrictedParser(XPath2Parser):
        """A parser without those functions. They cannot run even while it folds constants."""

        symbol_table = {
            name: token
            for name, token in XPath2Parser.symbol_table.items()
            if name not in _FORBIDDEN_FUNCTIONS
        }

    try:
        return RestrictedParser(NAMESPACES, xsd_version="1.1").parse(test)
    except (ElementPathError, RecursionError) as error:
        hint = ""
        if any(f"{name}(" in test for name in _FORBIDDEN_FUNCTIONS):
            hint = "; an assertion can open no file and no address"
        raise ValueError(
            f'the test "{test[:80]}" cannot be used: {error}{hint}'
        ) from None
