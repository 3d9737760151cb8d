"""Read upstream's two formats for tailoring: `enum-literals.xml` and `data-profile.xml`."""

import re
from pathlib import Path

from lxml import etree

from ...common.decoding import without_controls
from ..metamodel import Assertion, InputError, Origin, Source, plain
from ..metamodel.names import NAME
from ..readers.hugo.markup import read_html
from ..readers.xpath import NAMESPACES, compile_test
from ..readers.xsd import inner_html, parse_xml
from .facts import Fact, Profile, TypeFacts, add_type_facts

_FORMATS = {
    "enum-profile": ("enum", "literal", "name"),
    "data-profile": ("context", "rule", "test"),
}
"""For each root: the element that names a type, the elements in that, and the attribute that they need."""


def read_upstream_overlay(path: Path) -> Profile:
    """Read either format. An InputError names the line of a flaw."""
    try:
        root = parse_xml(path)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{path}:{error.lineno}: not XML: {error.msg}") from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise InputError(f"{path}:1: a DOCTYPE is not allowed; remove it")
    if root.tag not in _FORMATS:
        raise InputError(
            f"{path}:{root.sourceline}: the root must be {' or '.join(_FORMATS)}"
        )

    def origin_of(node: etree._Element) -> Origin:
        return Origin(str(path), node.sourceline or 1, Source.OVERLAY)

    def required(node: etree._Element, tag: str, attribute: str) -> str:
        if node.tag != tag or not node.get(attribute, "").strip():
            raise InputError(
                f'{origin_of(node)}: <{tag} {attribute}="..."> belongs here'
            )
        return node.get(attribute, "")

    group_tag, entry_tag, key = _FORMATS[str(root.tag)]
    types: dict[str, TypeFacts] = {}
    assertions = []
    for group in root:
        name = required(group, group_tag, "type")
        if not NAME.fullmatch(name):
            raise InputError(f'{origin_of(group)}: "{name[:60]}" is not a name')
        for entry in group:
            value, origin = required(entry, entry_tag, key), origin_of(entry)
            description = read_html(without_controls(inner_html(entry)))
            if entry_tag == "rule":
                try:
                    namespaces = _namespaces_of(value, entry)
                    compile_test(value, namespaces)
                except ValueError as error:
                    raise InputError(f"{origin}: {error}") from None
                assertions.append(
                    Assertion(name, value, plain(description), origin, namespaces)
                )
            else:
                value = without_controls(value)
                literals = (Fact(value, origin),)
                facts = TypeFacts(
                    origin=origin_of(group),
                    literals=literals,
                    descriptions={value: description},
                    only_if_open=literals,
                )
                add_type_facts(types, name, facts)
    return Profile(types=types, assertions=tuple(assertions))


def _namespaces_of(test: str, rule: etree._Element) -> tuple[tuple[str, str], ...]:
    """Return the prefixes that a test uses, of those that are declared at its rule."""
    in_scope = {prefix: uri for prefix, uri in rule.nsmap.items() if prefix}
    used = {
        prefix: uri
        for prefix, uri in in_scope.items()
        if re.search(rf"(?<!\w){re.escape(prefix)}:", test)
        and NAMESPACES.get(prefix) != uri
    }
    if "xs" in used:
        # The generated `xs:assert` declares these prefixes on itself.
        raise ValueError(f"the prefix xs must stand for {NAMESPACES['xs']}")
    return tuple(sorted(used.items()))
