"""One change, and the two releases that are searched for them."""

from dataclasses import dataclass

from ..metamodel import Classifier, Kind, Member, Model, Source
from ..naming.python import Names


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    kind: str
    subject: str
    breaking: bool = False
    """A document that was valid before can be invalid now."""
    old: str | None = None
    new: str | None = None
    message: str
    python: str = ""
    """How code written against the old bindings can break, if it can."""
    hint: str = ""
    """The likely new name of something that is removed."""


class Releases:
    def __init__(self, old: Model, new: Model) -> None:
        self.old, self.new = old, new
        self.old_names, self.new_names = Names(old), Names(new)
        self.types = [
            (each, new[each.name])
            for each in old.types
            if each.name in new.by_name
            and not each.placeholder
            and not new[each.name].placeholder
        ]
        """The types that both have a page for."""
        self.classes = [
            (before, after)
            for before, after in self.types
            if before.kind is after.kind is Kind.CLASS
        ]

    def in_use(self, name: str) -> bool:
        """Whether an old document can hold an object of the class, or of a subclass that is left."""
        return any(each.name in self.new.by_name for each in self.old.concrete(name))


def guessed(item: Classifier | Member, fact: str) -> bool:
    """Two guesses may differ where only the format of the pages does."""
    return any(
        name == fact and origin.source is Source.INFERENCE
        for name, origin in item.supplied
    )


def listed(names: list[str]) -> str:
    return ", ".join(names[:5]) + f" and {len(names) - 5} more" * (len(names) > 5)
