format: 1
standard: VEC
credit: >-
  The VEC pages are by the prostep ivip association, under the MIT licence:
  https://github.com/prostep-ivip-e-V/vec

xml:
  namespace: http://www.prostep.org/ecad-if/2011/vec
  prefix: vec
  root: VecContent
  container: false
  version-member: vecVersion
  capitalize-literals: true
  undocumented-mark: -ud
  note: ""
  attributes:
    - {name: immutable-global-iri, type: anyURI, since: 2.1.0}

# Releases before 2.0.1 have no Ordered column, and no release has one for attributes.
classes:
  CavitySpecification: {members: {angle: {ordered: true}}}
  ComponentNodeViewItem: {members: {displayedPort: {ordered: true}}}
  ConnectionNodeViewItem: {members: {displayedPort: {ordered: true}}}
  GeometrySegment2D: {members: {pathSegment: {ordered: true}}}
  GeometrySegment3D: {members: {curve: {ordered: true}}}
  NURBSCurve: {members: {knots: {ordered: true}, controlPoint: {ordered: true}}}
  NetworkNodeViewItem: {members: {displayedPort: {ordered: true}}}
  Path: {members: {segment: {ordered: true}}}
  PathSegment: {members: {controlPoint: {ordered: true}}}
  UsageConstraintSpecification: {members: {partUsageConstraint: {ordered: true}}}
  WireReception: {members: {angle: {ordered: true}}}

items:
  PartVersion:
  DocumentVersion: digitalRepresentationIndex
  ResourceVersion:

identity:
  "*": [identification]
  PartVersion: [companyName, partNumber, partVersion]
  DocumentVersion: [companyName, documentNumber, documentVersion]
  ResourceVersion: [companyName, resourceNumber, resourceVersion]
  Contract: [companyName, contractRole]
  AbstractSlot: [slotNumber]
  Cavity: [cavityNumber]
  CavityReference: [referencedCavity]
  CavityAddOn: [cavity, type]
  CustomProperty: [propertyType]
  LocalizedString: [languageCode]
  LocalizedTypedString: [languageCode, type]
  Color: [referenceSystem]
  Material: [referenceSystem]
  MassInformation: [determinationType, valueSource]
  PowerConsumption: [type]
  SegmentLength: [classification]
  SoundDampingClass: [referenceSystem]
  TemperatureInformation: [temperatureType]
  WireLength: [lengthType]
  WireType: [referenceSystem]
  SIUnit: [siUnitName, siPrefix, exponent=1]
  IECUnit: [iecUnitName, iecPrefix, exponent=1]
  ImperialUnit: [imperialUnitName, exponent=1]
  USUnit: [usUnitName, exponent=1]
  OtherUnit: [otherUnitName, exponent=1]
  CustomUnit: [identification, exponent=1]
  CompositeUnit: [factors, exponent=1]

