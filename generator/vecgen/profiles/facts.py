"""What a profile or an overlay says: an XML mapping, and facts that the pages leave open."""

from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from ..metamodel import (
    MemberKind,
    Multiplicity,
    Origin,
    Rule,
    XmlAttribute,
)
from ..metamodel.names import squashed
from .counterparts import Counterpart
from .steps import Keeping, Step

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Fact(Generic[T]):
    """A value, and the place that states it."""

    value: T
    origin: Origin


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberFacts:
    """What one source says of a member. None is a fact that it leaves open."""

    origin: Origin
    kind: Fact[MemberKind] | None = None
    type: Fact[str] | None = None
    multiplicity: Fact[Multiplicity] | None = None
    unique: Fact[bool] | None = None
    ordered: Fact[bool] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class TypeFacts:
    """What one source says of a class, an enumeration or a string type."""

    origin: Origin
    base: Fact[str] | None = None
    abstract: Fact[bool] | None = None
    order: Fact[tuple[str, ...]] | None = None
    members: dict[str, MemberFacts] = field(default_factory=dict)
    open: Fact[bool] | None = None
    literals: tuple[Fact[str], ...] = ()
    names: dict[str, Fact[str]] = field(default_factory=dict)
    pattern: Fact[str] | None = None


@dataclass(frozen=True, slots=True)
class AttributeFacts:
    """An XML attribute, the class that has it, and the version that brings it."""

    attribute: XmlAttribute
    on: str
    """A class, or nothing for every class without a base."""
    since: str


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The content of a standard's profile, or of a user's overlay."""

    standard: str = ""
    releases: tuple[str, ...] = ()
    """The versions that upstream is known to have pages for."""
    settings: dict[str, str] = field(default_factory=dict)
    """`credit` and the texts under `xml`."""
    switches: dict[str, bool] = field(default_factory=dict)
    attributes: tuple[AttributeFacts, ...] = ()
    primitives: dict[str, Fact[str]] = field(default_factory=dict)
    types: dict[str, TypeFacts] = field(default_factory=dict)
    rules: dict[str, Rule | None] = field(default_factory=dict)
    identity: dict[str, tuple[str, ...]] = field(default_factory=dict)
    items: dict[str, str] = field(default_factory=dict)
    display: dict[str, tuple[str, ...]] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    migrations: tuple[Step, ...] = ()
    keeping: Keeping | None = None
    crosswalk: dict[tuple[str, str], Counterpart] = field(default_factory=dict)

    def is_for(self, standard: str) -> bool:
        """Whether it applies to a standard. One that names no standard applies to all."""
        return not self.standard or squashed(self.standard) == squashed(standard)

    def under(self, overlay: "Profile") -> "Profile":
        """Return this profile with an overlay's settings laid over it.

        `types` is not merged: an overlay's facts overrule a page, and a profile's do not.
        """
        return replace(
            self,
            settings=self.settings | overlay.settings,
            switches=self.switches | overlay.switches,
            attributes=self.attributes + overlay.attributes,
            primitives=self.primitives | overlay.primitives,
            rules=self.rules | overlay.rules,
            identity=self.identity | overlay.identity,
            items=self.items | overlay.items,
            display=self.display | overlay.display,
            symbols=self.symbols | overlay.symbols,
            # An overlay's steps go first, so that they can take what ours would.
            migrations=overlay.migrations + self.migrations,
            keeping=overlay.keeping or self.keeping,
            crosswalk=self.crosswalk | overlay.crosswalk,
        )
