"""Convert a whole KBL document: first the parts, then their occurrences, then what relates those."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..bindings import kbl, vec
from .boxes import add_box
from .components import add_component, add_protection, is_wound
from .connectors import add_couplings, add_housing, add_plugs
from .contacting import add_contacting
from .geometry import add_geometry
from .leftovers import keep_leftovers
from .made import NULL, Made, Note
from .modules import add_structure
from .occurrences import (
    Holder,
    add_occurrences,
    occurrences_in,
    relate_occurrences,
    slots_in,
)
from .parts import (
    add_document,
    add_part,
    external_documents,
    in_content_order,
    placeable_specification,
)
from .placements import add_placements
from .terminals import add_terminal, terminals_of
from .title_block import add_title_blocks
from .topology import add_routings, add_topology
from .values import add_unit
from .wires import add_wire, add_wire_groups

_Placeable = (
    kbl.Accessory
    | kbl.AssemblyPart
    | kbl.ComponentBox
    | kbl.ConnectorHousing
    | kbl.Fixing
    | kbl.WireProtection
)


class Converted(NamedTuple):
    """The result of `from_kbl`."""

    content: vec.VecContent
    notes: list[Note]
    """The defaults, what is said in another way, and what is kept as a custom property."""
    source_ids: Mapping[str, str]
    """For the id of a VEC object, the id of the KBL object that it was made of."""
    used_settings: set[str]


def from_kbl(
    container: kbl.KBLContainer,
    settings: Mapping[str, str],
    *,
    for_older_release: bool = False,
) -> Converted:
    """Convert a document. Each of its values is carried over or kept as a custom property.

    `settings` overrules defaults by `Class.member`, and must hold valid values. `for_older_release`
    says that the result goes on to a release before 2.2.0, which states a box's connections differently.
    """
    made = Made(settings)
    made.add(container, made.content)
    harness = container.harness
    holders: list[Holder] = [*container.assembly_part, *filter(None, [harness])]
    for unit in container.unit:
        add_unit(unit, made)
    external = external_documents(container.external_reference, made)
    parts = _real_parts(container, holders)
    for part in parts:
        add_part(part, made)
    _specify(container, parts, holders, for_older_release, made)

    components = {holder: add_occurrences(holder, made) for holder in holders}
    for holder in holders:
        _relate(holder, components[holder], made)
    add_contacting(holders, made)
    if harness:
        add_structure(harness, components[harness], made)

    add_topology(container, made)
    add_geometry(container, occurrences_in(harness) if harness else [], made)
    add_placements(container, made)
    add_routings(container, made)
    add_title_blocks(container, parts, made)
    _add_harness_document(harness, made)
    for document in external:
        add_document(document, made)
    keep_leftovers(container, made)
    return Converted(
        made.content,
        made.default_notes() + made.notes,
        made.source_ids,
        made.used_settings,
    )


def fill_missing_values(container: kbl.KBLContainer) -> None:
    """Give each required text or number that a flawed file lacks the value that stands for none."""
    for element in kbl.walk(container):
        for member in kbl.members(element):
            if member.bounds == (1, 1) and getattr(element, member.name) is None:
                if member.type is float:
                    setattr(element, member.name, math.nan)
                elif member.type in (
                    str,
                    kbl.DocumentType,
                    kbl.LengthType,
                    kbl.WireColourType,
                ):
                    setattr(element, member.name, NULL)


def _real_parts(
    container: kbl.KBLContainer, holders: Sequence[Holder]
) -> list[kbl.Part]:
    """List all parts but the housings that only connectors with a usage have."""
    connectors = [each for holder in holders for each in holder.connector_occurrence]
    virtual = {connector.part for connector in connectors if connector.usage}
    virtual -= {connector.part for connector in connectors if not connector.usage}
    # Of parts with one key, the first gives the primary type. An accessory says least, so it comes last.
    groups: list[Sequence[kbl.Part]] = [
        container.general_wire,
        [housing for housing in container.connector_housing if housing not in virtual],
        container.general_terminal,
        container.cavity_seal,
        container.cavity_plug,
        container.wire_protection,
        container.fixing,
        container.component_box,
        container.component,
        container.assembly_part,
        container.accessory,
        container.co_pack_part,
    ]
    if harness := container.harness:
        groups += [[harness], harness.module, harness.harness_configuration]
    return [part for group in groups for part in in_content_order(group)]


def _specify(
    container: kbl.KBLContainer,
    parts: Sequence[kbl.Part],
    holders: Sequence[Holder],
    for_older_release: bool,
    made: Made,
) -> None:
    """Give each part the specifications of its kind."""
    usages: dict[object, kbl.ConnectorUsage] = {}
    areas = defaultdict(list)
    for segment in container.segment:
        for area in segment.protection_area:
            areas[area.associated_protection].append(area)
    wound = set()
    for holder in holders:
        for connector in holder.connector_occurrence:
            if connector.usage:
                usages |= {
                    terminal.part: connector.usage
                    for terminal in terminals_of(connector)
                }
        wound |= {
            each.part
            for each in holder.wire_protection_occurrence
            if is_wound(each, areas[each])
        }
    for part in parts:
        if isinstance(part, kbl.GeneralWire):
            add_wire(part, made)
        elif isinstance(part, kbl.ConnectorHousing):
            add_housing(part, made)
        elif isinstance(part, kbl.GeneralTerminal):
            add_terminal(part, usages.get(part), made)
        elif isinstance(part, kbl.WireProtection):
            add_protection(part, part in wound, made)
        elif isinstance(part, kbl.ComponentBox):
            add_box(part, made, for_older_release=for_older_release)
        else:
            add_component(part, made)
        if isinstance(part, _Placeable):
            types = placeable_specification(
                made.find(part, vec.PartVersion), made
            ).valid_placement_types
            if (
                isinstance(part, kbl.WireProtection)
                and vec.PlacementType.ON_WAY not in types
            ):
                types.append(vec.PlacementType.ON_WAY)


def _relate(holder: Holder, components: list[vec.PartOccurrence], made: Made) -> None:
    document = made.find(holder, vec.DocumentVersion)
    assert document
    relate_occurrences(holder, made)
    slots = [slot for _, slot in slots_in(holder)]
    add_plugs(slots, made)
    add_couplings(slots, document, made)
    add_wire_groups(holder.wiring_group, document, made)
    if bill := made.find(holder, vec.PartStructureSpecification):
        bill.in_bill_of_material = [
            each for each in components if not each.instanciated_occurrence
        ]


def _add_harness_document(harness: kbl.Harness | None, made: Made) -> None:
    """Name the document after the harness. A file of parts alone gets none."""
    document = made.harness_document
    if version := made.find(harness, vec.PartVersion):
        document.company_name = version.company_name
        document.document_number = version.part_number
        document.document_version = version.part_version
    if document.specification or document.change_description:
        add_document(document, made)
