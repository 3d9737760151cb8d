"""Profiles and overlays: a standard's XML mapping, and facts that its pages leave open."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

from ..metamodel import (
    InputError,
    MemberKind,
    Multiplicity,
    Origin,
    Rule,
    Source,
    XmlAttribute,
)
from ..metamodel.names import NAME, PREFIX, squashed
from ..readers.xsd import is_pattern
from ..readers.yaml_nodes import Entries, Node, YamlError
from ..resources import PACKAGE
from ..sources.decoding import Unreadable, read_text
from .counterparts import Counterpart, read_counterparts
from .rules import read_rule

T = TypeVar("T")

FORMAT = "1"
_KEYS = (
    "format",
    "standard",
    "credit",
    "xml",
    "primitives",
    "classes",
    "enumerations",
    "strings",
    "rules",
    "identity",
    "items",
    "crosswalk",
)
_XML_KEYS = (
    "namespace",
    "prefix",
    "root",
    "container",
    "version-member",
    "capitalize-literals",
    "union-stereotype",
    "stereotype-package",
    "undocumented-mark",
    "note",
    "attributes",
)
_XML_TYPES = ("string", "integer", "double", "boolean", "dateTime")


@dataclass(frozen=True, slots=True)
class Fact(Generic[T]):
    value: T
    origin: Origin


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberFacts:
    origin: Origin
    kind: Fact[MemberKind] | None = None
    type: Fact[str] | None = None
    multiplicity: Fact[Multiplicity] | None = None
    unique: Fact[bool] | None = None
    ordered: Fact[bool] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class TypeFacts:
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
    attribute: XmlAttribute
    on: str
    """A class, or nothing for every class without a base."""
    since: str


@dataclass(frozen=True, kw_only=True)
class Profile:
    standard: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    """`credit` and the texts under `xml`."""
    switches: dict[str, bool] = field(default_factory=dict)
    attributes: tuple[AttributeFacts, ...] = ()
    primitives: dict[str, Fact[str]] = field(default_factory=dict)
    types: dict[str, TypeFacts] = field(default_factory=dict)
    rules: dict[str, Rule | None] = field(default_factory=dict)
    identity: dict[str, tuple[str, ...]] = field(default_factory=dict)
    items: dict[str, str] = field(default_factory=dict)
    crosswalk: dict[tuple[str, str], Counterpart] = field(default_factory=dict)

    def is_for(self, standard: str) -> bool:
        return not self.standard or squashed(self.standard) == squashed(standard)

    def under(self, overlay: "Profile") -> "Profile":
        """This profile with an overlay's settings. Facts about types stay apart: they rank differently."""
        return replace(
            self,
            settings=self.settings | overlay.settings,
            switches=self.switches | overlay.switches,
            attributes=self.attributes + overlay.attributes,
            primitives=self.primitives | overlay.primitives,
            rules=self.rules | overlay.rules,
            identity=self.identity | overlay.identity,
            items=self.items | overlay.items,
            crosswalk=self.crosswalk | overlay.crosswalk,
        )


@cache
def bundled_profile(standard: str) -> Profile:
    """The standard's own profile over the defaults, or the defaults alone."""
    folder = PACKAGE / "profiles"
    defaults = read_profile(folder / "defaults.yaml", Source.PROFILE)
    path = folder / f"{squashed(standard)}.yaml"
    if not path.is_file():
        return defaults
    own = read_profile(path, Source.PROFILE)
    return replace(defaults.under(own), standard=own.standard, types=own.types)


def profile_for(standard: str, overlay: Profile) -> Profile:
    """Return the standard's profile, under the overlay if that is meant for this standard."""
    profile = bundled_profile(standard)
    return profile.under(overlay) if overlay.is_for(standard) else profile


def read_profile(path: Path, source: Source = Source.OVERLAY) -> Profile:
    file = path.name if source is Source.PROFILE else str(path)
    try:
        return _profile(Node.parse(read_text(path), file, 1, source).mapping(_KEYS))
    except Unreadable as error:
        raise InputError(f"{path}:{error.line}: {error}") from None
    except YamlError as error:
        raise InputError(f"{error.origin}: {error}") from None


