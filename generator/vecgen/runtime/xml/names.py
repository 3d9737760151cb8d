"""The names and ids that XML documents use, as both readers see them."""

from ..objects.binding import Member
from ..objects.values import SPACE

XSI = "http://www.w3.org/2001/XMLSchema-instance"

# Expat spells a name in a namespace as the two with a space between.
XSI_TYPE = f"{XSI} type"
SCHEMA_HINTS = (f"{XSI} schemaLocation", f"{XSI} noNamespaceSchemaLocation")
"""The attributes that tell a validator where the schema is. Any element may have them."""


def shown(name: str) -> str:
    """Format a name from expat for a message: `{namespace}name`."""
    namespace, _, local_name = name.rpartition(" ")
    return f"{{{namespace}}}{local_name}" if namespace else local_name


def ids_in(member: Member, text: str) -> list[str]:
    """The ids in the text of a reference's element."""
    return text.split() if member.many else [text.strip(SPACE)]


def has_non_xml_space(text: str) -> bool:
    """Whether a text holds what Python takes for white space and XML does not, such as U+00A0."""
    if text.isascii():
        return False
    return any(character.isspace() and character not in SPACE for character in text)
