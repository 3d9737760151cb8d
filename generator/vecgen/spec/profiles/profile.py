"""Read profiles and overlays from YAML."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TypeVar

from ...common.decoding import Unreadable, read_text
from ...common.paths import StrPath
from ..metamodel import (
    IdsInText,
    InputError,
    MemberKind,
    Multiplicity,
    Source,
    XmlAttribute,
)
from ..metamodel.names import NAME, PREFIX, squashed
from ..readers.xsd import is_pattern
from ..readers.yaml_nodes import Entries, YamlError, YamlNode
from .counterparts import read_counterparts
from .facts import AttributeFacts, Fact, MemberFacts, Profile, TypeFacts
from .rules import read_rule
from .steps import read_keeping, read_step
from .upstream_overlays import read_upstream_overlay

__all__ = ["Profile", "bundled_profile", "profile_for", "read_overlays", "read_profile"]

T = TypeVar("T")

FORMAT = "1"
_FOLDER = Path(__file__).parent
_KEYS = (
    "format",
    "standard",
    "credit",
    "releases",
    "xml",
    "primitives",
    "classes",
    "enumerations",
    "strings",
    "rules",
    "placeholders",
    "identity",
    "items",
    "instances",
    "ids-in-text",
    "migrations",
    "custom-properties",
    "rdf",
    "keep",
    "drop",
    "display",
    "symbols",
    "crosswalk",
)
_XML_TEXTS = (
    "namespace",
    "prefix",
    "root",
    "version-member",
    "union-stereotype",
    "stereotype-package",
    "undocumented-mark",
    "note",
)
_XML_SWITCHES = ("container", "capitalize-literals")
_XML_KEYS = (*_XML_TEXTS, *_XML_SWITCHES, "attributes")
_TYPE_KEYS = {
    "classes": ("base", "abstract", "order", "members"),
    "enumerations": ("open", "literals", "names"),
    "strings": ("open", "pattern"),
}
_INSTANCE_KEYS = (
    "occurrence",
    "specification",
    "of-part",
    "name",
    "part",
    "described-part",
    "roles",
    "suffixes",
    "names",
    "whole",
    "members",
    "sub-components",
    "originals",
    "content",
    "not-copied",
)
_XML_TYPES = ("string", "integer", "double", "boolean", "dateTime")


@cache
def bundled_profile(standard: str) -> Profile:
    """Return the defaults, merged with the standard's own profile if it has one."""
    defaults = read_profile(_FOLDER / "defaults.yaml", Source.PROFILE)
    path = _FOLDER / f"{squashed(standard)}.yaml"
    if not path.is_file():
        return defaults
    own = read_profile(path, Source.PROFILE)
    merged = defaults.overridden_by(own)
    # A standard's rules and its conversion steps may have files of their own.
    for further in sorted(_FOLDER.glob(f"{path.stem}-*.yaml")):
        merged = merged.overridden_by(read_profile(further, Source.PROFILE))
    return replace(
        merged,
        standard=own.standard,
        releases=own.releases,
        types=own.types,
    )


def bundled_profiles() -> list[Profile]:
    """Return the profile of each standard that defines its own XML format."""
    paths = sorted(_FOLDER.glob("*.yaml"))
    profiles = [bundled_profile(path.stem) for path in paths]
    return [profile for profile in profiles if "namespace" in profile.settings]


def profile_for(standard: str, overlay: Profile) -> Profile:
    """Return the standard's profile, merged with the overlay's layers for this standard."""
    return bundled_profile(standard).overridden_by(overlay.only_for(standard))


def read_overlays(paths: Sequence[StrPath]) -> Profile:
    """Read several overlays as one. An InputError names the line of a flaw."""
    return Profile(layers=tuple(read_profile(Path(path)) for path in paths))


