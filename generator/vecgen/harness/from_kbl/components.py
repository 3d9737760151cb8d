"""The parts that need a specification and little more: seals, plugs, fixings, protections, fuses and accessories."""

from collections.abc import Sequence

from ..bindings import kbl, vec
from .builder import Builder
from .parts import describe
from .values import literal, number, optional, value_range


def add_component(part: kbl.Part, builder: Builder) -> None:
    """Specify a part, if it is of one of these kinds. A protection has a function of its own."""
    specification: vec.PartOrUsageRelatedSpecification
    if isinstance(part, kbl.CavitySeal):
        specification = vec.CavitySealSpecification(
            identification="CSS",
            special_part_type=optional(builder.read(part).seal_type),
            wire_element_outside_diameter=value_range(part.wire_size, builder),
        )
    elif isinstance(part, kbl.CavityPlug):
        plug_type = optional(builder.read(part).plug_type)
        specification = vec.CavityPlugSpecification(
            identification="CPS", special_part_type=plug_type
        )
    elif isinstance(part, kbl.Fixing):
        fixing_type = optional(builder.read(part).fixing_type)
        specification = vec.FixingSpecification(
            identification="FS", special_part_type=fixing_type
        )
    elif isinstance(part, kbl.Fuse):
        specification = vec.FuseSpecification(
            identification="FUS",
            fuse_type=optional(builder.read(part.type).key) if part.type else None,
            i_max=number(part.nominal_current, builder),
        )
    elif isinstance(part, kbl.Component):
        specification = vec.EEComponentSpecification(identification="EECS")
    elif isinstance(part, kbl.Accessory):
        accessory_type = optional(builder.read(part).accessory_type)
        specification = vec.PartOrUsageRelatedSpecification(
            identification="ACS", special_part_type=accessory_type
        )
    elif isinstance(part, kbl.CoPackPart):
        part_type = optional(builder.read(part).part_type)
        specification = vec.PartOrUsageRelatedSpecification(
            identification="CPP", special_part_type=part_type
        )
    elif isinstance(part, kbl.AssemblyPart):
        specification = vec.PartStructureSpecification(
            identification="PSS",
            special_part_type=optional(builder.read(part).part_type),
            content=vec.PartStructureContentType.ASSEMBLY,
        )
    else:
        return
    describe(part, specification, builder)


def add_protection(
    protection: kbl.WireProtection, is_wound: bool, builder: Builder
) -> None:
    """Specify a protection. It is a tape if its type says so, or if an occurrence says how it is wound."""
    protection_type = optional(builder.read(protection).protection_type)
    cls = vec.WireProtectionSpecification
    if is_wound or (protection_type or "").strip().lower() == "tape":
        cls = vec.TapeSpecification
    describe(
        protection,
        cls(identification="WPS", special_part_type=protection_type),
        builder,
    )


def is_wound(
    source: kbl.WireProtectionOccurrence, areas: Sequence[kbl.ProtectionArea]
) -> bool:
    """Tell whether an occurrence or one of its areas has what only a tape can have."""
    if optional(source.winding_type) or optional(source.winding_firmness):
        return True
    return any(optional(area.taping_direction) or area.gradient for area in areas)


def protection_role(
    source: kbl.WireProtectionOccurrence,
    specification: vec.WireProtectionSpecification,
    builder: Builder,
) -> vec.WireProtectionRole:
    """Make the role of a protection."""
    length = number(source.protection_length, builder)
    if not isinstance(specification, vec.TapeSpecification):
        return vec.WireProtectionRole(
            wire_protection_specification=specification, protection_length=length
        )
    read = builder.read(source)
    return vec.TapeRole(
        wire_protection_specification=specification,
        protection_length=length,
        winding_type=literal(vec.WindingType, read.winding_type)
        or optional(read.winding_type),
        winding_firmness=literal(vec.WindingFirmness, read.winding_firmness)
        or optional(read.winding_firmness),
    )


def simple_role(
    source: kbl.Element, part: kbl.Part, builder: Builder
) -> vec.Role | None:
    """Make the role of an occurrence that only names its specification. None if the part lacks that."""
    if isinstance(source, kbl.CavitySealOccurrence):
        if seal := builder.find(part, vec.CavitySealSpecification):
            return vec.CavitySealRole(cavity_seal_specification=seal)
    elif isinstance(source, kbl.CavityPlugOccurrence):
        if plug := builder.find(part, vec.CavityPlugSpecification):
            return vec.CavityPlugRole(cavity_plug_specification=plug)
    elif isinstance(source, kbl.FixingOccurrence):
        if fixing := builder.find(part, vec.FixingSpecification):
            return vec.FixingRole(fixing_specification=fixing)
    elif isinstance(source, kbl.ComponentOccurrence):
        if component := builder.find(part, vec.EEComponentSpecification):
            return vec.EEComponentRole(ee_component_specification=component)
    elif isinstance(source, kbl.AssemblyPartOccurrence):
        if structure := builder.find(part, vec.PartStructureSpecification):
            return vec.PartWithSubComponentsRole(part_structure_specification=structure)
    elif isinstance(part, kbl.Accessory | kbl.CoPackPart):
        for plain in builder.find_all(part, vec.PartOrUsageRelatedSpecification):
            if type(plain) is vec.PartOrUsageRelatedSpecification:
                role_type = builder.default(
                    vec.SpecificRole, "specificRoleType", kbl.spec_name(part), source
                )
                return vec.SpecificRole(
                    specific_role_type=role_type, specification=plain
                )
    return None
