"""What a profile or an overlay says: an XML mapping, and facts that the pages leave open."""

from dataclasses import dataclass, field, fields, replace
from typing import Generic, TypeVar

from ..metamodel import (
    Assertion,
    IdsInText,
    MemberKind,
    Multiplicity,
    Origin,
    Prose,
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
    descriptions: dict[str, Prose] = field(default_factory=dict)
    """The description of each literal."""
    only_if_open: tuple[Fact[str], ...] = ()
    """Those of `literals` that an enumeration takes only if the standard leaves it open."""

    def overridden_by(self, later: "TypeFacts") -> "TypeFacts":
        """Merge in the facts of a later overlay, which win over these."""
        members = dict(self.members)
        for name, facts in later.members.items():
            members[name] = _overruled(members.get(name, facts), facts)
        return replace(
            _overruled(self, later),
            members=members,
            literals=self.literals + later.literals,
            only_if_open=self.only_if_open + later.only_if_open,
            names=self.names | later.names,
            descriptions=self.descriptions | later.descriptions,
        )


def add_type_facts(types: dict[str, TypeFacts], name: str, facts: TypeFacts) -> None:
    """Add facts about a type. They win over those that `types` has already."""
    types[name] = types[name].overridden_by(facts) if name in types else facts


Facts = TypeVar("Facts", MemberFacts, TypeFacts)


def _overruled(earlier: Facts, later: Facts) -> Facts:
    stated = {item.name: getattr(later, item.name) for item in fields(later)}
    return replace(earlier, **{name: fact for name, fact in stated.items() if fact})


@dataclass(frozen=True, slots=True)
class AttributeFacts:
    """An XML attribute, the class that has it, and the version that introduces it."""

    attribute: XmlAttribute
    on: str
    """A class, or nothing for every class without a base."""
    since: str


@dataclass(frozen=True, kw_only=True)
class Profile:
    """The content of a standard's profile, or of a user's overlay."""

    standard: str = ""
    standard_origin: Origin | None = field(default=None, compare=False)
    releases: tuple[str, ...] = ()
    """The versions that upstream is known to have pages for."""
    settings: dict[str, str] = field(default_factory=dict)
    """`credit` and the texts under `xml`."""
    switches: dict[str, bool] = field(default_factory=dict)
    attributes: tuple[AttributeFacts, ...] = ()
    primitives: dict[str, Fact[str]] = field(default_factory=dict)
    types: dict[str, TypeFacts] = field(default_factory=dict)
    rules: dict[str, Rule | None] = field(default_factory=dict)
    placeholders: tuple[str, ...] = ()
    """The texts that stand for a missing value, and so are never duplicates."""
    identity: dict[str, tuple[str, ...]] = field(default_factory=dict)
    ids_in_text: dict[str, IdsInText] = field(default_factory=dict)
    items: dict[str, str] = field(default_factory=dict)
    instances: dict[str, tuple[str, ...]] = field(default_factory=dict)
    display: dict[str, tuple[str, ...]] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    migrations: tuple[Step, ...] = ()
    keeping: Keeping | None = None
    keep: tuple[Fact[str], ...] = ()
    drop: tuple[Fact[str], ...] = ()
    assertions: tuple[Assertion, ...] = ()
    layers: tuple["Profile", ...] = ()
    """The overlays that this one bundles, if any. Its other fields are then empty."""
    crosswalk: dict[tuple[str, str], Counterpart] = field(default_factory=dict)

    def is_for(self, standard: str) -> bool:
        """Return whether it applies to a standard. One that names no standard applies to all."""
        return not self.standard or squashed(self.standard) == squashed(standard)

    def primitives_by_xsd_type(self) -> dict[str, str]:
        """Map each built-in XSD type, such as `xs:string`, to the first primitive that has it."""
        pairs = reversed(self.primitives.items())
        return {f"xs:{fact.value}": name for name, fact in pairs}

    def only_for(self, standard: str) -> "Profile":
        """Merge the layers that apply to a standard. A later one wins over an earlier one."""
        merged = Profile()
        for layer in self.layers or (self,):
            if layer.is_for(standard):
                types = dict(merged.types)
                for name, facts in layer.types.items():
                    add_type_facts(types, name, facts)
                merged = replace(
                    merged.overridden_by(layer), standard=layer.standard, types=types
                )
        return merged

    def overridden_by(self, overlay: "Profile") -> "Profile":
        """Merge in an overlay's settings, which win over this profile's.

        `types` is not merged: an overlay's facts overrule a page, and a profile's do not.
        """
        return replace(
            self,
            settings=self.settings | overlay.settings,
            switches=self.switches | overlay.switches,
            attributes=self.attributes + overlay.attributes,
            primitives=self.primitives | overlay.primitives,
            rules=self.rules | overlay.rules,
            placeholders=self.placeholders + overlay.placeholders,
            identity=self.identity | overlay.identity,
            ids_in_text=self.ids_in_text | overlay.ids_in_text,
            items=self.items | overlay.items,
            instances=self.instances | overlay.instances,
            display=self.display | overlay.display,
            symbols=self.symbols | overlay.symbols,
            # An overlay's steps go first, so that they can replace the profile's.
            migrations=overlay.migrations + self.migrations,
            keeping=overlay.keeping or self.keeping,
            keep=self.keep + overlay.keep,
            drop=self.drop + overlay.drop,
            assertions=self.assertions + overlay.assertions,
            crosswalk=self.crosswalk | overlay.crosswalk,
        )
