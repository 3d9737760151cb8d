"""The IRIs of a model's parts, as upstream's guideline makes them, and how Turtle spells terms."""

import re
from urllib.parse import quote

from .iris import escaped

OWN_NAMESPACE = "urn:vecgen:rdf#"
"""For what the standard's namespace must not hold: custom literals, and lists of plain values."""

_PLAIN_NAME = re.compile(r"[A-Za-z_](?:[\w.-]*[\w-])?", re.ASCII).fullmatch
_NOT_IN_STRING = re.compile(r'[\x00-\x1f"\\\x7f]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def unofficial_namespace(prefix: str) -> str:
    """The namespace for a standard that has no ontology of its own."""
    return f"urn:vecgen:{prefix}#"


def property_name(owner: str, member: str) -> str:
    """`PartVersion.partNumber` is `partVersionPartNumber`."""
    return owner[:1].lower() + owner[1:] + member[:1].upper() + member[1:]


def literal_name(enumeration: str, value: str) -> str:
    """The name of an enumeration's literal."""
    return f"{enumeration}_{quote(value, safe='')}"


def wrapper_name(target: str) -> str:
    """The class that stands between an ordered or repeating reference and a target."""
    return f"{target}Wrapper"


def term(prefix: str, namespace: str, name: str) -> str:
    """A name in a namespace, with the prefix where Turtle allows that."""
    return f"{prefix}:{name}" if _PLAIN_NAME(name) else iri(namespace + name)


def iri(text: str) -> str:
    """An IRI in brackets. A character that it cannot hold is percent-encoded."""
    return f"<{escaped(text)}>"


def string(text: str) -> str:
    """A text in quotes."""
    if text.isprintable() and '"' not in text and "\\" not in text:
        return '"' + text + '"'
    return '"' + _NOT_IN_STRING.sub(_escaped, text) + '"'


def _escaped(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}"
