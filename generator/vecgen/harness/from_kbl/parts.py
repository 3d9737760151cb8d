"""Parts, the documents that describe them, and external documents."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import TypeVar

from ..bindings import kbl, vec
from .made import NULL, Made, Note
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


def add_part(part: kbl.Part, made: Made) -> vec.PartVersion:
    """Make a part's version, its document and its general specification.

    Parts of equal company, number and version share the first two.
    """
    read = made.read(part)
    new = vec.PartVersion(
        company_name=read.company_name,
        part_number=_part_number(part, made),
        part_version=read.version,
        primary_part_type=_PRIMARY_TYPES.get(type(part), vec.PrimaryPartType.OTHER),
    )
    key = (new.company_name, new.part_number, new.part_version)
    version = made.link(part, made.shared(key, new))
    if version is new:
        made.content.part_version.append(version)
        made.document_of[version] = _document_for(part, version, made)
    else:
        message = f"it becomes one PartVersion with another part {new.part_number}, which has the same company and version"
        made.note(kbl.spec_name(part), part, message)
    document = made.document_of[version]
    if isinstance(part, kbl.PartWithTitleBlock):
        document = made.harness_document
    made.append_once(document.referenced_part, version)
    made.link(part, document)
    _fill_version(part, version, made)
    made.add(part, describe(part, _general_specification(part, made), made))
    return version


def describe(part: kbl.Part, specification: S, made: Made) -> S:
    """Put a specification into a part's document, and let it describe the part.

    A part may have only one of each class, so that of a second part with the same key describes none.
    """
    version = made.find(part, vec.PartVersion)
    document = made.find(part, vec.DocumentVersion)
    assert version and document
    if made.shared(version, specification) is specification:
        specification.described_part.append(version)
    specification.identification += f"-{version.part_number}"
    return made.link(part, made.put(document, specification))


def placeable_specification(
    version: vec.PartVersion | None, made: Made
) -> vec.PlaceableElementSpecification:
    """Return the specification that lets a part be placed, after adding it if it is new."""
    new = vec.PlaceableElementSpecification(
        identification=f"PES-{version.part_number}" if version else "PES",
        described_part=[version] if version else [],
        valid_placement_types=[vec.PlacementType.ON_POINT],
    )
    first = made.shared(version, new)
    if first is new:
        made.put(made.document_of[version] if version else made.harness_document, new)
    return first


def add_document(document: vec.DocumentVersion, made: Made) -> None:
    """Add a document. If another has its company, number and version, its number gets a suffix."""
    scope = (document.company_name, document.document_version)
    unique_number = made.unique(scope, document.document_number)
    if unique_number != document.document_number:
        message = f"another document has the key of {document.document_number}, so this {document.document_type} is {unique_number}"
        source_id = made.source_ids.get(document.xml_id or "")
        made.notes.append(Note("DocumentVersion.documentNumber", source_id, message))
        document.document_number = unique_number
    made.content.document_version.append(document)


def external_documents(
    sources: Sequence[kbl.ExternalReference], made: Made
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
            document_number = made.default(
                vec.DocumentVersion, "documentNumber", stand_in, source
            )
        first = firsts.setdefault((document_number, source.change_level), source)
        if first is source:
            documents[source] = _external_document(source, document_number, made)
        made.link(source, documents[first])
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
    source: kbl.ExternalReference, document_number: str, made: Made
) -> vec.DocumentVersion:
    read = made.read(source)
    made.mark_read(source, "document_number")
    document = vec.DocumentVersion(
        company_name=made.default(vec.DocumentVersion, "companyName", NULL, source),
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
    return made.add(source, document)


def _part_number(part: kbl.Part, made: Made) -> str:
    part_number = made.read(part).part_number
    if part_number != NULL:
        return part_number
    # VEC forbids a placeholder here, and parts without a number must not become one part.
    stand_in = made.unique(
        "unnumbered parts",
        f"Unnumbered {optional(part.description) or kbl.spec_name(part)}",
    )
    made.note(
        "PartVersion.partNumber",
        part,
        f"it is {NULL}, so it gets the default {stand_in}",
    )
    return stand_in


def _document_for(
    part: kbl.Part, version: vec.PartVersion, made: Made
) -> vec.DocumentVersion:
    if isinstance(part, kbl.PartWithTitleBlock):
        return made.harness_document
    document = vec.DocumentVersion(
        company_name=version.company_name,
        document_number=version.part_number,
        document_version=version.part_version,
        document_type=vec.DocumentType.PART_MASTER,
    )
    add_document(document, made)
    return document


def _fill_version(part: kbl.Part, version: vec.PartVersion, made: Made) -> None:
    """Set what names and describes a part. What contradicts an earlier part of the same key is left over."""
    read = made.read(part)
    add_descriptions(part, version.description, made)
    if not version.abbreviation:
        version.abbreviation = texts(read.abbreviation, part, made)
    elif version.abbreviation[0].value == part.abbreviation:
        made.mark_read(part, "abbreviation")
    new_aliases = [
        alias
        for alias in aliases(part.alias_id, made)
        if alias.description or _alias_key(version, alias) not in made.known_aliases
    ]
    version.alias_id += new_aliases
    made.known_aliases.update(_alias_key(version, alias) for alias in new_aliases)
    number_type = literal(vec.PartNumberType, part.part_number_type) or optional(
        part.part_number_type
    )
    if version.part_number_type in (None, number_type):
        version.part_number_type = number_type
        made.mark_read(part, "part_number_type")
    for document in made.follow_all(
        part, part.external_references, vec.DocumentVersion
    ):
        made.append_once(document.referenced_part, version)


def _alias_key(
    version: vec.PartVersion, alias: vec.AliasIdentification
) -> tuple[object, ...]:
    return version, alias.identification_value, alias.scope, alias.type


def _general_specification(
    part: kbl.Part, made: Made
) -> vec.GeneralTechnicalPartSpecification:
    specification = vec.GeneralTechnicalPartSpecification(identification="GTPS")
    if mass := number(part.mass_information, made):
        specification.mass_information = [vec.MassInformation(value=mass)]
    material = part.material_information
    if material and has_value(material.material_key):
        read = made.read(material)
        specification.material_information = materials(
            read.material_key, read.material_reference_system, material, made
        )
    if isinstance(part, kbl.ConnectorHousing):
        specification.color_information = colors(
            made.read(part).housing_colour, part, made
        )
    elif isinstance(part, kbl.CavitySeal | kbl.CavityPlug | kbl.Fuse):
        specification.color_information = colors(made.read(part).colour, part, made)
    return specification
