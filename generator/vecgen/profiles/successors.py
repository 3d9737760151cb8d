"""What replaced a removed type or member, where the models of two releases do not show it."""

from ..metamodel import Source
from ..metamodel.names import squashed
from ..readers.yaml_nodes import Node
from ..resources import PACKAGE


def known_successors(standard: str) -> dict[str, str]:
    """Map removed subjects of a standard to their successors: `Class` or `Class.member`."""
    path = PACKAGE / "profiles" / f"{squashed(standard)}-successors.yaml"
    if not path.is_file():
        return {}
    entries = Node.parse(path.read_text("utf-8"), path.name, source=Source.PROFILE)
    return {subject: node.text() for subject, node in entries.mapping().items()}
