"""The `crosswalk` of a profile or an overlay: what corresponds to what in another standard."""

from dataclasses import dataclass

from ..metamodel import Origin
from ..metamodel.names import squashed
from ..readers.yaml_nodes import YamlNode

ANY_CLASS = "*"
CONTAINER = "(container)"
"""In place of a member: the other standard nests the object in what this member refers to."""


@dataclass(frozen=True, slots=True)
class Counterpart:
    """What one class and its members are called in another standard."""

    classes: tuple[str, ...] | None
    """None means that classes are matched by their names."""
    members: dict[str, str]
    """An empty name says that there is no counterpart, however alike two names are."""
    origin: Origin


def read_counterparts(node: YamlNode) -> dict[tuple[str, str], Counterpart]:
    """Read a `crosswalk`. A key is the other standard's squashed name and a class of this one."""
    found = {}
    for standard, classes in node.mapping().items():
        for name, description in classes.mapping().items():
            entries = description.mapping(("classes", "members"))
            members = {
                member: other.text()
                for member, other in entries["members"].mapping().items()
            }
            found[squashed(standard), name] = Counterpart(
                entries["classes"].texts() if "classes" in entries else None,
                members,
                description.origin,
            )
    return found
