"""For each rule on structure, a function that makes objects which keep it, or with `bad` break it."""


def line(o):
    """Three segments in a row, the middle one reversed, and their four nodes."""
    a, b, c, d = nodes = [o.TopologyNode() for _ in range(4)]
    ends = [(a, b), (c, b), (c, d)]
    segments = [
        o.TopologySegment(start_node=start, end_node=end) for start, end in ends
    ]
    return segments, nodes


def path(o, bad):
    (first, middle, last), _ = line(o)
    return o.Path(segment=[first, last] if bad else [first, middle, last])


def placement_on_segments(o, bad):
    segments, _ = line(o)
    return o.OnWayPlacement(
        start_location=o.SegmentLocation(referenced_segment=segments[0]),
        end_location=o.SegmentLocation(referenced_segment=segments[2]),
        path=o.Path(segment=segments[:2] if bad else segments),
    )


def placement_on_nodes(o, bad):
    segments, nodes = line(o)
    return o.OnWayPlacement(
        start_location=o.NodeLocation(referenced_node=nodes[0]),
        end_location=o.NodeLocation(referenced_node=nodes[3]),
        path=o.Path(segment=segments[:2] if bad else segments),
    )


def curve(o, points, knots):
    return o.NURBSCurve(
        degree=2,
        control_point=[o.NURBSControlPoint() for _ in range(points)],
        knots=[float(knot) for knot in range(knots)],
    )


def instance_cases(name, instance, original):
    """Cases for an instance that names a piece of another part, and one that lacks a piece.

    Each of the two is `Class.field Class.field`: the instance's list of references with their
    field for a piece, and the original's list of pieces with the instance's field for it.
    """
    role, references, reference, to_piece = instance.replace(".", " ").split()
    to_whole, whole, pieces, piece = original.replace(".", " ").split()

    def make(o, own, named):
        return getattr(o, role)(
            **{
                to_whole: getattr(o, whole)(**{pieces: own}),
                references: [getattr(o, reference)(**{to_piece: one}) for one in named],
            }
        )

    def foreign(o, bad):
        own, other = getattr(o, piece)(), getattr(o, piece)()
        return make(o, [own], [own, other] if bad else [own])

    def missing(o, bad):
        own = getattr(o, piece)()
        return make(o, [own], [] if bad else [own])

    return {f"foreign-{name}": foreign, f"missing-{name}": missing}


def foreign_case(name, instance, original):
    rule = f"foreign-{name}"
    return {rule: instance_cases(name, instance, original)[rule]}


def foreign_wire_element(o, bad):
    core = o.WireElement()
    cable = o.WireElement(sub_wire_element=[core])
    named = o.WireElement() if bad else core
    return o.WireRole(
        wire_specification=o.WireSpecification(wire_element=cable),
        wire_element_reference=[o.WireElementReference(referenced_wire_element=named)],
    )


def assembly(o, bad):
    shared, cloned = o.PartOccurrence(), o.PartOccurrence()
    clone = o.PartOccurrence(instanciated_occurrence=[] if bad else [cloned])
    return o.PartWithSubComponentsRole(
        part_structure_specification=o.PartStructureSpecification(
            in_bill_of_material=[shared, cloned]
        ),
        sub_component=[shared, clone],
    )


def across(owner, field, holder, inner_field, inner):
    """Two objects in two lists of one owner, whose identifications are equal in the bad case."""

    def make(o, bad):
        holders = [
            getattr(o, holder)(
                **{inner_field: [getattr(o, inner)(identification=identification)]}
            )
            for identification in ("A", "A" if bad else "B")
        ]
        return getattr(o, owner)(**{field: holders})

    return make


def described(o, part_type, *classes):
    part = o.PartVersion(primary_part_type=part_type)
    specifications = [getattr(o, name)(described_part=[part]) for name in classes]
    return o.DocumentVersion(specification=specifications)


