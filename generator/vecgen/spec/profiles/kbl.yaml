format: 1
standard: KBL
credit: >-
  The KBL pages are by the prostep ivip association, under the MIT licence:
  https://github.com/prostep-ivip-e-V/vec

releases: [2.3.sr1, 2.4, 2.4.sr1, 2.5, 2.5.sr1]

xml:
  # Every release since 2.3 has kept this namespace.
  namespace: http://www.prostep.org/Car_electric_container/KBL2.3/KBLSchema
  prefix: kbl
  root: KBL_container
  container: false
  version-member: version_id
  union-stereotype: Selector
  undocumented-mark: -ud
  note: ""
  attributes:
    - {name: version_id, on: KBL_container, required: true}

# No KBL page has an Ordered column.
classes:
  B_spline_curve: {members: {Control_points: {ordered: true}}}
  Cartesian_point: {members: {Coordinates: {ordered: true}}}
  Dimension_specification: {members: {Segments: {ordered: true}}}
  Fixing_assignment: {members: {Orientation: {ordered: true}}}
  Routing: {members: {Segments: {ordered: true}}}
  Segment: {members: {Center_curve: {ordered: true}, Start_vector: {ordered: true}, End_vector: {ordered: true}}}
  Transformation: {members: {U: {ordered: true}, V: {ordered: true}}}

items:
  Part:

identity:
  "*": [Id]
  Part: [Company_name, Part_number, Version]
  Routing: [Routed_wire]
  Unit: [Si_unit_name, Si_prefix, Si_dimension]

display:
  Numerical_value: ["{Value_component} {Unit_component}"]
  Value_range: ["{Minimum} to {Maximum} {Unit_component}"]
  Unit: ["{Si_prefix}{Si_unit_name}{Si_dimension}", "{Unit_name}"]
  Wire_length: ["{Length_type} {Length_value}"]

symbols:
  kilo: k
  centi: c
  milli: m
  micro: µ
  metre: m
  gram: g
  second: s
  ampere: A
  square: ²
  cubic: ³

# Model-labelled, and no part of the standard.
migrations:
  - from: Abstract_slot_occurrence
    kind: none
    text: An object of just this class holds nothing.
  - from: Placed_element
    kind: none
    text: A dimension cannot start or end at another dimension.

# Real files repeat the keys of parts, so no rule forbids that.
rules:
  node-name:
    text: The nodes of a harness have different ids.
    from: Node.Alias_id
    cue: unique
    kind: key
    by: [Id]
  segment-name:
    text: The segments of a harness have different ids.
    from: Segment.Alias_id
    cue: unique
    kind: key
    by: [Id]
  routing-name:
    text: The routings of a harness have different ids.
    from: Routing.Id
    cue: unique
    kind: key
    by: [Id]
  dimension-name:
    text: The dimensions of a file have different ids.
    from: Dimension_specification.Id
    cue: unique
    kind: key
    by: [Id]
  wire-number:
    text: The wires and cores of a harness have different numbers.
    from: Wire_occurrence.Wire_number
    cue: unique
    kind: unique
    on: Harness
    members:
      - General_wire_occurrence.(Wire_occurrence)
      - General_wire_occurrence.(Special_wire_occurrence).Core_occurrence
    by: [Wire_number]
  cavity-number:
    text: The cavities of a slot have different numbers.
    from: Cavity.Cavity_number
    cue: unique
    kind: unique
    by: [Cavity_number]
  text-per-language:
    text: A list gives one text for each language.
    from: Localized_string
    cue: same locale
    kind: unique
    by: [Language_code]
  position-on-wire:
    text: A position on a wire lies from 0 to 1.
    from: Extremity.Position_on_wire
    cue: 1\.0
    kind: range
    members: [Position_on_wire]
    minimum: 0
    maximum: 1
  fixing-position:
    text: The position of a fixing on its segment lies from 0 to 1.
    from: Fixing_assignment.Location
    cue: 1\.0
    kind: range
    members: [Location]
    minimum: 0
    maximum: 1
  protection-position:
    text: The ends of a protection on its segment lie from 0 to 1.
    from: Protection_area.Start_location
    cue: 1\.0
    kind: range
    members: [Start_location, End_location]
    minimum: 0
    maximum: 1
  # No page says that the segments are in order, so they only have to be connected.
  routing-gap:
    text: The segments of a routing leave no gap.
    from: Routing
    cue: course
    kind: connected
    members: [Segments]
    with: [Start_node, End_node]
    severity: warning
  mandatory-segments:
    text: A routing takes in its mandatory segments.
    from: Routing.Mandatory_segments
    cue: shall contain|must be
    kind: covers
    members: [Segments]
    with: [Mandatory_segments]
  folding-at-end:
    text: Only the node at the end of a branch has a folding direction.
    from: Node
    cue: end of a branch
    kind: count
    when: {Folding_direction: []}
    members: ["~Segment:Start_node", "~Segment:End_node"]
    with: [Folding_direction]
    maximum: 0
  control-point-count:
    text: A curve has more control points than its degree.
    from: B_spline_curve
    kind: count
    members: [Control_points]
    with: [Degree]
    minimum: 1
    severity: warning
  foreign-slot:
    text: An occurrence of a connector names only the slots of its housing.
    from: Connector_occurrence
    kind: within
    members: [Slots.Part]
    with: [Part.Slots]
  foreign-cavity:
    text: An occurrence of a slot names only its own cavities.
    from: Slot_occurrence
    kind: within
    members: [Cavities.Part]
    with: [Part.Cavities]
  foreign-core:
    text: An occurrence of a cable names only its own cores.
    from: Special_wire_occurrence
    kind: within
    members: [Core_occurrence.Part]
    with: [Part.Core]

