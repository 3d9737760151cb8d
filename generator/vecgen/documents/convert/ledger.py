"""The record of a conversion: what changed, what was lost, and which values are missing."""

from dataclasses import dataclass, field
from datetime import datetime

from .nodes import Node, Targets


@dataclass(frozen=True, slots=True)
class Entry:
    """One thing that a conversion did, or could not do."""

    subject: str
    """`Class` or `Class.member`. For a missing value, it is the name to give to `--set`."""
    xml_id: str | None
    message: str
    line: int | None = None
    file: str | None = None


@dataclass
class Ledger:
    """Collects the changes, losses and missing values (`needs`) of one document."""

    changes: list[Entry] = field(default_factory=list)
    losses: list[Entry] = field(default_factory=list)
    needs: list[Entry] = field(default_factory=list)
    incomplete: dict[Node, str] = field(default_factory=dict)
    """The objects that lack a required value, each with that value's `Class.member`."""

    def change(self, node: Node, subject: str, message: str) -> None:
        """Record information that is now written in another way."""
        self.changes.append(Entry(subject, node.origin, message))

    def loss(self, node: Node, subject: str, message: str) -> None:
        """Record information that is dropped."""
        self.losses.append(Entry(subject, node.origin, message))

    def need(self, node: Node, subject: str, message: str) -> None:
        """Note that an object cannot exist without a value that the input lacks."""
        self.needs.append(Entry(subject, node.origin, message))
        self.incomplete.setdefault(node, subject)

    def lose_objects(self, nodes: list[Node], subject: str, reason: str) -> None:
        """Record the loss of `nodes[0]` and of the other nodes, which lie inside it."""
        node = nodes[0]
        for inner in nodes:
            contents = [
                f"{name} {spelled(text)}" for name, text in inner.attributes.items()
            ]
            for element, items in inner.fields.items():
                if type(items) is Targets or (items and type(items[0]) is not Node):
                    contents.append(f"{element} {', '.join(map(spelled, items))}")
            content = f" ({'; '.join(contents)})" if contents else ""
            why = reason if inner is node else f"it lies in {spelled(node)}"
            self.loss(
                inner,
                subject if inner is node else inner.type,
                f"this {inner.type}{content} is dropped: {why}",
            )


def spelled(value: object) -> str:
    """Format a value for a message. An object is shown by its id."""
    if isinstance(value, Node):
        return value.xml_id or f"a {value.type}"
    if isinstance(value, datetime):
        return value.isoformat()
    return repr(str.__str__(value) if isinstance(value, str) else value)
