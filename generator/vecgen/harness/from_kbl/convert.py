"""Convert a whole KBL document: first the parts, then their occurrences, then what relates those."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..bindings import kbl, vec
from ..occurrences import only
from .boxes import add_box
from .builder import Builder, Note
from .components import add_component, add_protection, is_wound
from .connectors import add_couplings, add_housing, add_plugs
from .contacting import add_contacting
from .geometry import add_geometry
from .leftovers import keep_leftovers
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
    for_reading: bool = False,
    with_geometry: bool = True,
) -> Converted:
    """Convert a document. Each of its values is carried over or kept as a custom property.

    `settings` overrules defaults by `Class.member`, and must hold valid values. `for_older_release`
    says that the result goes on to a release before 2.2.0, which states a box's connections differently.
    `for_reading` says that it is never written, and only then may it be without its geometry.
    """
    builder = Builder(settings, for_reading)
    builder.add(container, builder.content)
    harness = container.harness
    holders: list[Holder] = [*container.assembly_part, *filter(None, [harness])]
    for unit in container.unit:
        add_unit(unit, builder)
    external = external_documents(container.external_reference, builder)
    parts = _real_parts(container, holders)
    for part in parts:
        add_part(part, builder)
    _specify(container, parts, holders, for_older_release, builder)

    components = {holder: add_occurrences(holder, builder) for holder in holders}
    for holder in holders:
        _relate(holder, components[holder], builder)
    add_contacting(holders, builder)
    if harness:
        add_structure(harness, components[harness], builder)

    add_topology(container, builder)
    if with_geometry:
        add_geometry(container, occurrences_in(harness) if harness else [], builder)
    add_placements(container, builder)
    add_routings(container, builder)
    add_title_blocks(container, parts, builder)
    _add_harness_document(harness, builder)
    for document in external:
        add_document(document, builder)
    _note_lost_cores(holders, builder)
    keep_leftovers(container, builder)
    return Converted(
        builder.content,
        builder.default_notes() + builder.notes,
        builder.source_ids,
        builder.used_settings,
    )


def _note_lost_cores(holders: Sequence[Holder], builder: Builder) -> None:
    """Every other occurrence has a counterpart. A core has none if it is no core of its cable's part."""
    for holder in holders:
        for cable in only(kbl.SpecialWireOccurrence, holder.general_wire_occurrence):
            for core in cable.core_occurrence:
                if not builder.find(core, vec.WireElementReference):
                    message = f"the core {core.wire_number} of {cable.special_wire_id} is left out, since its cable's part lacks it"
                    builder.note("Core_occurrence.Part", core, message, "not-converted")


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
    builder: Builder,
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
            add_wire(part, builder)
        elif isinstance(part, kbl.ConnectorHousing):
            add_housing(part, builder)
        elif isinstance(part, kbl.GeneralTerminal):
            add_terminal(part, usages.get(part), builder)
        elif isinstance(part, kbl.WireProtection):
            add_protection(part, part in wound, builder)
        elif isinstance(part, kbl.ComponentBox):
            add_box(part, builder, for_older_release=for_older_release)
        else:
            add_component(part, builder)
        if isinstance(part, _Placeable):
            types = placeable_specification(
                builder.find(part, vec.PartVersion), builder
            ).valid_placement_types
            if (
                isinstance(part, kbl.WireProtection)
                and vec.PlacementType.ON_WAY not in types
            ):
                types.append(vec.PlacementType.ON_WAY)


def _relate(
    holder: Holder, components: list[vec.PartOccurrence], builder: Builder
) -> None:
    document = builder.find(holder, vec.DocumentVersion)
    assert document
    relate_occurrences(holder, builder)
    slots = [slot for _, slot in slots_in(holder)]
    add_plugs(slots, builder)
    add_couplings(slots, document, builder)
    add_wire_groups(holder.wiring_group, document, builder)
    if bill := builder.find(holder, vec.PartStructureSpecification):
        bill.in_bill_of_material = [
            each for each in components if not each.instanciated_occurrence
        ]


def _add_harness_document(harness: kbl.Harness | None, builder: Builder) -> None:
    """Name the document after the harness. A file of parts alone gets none."""
    document = builder.harness_document
    if version := builder.find(harness, vec.PartVersion):
        document.company_name = version.company_name
        document.document_number = version.part_number
        document.document_version = version.part_version
    if document.specification or document.change_description:
        add_document(document, builder)
