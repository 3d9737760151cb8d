"""One change, and the two releases that are searched for them."""

from dataclasses import dataclass

from ..metamodel import Classifier, Kind, Member, Model, Source
from ..naming.python import Names


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """One difference between two releases, and what it does to documents and to code."""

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
    """The two models to compare, with their Python names and the types that they share."""

    def __init__(self, old: Model, new: Model) -> None:
        self.old, self.new = old, new
        self.old_names, self.new_names = Names(old), Names(new)
        self.types = [
            (before, new[before.name])
            for before in old.types
            if before.name in new.by_name
            and not before.placeholder
            and not new[before.name].placeholder
        ]
        """The types that both have a page for."""
        self.classes = [
            (before, after)
            for before, after in self.types
            if before.kind is after.kind is Kind.CLASS
        ]

    def in_use(self, name: str) -> bool:
        """Tell whether an old document can hold the class, or a subclass that both releases have."""
        return any(
            class_.name in self.new.by_name for class_ in self.old.concrete(name)
        )


def guessed(item: Classifier | Member, fact: str) -> bool:
    """Tell whether a fact was guessed. Guesses may differ where only the pages' format does."""
    return any(
        name == fact and origin.source is Source.INFERENCE
        for name, origin in item.supplied
    )


def listed(names: list[str]) -> str:
    """Join the first five names, and count the rest."""
    shown, rest = names[:5], names[5:]
    text = ", ".join(shown)
    if rest:
        text += f" and {len(rest)} more"
    return text
