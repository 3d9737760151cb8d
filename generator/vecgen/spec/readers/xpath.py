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
"""The prefixes that an expression may use without declaring them."""

# These are all the functions of XPath 2.0 that take an address. It cannot call one by a computed name.
_FORBIDDEN_FUNCTIONS = ("doc", "doc-available", "collection")


@cache
def compile_test(
    test: str, namespaces: tuple[tuple[str, str], ...] = ()
) -> "XPathToken":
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
        parser = RestrictedParser(NAMESPACES | dict(namespaces), xsd_version="1.1")
        token = parser.parse(test)
    except (ElementPathError, RecursionError) as error:
        hint = ""
        if any(f"{name}(" in test for name in _FORBIDDEN_FUNCTIONS):
            hint = "; an assertion can open no file and no address"
        raise ValueError(
            f'the test "{test[:80]}" cannot be used: {error}{hint}'
        ) from None
    if unknown := _free_variables(token) - {"value"}:
        raise ValueError(
            f'the test "{test[:80]}" cannot be used: ${min(unknown)} is not defined'
        )
    return token


def _free_variables(token: "XPathToken") -> set[str]:
    """Return the variables that an expression uses and that no `for`, `some` or `every` in it binds."""
    if token.symbol == "$":
        return {str(token[0].value)}
    if token.symbol not in ("for", "some", "every") or not len(token):
        return {name for operand in token for name in _free_variables(operand)}
    # The operands are pairs of a variable and its sequence, and then the body.
    free = _free_variables(token[-1])
    for position in reversed(range(0, len(token) - 1, 2)):
        free -= _free_variables(token[position])
        free |= _free_variables(token[position + 1])
    return free