def _profile(top: Entries) -> Profile:
    if top["format"].text() not in ("", FORMAT):
        raise top["format"].error(
            f"format {top['format'].text()} is not format {FORMAT}; upgrade vecgen"
        )
    xml = top["xml"].mapping(_XML_KEYS)
    attributes = xml.pop("attributes", xml["attributes"])
    switches = {
        key: xml.pop(key).flag()
        for key in ("container", "capitalize-literals")
        if key in xml
    }
    if "prefix" in xml and not PREFIX.fullmatch(xml["prefix"].text()):
        raise xml["prefix"].error(
            "a prefix is a short lower-case word other than xs, xsi, mt or xml"
        )
    if "root" in xml:
        _name(xml["root"])
    if "credit" in top:
        xml["credit"] = top["credit"]
    sections = {
        "classes": ("base", "abstract", "order", "members"),
        "enumerations": ("open", "literals", "names"),
        "strings": ("open", "pattern"),
    }
    return Profile(
        standard=top["standard"].text(),
        settings={key: node.text() for key, node in xml.items()},
        switches=switches,
        rules={
            name: read_rule(name, node) for name, node in top["rules"].mapping().items()
        },
        identity={
            name: node.texts() for name, node in top["identity"].mapping().items()
        },
        items={name: node.text() for name, node in top["items"].mapping().items()},
        crosswalk=read_counterparts(top["crosswalk"]),
        attributes=tuple(map(_attribute, attributes.items())),
        primitives={
            name: Fact(node.choice(_XML_TYPES), node.origin)
            for name, node in top["primitives"].mapping().items()
        },
        types={
            name: _type(node, keys)
            for section, keys in sections.items()
            for name, node in top[section].mapping().items()
        },
    )


def _fact(node: Node, read: Callable[[Node], T]) -> Fact[T] | None:
    return None if node.empty else Fact(read(node), node.origin)


def _name(node: Node) -> str:
    if not NAME.fullmatch(node.text()):
        raise node.error(f'"{node.text()[:60]}" is not a name')
    return node.text()


def _multiplicity(node: Node) -> Multiplicity:
    try:
        return Multiplicity.parse(node.text())
    except ValueError as error:
        raise node.error(str(error)) from None


def _pattern(node: Node) -> str:
    if not is_pattern(node.text()):
        raise node.error(f'"{node.text()[:60]}" is no XSD pattern')
    return node.text()


def _attribute(node: Node) -> AttributeFacts:
    entries = node.mapping(("name", "type", "required", "on", "since"))
    attribute = XmlAttribute(
        name=_name(entries.get("name", node)),
        xml_type=(
            entries["type"].choice(("string", "anyURI"))
            if "type" in entries
            else "string"
        ),
        required="required" in entries and entries["required"].flag(),
        origin=node.origin,
    )
    return AttributeFacts(attribute, entries["on"].text(), entries["since"].text())


def _type(node: Node, keys: tuple[str, ...]) -> TypeFacts:
    entries = node.mapping(keys)
    return TypeFacts(
        origin=node.origin,
        base=_fact(entries["base"], _name),
        abstract=_fact(entries["abstract"], Node.flag),
        order=_fact(entries["order"], Node.texts),
        members={
            name: _member(name, each)
            for name, each in entries["members"].mapping().items()
        },
        open=_fact(entries["open"], Node.flag),
        literals=tuple(
            Fact(each.text(), each.origin) for each in entries["literals"].items()
        ),
        names={
            name: Fact(_name(each), each.origin)
            for name, each in entries["names"].mapping().items()
        },
        pattern=_fact(entries["pattern"], _pattern),
    )


def _member(name: str, node: Node) -> MemberFacts:
    if not NAME.fullmatch(name):
        raise node.error(f'"{name[:60]}" is not a name')
    entries = node.mapping(("kind", "type", "multiplicity", "unique", "ordered"))
    return MemberFacts(
        origin=node.origin,
        kind=_fact(
            entries["kind"], lambda each: MemberKind(each.choice(list(MemberKind)))
        ),
        type=_fact(entries["type"], _name),
        multiplicity=_fact(entries["multiplicity"], _multiplicity),
        unique=_fact(entries["unique"], Node.flag),
        ordered=_fact(entries["ordered"], Node.flag),
    )