def read_profile(path: Path, source: Source = Source.OVERLAY) -> Profile:
    """Read a profile or an overlay. An InputError names the line of a flaw."""
    file = path.name if source is Source.PROFILE else str(path)
    try:
        if read_text(path).lstrip().startswith("<"):
            return read_upstream_overlay(path)
        return _profile(YamlNode.parse(read_text(path), file, 1, source).mapping(_KEYS))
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
    switches = {key: xml[key].flag() for key in _XML_SWITCHES if key in xml}
    if "prefix" in xml and not PREFIX.fullmatch(xml["prefix"].text()):
        raise xml["prefix"].error(
            "a prefix is a short lower-case word other than xs, xsi, mt or xml"
        )
    if "root" in xml:
        xml["root"].name()
    settings = {key: xml[key].text() for key in _XML_TEXTS if key in xml}
    for key, node in top["rdf"].mapping(("namespace", "iri-attribute")).items():
        if not re.fullmatch(r"[\w:/.#-]+", node.text(), re.ASCII):
            raise node.error(f'"{node.text()[:60]}" cannot be the {key}')
        settings[f"rdf-{key}"] = node.text()
    if "credit" in top:
        settings["credit"] = top["credit"].text()
    return Profile(
        standard=top["standard"].text(),
        standard_origin=top["standard"].origin if "standard" in top else None,
        releases=top["releases"].texts(),
        settings=settings,
        switches=switches,
        rules={
            name: read_rule(name, node) for name, node in top["rules"].mapping().items()
        },
        placeholders=top["placeholders"].texts(),
        identity={
            name: node.texts() for name, node in top["identity"].mapping().items()
        },
        items={name: node.text() for name, node in top["items"].mapping().items()},
        ids_in_text={
            name: _ids_in_text(name, node)
            for name, node in top["ids-in-text"].mapping().items()
        },
        instances={
            key: node.texts()
            for key, node in top["instances"].mapping(_INSTANCE_KEYS).items()
        },
        display={name: node.texts() for name, node in top["display"].mapping().items()},
        symbols={name: node.text() for name, node in top["symbols"].mapping().items()},
        migrations=tuple(map(read_step, top["migrations"].items())),
        keeping=read_keeping(top["custom-properties"]),
        keep=tuple(Fact(node.name(), node.origin) for node in top["keep"].items()),
        drop=tuple(Fact(node.name(), node.origin) for node in top["drop"].items()),
        crosswalk=read_counterparts(top["crosswalk"]),
        attributes=tuple(map(_attribute, xml["attributes"].items())),
        primitives={
            name: Fact(node.choice(_XML_TYPES), node.origin)
            for name, node in top["primitives"].mapping().items()
        },
        types={
            name: _type(node, keys)
            for section, keys in _TYPE_KEYS.items()
            for name, node in top[section].mapping().items()
        },
    )


def _fact(node: YamlNode, read: Callable[[YamlNode], T]) -> Fact[T] | None:
    return None if node.empty else Fact(read(node), node.origin)


def _member_kind(node: YamlNode) -> MemberKind:
    return MemberKind(node.choice(list(MemberKind)))


def _multiplicity(node: YamlNode) -> Multiplicity:
    try:
        return Multiplicity.parse(node.text())
    except ValueError as error:
        raise node.error(str(error)) from None


def _pattern(node: YamlNode) -> str:
    if not is_pattern(node.text()):
        raise node.error(f'"{node.text()[:60]}" is no XSD pattern')
    return node.text()


def _attribute(node: YamlNode) -> AttributeFacts:
    entries = node.mapping(("name", "type", "required", "on", "since"))
    name = entries.get("name", node).name()
    xml_type = "string"
    if "type" in entries:
        xml_type = entries["type"].choice(("string", "anyURI"))
    attribute = XmlAttribute(
        name=name,
        xml_type=xml_type,
        required="required" in entries and entries["required"].flag(),
        origin=node.origin,
    )
    return AttributeFacts(attribute, entries["on"].text(), entries["since"].text())


def _type(node: YamlNode, keys: tuple[str, ...]) -> TypeFacts:
    entries = node.mapping(keys)
    return TypeFacts(
        origin=node.origin,
        base=_fact(entries["base"], YamlNode.name),
        abstract=_fact(entries["abstract"], YamlNode.flag),
        order=_fact(entries["order"], YamlNode.texts),
        members={
            name: _member(name, member)
            for name, member in entries["members"].mapping().items()
        },
        open=_fact(entries["open"], YamlNode.flag),
        literals=tuple(
            Fact(literal.text(), literal.origin)
            for literal in entries["literals"].items()
        ),
        names={
            name: Fact(alias.name(), alias.origin)
            for name, alias in entries["names"].mapping().items()
        },
        pattern=_fact(entries["pattern"], _pattern),
    )


def _member(name: str, node: YamlNode) -> MemberFacts:
    if not NAME.fullmatch(name):
        raise node.error(f'"{name[:60]}" is not a name')
    entries = node.mapping(("kind", "type", "multiplicity", "unique", "ordered"))
    return MemberFacts(
        origin=node.origin,
        kind=_fact(entries["kind"], _member_kind),
        type=_fact(entries["type"], YamlNode.name),
        multiplicity=_fact(entries["multiplicity"], _multiplicity),
        unique=_fact(entries["unique"], YamlNode.flag),
        ordered=_fact(entries["ordered"], YamlNode.flag),
    )


def _ids_in_text(name: str, node: YamlNode) -> IdsInText:
    keys = ("member", "names", "when", "equals", "or-by")
    entries = node.mapping(keys)
    text = IdsInText(name, *(entries[key].text() for key in keys))
    if not text.member or not text.names:
        raise node.error("give both member and names")
    return text