rules:
  equivalence-same-class:
    text: An equivalence is between parts or between documents, not both.
    from: ItemEquivalence.item
    kind: same-class
    members: [item]
  part-key:
    text: Company, number and version name one part in a file.
    from: ItemVersion.companyName
    kind: key
    on: PartVersion
    by: [companyName, partNumber, partVersion]
  document-key:
    text: Company, number and version name one document in a file.
    from: ItemVersion.companyName
    kind: key
    on: DocumentVersion
    by: [companyName, documentNumber, documentVersion]
  slot-number:
    text: The slots of a housing have different numbers.
    from: AbstractSlot.slotNumber
    kind: unique
    on: ConnectorHousingSpecification
    members: [slot]
    by: [slotNumber]
  duct-outlet-name:
    text: The outlets of a cable duct have different identifications.
    from: CableDuctOutlet.identification
    kind: unique
    on: CableDuctSpecification
    members: [outlet]
    by: [identification]
  lead-through-name:
    text: The lead-throughs of a grommet have different identifications.
    from: CableLeadThrough.identification
    kind: unique
    on: GrommetSpecification
    members: [cableLeadThrough]
    by: [identification]
  lead-through-outlet-name:
    text: The outlets of a lead-through have different identifications.
    from: CableLeadThroughOutlet.identification
    kind: unique
    on: CableLeadThrough
    members: [outlet]
    by: [identification]
  fitting-outlet-name:
    text: The outlets of a fitting have different identifications.
    from: FittingOutlet.identification
    kind: unique
    on: FittingSpecification
    members: [outlet]
    by: [identification]
  extension-slot-name:
    text: The extension slots of a component have different identifications.
    from: ExtensionSlot.identification
    kind: unique
    on: EEComponentSpecification
    members: [extensionSlots]
    by: [identification]
  fuse-component-name:
    text: The fuses of a multi-fuse have different identifications.
    from: FuseComponent.identification
    kind: unique
    on: MultiFuseSpecification
    members: [fuseComponents]
    by: [identification]
  housing-component-name:
    text: The housings of a component have different identifications.
    from: HousingComponent.identification
    kind: unique
    on: EEComponentSpecification
    members: [housingComponent]
    by: [identification]
  internal-connection-name:
    text: The inner connections of a component have different identifications.
    from: InternalComponentConnection.identification
    kind: unique
    on: EEComponentSpecification
    members: [connections]
    by: [identification]
  switching-state-name:
    text: The switching states of a component have different identifications.
    from: SwitchingState.identification
    kind: unique
    on: EEComponentSpecification
    members: [states]
    by: [identification]
  pin-name:
    text: The pins of a housing have different identifications.
    from: PinComponent.identification
    kind: unique
    on: HousingComponent
    members: [pinComponent]
    by: [identification]
  pin-behavior-name:
    text: The behaviours of a pin have different identifications.
    from: PinComponentBehavior.identification
    kind: unique
    on: PinComponent
    members: [behaviour]
    by: [identification]
  sheet-name:
    text: The sheets and chapters of a document have different identifications.
    from: SheetOrChapter.identification
    kind: unique
    on: DocumentVersion
    members: [sheetOrChapter]
    by: [identification]
  topology-node-name:
    text: The nodes of a topology have different identifications.
    from: TopologyNode.aliasId
    kind: unique
    on: TopologySpecification
    members: [topologyNode]
    by: [identification]
    severity: warning
  topology-segment-name:
    text: The segments of a topology have different identifications.
    from: TopologySegment.aliasId
    kind: unique
    on: TopologySpecification
    members: [topologySegment]
    by: [identification]
    severity: warning
  cavity-add-on:
    text: A connection point gives one add-on for each cavity and type.
    from: CavityAddOn
    kind: unique
    on: SegmentConnectionPoint
    members: [cavityAddOns]
    by: [cavity, type]
  node-shown-once-2d:
    text: A 2D building block shows each topology node once at most.
    from: GeometryNode
    kind: unique
    on: BuildingBlockSpecification2D
    members: [geometryNode]
    by: [referenceNode]
  segment-shown-once-2d:
    text: A 2D building block shows each topology segment once at most.
    from: GeometrySegment
    kind: unique
    on: BuildingBlockSpecification2D
    members: [geometrySegment]
    by: [referenceSegment]
  segment-ends-2d:
    text: A 2D segment ends at the nodes at which its topology segment ends.
    from: GeometrySegment
    kind: covers
    on: GeometrySegment2D
    members: [referenceSegment.startNode, referenceSegment.endNode]
    with: [startNode.referenceNode, endNode.referenceNode]
  node-shown-once-3d:
    text: A 3D building block shows each topology node once at most.
    from: GeometryNode
    kind: unique
    on: BuildingBlockSpecification3D
    members: [geometryNode]
    by: [referenceNode]
  segment-shown-once-3d:
    text: A 3D building block shows each topology segment once at most.
    from: GeometrySegment
    kind: unique
    on: BuildingBlockSpecification3D
    members: [geometrySegment]
    by: [referenceSegment]
  segment-ends-3d:
    text: A 3D segment ends at the nodes at which its topology segment ends.
    from: GeometrySegment
    kind: covers
    on: GeometrySegment3D
    members: [referenceSegment.startNode, referenceSegment.endNode]
    with: [startNode.referenceNode, endNode.referenceNode]
  color-per-system:
    text: A list gives one colour for each reference system.
    from: Color
    kind: unique
    by: [referenceSystem]
  material-per-system:
    text: A list gives one material for each reference system.
    from: Material
    kind: unique
    by: [referenceSystem]
  text-per-language:
    text: A list gives one text for each language.
    from: LocalizedString
    kind: unique
    by: [languageCode]
  text-per-language-and-type:
    text: A list gives one text for each language and type.
    from: LocalizedTypedString
    kind: unique
    by: [languageCode, type]
  mass-per-source:
    text: A list gives one mass for each determination and source.
    from: MassInformation
    kind: unique
    by: [determinationType, valueSource]
  power-per-type:
    text: A list gives one power consumption of each type.
    from: PowerConsumption
    kind: unique
    by: [type]
  protection-length-per-type:
    text: A list gives one material length for each way of determining it.
    from: ProtectionMaterialLength
    kind: unique
    by: [valueDetermination]
    severity: warning
  area-per-type:
    text: A list gives one area for each type and determination.
    from: SegmentCrossSectionArea
    kind: unique
    by: [crossSectionAreaType, valueDetermination]
  segment-length-per-class:
    text: A list gives one segment length of each classification.
    from: SegmentLength
    kind: unique
    by: [classification]
  damping-per-system:
    text: A list gives one damping class for each reference system.
    from: SoundDampingClass
    kind: unique
    by: [referenceSystem]
  temperature-per-type:
    text: A list gives one temperature range of each type.
    from: TemperatureInformation
    kind: unique
    by: [temperatureType]
  distance-per-type:
    text: A list gives one terminal distance of each type.
    from: TerminalDistanceInformation
    kind: unique
    by: [type]
  wire-length-per-type:
    text: A list gives one wire length of each type.
    from: WireLength
    kind: unique
    by: [lengthType]
  requirement-per-system:
    text: A list gives one requirement for each type and reference system.
    from: FunctionalRequirement
    kind: unique
    by: [type, referenceSystem]
  terminal-current-per-case:
    text: A list gives one current range for each cross-section and voltage.
    from: TerminalCurrentInformation
    kind: unique
    by:
      - coreCrossSectionArea.valueComponent
      - coreCrossSectionArea.unitComponent
      - nominalVoltage.valueComponent
      - nominalVoltage.unitComponent
  pin-current-per-type:
    text: A list gives one pin current for each type and timing.
    from: PinCurrentInformation
    kind: unique
    by: [type, timing.type, timing.time.valueComponent, timing.time.unitComponent]
    severity: warning
  pin-voltage-per-type:
    text: A list gives one pin voltage for each type and timing.
    from: PinVoltageInformation
    kind: unique
    by: [type, timing.type, timing.time.valueComponent, timing.time.unitComponent]
    severity: warning
  conductor-type-per-system:
    text: The conductor has one type, so each reference system names it once.
    from: ConductorSpecification.wireType
    kind: unique
    members: [wireType]
    by: [referenceSystem]
  insulation-type-per-system:
    text: The insulation has one type, so each reference system names it once.
    from: InsulationSpecification.wireType
    kind: unique
    members: [wireType]
    by: [referenceSystem]
  wire-type-per-system:
    text: The wire has one type, so each reference system names it once.
    from: WireElementSpecification.type
    kind: unique
    members: [type]
    by: [referenceSystem]
  base-inclusion-type:
    text: A constraint is of the same type as the one it builds on.
    from: ApplicationConstraint.type
    kind: equal
    members: [type]
    with: [baseInclusion.type]
  building-block-zone:
    text: The zone of a 3D building block is a DMU zone.
    from: BuildingBlockSpecification3D.topologyZone
    kind: one-of
    members: [topologyZone.type]
    values: [DmuZone]
  cavity-position-unit:
    text: Coordinates are in a unit of length.
    from: CavityPositionDetail.baseUnit
    kind: one-of
    members:
      - baseUnit.(SIUnit).siUnitName
      - baseUnit.(ImperialUnit).imperialUnitName
      - baseUnit.(USUnit).usUnitName
      - baseUnit.(OtherUnit).otherUnitName
      - baseUnit.(IECUnit).iecUnitName
      - baseUnit.exponent
    values: [Metre, Thou, Inch, Foot, Yard, Chain, Furlong, Mile, League, 1]
  local-geometry-unit:
    text: Coordinates are in a unit of length.
    from: LocalGeometrySpecification.baseUnit
    kind: one-of
    members:
      - baseUnit.(SIUnit).siUnitName
      - baseUnit.(ImperialUnit).imperialUnitName
      - baseUnit.(USUnit).usUnitName
      - baseUnit.(OtherUnit).otherUnitName
      - baseUnit.(IECUnit).iecUnitName
      - baseUnit.exponent
    values: [Metre, Thou, Inch, Foot, Yard, Chain, Furlong, Mile, League, 1]
  round-cavity:
    text: A round cavity is as wide as it is high.
    from: CavitySpecification.cavityDimension
    kind: equal
    when: {geometry: Circular}
    members: [cavityDimension.width]
    with: [cavityDimension.height]
  strands-unit:
    text: Strands are counted in pieces.
    from: ConductorSpecification.numberOfStrands
    kind: at-least-one
    when: {numberOfStrands: []}
    members: [numberOfStrands.unitComponent.(OtherUnit)]
  strands-unit-name:
    text: The unit for strands is Piece.
    from: ConductorSpecification.numberOfStrands
    kind: one-of
    members: [numberOfStrands.unitComponent.(OtherUnit).otherUnitName]
    values: [Piece]
  strands-whole:
    text: The number of strands is whole.
    from: ConductorSpecification.numberOfStrands
    kind: pattern
    members: [numberOfStrands.valueComponent]
    pattern: '[0-9]+'
  nested-constraint:
    text: A constraint that is nested in an element names no further elements.
    from: ConfigurationConstraint.constrainedElements
    kind: absent
    on: ConfigurableElement
    members: [configurationConstraint.constrainedElements]
    severity: warning
  drawing-without-content:
    text: A document that specifies a component is a PartMaster, not a ComponentDrawing.
    from: DocumentType.ComponentDrawing
    kind: absent
    on: DocumentVersion
    when: {documentType: ComponentDrawing}
    members: [specification]
    severity: warning
  file-name-in-package:
    text: A file name is a relative path that stays inside the package.
    from: DocumentVersion.fileName
    kind: pattern
    members: [fileName]
    pattern: '(?![/\\]|[A-Za-z][A-Za-z0-9+.-]*:|(.*[/\\])?\.\.([/\\]|$)).*'
    severity: warning
  location-is-uri:
    text: A location is a URL or a URN.
    from: DocumentVersion.location
    kind: pattern
    members: [location]
    pattern: '[A-Za-z][A-Za-z0-9+.-]+:.+'
  external-document-empty:
    text: A document that stands for an external file holds no specifications.
    from: ExtendableElement.referencedExternalDocuments
    kind: absent
    members:
      - referencedExternalDocuments.specification
      - referencedExternalDocuments.sheetOrChapter.specification
  extension-slot-insert:
    text: What goes into an extension slot is an EEComponent.
    from: ExtensionSlot.allowedInserts
    kind: one-of
    members: [allowedInserts.accessoryPart.primaryPartType]
    values: [EEComponent]
    severity: warning
  modular-slot-insert:
    text: What goes into a modular slot is a ConnectorHousing.
    from: ModularSlot.allowedInserts
    kind: one-of
    members: [allowedInserts.accessoryPart.primaryPartType]
    values: [ConnectorHousing]
  knots-ascend:
    text: The knots of a curve never decrease.
    from: NURBSCurve
    kind: ascending
    members: [knots]
  knot-repeats:
    text: No knot occurs more often than the degree of its curve.
    from: NURBSCurve
    kind: repeats
    members: [knots]
    with: [degree]
    severity: warning
  custom-expression:
    text: Only a Custom relation has an expression.
    from: PartRelation.customRelationExpression
    kind: one-of
    when: {customRelationExpression: []}
    members: [relationType]
    values: [Custom]
  mandatory-segments:
    text: The path of a routing takes in its mandatory segments.
    from: Routing.mandatorySegment
    kind: covers
    members: [path.segment]
    with: [mandatorySegment]
    severity: warning
  data-rate-unit:
    text: The unit of a data rate is built on an IECUnit.
    from: Signal.dataRate
    kind: at-least-one
    when: {dataRate: []}
    members:
      - dataRate.unitComponent.(IECUnit)
      - dataRate.unitComponent.(CompositeUnit).factors.(IECUnit)
    severity: warning
  second-tube-size:
    text: Only a tube in two parts has a second size.
    from: TubeSpecification.secondaryNominalSize
    kind: one-of
    when: {secondaryNominalSize: []}
    members: [slitStyle]
    values: [TwoParts]
  tube-diameter:
    text: Only a round tube has an outer diameter.
    from: TubeSpecification.outerDiameter
    kind: one-of
    when: {outerDiameter: []}
    members: [shape]
    values: [Circular]
  round-tube:
    text: A round tube has neither height nor width.
    from: TubeSpecification.height
    kind: absent
    when: {shape: Circular}
    members: [height, width]
  tube-width:
    text: A tube with a height has a width.
    from: TubeSpecification.height
    kind: at-least-one
    when: {height: []}
    members: [width]
  tube-height:
    text: A tube with a width has a height.
    from: TubeSpecification.width
    kind: at-least-one
    when: {width: []}
    members: [height]
  tube-measures:
    text: A tube is measured by its diameter or by its height, not both.
    from: TubeSpecification.outerDiameter
    kind: mutually-exclusive
    members: [outerDiameter, height]
  wire-hierarchy:
    text: The elements of a wire are nested as their specifications are.
    from: WireElement.subWireElement
    kind: equal
    members: [subWireElement.wireElementSpecification]
    with: [wireElementSpecification.subWireElementSpecification]
    severity: warning
  wire-elements-referenced:
    text: A wire role refers to every element of its wire.
    from: WireElementReference.unconnected
    kind: covers
    on: WireRole
    members: [wireElementReference.referencedWireElement]
    with: [wireSpecification.wireElement.subWireElement*]
    severity: warning
  sub-wires-repeat:
    text: Equal cores are listed once each, although the table says Unique.
    from: WireElementSpecification.subWireElementSpecification
    kind: may-repeat
    members: [subWireElementSpecification]
  wire-group-elements:
    text: A wire group has elements to group.
    from: WireElementSpecification.wireGroupSpecification
    kind: at-least-one
    when: {wireGroupSpecification: []}
    members: [subWireElementSpecification]
  position-on-wire:
    text: A position on a wire lies from 0 to 1.
    from: WireEnd.positionOnWire
    kind: range
    members: [positionOnWire]
    minimum: 0
    maximum: 1
  tape-role:
    text: The role of a tape is a TapeRole.
    from: WireProtectionRole
    kind: at-least-one
    when: {wireProtectionSpecification.(TapeSpecification): []}
    members: [(TapeRole)]
