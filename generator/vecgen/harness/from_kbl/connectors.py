"""Connector housings with their slots and cavities, their occurrences, and what mates with what."""

from collections.abc import Iterable, Sequence

from ..bindings import kbl, vec
from .builder import Builder, UniqueNames
from .parts import describe
from .values import has_value, optional


def add_housing(housing: kbl.ConnectorHousing, builder: Builder) -> None:
    """Specify a housing."""
    read = builder.read(housing)
    specification = vec.ConnectorHousingSpecification(
        identification="CHS", special_part_type=optional(read.housing_type)
    )
    if has_value(code := read.housing_code):
        specification.coding = vec.Coding(coding=code)
    describe(housing, specification, builder)
    document = builder.find(housing, vec.DocumentVersion)
    assert document
    add_slots(housing.slots, specification, document, builder)


def add_slots(
    sources: Sequence[kbl.AbstractSlot],
    housing: vec.ConnectorHousingSpecification,
    document: vec.DocumentVersion,
    builder: Builder,
) -> None:
    """Add slots to a housing. VEC has no slot without cavities, so such a one is left over."""
    for source in sources:
        slot: vec.AbstractSlot
        if isinstance(source, kbl.ModularSlot):
            slot = vec.ModularSlot()
        elif isinstance(source, kbl.Slot) and source.cavities:
            slot = vec.Slot(cavity=[cavity(each, builder) for each in source.cavities])
            if (count := builder.read(source).number_of_cavities) is not None:
                counted = vec.SlotSpecification(
                    identification=f"SS-{count}", number_of_cavities=count
                )
                slot.slot_specification = builder.put_once(document, counted)
        else:
            continue
        if (slot_number := builder.read(source).id) is not None:
            slot.slot_number = builder.unique_name(housing, slot_number)
        housing.slot.append(builder.add(source, slot))


def cavity(source: kbl.Cavity | kbl.ComponentCavity, builder: Builder) -> vec.Cavity:
    """Convert a cavity."""
    return builder.add(
        source, vec.Cavity(cavity_number=builder.read(source).cavity_number)
    )


def cavity_names(
    housing: vec.ConnectorHousingSpecification, builder: Builder
) -> dict[vec.Cavity, str]:
    """Name each cavity of a housing by its number, after its slot's if there are several slots."""
    names = {}
    unique = UniqueNames()
    for slot in housing.slot:
        prefix = ""
        if len(housing.slot) > 1 and slot.slot_number:
            prefix = f"{slot.slot_number}."
        for each in slot.cavity if isinstance(slot, vec.Slot) else ():
            names[each] = unique.take(f"{prefix}{each.cavity_number}")
    return names


def housing_role(
    housing: vec.ConnectorHousingSpecification, name: str, builder: Builder
) -> vec.ConnectorHousingRole:
    """Make a role with all slots and cavities of a housing. KBL files leave unused ones out."""
    role = vec.ConnectorHousingRole(
        identification=name, connector_housing_specification=housing
    )
    names = cavity_names(housing, builder)
    for slot in housing.slot:
        reference: vec.AbstractSlotReference
        if isinstance(slot, vec.Slot):
            cavities = [
                vec.CavityReference(identification=names[each], referenced_cavity=each)
                for each in slot.cavity
            ]
            reference = vec.SlotReference(
                referenced_slot=slot, cavity_reference=cavities
            )
        else:
            reference = vec.ModularSlotReference(referenced_slot=slot)
        reference.identification = slot.slot_number
        role.slot_reference.append(reference)
    return role


