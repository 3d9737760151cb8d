"""The record of a conversion: what changed, what was lost, and which values are missing."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Self

from .nodes import Node, Targets


@dataclass(frozen=True)
class Entry:
    """One thing that a conversion did, or could not do."""

    subject: str
    """`Class` or `Class.member`. For a missing value, it is the name to give to `--set`."""
    xml_id: str | None
    message: str
    line: int | None = None
    file: str | None = None
    rule: str = "note"
    """The kind of entry: `changed`, `lost`, `needs-setting`, `needs-value`, `note`, or a rule of `validate`."""
    class_name: str = ""
    """The standard's name for the class that it is about, if it is about one."""
    member: str = ""

    @classmethod
    def about(cls, rule: str, subject: str, xml_id: str | None, message: str) -> Self:
        """Make an entry whose subject is a class or a member."""
        class_name, _, member = subject.partition(".")
        return cls(subject, xml_id, message, None, None, rule, class_name, member)

    def __setstate__(self, state: dict[str, object] | list[object]) -> None:
        # Pickles of version 0.1 hold a list of the first five fields.
        if isinstance(state, list):
            state = dict(zip(self.__dataclass_fields__, state, strict=False))
        vars(self).update(state)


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
        self.changes.append(Entry.about("changed", subject, node.origin, message))

    def loss(self, node: Node, subject: str, message: str) -> None:
        """Record information that is dropped."""
        self.losses.append(Entry.about("lost", subject, node.origin, message))

    def need(
        self, node: Node, subject: str, message: str, *, can_be_set: bool = False
    ) -> None:
        """Note that an object cannot exist without a value that the input lacks."""
        rule = "needs-setting" if can_be_set else "needs-value"
        self.needs.append(Entry.about(rule, subject, node.origin, message))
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
