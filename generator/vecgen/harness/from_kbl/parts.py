"""Parts, the documents that describe them, and external documents."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import TypeVar

from ..bindings import kbl, vec
from ..cells import NULL
from .builder import Builder, Note
from .values import (
    add_descriptions,
    aliases,
    colors,
    has_value,
    literal,
    materials,
    number,
    optional,
    texts,
)

P = TypeVar("P", bound=kbl.Part)
S = TypeVar("S", bound=vec.PartOrUsageRelatedSpecification)

_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:.+")
_PRIMARY_TYPES: dict[type[kbl.Part], vec.PrimaryPartType] = {
    kbl.AssemblyPart: vec.PrimaryPartType.PART_STRUCTURE,
    kbl.CavityPlug: vec.PrimaryPartType.CAVITY_PLUG,
    kbl.CavitySeal: vec.PrimaryPartType.CAVITY_SEAL,
    kbl.Component: vec.PrimaryPartType.EE_COMPONENT,
    kbl.ComponentBox: vec.PrimaryPartType.EE_COMPONENT,
    kbl.ConnectorHousing: vec.PrimaryPartType.CONNECTOR_HOUSING,
    kbl.Fixing: vec.PrimaryPartType.FIXING,
    kbl.Fuse: vec.PrimaryPartType.FUSE,
    kbl.GeneralTerminal: vec.PrimaryPartType.TERMINAL,
    kbl.GeneralWire: vec.PrimaryPartType.WIRE,
    kbl.Harness: vec.PrimaryPartType.PART_STRUCTURE,
    kbl.HarnessConfiguration: vec.PrimaryPartType.PART_STRUCTURE,
    kbl.Module: vec.PrimaryPartType.PART_STRUCTURE,
    kbl.WireProtection: vec.PrimaryPartType.WIRE_PROTECTION,
}


def in_content_order(parts: Sequence[P]) -> list[P]:
    """Sort parts by their keys, and those of one key by their content.

    The first of a key gets the plain names, so the order in the file must not decide which that is.
    """

    def key(part: kbl.Part) -> tuple[str, ...]:
        return part.company_name, part.part_number, part.version

    counts = Counter(map(key, parts))
    return sorted(
        parts,
        key=lambda part: (
            key(part),
            _all_values(part) if counts[key(part)] > 1 else [],
        ),
    )


def _all_values(part: kbl.Part) -> list[str]:
    """List the values in a part, and the numbers of the parts that it refers to."""
    values = []
    for element in kbl.walk(part):
        for member in kbl.members(element):
            value = getattr(element, member.name)
            for item in value if isinstance(value, list) else [value]:
                if isinstance(item, kbl.Part):
                    values.append(item.part_number)
                elif not isinstance(item, kbl.Element):
                    values.append(str(item))
    return values


def add_part(part: kbl.Part, builder: Builder) -> vec.PartVersion:
    """Make a part's version, its document and its general specification.

    Parts that are the same thing share the first two.
    """
    read = builder.read(part)
    new = vec.PartVersion(
        company_name=read.company_name,
        part_number=_part_number(part, builder),
        part_version=read.version,
        primary_part_type=_PRIMARY_TYPES.get(type(part), vec.PrimaryPartType.OTHER),
    )
    key = (new.company_name, new.part_number, new.part_version)
    with_this_key = builder.parts_by_key[key]
    same = next((other for other in with_this_key if _is_same_thing(part, other)), None)
    version = builder.link(part, builder.find(same, vec.PartVersion) or new)
    if version is new:
        if with_this_key and has_value(new.part_number):
            message = f"another part has the number, company and version of {new.part_number}, and the two stay apart; `validate` reports that as part-key"
            builder.note(kbl.spec_name(part), part, message, "shared-key")
        builder.content.part_version.append(version)
        builder.document_of[version] = _document_for(part, version, builder)
    else:
        message = f"it becomes one PartVersion with another part {new.part_number}, which has the same company and version"
        builder.note(kbl.spec_name(part), part, message)
    with_this_key.append(part)
    document = builder.document_of[version]
    if isinstance(part, kbl.PartWithTitleBlock):
        document = builder.harness_document
    builder.append_once(document.referenced_part, version)
    builder.link(part, document)
    _fill_version(part, version, builder)
    builder.add(part, describe(part, _general_specification(part, builder), builder))
    return version


def _is_same_thing(part: kbl.Part, other: kbl.Part) -> bool:
    """Tell whether two parts of one key are one: listed twice, or once for each of two uses."""
    if not has_value(part.part_number):
        return False
    if type(part) is type(other) is kbl.HarnessConfiguration:
        # One number stands for several ways to combine modules. Each keeps its own bill and name.
        return True
    if type(part) is type(other) and not isinstance(part, kbl.PartWithTitleBlock):
        return _all_values(part) == _all_values(other)
    # What is sold by the metre, or is made of other parts, has no second use.
    alone = (
        kbl.GeneralWire | kbl.WireProtection | kbl.AssemblyPart | kbl.PartWithTitleBlock
    )
    if isinstance(part, alone) or isinstance(other, alone):
        return False
    return has_value(part.description) and part.description == other.description


def describe(part: kbl.Part, specification: S, builder: Builder) -> S:
    """Put a specification into a part's document, and let it describe the part.

    A part may have only one of each class, so that of a second part with the same key describes none.
    """
    version = builder.find(part, vec.PartVersion)
    document = builder.find(part, vec.DocumentVersion)
    assert version and document
    if builder.shared(version, specification) is specification:
        specification.described_part.append(version)
    specification.identification += f"-{version.part_number}"
    return builder.link(part, builder.put(document, specification))


def placeable_specification(
    version: vec.PartVersion | None, builder: Builder
) -> vec.PlaceableElementSpecification:
    """Return the specification that lets a part be placed, after adding it if it is new."""
    new = vec.PlaceableElementSpecification(
        identification=f"PES-{version.part_number}" if version else "PES",
        described_part=[version] if version else [],
        valid_placement_types=[vec.PlacementType.ON_POINT],
    )
    first = builder.shared(version, new)
    if first is new:
        builder.put(
            builder.document_of[version] if version else builder.harness_document, new
        )
    return first


def add_document(document: vec.DocumentVersion, builder: Builder) -> None:
    """Add a document. If another has its company, number and version, its number gets a suffix."""
    scope = (document.company_name, document.document_version)
    unique_number = builder.unique_name(scope, document.document_number)
    if unique_number != document.document_number:
        message = f"another document has the key of {document.document_number}, so this {document.document_type} is {unique_number}"
        source_id = builder.source_ids.get(document.xml_id or "")
        builder.notes.append(
            Note("changed", "DocumentVersion.documentNumber", source_id, message)
        )
        document.document_number = unique_number
    builder.content.document_version.append(document)


def external_documents(
    sources: Sequence[kbl.ExternalReference], builder: Builder
) -> list[vec.DocumentVersion]:
    """Make the documents that stand for external ones: one for each number and version.

    A further reference that says something else of the same document is left over as a whole.
    """
    firsts: dict[tuple[str, str], kbl.ExternalReference] = {}
    documents = {}
    # Sorted, so that the order in the file does not decide which comes first.
    for source in sorted(sources, key=_content):
        document_number = source.document_number
        if not has_value(document_number):
            # VEC forbids a placeholder here.
            stand_in = optional(source.file_name) or "Unnumbered"
            document_number = builder.default(
                vec.DocumentVersion, "documentNumber", stand_in, source
            )
        first = firsts.setdefault((document_number, source.change_level), source)
        if first is source:
            documents[source] = _external_document(source, document_number, builder)
        builder.link(source, documents[first])
    return list(documents.values())


def _content(source: kbl.ExternalReference) -> list[str]:
    return [
        source.document_number,
        source.change_level,
        source.document_type,
        source.data_format,
        source.file_name or "",
        source.location or "",
    ]


def _external_document(
    source: kbl.ExternalReference, document_number: str, builder: Builder
) -> vec.DocumentVersion:
    read = builder.read(source)
    builder.mark_read(source, "document_number")
    document = vec.DocumentVersion(
        company_name=builder.default(vec.DocumentVersion, "companyName", NULL, source),
        document_number=document_number,
        document_version=read.change_level,
        document_type=literal(vec.DocumentType, read.document_type)
        or optional(read.document_type),
        data_format=optional(read.data_format),
        creating_system=optional(read.creating_system),
    )
    # `File_name` stays a leftover: VEC's `FileName` is only for a file in the same package.
    if source.location and _URI.fullmatch(source.location):
        document.location = read.location
    return builder.add(source, document)


def _part_number(part: kbl.Part, builder: Builder) -> str:
    part_number = builder.read(part).part_number
    if part_number != NULL or builder.for_reading:
        return part_number
    # VEC forbids a placeholder here, and parts without a number must not become one part.
    stand_in = builder.unique_name(
        "unnumbered parts",
        f"Unnumbered {optional(part.description) or kbl.spec_name(part)}",
    )
    builder.note(
        "PartVersion.partNumber",
        part,
        f"it is {NULL}, so it gets the default {stand_in}",
    )
    return stand_in


def _document_for(
    part: kbl.Part, version: vec.PartVersion, builder: Builder
) -> vec.DocumentVersion:
    if isinstance(part, kbl.PartWithTitleBlock):
        return builder.harness_document
    document = vec.DocumentVersion(
        company_name=version.company_name,
        document_number=version.part_number,
        document_version=version.part_version,
        document_type=vec.DocumentType.PART_MASTER,
    )
    add_document(document, builder)
    return document


def _fill_version(part: kbl.Part, version: vec.PartVersion, builder: Builder) -> None:
    """Set what names and describes a part. What contradicts an earlier part of the same key is left over."""
    read = builder.read(part)
    add_descriptions(part, version.description, builder)
    if not version.abbreviation:
        version.abbreviation = texts(read.abbreviation, part, builder)
    elif version.abbreviation[0].value == part.abbreviation:
        builder.mark_read(part, "abbreviation")
    new_aliases = [
        alias
        for alias in aliases(part.alias_id, builder)
        if alias.description or _alias_key(version, alias) not in builder.known_aliases
    ]
    version.alias_id += new_aliases
    builder.known_aliases.update(_alias_key(version, alias) for alias in new_aliases)
    number_type = literal(vec.PartNumberType, part.part_number_type) or optional(
        part.part_number_type
    )
    if version.part_number_type in (None, number_type):
        version.part_number_type = number_type
        builder.mark_read(part, "part_number_type")
    for document in builder.follow_all(
        part, part.external_references, vec.DocumentVersion
    ):
        builder.append_once(document.referenced_part, version)


def _alias_key(
    version: vec.PartVersion, alias: vec.AliasIdentification
) -> tuple[object, ...]:
    return version, alias.identification_value, alias.scope, alias.type


def _general_specification(
    part: kbl.Part, builder: Builder
) -> vec.GeneralTechnicalPartSpecification:
    specification = vec.GeneralTechnicalPartSpecification(identification="GTPS")
    if mass := number(part.mass_information, builder):
        specification.mass_information = [vec.MassInformation(value=mass)]
    material = part.material_information
    if material and has_value(material.material_key):
        read = builder.read(material)
        specification.material_information = materials(
            read.material_key, read.material_reference_system, material, builder
        )
    if isinstance(part, kbl.ConnectorHousing):
        specification.color_information = colors(
            builder.read(part).housing_colour, part, builder
        )
    elif isinstance(part, kbl.CavitySeal | kbl.CavityPlug | kbl.Fuse):
        specification.color_information = colors(
            builder.read(part).colour, part, builder
        )
    return specification
