"""VEC documents in which one conversion step has much to do.

Each function takes a release's bindings and a count, and returns what the document holds.
"""

from collections.abc import Callable
from typing import Any

Shape = Callable[[Any, int], list[Any]]


def document(vec: Any, version: str, objects: list[Any]) -> Any:
    """Return a root that holds parts and units, and a document with the specifications."""

    def only(cls: type) -> list[Any]:
        return [each for each in objects if isinstance(each, cls)]

    holder = vec.DocumentVersion(
        company_name="c",
        document_number="d",
        document_type="PartMaster",
        document_version="1",
        specification=only(vec.Specification),
    )
    return vec.VecContent(
        vec_version=version,
        document_version=[holder],
        part_version=only(vec.PartVersion),
        unit=only(vec.Unit),
    )


def _names(count: int) -> list[str]:
    return [f"n{number}" for number in range(count)]


def zones(vec: Any, count: int) -> list[Any]:
    """Many topologies, each with a specification of one zone."""
    specifications = []
    for name in _names(count):
        zone = vec.TopologyZone(identification=name)
        specifications += [
            vec.TopologySpecification(identification=name),
            vec.TopologyZoneSpecification(identification=name, zone=[zone]),
        ]
    return specifications


def add_ons(vec: Any, count: int) -> list[Any]:
    """A connector with an add-on for each of many cavities, listed in the opposite order."""
    unit = vec.SIUnit(si_unit_name="Metre")
    cavities = [vec.Cavity(cavity_number=name) for name in _names(count)]
    point = vec.SegmentConnectionPoint(identification="p", reachable_cavities=cavities)
    for cavity in reversed(cavities):
        length = vec.NumericalValue(value_component=1.0, unit_component=unit)
        point.cavity_add_ons.append(vec.CavityAddOn(cavity=cavity, wire_add_on=length))
    housing = vec.ConnectorHousingSpecification(
        identification="h",
        slot=[vec.Slot(cavity=cavities)],
        segment_connection_point=[point],
    )
    return [unit, housing]


def relay(vec: Any, count: int) -> list[Any]:
    """A relay with many contacts."""
    pins = [vec.PinComponent(identification=name) for name in _names(count)]
    housing = vec.HousingComponent(identification="h", pin_component=pins)
    return [
        vec.RelaySpecification(
            identification="r",
            housing_component=[housing],
            coil_contact=pins[::2],
            switch_contact=pins[1::2],
        )
    ]


def nested_slots(vec: Any, count: int) -> list[Any]:
    """A component whose role holds many slots."""
    specification = vec.EEComponentSpecification(identification="s")
    role = vec.EEComponentRole(ee_component_specification=specification)
    for name in _names(count):
        slot = vec.ExtensionSlot(identification=name)
        role.extension_slot_ref.append(
            vec.ExtensionSlotReference(identification=name, extension_slot=slot)
        )
    occurrence = vec.PartOccurrence(identification="o", role=[role])
    composition = vec.CompositionSpecification(
        identification="c", component=[occurrence]
    )
    return [specification, composition]


def inserts(vec: Any, count: int) -> list[Any]:
    """A specification of many parts, with a slot for each."""
    parts = [
        vec.PartVersion(
            company_name="c",
            part_number=name,
            part_version="1",
            primary_part_type="Other",
        )
        for name in _names(count)
    ]
    slots = [
        vec.ExtensionSlot(identification=part.part_number, allowed_inserts=[part])
        for part in parts
    ]
    specification = vec.EEComponentSpecification(
        identification="s", described_part=parts, extension_slots=slots
    )
    return [*parts, specification]


def flat_cable(vec: Any, count: int) -> list[Any]:
    """A cable that lists many cores side by side."""
    cores = [vec.WireElementSpecification(identification=n) for n in _names(count)]
    sheath = vec.WireElementSpecification(
        identification="sheath", sub_wire_element_specification=cores
    )
    elements = [
        vec.WireElement(
            identification=each.identification, wire_element_specification=each
        )
        for each in (sheath, *cores)
    ]
    cable = vec.WireSpecification(
        identification="cable", wire_element_specification=sheath, wire_element=elements
    )
    return [*cores, sheath, cable]


def shared_sheath(vec: Any, count: int) -> list[Any]:
    """Many cables with the same sheath and different cores."""
    cores = [vec.WireElementSpecification(identification=n) for n in _names(count)]
    sheath = vec.WireElementSpecification(identification="sheath")
    cables = []
    for core in cores:
        inner = vec.WireElement(identification="1", wire_element_specification=core)
        top = vec.WireElement(
            identification="0",
            wire_element_specification=sheath,
            sub_wire_element=[inner],
        )
        cables.append(
            vec.WireSpecification(identification=core.identification, wire_element=top)
        )
    return [*cores, sheath, *cables]


def unit_chain(vec: Any, count: int) -> list[Any]:
    """Units that each require the one before. Early releases cannot hold the first."""
    units = [vec.OtherUnit(other_unit_name="ArcSecond")]
    for _ in range(count):
        units.append(vec.CompositeUnit(factors=[units[-1]] * 2))
    return units
