"""Mend a flawed file just enough that code on typed objects can work on it."""

import math
from typing import cast

from .bindings import kbl, vec
from .cells import NULL
from .occurrences import bills_in_roles, occurrences_in, only, sub_components

_NO_AREA = cast(kbl.NumericalValue, None)
"""KBL requires an area. This is what a core has that was read without one."""


def fill_missing_values(root: kbl.KBLContainer | vec.VecContent) -> None:
    """Give each required text or number that a flawed file lacks the value that stands for none."""
    package = kbl if isinstance(root, kbl.KBLContainer) else vec
    texts = (str, kbl.DocumentType, kbl.LengthType, kbl.WireColourType)
    for element in package.walk(root):
        for member in package.members(element):
            if member.bounds == (1, 1) and getattr(element, member.name) is None:
                if member.type is float:
                    setattr(element, member.name, math.nan)
                elif member.type in texts:
                    setattr(element, member.name, NULL)


def repair_parts(container: kbl.KBLContainer) -> None:
    """Give a connector or a cable the part that its slots or cores belong to, if it names none."""
    if container.harness is None:
        return
    housings: dict[object, kbl.ConnectorHousing] = {
        slot: housing
        for housing in container.connector_housing
        for slot in housing.slots
    }
    for connector in container.harness.connector_occurrence:
        if not isinstance(connector.part, kbl.ConnectorHousing):
            for slot in connector.slots:
                connector.part = housings.get(slot.part, connector.part)
    cables: dict[object, kbl.GeneralWire] = {
        core: cable for cable in container.general_wire for core in cable.core
    }
    for wire in container.harness.general_wire_occurrence:
        if not isinstance(wire, kbl.SpecialWireOccurrence):
            continue
        if not isinstance(wire.part, kbl.GeneralWire):
            for core in wire.core_occurrence:
                wire.part = cables.get(core.part, wire.part)
        if isinstance(wire.part, kbl.GeneralWire):
            for core in wire.core_occurrence:
                if cables.get(core.part) is not wire.part:
                    # An empty core lets the occurrence keep its ends and its length.
                    core.part = kbl.Core(id=NULL, cross_section_area=_NO_AREA)
                    wire.part.core.append(core.part)


def shorten_member_names(content: vec.VecContent) -> None:
    """Give the members of assemblies the names that a KBL file has for them.

    The conversion puts the assembly's name in front, since a name must be unique in a VEC file.
    """
    new_names = {}
    for document in content.document_version:
        for assembly in occurrences_in(document):
            if all(bill.content != "Assembly" for bill in bills_in_roles(assembly)):
                continue
            prefix = f"{assembly.identification}-"
            for member in sub_components(assembly):
                if member.identification.startswith(prefix):
                    new_names[member] = member.identification.removeprefix(prefix)
    for member, name in new_names.items():
        for role in only(vec.WireRole, member.role):
            for reference in role.wire_element_reference:
                if reference.identification == member.identification:
                    reference.identification = name
        member.identification = name