# These pairs are model-labelled, and no part of either standard. VEC splits a KBL part into
# a PartVersion and specifications, and an occurrence into a PartOccurrence and a role.
crosswalk:
  VEC:
    "*":
      members:
        Id: identification
        Installation_information: installationInstruction
        Processing_information: processingInstruction
    KBL_container: {classes: [VecContent]}
    Alias_identification: {members: {Alias_id: identificationValue}}
    Part:
      classes: [PartVersion, GeneralTechnicalPartSpecification]
      members:
        Version: partVersion
        Copyright_note: copyrightInformation
        Change: changeDescription
        External_references: referencedExternalDocuments
    Change: {classes: [ChangeDescription], members: {Change_request: relatedChangeRequest, Approver_name: approver}}
    Approval: {members: {Is_applied_to: (container)}}
    Creation: {members: {Name: creator, Date: creationDate, Is_applied_to: (container)}}
    External_reference: {classes: [DocumentVersion], members: {Change_level: documentVersion}}
    Material: {members: {Material_key: key, Material_reference_system: referenceSystem}}
    Tolerance: {members: {Lower_limit: lowerBoundary, Upper_limit: upperBoundary}}
    Unit: {classes: [Unit, SIUnit], members: {Si_dimension: exponent}}
    Wire_colour: {classes: [Color], members: {Colour_value: key}}
    Cartesian_point: {classes: [CartesianPoint2D, CartesianPoint3D]}
    Transformation: {classes: [Transformation3D], members: {Cartesian_point: origin}}
    B_spline_curve: {classes: [BSplineCurve, NURBSCurve]}
    Node: {classes: [TopologyNode, GeometryNode3D]}
    Segment:
      classes: [TopologySegment, GeometrySegment3D]
      members: {Center_curve: curve, Physical_length: lengthInformation, Virtual_length: lengthInformation}
    Cross_section_area: {classes: [SegmentCrossSectionArea]}
    Routing: {members: {Routed_wire: routedElement, Segments: path}}
    Dimension_specification: {classes: [Dimension], members: {origin: referenceAnchor, target: dimensionAnchor, Segments: path, Tolerance_indication: tolerance}}
    Default_dimension_specification: {classes: [DefaultDimension]}
    Protection_area: {classes: [OnWayPlacement], members: {Associated_protection: placedElement}}
    Fixing_assignment: {classes: [OnPointPlacement], members: {Fixing: placedElement}}
    Module_configuration: {classes: [VariantConfiguration], members: {Logistic_control_information: logisticControlString}}
    Connector_housing: {classes: [ConnectorHousingSpecification], members: {Housing_code: coding}}
    Slot: {members: {Id: slotNumber}}
    Cavity_plug: {classes: [CavityPlugSpecification]}
    Cavity_seal: {classes: [CavitySealSpecification]}
    Component: {classes: [EEComponentSpecification]}
    Fixing: {classes: [FixingSpecification]}
    Fuse: {classes: [FuseSpecification]}
    General_terminal: {classes: [TerminalSpecification]}
    General_wire: {classes: [WireSpecification, WireElementSpecification], members: {Core: subWireElementSpecification}}
    Wire_protection: {classes: [WireProtectionSpecification]}
    Accessory_occurrence: {classes: [PartOccurrence]}
    Assembly_part_occurrence: {classes: [PartOccurrence, PartWithSubComponentsRole]}
    Cavity_plug_occurrence: {classes: [PartOccurrence, CavityPlugRole]}
    Cavity_seal_occurrence: {classes: [PartOccurrence, CavitySealRole]}
    Component_occurrence: {classes: [PartOccurrence, EEComponentRole]}
    Connector_occurrence: {classes: [PartOccurrence, ConnectorHousingRole], members: {Slots: slotReference}}
    Fixing_occurrence: {classes: [PartOccurrence, FixingRole]}
    General_wire_occurrence: {classes: [PartOccurrence, WireRole]}
    Terminal_occurrence: {classes: [PartOccurrence, TerminalRole]}
    Wire_protection_occurrence: {classes: [PartOccurrence, WireProtectionRole]}
    Slot_occurrence: {classes: [SlotReference], members: {Part: referencedSlot, Cavities: cavityReference}}
    Cavity_occurrence: {classes: [CavityReference], members: {Part: referencedCavity}}
    Core_occurrence: {classes: [WireElementReference], members: {Wire_number: identification, Part: referencedWireElement, Length_information: wireLength}}
    Contact_point: {members: {Contacted_cavity: cavityMounting}}
    Extremity: {classes: [WireEnd]}
