"""The state that the steps of linking one release share."""

from dataclasses import dataclass, field
from typing import TypeVar

from ..metamodel import Finding, Kind, Origin
from ..profiles.facts import Fact, Profile, TypeFacts
from ..readers.pages import ClassPage
from .official import Official

T = TypeVar("T")

NO_FACTS = TypeFacts(origin=Origin("", 0))


@dataclass
class Context:
    """The sources of one release's facts, and what linking has found so far."""

    version: str
    profile: Profile
    overlay: Profile
    official: Official
    pages: dict[str, ClassPage] = field(default_factory=dict)
    """The real pages, and a synthetic one for each placeholder."""
    placeholders: set[str] = field(default_factory=set)
    kinds: dict[str, Kind] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def overlay_facts(self, name: str) -> TypeFacts:
        """Return what the overlay says of a type."""
        return self.overlay.types.get(name, NO_FACTS)

    def primitive(self, name: str) -> str | None:
        """Return the profile's spelling of a primitive type's name, if this is one."""
        if name in self.profile.primitives:
            return name
        if name in self.pages:
            return None
        for known in self.profile.primitives:
            if known.lower() == name.lower():
                return known
        return None

    def error(self, rule: str, subject: str, message: str, origin: Origin) -> None:
        """Report a flaw that would make the output wrong."""
        self.findings.append(Finding.error(rule, subject, message, origin))

    def warn(self, rule: str, subject: str, message: str, origin: Origin) -> None:
        """Report a flaw that linking can work around."""
        self.findings.append(Finding.warning(rule, subject, message, origin))


class Choices:
    """Picks each fact of one item from the first source that has it, and records its origin."""

    def __init__(self, origin: Origin) -> None:
        self._origin = origin
        self.supplied: dict[str, Origin] = {}

    def first(self, name: str, *facts: Fact[T] | None) -> T | None:
        """Return the value of the first fact that is given, and note where it came from."""
        for fact in facts:
            if fact:
                if fact.origin != self._origin:
                    self.supplied[name] = fact.origin
                return fact.value
        return None

    def record(self) -> tuple[tuple[str, Origin], ...]:
        """Return the origins of the facts that are stated elsewhere than the item itself."""
        return tuple(sorted(self.supplied.items()))


def stated(value: T | None, origin: Origin) -> Fact[T] | None:
    """Pair a value with its origin. None, which states nothing, stays None."""
    return None if value is None else Fact(value, origin)