VEC_CASES = {
    "resource-key": lambda o, bad: o.VecContent(
        resource_version=[
            o.ResourceVersion(resource_version=version)
            for version in ("1", "1" if bad else "2")
        ]
    ),
    "cavity-reference-name": across(
        "ConnectorHousingRole",
        "slot_reference",
        "SlotReference",
        "cavity_reference",
        "CavityReference",
    ),
    "connection-end-name": lambda o, bad: o.ConnectionSpecification(
        connection=[
            o.Connection(
                connection_end=[o.ConnectionEnd(identification=name) for name in names]
            )
            for names in ("AB", "AC" if bad else "CD")
        ]
    ),
    "location-name": across(
        "PlacementSpecification",
        "placement",
        "OnPointPlacement",
        "location",
        "NodeLocation",
    ),
    "network-port-name": across(
        "NetSpecification", "network_node", "NetworkNode", "port", "NetworkPort"
    ),
    "wire-element-name": lambda o, bad: o.WireSpecification(
        wire_element=o.WireElement(
            identification="A",
            sub_wire_element=[o.WireElement(identification="A" if bad else "B")],
        )
    ),
    "knot-count": lambda o, bad: curve(o, points=3, knots=5 if bad else 6),
    "control-point-count": lambda o, bad: curve(o, points=2 if bad else 3, knots=0),
    "path-gap": path,
    "file-name-slashes": lambda o, bad: o.DocumentVersion(
        file_name="a\\b.svg" if bad else "a/b.svg"
    ),
    "placement-path-segments": placement_on_segments,
    "placement-path-nodes": placement_on_nodes,
    **instance_cases(
        "slot",
        "ConnectorHousingRole.slot_reference ModularSlotReference.referenced_slot",
        "connector_housing_specification ConnectorHousingSpecification.slot ModularSlot",
    ),
    **instance_cases(
        "cavity",
        "SlotReference.cavity_reference CavityReference.referenced_cavity",
        "referenced_slot Slot.cavity Cavity",
    ),
    **instance_cases(
        "housing",
        "EEComponentRole.housing_component_ref HousingComponentReference.housing_component",
        "ee_component_specification EEComponentSpecification.housing_component HousingComponent",
    ),
    **instance_cases(
        "extension-slot",
        "EEComponentRole.extension_slot_ref ExtensionSlotReference.extension_slot",
        "ee_component_specification EEComponentSpecification.extension_slots ExtensionSlot",
    ),
    **instance_cases(
        "pin",
        "HousingComponentReference.pin_component_ref PinComponentReference.pin_component",
        "housing_component HousingComponent.pin_component PinComponent",
    ),
    "foreign-wire-element": foreign_wire_element,
    **foreign_case(
        "terminal-reception",
        "TerminalRole.terminal_reception_reference TerminalReceptionReference.terminal_reception",
        "terminal_specification TerminalSpecification.terminal_reception TerminalReception",
    ),
    **foreign_case(
        "wire-reception",
        "TerminalRole.wire_reception_reference WireReceptionReference.wire_reception",
        "terminal_specification TerminalSpecification.wire_reception WireReception",
    ),
    **foreign_case(
        "placement-point",
        "PlaceableElementRole.placement_point_reference PlacementPointReference.placement_point",
        "placeable_element_specification PlaceableElementSpecification.placement_point PlacementPoint",
    ),
    **foreign_case(
        "measurement-point",
        "PlaceableElementRole.measurement_point_reference MeasurementPointReference.measurement_point",
        "placeable_element_specification PlaceableElementSpecification.measurement_point MeasurementPoint",
    ),
    "missing-sub-component": assembly,
    "TC-0003": lambda o, bad: described(
        o,
        "Other",
        "TerminalSpecification",
        "PartOrUsageRelatedSpecification",
        "PluggableTerminalSpecification" if bad else "FixingSpecification",
    ),
    "TC-0004": lambda o, bad: described(
        o, "Wire" if bad else "Terminal", "PluggableTerminalSpecification"
    ),
    "TC-0008": lambda o, bad: o.PartOccurrence(
        role=[
            o.FixingRole(identification="A"),
            (o.FixingRole if bad else o.WireRole)(identification="A"),
        ]
    ),
    "TC-0009": lambda o, bad: o.PartOccurrence(
        role=[o.TerminalRole(), (o.PluggableTerminalRole if bad else o.WireRole)()]
    ),
}
