"""The record of one change, and the pair of releases that is searched for changes."""

from dataclasses import dataclass

from ...codegen.naming.python import Names
from ...spec.metamodel import Classifier, Kind, Literal, Member, Model, Source
from ...spec.metamodel.containment import shortest_paths
from ...spec.metamodel.prose import prose_digest


@dataclass(frozen=True, slots=True, kw_only=True)
class Change:
    """One difference between two releases, and what it does to documents and to code."""

    kind: str
    subject: str
    breaking: bool = False
    """A document that was valid before can be invalid now."""
    breaking_strict: bool = False
    """The same, where valid means by the strict schema."""
    old: str | None = None
    new: str | None = None
    message: str
    python: str = ""
    """How code written against the old bindings can break, if it can."""
    hint: str = ""
    """The likely new name or successor of something that is removed."""
    converts: str = ""
    """For a breaking change, whether `convert` can adapt documents to it.

    It is `yes`, `needs-value`, `no` where there is no successor, or `no-step` where none is known.
    """


class ReleasePair:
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
        self._held = _held_classes(old)
        self._old_digests = _description_digests(old)
        self._new_digests = _description_digests(new)

    def same_description(self, old_subject: str, new_subject: str) -> bool:
        """Tell whether an old and a new type, member or literal are described in the same words."""
        digest = self._old_digests.get(old_subject)
        return bool(digest) and digest == self._new_digests.get(new_subject)

    def can_hold(self, name: str) -> bool:
        """Tell whether an old document can hold an object of exactly this class."""
        if self._held is None:
            return not self.old[name].abstract
        return name in self._held

    def in_use(self, name: str) -> bool:
        """Tell whether an old document can hold the class, or a subclass that both releases have."""
        return any(
            class_.name in self.new.by_name and self.can_hold(class_.name)
            for class_ in self.old.concrete(name)
        )

    def has_values(self, name: str) -> bool:
        """Tell whether an old document can have a value of an enumeration, string type or union."""
        if self._held is None:
            return True
        return any(
            self.can_hold(class_.name)
            for member in self.old.incoming(name)
            for class_ in self.old.concrete(member.owner)
        )


def _description_digests(model: Model) -> dict[str, str]:
    """Hash each description by subject. A built-in release stores only these hashes."""
    if model.built_in:
        return dict(model.description_digests)
    digests = {}
    for type_ in model.types:
        digests[type_.name] = prose_digest(type_.description)
        parts: list[Member | Literal] = [*type_.members, *type_.literals]
        for part in parts:
            digests[f"{type_.name}.{part.name}"] = prose_digest(part.description)
    return digests


def _held_classes(model: Model) -> set[str] | None:
    """Return the classes that a document can hold, or None if the pages do not show which.

    An absent page may be the one that contains a class, and so may a guessed reference.
    """
    if any(class_.placeholder for class_ in model.classes):
        return None
    if any(guessed(member, "kind") for member in model.own_members()):
        return None
    held = set(shortest_paths(model))
    # A root that contains nothing is that of an excerpt.
    return held if len(held) > 1 else None


def defines(model: Model, subject: str) -> bool:
    """Tell whether a release has a `Class` or a `Class.member`."""
    owner, _, member = subject.partition(".")
    if member:
        return model.member(owner, member) is not None
    return owner in model.by_name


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
