"""Which classes and members of VEC and KBL the tables and the drawing are made of.

A flaw anywhere else changes neither, and gets no warning from them. Each class stands for its
subclasses too, and has the names of the fields that are read. A test holds the names to the model.
"""

from collections.abc import Mapping
from functools import cache
from types import ModuleType

from .bindings import kbl, vec

Reads = Mapping[type[vec.Element], str]

_ALL = "*"
_BOTH_TABLES: Reads = {
    vec.VecContent: "document_version part_version unit",
    vec.DocumentVersion: "document_number document_type document_version referenced_part specification",
    vec.CompositionSpecification: "component",
    vec.PartUsageSpecification: "part_usage",
    vec.PartVersion: "company_name part_number part_version primary_part_type description",
    vec.PartOccurrence: "identification role quantity part instanciated_occurrence realized_part_usage"
    " is_secondary_alternative alternative_occurrence",
    vec.PartUsage: "identification role instanciated_usage",
    vec.PartStructureSpecification: "content described_part in_bill_of_material",
    vec.PartWithSubComponentsRole: "part_structure_specification sub_component",
    vec.Unit: _ALL,
    vec.NumericalValue: "value_component unit_component",
    vec.WireRole: "wire_specification wire_element_reference",
    vec.WireElementReference: "identification referenced_wire_element wire_end wire_length",
    vec.WireLength: "length_type length_value",
    vec.WireSpecification: "wire_element",
    vec.WireElement: "wire_element_specification sub_wire_element",
    kbl.KBLContainer: _ALL,
    kbl.Harness: _ALL,
    kbl.Part: "part_number company_name version description",
    kbl.Unit: _ALL,
    kbl.NumericalValue: "value_component unit_component",
    kbl.GeneralWireOccurrence: "part length_information",
    kbl.WireOccurrence: "wire_number",
    kbl.SpecialWireOccurrence: "special_wire_id core_occurrence",
    kbl.CoreOccurrence: "wire_number part length_information",
    kbl.WireLength: "length_type length_value",
    kbl.AssemblyPartOccurrence: "id part",
    kbl.TerminalOccurrence: "part",
    kbl.SpecialTerminalOccurrence: "part",
    kbl.CavitySealOccurrence: "part",
    kbl.ConnectorOccurrence: "id part usage",
    kbl.ComponentBoxOccurrence: "id part",
}
_CONTACTS: Reads = {
    vec.ContactingSpecification: "contact_point",
    vec.ContactPoint: "mounted_terminal cavity_mounting wire_mounting",
    vec.CavityMounting: "equipped_cavity_ref replaced_plug",
    vec.WireMounting: "referenced_wire_end mounted_cavity_seal",
    vec.WireEnd: "position_on_wire",
    vec.ConnectorHousingRole: "slot_reference",
    vec.SlotReference: "referenced_slot cavity_reference",
    vec.CavityReference: "referenced_cavity",
    vec.EEComponentRole: "housing_component_ref",
    vec.HousingComponentReference: "connector_housing_role",
    kbl.Connection: "wire extremities",
    kbl.Extremity: "position_on_wire contact_point",
    kbl.ContactPoint: "associated_parts contacted_cavity",
    kbl.ConnectorOccurrence: "contact_points slots",
    kbl.ComponentBoxOccurrence: "contact_points component_box_connectors component_slots",
    kbl.ComponentBoxConnectorOccurrence: "part slots",
    kbl.ComponentSlotOccurrence: "part component_cavities",
    kbl.ComponentCavityOccurrence: "part",
    kbl.SlotOccurrence: "part cavities",
    kbl.CavityOccurrence: "part",
}
_VARIANTS: Reads = {
    vec.ModuleListSpecification: "module_list_configuration",
    vec.ModuleList: "completion_components module_in_list",
    kbl.Module: "module_configuration content",
    kbl.ModuleConfiguration: _ALL,
    kbl.HarnessConfiguration: "modules",
    kbl.AssemblyPart: _ALL,
    **{
        cls: "related_assembly"
        for cls in vars(kbl).values()
        if "related_assembly" in getattr(cls, "__dataclass_fields__", ())
    },
}
_WIRES: Reads = {
    vec.Slot: "slot_number cavity",
    vec.Cavity: "cavity_number",
    vec.WireElementReference: "signal",
    vec.WireElementSpecification: "conductor_specification insulation_specification",
    vec.ConductorSpecification: "cross_section_area",
    vec.InsulationSpecification: "base_color first_identification_color second_identification_color",
    vec.Color: "key",
    kbl.Slot: "id cavities",
    kbl.Cavity: "cavity_number",
    kbl.ComponentCavity: "cavity_number",
    kbl.GeneralWire: "cross_section_area core cover_colour",
    kbl.Core: "cross_section_area core_colour",
    kbl.WireColour: _ALL,
    kbl.Connection: "signal_name",
}
_PARTS: Reads = {
    vec.WireProtectionRole: "wire_protection_specification protection_length material_length",
    vec.ProtectionMaterialLength: "length_value",
    vec.TubeSpecification: "length",
    vec.StripeSpecification: "length",
    vec.OnWayPlacement: "placed_element start_location end_location path",
    vec.NodeLocation: "referenced_node",
    vec.SegmentLocation: "referenced_segment anchor offset",
    vec.Path: "segment",
    vec.TopologySegment: "start_node end_node length_information",
    vec.SegmentLength: "length classification",
    kbl.AccessoryOccurrence: "part",
    kbl.CavityPlugOccurrence: "part",
    kbl.CoPackOccurrence: "part",
    kbl.ComponentOccurrence: "part",
    kbl.FixingOccurrence: "part",
    kbl.WireProtectionOccurrence: "part protection_length",
    kbl.Segment: "virtual_length physical_length protection_area",
    kbl.ProtectionArea: "associated_protection start_location end_location"
    " absolute_start_location absolute_end_location",
}
_PLUGS: Reads = {
    vec.OccurrenceOrUsage: "reference_element",
    vec.CavityPlugRole: "plugged_cavity_ref",
    kbl.CavityOccurrence: "associated_plug",
    kbl.PartSubstitution: "replaced",
}
_DRAWING: Reads = dict.fromkeys(
    [
        vec.BuildingBlockSpecification2D,
        vec.BuildingBlockSpecification3D,
        vec.BuildingBlockPositioning2D,
        vec.BuildingBlockPositioning3D,
        vec.CartesianVector,
        vec.GeometryNode,
        vec.GeometrySegment,
        vec.NURBSCurve,
        vec.NURBSControlPoint,
        vec.Routing,
        vec.SegmentLocation,
        vec.TopologyNode,
        vec.TopologySegment,
        kbl.BSplineCurve,
        kbl.CartesianPoint,
        kbl.Routing,
        kbl.Segment,
    ],
    _ALL,
)

