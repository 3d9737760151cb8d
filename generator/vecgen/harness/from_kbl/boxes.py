"""Fuse and relay boxes: their connectors, their slots, and the connections inside them."""

from ..bindings import kbl, vec
from .builder import Builder
from .connectors import (
    add_slots,
    cavity,
    cavity_names,
    housing_role,
    link_cavities,
    link_slots,
)
from .parts import describe
from .values import optional


def add_box(
    box: kbl.ComponentBox, builder: Builder, *, for_older_release: bool
) -> None:
    """Specify a box, with a housing for each of its connectors and slots."""
    specification = vec.EEComponentSpecification(
        identification="EECS", special_part_type="FuseOrRelayCarrier"
    )
    describe(box, specification, builder)
    document = builder.find(box, vec.DocumentVersion)
    assert document
    for connector in box.component_box_connectors:
        component, housing = _add_housing(connector, specification, document, builder)
        add_slots(connector.integrated_slots, housing, document, builder)
        if connector.compatible_housings:
            component.compatible_types = [vec.HousingComponentType.CONNECTOR_HOUSING]
            housing.special_part_type = "HarnessConnector"
    for slot in box.component_slots:
        component, housing = _add_housing(slot, specification, document, builder)
        if cavities := [cavity(each, builder) for each in slot.component_cavities]:
            housing.slot.append(vec.Slot(slot_number=slot.id, cavity=cavities))
        slot_type = (slot.type or "").lower()
        if slot.valid_fuse_types or slot_type == "fuse":
            component.compatible_types = [vec.HousingComponentType.FUSE]
            housing.special_part_type = "FuseConnector"
        elif slot_type == "relay":
            component.compatible_types = [vec.HousingComponentType.RELAY]
            housing.special_part_type = "RelayConnector"
    for component in specification.housing_component:
        assert component.housing_specification
        for each, name in cavity_names(
            component.housing_specification, builder
        ).items():
            component.pin_component.append(
                vec.PinComponent(identification=name, referenced_cavity=each)
            )
    connections = _inner_connections(box, specification, builder)
    if for_older_release:
        for source, name, pins in connections:
            connection = vec.InternalComponentConnection(identification=name, pins=pins)
            specification.connections.append(builder.add(source, connection))
    elif connections:
        builder.put(document, _schematic(specification, connections, builder))


def _add_housing(
    source: kbl.ComponentBoxConnector | kbl.ComponentSlot,
    box: vec.EEComponentSpecification,
    document: vec.DocumentVersion,
    builder: Builder,
) -> tuple[vec.HousingComponent, vec.ConnectorHousingSpecification]:
    name = builder.unique_name(box, builder.read(source).id)
    housing = builder.put(
        document, vec.ConnectorHousingSpecification(identification=name)
    )
    component = vec.HousingComponent(identification=name, housing_specification=housing)
    box.housing_component.append(builder.add(source, component))
    return component, housing


_InnerConnection = tuple[kbl.ComponentBoxConnection, str, list[vec.PinComponent]]


def _inner_connections(
    box: kbl.ComponentBox, specification: vec.EEComponentSpecification, builder: Builder
) -> list[_InnerConnection]:
    """List each connection that joins two pins of the box or more, with its name and its pins."""
    pin_at = {
        pin.referenced_cavity: pin
        for component in specification.housing_component
        for pin in component.pin_component
    }
    connections = []
    for source in box.connections:
        ends: list[kbl.Element] = [*source.cavities, *source.component_cavities]
        pins = {}
        for end in ends:
            if pin := pin_at.get(builder.find(end, vec.Cavity)):
                pins[end] = pin
        if len(pins) > 1:
            builder.followed.update((source, end) for end in pins)
            name = builder.unique_name(
                (specification, "connections"), builder.read(source).id
            )
            connections.append((source, name, list(pins.values())))
    return connections


def _schematic(
    box: vec.EEComponentSpecification,
    connections: list[_InnerConnection],
    builder: Builder,
) -> vec.ConnectionSpecification:
    """State the inner connections as VEC 2.2.0 wants them: between ports that mirror the pins."""
    box.component_node = vec.ComponentNode(identification="BOX")
    for component in box.housing_component:
        component.component_connector = vec.ComponentConnector(
            identification=component.identification
        )
        box.component_node.component_connector.append(component.component_connector)
        for pin in component.pin_component:
            pin.component_port = vec.ComponentPort(identification=pin.identification)
            component.component_connector.component_port.append(pin.component_port)
    housing_of = {
        pin: component
        for component in box.housing_component
        for pin in component.pin_component
    }
    schematic = vec.ConnectionSpecification(
        identification="INNER_CONNECTIONS", component_node=[box.component_node]
    )
    for source, name, pins in connections:
        ends = []
        for pin in pins:
            assert pin.component_port
            is_external = builder.default(
                vec.ConnectionEnd, "isExternalEnd", "false", source
            )
            end = vec.ConnectionEnd(
                identification=f"{name}-{housing_of[pin].identification}.{pin.identification}",
                is_external_end=is_external in ("true", "1"),
                connected_component_port=pin.component_port,
            )
            ends.append(end)
        connection = vec.Connection(identification=name, connection_end=ends)
        schematic.connection.append(builder.add(source, connection))
    return schematic


def box_role(
    source: kbl.ComponentBoxOccurrence,
    specification: vec.EEComponentSpecification,
    occurrence: vec.PartOccurrence,
    builder: Builder,
) -> vec.EEComponentRole:
    """Make the role of a box, with all of its housings and pins."""
    references = {}
    for component in specification.housing_component:
        assert component.housing_specification
        name = f"{occurrence.identification}-{component.identification}"
        references[component] = vec.HousingComponentReference(
            identification=component.identification,
            housing_component=component,
            connector_housing_role=housing_role(
                component.housing_specification, name, builder
            ),
            pin_component_ref=[
                vec.PinComponentReference(
                    identification=pin.identification, pin_component=pin
                )
                for pin in component.pin_component
            ],
        )
    used: list[kbl.ComponentBoxConnectorOccurrence | kbl.ComponentSlotOccurrence] = [
        *source.component_box_connectors,
        *source.component_slots,
    ]
    for housing in used:
        found = builder.find(housing.part, vec.HousingComponent)
        if found not in references:
            continue
        builder.mark_read(housing, "part")
        role = builder.add(housing, references[found]).connector_housing_role
        assert role
        if isinstance(housing, kbl.ComponentBoxConnectorOccurrence):
            # A node that names a box's connector places the box.
            builder.link(housing, occurrence)
            link_slots(housing.slots, role, builder)
        else:
            role.identification = (
                optional(builder.read(housing).id) or role.identification
            )
            for slot in role.slot_reference:
                link_cavities(housing.component_cavities, slot, builder)
    return vec.EEComponentRole(
        ee_component_specification=specification,
        housing_component_ref=list(references.values()),
    )