def link_slots(
    sources: Iterable[kbl.AbstractSlotOccurrence],
    role: vec.ConnectorHousingRole,
    builder: Builder,
) -> None:
    """Tie the occurrences of slots and cavities to the references of a role.

    One that names a slot of another housing is left over.
    """
    references = {
        reference.referenced_slot: reference for reference in role.slot_reference
    }
    for source in sources:
        if not isinstance(source, kbl.SlotOccurrence | kbl.ModularSlotOccurrence):
            continue
        slot = builder.find(source.part, vec.AbstractSlot)
        if slot not in references:
            continue
        builder.mark_read(source, "part")
        builder.add(source, references[slot])
        builder.link(source, role)
        if isinstance(source, kbl.SlotOccurrence):
            link_cavities(source.cavities, references[slot], builder)


def link_cavities(
    sources: Iterable[kbl.CavityOccurrence | kbl.ComponentCavityOccurrence],
    slot: vec.AbstractSlotReference,
    builder: Builder,
) -> None:
    """Tie the occurrences of cavities to the references in a slot's reference."""
    if not isinstance(slot, vec.SlotReference):
        return
    references = {each.referenced_cavity: each for each in slot.cavity_reference}
    for source in sources:
        referenced = builder.find(source.part, vec.Cavity)
        if referenced in references:
            builder.mark_read(source, "part")
            builder.add(source, references[referenced])


def add_plugs(slots: Iterable[kbl.SlotOccurrence], builder: Builder) -> None:
    """Let each plug refer to its cavities. In KBL, the cavity refers to the plug."""
    for slot in slots:
        for source in slot.cavities:
            reference = builder.find(source, vec.CavityReference)
            if reference is None:
                continue
            plug = builder.follow(source, source.associated_plug, vec.CavityPlugRole)
            if plug:
                builder.append_once(plug.plugged_cavity_ref, reference)


def add_couplings(
    slots: Sequence[kbl.SlotOccurrence], document: vec.DocumentVersion, builder: Builder
) -> None:
    """Couple the slots and cavities that mate. KBL may state a pair from both sides."""
    slot_of = {each: slot for slot in slots for each in slot.cavities}
    for slot in slots:
        for other in slot.mated_slots:
            if _slot_coupling(slot, other, document, builder):
                builder.followed.add((slot, other))
        for source in slot.cavities:
            for mate in source.mated_cavities:
                first = builder.find(source, vec.CavityReference)
                second = builder.find(mate, vec.CavityReference)
                if not first or not second or mate not in slot_of:
                    continue
                coupling = _slot_coupling(slot, slot_of[mate], document, builder)
                if coupling is None:
                    continue
                builder.followed.add((source, mate))
                if coupling.first_slot is not builder.find(
                    slot, vec.AbstractSlotReference
                ):
                    first, second = second, first
                new = vec.CavityCoupling(first_cavity=first, second_cavity=second)
                if builder.shared(frozenset((first, second)), new) is new:
                    coupling.cavity_coupling.append(new)


def _slot_coupling(
    slot: kbl.SlotOccurrence,
    other: kbl.SlotOccurrence,
    document: vec.DocumentVersion,
    builder: Builder,
) -> vec.SlotCoupling | None:
    """Return the coupling of two slots, after adding it if it is new."""
    sides = []
    for source in (slot, other):
        role = builder.find(source, vec.ConnectorHousingRole)
        reference = builder.find(source, vec.AbstractSlotReference)
        if role is None or reference is None:
            return None
        sides.append((role, reference))
    # The order must not depend on which side the file states first.
    sides.sort(
        key=lambda side: (side[0].identification or "", side[1].identification or "")
    )
    (first_role, first_slot), (second_role, second_slot) = sides
    new_point = vec.CouplingPoint(
        identification=f"{first_role.identification}-{second_role.identification}",
        first_connector=first_role,
        second_connector=second_role,
    )
    point = builder.shared((first_role, second_role), new_point)
    if point is new_point:
        specification = vec.CouplingSpecification(identification="COUPLING")
        builder.put_once(document, specification).coupling_point.append(point)
    new = vec.SlotCoupling(first_slot=first_slot, second_slot=second_slot)
    coupling = builder.shared((first_slot, second_slot), new)
    if coupling is new:
        point.slot_coupling.append(new)
    return coupling