READ_BY = {
    "wires": [_BOTH_TABLES, _CONTACTS, _VARIANTS, _WIRES],
    "parts": [_BOTH_TABLES, _PARTS],
    "parts of a variant": [_BOTH_TABLES, _PARTS, _CONTACTS, _VARIANTS, _PLUGS],
    "drawing": [_DRAWING],
}


@cache
def affects(output: str, class_name: str, member: str) -> bool:
    """Tell whether a flaw in a class, or in one of its members, can change a key of `READ_BY`.

    The names are those of either standard.
    """
    for package in (kbl, vec):
        flawed = _classes(package).get(class_name)
        if flawed is None:
            continue
        for reads in READ_BY[output]:
            for cls, fields in reads.items():
                # The member of a base class may be named by that class.
                if not issubclass(flawed, cls) and not issubclass(cls, flawed):
                    continue
                read = [m for m in package.members(cls) if m.name in fields.split()]
                if (
                    not member
                    or fields == _ALL
                    or any(m.spec_name == member for m in read)
                ):
                    return True
    return False


@cache
def _classes(package: ModuleType) -> dict[str, type[vec.Element]]:
    """Return the classes of a package, by the names that the standard gives them."""
    return {
        package.spec_name(cls): cls
        for cls in list(vars(package).values())
        if isinstance(cls, type) and vec.Element in cls.__mro__[1:]
    }
