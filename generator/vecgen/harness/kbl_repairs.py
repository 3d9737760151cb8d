"""Mend the references to parts in a flawed KBL file, without which rows of the tables would be lost."""

from typing import cast

from .bindings import kbl

_NO_AREA = cast(kbl.NumericalValue, None)
"""KBL requires an area. This is what a core has that was read without one."""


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
                    core.part = kbl.Core(id="/NULL", cross_section_area=_NO_AREA)
                    wire.part.core.append(core.part)
