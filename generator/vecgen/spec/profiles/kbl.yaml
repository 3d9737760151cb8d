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

# A required member holds this text where there is no value for it.
placeholders: [/NULL]

# A module list names its modules inside a text. Exporters write XML ids there, or part numbers.
ids-in-text:
  Module_configuration:
    member: Logistic_control_information
    names: Module
    when: Configuration_type
    equals: module list
    or-by: Part_number

items:
  Part:

identity:
  "*": [Id]
  Part: [Company_name, Part_number, Version]
  Wire_occurrence: [Wire_number]
  Core_occurrence: [Wire_number]
  Special_wire_occurrence: [Special_wire_id]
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
  # What `compare` calls the objects of a class.
  Wire_occurrence: wire
  Core_occurrence: core
  Special_wire_occurrence: cable
  Wire_length: length
  Connector_occurrence: connector
  Slot_occurrence: slot
  Cavity_occurrence: cavity
  Contact_point: contact point
  Extremity: end
  Terminal_occurrence: terminal
  Cavity_seal_occurrence: seal
  Cavity_plug_occurrence: plug
  Fixing_occurrence: fixing
  Wire_protection_occurrence: protection
  Accessory_occurrence: accessory
  Component_occurrence: component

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
