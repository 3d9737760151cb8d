"""The account of a conversion: what changed, what was lost, and what is needed."""

from dataclasses import dataclass, field
from datetime import datetime

from .nodes import Node, Targets


@dataclass(frozen=True, slots=True)
class Entry:
    """One thing that a conversion did, or could not do."""

    subject: str
    """`Class` or `Class.member`. That of a need is what `--set` takes."""
    xml_id: str | None
    message: str
    line: int | None = None
    file: str | None = None


@dataclass
class Ledger:
    """The entries of one document."""

    changes: list[Entry] = field(default_factory=list)
    losses: list[Entry] = field(default_factory=list)
    needs: list[Entry] = field(default_factory=list)
    incomplete: dict[Node, str] = field(default_factory=dict)
    """The objects that have an open need, with its subject."""

    def change(self, node: Node, subject: str, message: str) -> None:
        """Note something that is said in another way now."""
        self.changes.append(Entry(subject, node.origin, message))

    def loss(self, node: Node, subject: str, message: str) -> None:
        """Note something that is not said any more."""
        self.losses.append(Entry(subject, node.origin, message))

    def need(self, node: Node, subject: str, message: str) -> None:
        """Note that an object cannot exist without a value that the input lacks."""
        self.needs.append(Entry(subject, node.origin, message))
        self.incomplete.setdefault(node, subject)

    def lose_objects(self, nodes: list[Node], subject: str, reason: str) -> None:
        """Note an object and those inside it, which follow it, with all that they say."""
        node = nodes[0]
        for inner in nodes:
            said = [
                f"{name} {spelled(text)}" for name, text in inner.attributes.items()
            ]
            for element, items in inner.fields.items():
                if type(items) is Targets or (items and type(items[0]) is not Node):
                    said.append(f"{element} {', '.join(map(spelled, items))}")
            content = f" ({'; '.join(said)})" if said else ""
            why = reason if inner is node else f"it lies in {spelled(node)}"
            self.loss(
                inner,
                subject if inner is node else inner.type,
                f"this {inner.type}{content} is dropped: {why}",
            )


def spelled(value: object) -> str:
    """A value in full, or an object by its id."""
    if isinstance(value, Node):
        return value.xml_id or f"a {value.type}"
    if isinstance(value, datetime):
        return value.isoformat()
    return repr(str.__str__(value) if isinstance(value, str) else value)
