format: 1

# `stated-in` is for the rules of the bundled excerpt, whose descriptions are in our own words.
rules:
  equivalence-same-class:
    text: An equivalence must be between parts or between documents, not both.
    from: ItemEquivalence.item
    cue: same class
    stated-in: 2.1.0
    kind: same-class
    members: [item]
  part-key:
    text: Company, number and version must name only one part in a file.
    from: ItemVersion.companyName
    cue: identifier
    stated-in: 2.1.0
    kind: key
    on: PartVersion
    by: [companyName, partNumber, partVersion]
  document-key:
    text: Company, number and version must name only one document in a file.
    from: ItemVersion.companyName
    cue: identifier
    stated-in: 2.1.0
    kind: key
    on: DocumentVersion
    by: [companyName, documentNumber, documentVersion]
  resource-key:
    text: Company, number and version must name only one resource in a file.
    from: ResourceVersion.resourceNumber
    cue: identifier
    kind: key
    by: [companyName, resourceNumber, resourceVersion]
  slot-number:
    text: The slots of a housing must have different numbers (TC-0008).
    from: AbstractSlot.slotNumber
    cue: unique|distinct
    kind: unique
    on: ConnectorHousingSpecification
    members: [slot]
    by: [slotNumber]
  duct-outlet-name:
    text: The outlets of a cable duct must have different identifications (TC-0008).
    from: CableDuctOutlet.identification
    cue: unique|distinct
    kind: unique
    on: CableDuctSpecification
    members: [outlet]
    by: [identification]
  lead-through-name:
    text: The lead-throughs of a grommet must have different identifications (TC-0008).
    from: CableLeadThrough.identification
    cue: unique|distinct
    kind: unique
    on: GrommetSpecification
    members: [cableLeadThrough]
    by: [identification]
  lead-through-outlet-name:
    text: The outlets of a lead-through must have different identifications (TC-0008).
    from: CableLeadThroughOutlet.identification
    cue: unique|distinct
    kind: unique
    on: CableLeadThrough
    members: [outlet]
    by: [identification]
  fitting-outlet-name:
    text: The outlets of a fitting must have different identifications (TC-0008).
    from: FittingOutlet.identification
    cue: unique|distinct
    kind: unique
    on: FittingSpecification
    members: [outlet]
    by: [identification]
  extension-slot-name:
    text: The extension slots of a component must have different identifications (TC-0008).
    from: ExtensionSlot.identification
    cue: unique|distinct
    kind: unique
    on: EEComponentSpecification
    members: [extensionSlots]
    by: [identification]
  fuse-component-name:
    text: The fuses of a multi-fuse must have different identifications (TC-0008).
    from: FuseComponent.identification
    cue: unique|distinct
    kind: unique
    on: MultiFuseSpecification
    members: [fuseComponents]
    by: [identification]
  housing-component-name:
    text: The housings of a component must have different identifications (TC-0008).
    from: HousingComponent.identification
    cue: unique|distinct
    kind: unique
    on: EEComponentSpecification
    members: [housingComponent]
    by: [identification]
  internal-connection-name:
    text: The inner connections of a component must have different identifications (TC-0008).
    from: InternalComponentConnection.identification
    cue: unique|distinct
    kind: unique
    on: EEComponentSpecification
    members: [connections]
    by: [identification]
  switching-state-name:
    text: The switching states of a component must have different identifications (TC-0008).
    from: SwitchingState.identification
    cue: unique|distinct
    kind: unique
    on: EEComponentSpecification
    members: [states]
    by: [identification]
  pin-name:
    text: The pins of a housing must have different identifications (TC-0008).
    from: PinComponent.identification
    cue: unique|distinct
    kind: unique
    on: HousingComponent
    members: [pinComponent]
    by: [identification]
  pin-behavior-name:
    text: The behaviours of a pin must have different identifications (TC-0008).
    from: PinComponentBehavior.identification
    cue: unique|distinct
    kind: unique
    on: PinComponent
    members: [behaviour]
    by: [identification]
  sheet-name:
    text: The sheets and chapters of a document must have different identifications (TC-0008).
    from: SheetOrChapter.identification
    cue: unique|distinct
    stated-in: 2.1.0
    kind: unique
    on: DocumentVersion
    members: [sheetOrChapter]
    by: [identification]
  topology-node-name:
    text: The nodes of a topology must have different identifications (TC-0008).
    from: TopologyNode.aliasId
    cue: unique|distinct
    kind: unique
    on: TopologySpecification
    members: [topologyNode]
    by: [identification]
    severity: warning
  topology-segment-name:
    text: The segments of a topology must have different identifications (TC-0008).
    from: TopologySegment.aliasId
    cue: unique|distinct
    kind: unique
    on: TopologySpecification
    members: [topologySegment]
    by: [identification]
    severity: warning
  cavity-reference-name:
    text: The cavity references of a connector must have different identifications, across its slots.
    from: CavityReference.identification
    cue: unique within the ConnectorHousingRole
    kind: unique
    on: ConnectorHousingRole
    members: [slotReference.(SlotReference).cavityReference]
    by: [identification]
    severity: warning
  connection-end-name:
    text: The ends of all connections of a specification must have different identifications.
    from: ConnectionEnd.identification
    cue: unique within the ConnectionSpecification
    kind: unique
    on: ConnectionSpecification
    members: [connection.connectionEnd]
    by: [identification]
    severity: warning
  location-name:
    text: The locations of all placements of a specification must have different identifications.
    from: Location.identification
    cue: unique within the PlacementSpecification
    kind: unique
    on: PlacementSpecification
    members:
      - placement.(OnPointPlacement).location
      - placement.(OnWayPlacement).startLocation
      - placement.(OnWayPlacement).endLocation
    by: [identification]
    severity: warning
  network-port-name:
    text: The ports of all network nodes of a specification must have different identifications.
    from: NetworkPort.identification
    cue: unique within the NetSpecification
    kind: unique
    on: NetSpecification
    members: [networkNode.port]
    by: [identification]
    severity: warning
  wire-element-name:
    text: The elements of a wire must have different identifications, at any depth.
    from: WireElement.identification
    cue: unique within a wire
    kind: unique
    on: WireSpecification
    members: [wireElement, "wireElement.subWireElement*?"]
    by: [identification]
    severity: warning
  cavity-add-on:
    text: A connection point must give only one add-on for each cavity and type.
    from: CavityAddOn
    cue: more than one
    kind: unique
    on: SegmentConnectionPoint
    members: [cavityAddOns]
    by: [cavity, type]
  node-shown-once-2d:
    text: A 2D building block must show each topology node once at most.
    from: GeometryNode
    cue: once
    kind: unique
    on: BuildingBlockSpecification2D
    members: [geometryNode]
    by: [referenceNode]
  segment-shown-once-2d:
    text: A 2D building block must show each topology segment once at most.
    from: GeometrySegment
    cue: once
    kind: unique
    on: BuildingBlockSpecification2D
    members: [geometrySegment]
    by: [referenceSegment]
  segment-ends-2d:
    text: A 2D segment must end at the nodes at which its topology segment ends.
    from: GeometrySegment
    cue: consistent
    kind: covers
    on: GeometrySegment2D
    members: [referenceSegment.startNode, referenceSegment.endNode]
    with: [startNode.referenceNode, endNode.referenceNode]
  node-shown-once-3d:
    text: A 3D building block must show each topology node once at most.
    from: GeometryNode
    cue: once
    kind: unique
    on: BuildingBlockSpecification3D
    members: [geometryNode]
    by: [referenceNode]
  segment-shown-once-3d:
    text: A 3D building block must show each topology segment once at most.
    from: GeometrySegment
    cue: once
    kind: unique
    on: BuildingBlockSpecification3D
    members: [geometrySegment]
    by: [referenceSegment]
  segment-ends-3d:
    text: A 3D segment must end at the nodes at which its topology segment ends.
    from: GeometrySegment
    cue: consistent
    kind: covers
    on: GeometrySegment3D
    members: [referenceSegment.startNode, referenceSegment.endNode]
    with: [startNode.referenceNode, endNode.referenceNode]
  color-per-system:
    text: A list must give only one colour for each reference system.
    from: Color
    cue: must not|shall not
    kind: unique
    by: [referenceSystem]
    count-absent: true
  material-per-system:
    text: A list must give only one material for each reference system.
    from: Material
    cue: must not|shall not
    kind: unique
    by: [referenceSystem]
    count-absent: true
  text-per-language:
    text: A list must give only one text for each language.
    from: LocalizedString
    cue: must not|shall not
    stated-in: 2.1.0
    kind: unique
    by: [languageCode]
  text-per-language-and-type:
    text: A list must give only one text for each language and type.
    from: LocalizedTypedString
    cue: must not|shall not
    kind: unique
    by: [languageCode, type]
  mass-per-source:
    text: A list must give only one mass for each determination and source.
    from: MassInformation
    cue: must not|shall not
    kind: unique
    by: [determinationType, valueSource]
    count-absent: true
  power-per-type:
    text: A list must give only one power consumption of each type.
    from: PowerConsumption
    cue: must not|shall not
    kind: unique
    by: [type]
    count-absent: true
  protection-length-per-type:
    text: A list must give only one material length for each way of determining it.
    from: ProtectionMaterialLength
    cue: must not|shall not
    kind: unique
    by: [valueDetermination]
    count-absent: true
    severity: warning
  area-per-type:
    text: A list must give only one area for each type and determination.
    from: SegmentCrossSectionArea
    cue: must not|shall not
    kind: unique
    by: [crossSectionAreaType, valueDetermination]
    count-absent: true
  segment-length-per-class:
    text: A list must give only one segment length of each classification.
    from: SegmentLength
    cue: must not|shall not
    kind: unique
    by: [classification]
    count-absent: true
  damping-per-system:
    text: A list must give only one damping class for each reference system.
    from: SoundDampingClass
    cue: must not|shall not
    kind: unique
    by: [referenceSystem]
    count-absent: true
  temperature-per-type:
    text: A list must give only one temperature range of each type.
    from: TemperatureInformation
    cue: must not|shall not
    kind: unique
    by: [temperatureType]
    count-absent: true
  distance-per-type:
    text: A list must give only one terminal distance of each type.
    from: TerminalDistanceInformation
    cue: must not|shall not
    kind: unique
    by: [type]
    count-absent: true
  wire-length-per-type:
    text: A list must give only one wire length of each type.
    from: WireLength
    cue: must not|shall not
    kind: unique
    by: [lengthType]
    count-absent: true
  requirement-per-system:
    text: A list must give only one requirement for each type and reference system.
    from: FunctionalRequirement
    cue: single value
    kind: unique
    by: [type, referenceSystem]
    count-absent: true
  terminal-current-per-case:
    text: A list must give only one current range for each set of conditions.
    from: TerminalCurrentInformation
    cue: must not|shall not
    kind: unique
    by:
      - coreCrossSectionArea.valueComponent
      - coreCrossSectionArea.unitComponent
      - nominalVoltage.valueComponent
      - nominalVoltage.unitComponent
      - environmentTemperature.valueComponent?
      - environmentTemperature.unitComponent?
      - validForMatingTerminal?
  pin-current-per-type:
    text: A list must give only one pin current for each type and timing.
    from: PinCurrentInformation
    cue: must not|shall not
    kind: unique
    by: [type, timing.type, timing.time.valueComponent, timing.time.unitComponent]
    count-absent: true
    severity: warning
  pin-voltage-per-type:
    text: A list must give only one pin voltage for each type and timing.
    from: PinVoltageInformation
    cue: must not|shall not
    kind: unique
    by: [type, timing.type, timing.time.valueComponent, timing.time.unitComponent]
    count-absent: true
    severity: warning
  conductor-type-per-system:
    text: The conductor has one type, so each reference system must name it only once.
    from: ConductorSpecification.wireType
    cue: must not|shall not
    kind: unique
    members: [wireType]
    by: [referenceSystem]
    count-absent: true
  insulation-type-per-system:
    text: The insulation has one type, so each reference system must name it only once.
    from: InsulationSpecification.wireType
    cue: must not|shall not
    kind: unique
    members: [wireType]
    by: [referenceSystem]
    count-absent: true
  wire-type-per-system:
    text: The wire has one type, so each reference system must name it only once.
    from: WireElementSpecification.type
    cue: must not|shall not
    kind: unique
    members: [type]
    by: [referenceSystem]
    count-absent: true
  base-inclusion-type:
    text: A constraint must be of the same type as the one it builds on.
    from: ApplicationConstraint.type
    cue: same type
    kind: equal
    members: [type]
    with: [baseInclusion.type]
  building-block-zone:
    text: The zone of a 3D building block must be a DMU zone.
    from: BuildingBlockSpecification3D.topologyZone
    cue: DmuZone
    kind: one-of
    members: [topologyZone.type]
    values: [DmuZone]
  cavity-position-unit:
    text: Coordinates must be in a unit of length.
    from: CavityPositionDetail.baseUnit
    cue: length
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
    text: Coordinates must be in a unit of length.
    from: LocalGeometrySpecification.baseUnit
    cue: length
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
    text: A round cavity must be as wide as it is high.
    from: CavitySpecification.cavityDimension
    cue: equal
    kind: equal
    when: {geometry: Circular}
    alike: [cavityDimension.width.unitComponent, cavityDimension.height.unitComponent]
    members: [cavityDimension.width.valueComponent]
    with: [cavityDimension.height.valueComponent]
  strands-unit:
    text: Strands must be counted in pieces.
    from: ConductorSpecification.numberOfStrands
    cue: Piece.*(shall|must)|(shall|must).*Piece
    kind: at-least-one
    when: {numberOfStrands: []}
    members: [numberOfStrands.unitComponent.(OtherUnit)]
  strands-unit-name:
    text: The unit for strands must be Piece.
    from: ConductorSpecification.numberOfStrands
    cue: Piece.*(shall|must)|(shall|must).*Piece
    kind: one-of
    members: [numberOfStrands.unitComponent.(OtherUnit).otherUnitName]
    values: [Piece]
  strands-whole:
    text: The number of strands must be whole.
    from: ConductorSpecification.numberOfStrands
    cue: fraction
    kind: pattern
    members: [numberOfStrands.valueComponent]
    pattern: '[0-9]+'
  # 2.2.0 only advises the unit. It also allows a tolerance, and no longer asks for a whole number.
  strands-unit-advised:
    text: Strands are not counted in pieces, as they should be.
    from: ConductorSpecification.numberOfStrands
    cue: should[^.]*Piece
    kind: at-least-one
    when: {numberOfStrands: []}
    members: [numberOfStrands.unitComponent.(OtherUnit)]
    severity: warning
  strands-unit-name-advised:
    text: The unit for strands is not Piece, as it should be.
    from: ConductorSpecification.numberOfStrands
    cue: should[^.]*Piece
    kind: one-of
    members: [numberOfStrands.unitComponent.(OtherUnit).otherUnitName]
    values: [Piece]
    severity: warning
  nested-constraint:
    text: A constraint that is nested in an element must name no further elements.
    from: ConfigurationConstraint.constrainedElements
    cue: must not|shall not
    kind: absent
    on: ConfigurableElement
    members: [configurationConstraint.constrainedElements]
    severity: warning
  drawing-without-content:
    text: A document that specifies a component must be a PartMaster, not a ComponentDrawing.
    from: DocumentType.ComponentDrawing
    cue: PartMaster
    stated-in: 2.1.0
    kind: absent
    on: DocumentVersion
    when: {documentType: ComponentDrawing}
    members: [specification]
    severity: warning
  file-name-in-package:
    text: A file name must be a relative path that stays inside the package.
    from: DocumentVersion.fileName
    cue: must not|shall not
    stated-in: 2.1.0
    kind: pattern
    members: [fileName]
    pattern: '(?![/\\]|[A-Za-z][A-Za-z0-9+.-]*:|(.*[/\\])?\.\.([/\\]|$)).*'
    severity: warning
  location-is-uri:
    text: A location must be a URL or a URN.
    from: DocumentVersion.location
    cue: '\bUR[ILN]\b'
    kind: pattern
    members: [location]
    pattern: '[A-Za-z][A-Za-z0-9+.-]+:.+'
  external-document-empty:
    text: A document that stands for an external file must hold no specifications.
    from: ExtendableElement.referencedExternalDocuments
    cue: must not|shall not
    stated-in: 2.1.0
    kind: absent
    members:
      - referencedExternalDocuments.specification
      - referencedExternalDocuments.sheetOrChapter.specification
  extension-slot-insert:
    text: What goes into an extension slot must be an EEComponent of any kind.
    from: ExtensionSlot.allowedInserts
    cue: PrimaryPartType
    kind: one-of
    # In 1.1.3 an insert is a part, and later a relation to parts.
    members:
      - allowedInserts.accessoryPart.primaryPartType?
      - allowedInserts.primaryPartType?
    family: {class: EEComponentSpecification, without: Specification}
    severity: warning
  modular-slot-insert:
    text: What goes into a modular slot must be a ConnectorHousing.
    from: ModularSlot.allowedInserts
    cue: PrimaryPartType
    kind: one-of
    members:
      - allowedInserts.accessoryPart.primaryPartType?
      - allowedInserts.primaryPartType?
    family: {class: ConnectorHousingSpecification, without: Specification}
  knots-ascend:
    text: The knots of a curve must not decrease.
    from: NURBSCurve
    cue: predecessor
    kind: ascending
    members: [knots]
  knot-repeats:
    text: A knot must not occur more often than the degree of its curve, or at the ends once more.
    from: NURBSCurve
    cue: degree times
    kind: repeats
    members: [knots]
    with: [degree]
    # The usual form of a clamped curve has each end knot degree + 1 times.
    more-at-ends: 1
    severity: warning
  knot-count:
    text: A curve must have as many knots as its degree and control points together, and one more or one less.
    from: NURBSCurve
    cue: knots? vector
    kind: count
    when: {knots: []}
    members: [knots]
    with: [degree, controlPoint]
    values: [1, -1]
  control-point-count:
    text: A curve must have more control points than its degree.
    from: NURBSCurve
    cue: at least degree
    kind: count
    members: [controlPoint]
    with: [degree]
    minimum: 1
  path-gap:
    text: Each segment of a path must share a node with the next.
    from: Path
    cue: continuous
    kind: chain
    members: [segment]
    with: [startNode, endNode]
  custom-expression:
    text: A relation with an expression must be Custom.
    from: PartRelation.customRelationExpression
    cue: shall only
    kind: one-of
    when: {customRelationExpression: []}
    members: [relationType]
    values: [Custom]
  mandatory-segments:
    text: The path of a routing must take in its mandatory segments.
    from: Routing.mandatorySegment
    cue: visited
    kind: covers
    members: [path.segment]
    with: [mandatorySegment]
    severity: warning
  data-rate-unit:
    text: The unit of a data rate must be built on an IECUnit.
    from: Signal.dataRate
    cue: IECUnit
    kind: at-least-one
    when: {dataRate: []}
    members:
      - dataRate.unitComponent.(IECUnit)
      - dataRate.unitComponent.(CompositeUnit).factors.(IECUnit)
    severity: warning
  second-tube-size:
    text: A tube with a second size must be in two parts.
    from: TubeSpecification.secondaryNominalSize
    cue: TwoParts
    kind: one-of
    when: {secondaryNominalSize: []}
    members: [slitStyle]
    values: [TwoParts]
  tube-diameter:
    text: A tube with an outer diameter must be round.
    from: TubeSpecification.outerDiameter
    cue: circular
    kind: one-of
    when: {outerDiameter: []}
    members: [shape]
    values: [Circular]
  round-tube:
    text: A round tube must have neither height nor width.
    from: TubeSpecification.height
    cue: circular
    kind: absent
    when: {shape: Circular}
    members: [height, width]
  tube-width:
    text: A tube with a height must have a width.
    from: TubeSpecification.height
    cue: width shall
    kind: at-least-one
    when: {height: []}
    members: [width]
  tube-height:
    text: A tube with a width must have a height.
    from: TubeSpecification.width
    cue: height shall
    kind: at-least-one
    when: {width: []}
    members: [height]
  tube-measures:
    text: A tube must be measured by its diameter or by its height, not both.
    from: TubeSpecification.outerDiameter
    cue: circular
    kind: mutually-exclusive
    members: [outerDiameter, height]
  wire-hierarchy:
    text: The elements of a wire must be nested as their specifications are.
    from: WireElement.subWireElement
    cue: consistent
    kind: equal
    members: [subWireElement.wireElementSpecification]
    with: [wireElementSpecification.subWireElementSpecification]
    severity: warning
  wire-elements-referenced:
    text: A wire role must refer to every element of its wire.
    from: WireElementReference.unconnected
    cue: shall exist
    kind: covers
    on: WireRole
    members: [wireElementReference.referencedWireElement]
    with: [wireSpecification.wireElement.subWireElement*]
    severity: warning
  # It has no cue, since it only allows something.
  sub-wires-repeat:
    text: Equal cores are listed once each, although the table says Unique.
    from: WireElementSpecification.subWireElementSpecification
    kind: may-repeat
    members: [subWireElementSpecification]
  # The tables of 2.0.1 call every relation unique. Those of 2.1.0 no longer do for these three.
  accessories-repeat:
    text: Each reference to an accessory counts as a position of its own.
    from: PartRelation.accessoryPart
    kind: may-repeat
    members: [accessoryPart]
  path-segments-repeat:
    text: A path may pass a segment twice.
    from: Path.segment
    kind: may-repeat
    members: [segment]
  control-points-repeat:
    text: A curve may have one control point twice.
    from: PathSegment.controlPoint
    kind: may-repeat
    members: [controlPoint]
  wire-group-elements:
    text: A wire group must have elements to group.
    from: WireElementSpecification.wireGroupSpecification
    cue: subWireElementSpecification
    kind: at-least-one
    when: {wireGroupSpecification: []}
    members: [subWireElementSpecification]
  position-on-wire:
    text: A position on a wire must lie from 0 to 1.
    from: WireEnd.positionOnWire
    cue: 0 and 1
    kind: range
    members: [positionOnWire]
    minimum: 0
    maximum: 1
  tape-role:
    text: The role of a tape must be a TapeRole.
    from: WireProtectionRole
    cue: TapeRole
    kind: at-least-one
    when: {wireProtectionSpecification.(TapeSpecification): []}
    members: [(TapeRole)]
  integrated-terminal:
    text: A cavity that has no integrated terminal must name none.
    from: Cavity.hasIntegratedTerminal
    cue: integratedTerminalSpecification
    kind: one-of
    when: {integratedTerminalSpecification: []}
    members: [hasIntegratedTerminal]
    values: ["true"]
  position-assurance-type:
    text: A housing that has no position assurance must give no type for it.
    from: ConnectorHousingSpecification.connectorPositionAssuranceType
    # The XSD of 2.2.0 has only the last words of this description.
    cue: connectorPositionAssurance ?= ?true
    kind: one-of
    when: {connectorPositionAssuranceType: []}
    members: [connectorPositionAssurance]
    values: ["true"]
  slit-tube:
    text: A tube that is not slit must have no slit style.
    from: TubeSpecification.slitStyle
    cue: implies
    kind: one-of
    when: {slitStyle: []}
    members: [isSlit]
    values: ["true"]
  slit-tube-role:
    text: An instance of a tube that is not slit must have no slit style.
    from: TubeRole.slitStyle
    cue: implies
    kind: one-of
    when: {slitStyle: []}
    members: [isSlit]
    values: ["true"]
  wire-diameter:
    text: A wire with an outside diameter must be round; any other has a size.
    from: WireElementSpecification.shape
    cue: outsideDiameter
    kind: one-of
    when: {outsideDiameter: []}
    members: [shape]
    values: [Circular]
    severity: warning
  conductor-structure:
    text: A conductor with a structure must be stranded.
    from: ConductorSpecification.structure
    cue: only.*Stranded
    kind: one-of
    when: {structure: []}
    members: [type]
    values: [Stranded]
    severity: warning
  shield-density:
    text: A shield with a tissue density must be braided.
    from: ShieldSpecification.opticalTissueDensity
    cue: only.*Braided
    kind: one-of
    when: {opticalTissueDensity: []}
    members: [type]
    values: [Braided]
    severity: warning
  shield-coverage:
    text: A shield with an optical coverage must be braided.
    from: ShieldSpecification.opticalCoverage
    cue: only.*Braided
    kind: one-of
    when: {opticalCoverage: []}
    members: [type]
    values: [Braided]
    severity: warning
  shield-winding:
    text: A shield with a winding type must be a foil.
    from: ShieldSpecification.windingType
    cue: only.*Foil
    kind: one-of
    when: {windingType: []}
    members: [type]
    values: [Foil]
    severity: warning
  data-rate-signal:
    text: A signal with a data rate must carry digital information.
    from: Signal.dataRate
    cue: only.*digital
    kind: one-of
    when: {dataRate: []}
    members: [signalType, signalInformationType]
    values: [Information, Digital]
    severity: warning
  round-wire-size:
    text: A round wire must have an outside diameter in place of a size.
    from: WireElementSpecification.shape
    cue: outsideDiameter
    kind: absent
    when: {shape: Circular}
    members: [size]
    severity: warning
  grid-spacing:
    text: A wire element with a grid spacing must have elements inside it.
    from: WireElementSpecification.gridSpacing
    cue: only valid
    kind: at-least-one
    when: {gridSpacing: []}
    members: [subWireElementSpecification]
  # The XSD of 2.2.0 has only the last word of the descriptions for these two.
  pipe-cut-of-part:
    text: A corrugated pipe whose specification says how it is cut must have a fixed length.
    from: CorrugatedPipeSpecification.cutOnWave
    cue: CorrugatedPipeRole
    kind: at-least-one
    when: {cutOnWave: []}
    members: [length]
    severity: warning
  pipe-cut-of-instance:
    text: A corrugated pipe whose role says how it is cut must have no fixed length.
    from: CorrugatedPipeRole.cutOnWave
    cue: CorrugatedPipeSpecification
    kind: absent
    when: {cutOnWave: []}
    members: [wireProtectionSpecification.(TubeSpecification).length]
    severity: warning
  single-wire-reception:
    text: A wire reception that is not for several wires must take one.
    from: WireReceptionSpecification.multiContact
    cue: only one
    kind: count
    on: WireMountingDetail
    when: {contactedWireReception.wireReception.wireReceptionSpecification.multiContact: "false"}
    members: [referencedWireEnd]
    with: [contactedWireReception]
    maximum: 0
    severity: warning
  open-end-single-wire:
    text: An open wire end must have one wire.
    from: OpenWireEndTerminalSpecification
    cue: only one
    kind: count
    on: ContactPoint
    when: {mountedTerminal.terminalSpecification.(OpenWireEndTerminalSpecification): []}
    members: [wireMounting.referencedWireEnd]
    with: [mountedTerminal]
    maximum: 0
    severity: warning
  sealed-terminal:
    text: A wire in a terminal of the sealing type Sealed must have a cavity seal.
    from: TerminalSealingType.Sealed
    cue: only.*seal
    kind: at-least-one
    on: ContactPoint
    when: {mountedTerminal.terminalSpecification.sealingType: Sealed, wireMounting: []}
    members: [wireMounting.mountedCavitySeal]
    severity: warning
  terminal-supplier:
    text: If a slot lists suppliers, each terminal in it must be from one of them.
    from: Slot.permittedTerminalSupplierCompanyNames
    cue: only permitted
    kind: within
    on: CavityMounting
    when: {"equippedCavityRef.referencedCavity.~Slot:cavity.permittedTerminalSupplierCompanyNames": []}
    members: ["~ContactPoint:cavityMounting.mountedTerminal.~PartOccurrence:role.part.companyName"]
    with: ["equippedCavityRef.referencedCavity.~Slot:cavity.permittedTerminalSupplierCompanyNames"]
    severity: warning
  zone-coverage-segment:
    text: A zone must cover only locations on the segment that is assigned to it.
    from: ZoneCoverage
    cue: ZoneAssignment
    kind: within
    on: ZoneAssignment
    members:
      - coverage.firstLocation.(SegmentLocation).referencedSegment
      - coverage.secondLocation.(SegmentLocation).referencedSegment
    with: [assignedSegment]
  zone-coverage-node:
    text: A zone must cover only nodes at the ends of the segment that is assigned to it.
    from: ZoneCoverage
    cue: ZoneAssignment
    kind: within
    on: ZoneAssignment
    members:
      - coverage.firstLocation.(NodeLocation).referencedNode
      - coverage.secondLocation.(NodeLocation).referencedNode
    with: [assignedSegment.startNode, assignedSegment.endNode]
  foreign-dimension:
    text: A data point must have values only for the dimensions of its table.
    from: DataPointValue
    cue: must only|shall only
    kind: within
    on: MultiDimensionalValue
    members: [dataPoint.dataPointValue.dimension]
    with: [dimension]
  missing-dimension:
    text: A data point must have a value for each dimension of its table.
    from: DataPoint
    cue: (must|shall) define
    kind: within
    members: ["~MultiDimensionalValue:dataPoint.dimension"]
    with: [dataPointValue.dimension]
  value-per-dimension:
    text: A data point must not have two values for one dimension.
    from: MultiDimensionalValue
    cue: one DataPointValue
    kind: unique
    on: DataPoint
    members: [dataPointValue]
    by: [dimension]
  seal-position-on-wire:
    text: The position of a cable seal on a wire must lie from 0 to 1.
    from: CableSealEntryReference.positionOnWire
    cue: 0 and 1
    kind: range
    members: [positionOnWire]
    minimum: 0
    maximum: 1
  instruction-file-in-package:
    text: The file name of an instruction must be a relative path with forward slashes that stays inside the package.
    from: FileBasedInstruction.fileName
    cue: must not|shall not
    kind: pattern
    members: [fileName]
    pattern: '(?!/|[A-Za-z][A-Za-z0-9+.-]*:|(.*/)?\.\.(/|$))[^\\]*'
    severity: warning
  # The implementation guidelines and the compliance suite are not tied to one release, so the
  # rules from here on have no `cue` (a pattern that a page's description must match).
  file-name-slashes:
    text: A file name must have forward slashes only.
    from: DocumentVersion.fileName
    kind: pattern
    members: [fileName]
    pattern: '[^\\]*'
    severity: warning
  placement-path-segments:
    text: The path of a placement must hold the segments on which it starts and ends.
    from: OnWayPlacement.path
    kind: within
    when: {path.segment: []}
    members:
      - startLocation.(SegmentLocation).referencedSegment
      - endLocation.(SegmentLocation).referencedSegment
    with: [path.segment]
  placement-path-nodes:
    text: The path of a placement must reach the nodes at which it starts and ends.
    from: OnWayPlacement.path
    kind: within
    when: {path.segment: []}
    members:
      - startLocation.(NodeLocation).referencedNode
      - endLocation.(NodeLocation).referencedNode
    with: [path.segment.startNode, path.segment.endNode]
    severity: warning
  foreign-slot:
    text: An instance of a housing must name only its own slots.
    from: ConnectorHousingRole
    kind: within
    when: {connectorHousingSpecification: []}
    members: [slotReference.referencedSlot]
    with: [connectorHousingSpecification.slot]
  missing-slot:
    text: An instance of a housing must refer to each of its slots.
    from: ConnectorHousingRole
    kind: within
    members: [connectorHousingSpecification.slot]
    with: [slotReference.referencedSlot]
    severity: warning
  foreign-cavity:
    text: An instance of a slot must name only its own cavities.
    from: SlotReference
    kind: within
    when: {referencedSlot: []}
    members: [cavityReference.referencedCavity]
    with: [referencedSlot.(Slot).cavity]
  missing-cavity:
    text: An instance of a slot must refer to each of its cavities.
    from: SlotReference
    kind: within
    members: [referencedSlot.(Slot).cavity]
    with: [cavityReference.referencedCavity]
    severity: warning
  foreign-housing:
    text: An instance of a component must name only its own housings.
    from: EEComponentRole
    kind: within
    when: {EEComponentSpecification: []}
    members: [housingComponentRef.housingComponent]
    with: [EEComponentSpecification.housingComponent]
  missing-housing:
    text: An instance of a component must refer to each of its housings.
    from: EEComponentRole
    kind: within
    members: [EEComponentSpecification.housingComponent]
    with: [housingComponentRef.housingComponent]
    severity: warning
  foreign-extension-slot:
    text: An instance of a component must name only its own extension slots.
    from: EEComponentRole
    kind: within
    when: {EEComponentSpecification: []}
    members: [extensionSlotRef.extensionSlot]
    with: [EEComponentSpecification.extensionSlots]
  missing-extension-slot:
    text: An instance of a component must refer to each of its extension slots.
    from: EEComponentRole
    kind: within
    members: [EEComponentSpecification.extensionSlots]
    with: [extensionSlotRef.extensionSlot]
    severity: warning
  foreign-pin:
    text: An instance of a component's housing must name only its own pins.
    from: HousingComponentReference
    kind: within
    when: {housingComponent: []}
    members: [pinComponentRef.pinComponent]
    with: [housingComponent.pinComponent]
  missing-pin:
    text: An instance of a component's housing must refer to each of its pins.
    from: HousingComponentReference
    kind: within
    members: [housingComponent.pinComponent]
    with: [pinComponentRef.pinComponent]
    severity: warning
  foreign-wire-element:
    text: An instance of a wire must name only its own elements.
    from: WireRole
    kind: within
    when: {wireSpecification: []}
    members: [wireElementReference.referencedWireElement]
    with: [wireSpecification.wireElement, "wireSpecification.wireElement.subWireElement*?"]
  foreign-terminal-reception:
    text: An instance of a terminal must name only its own terminal receptions.
    from: TerminalRole
    kind: within
    when: {terminalSpecification: []}
    members: [terminalReceptionReference.terminalReception]
    with: [terminalSpecification.terminalReception]
  foreign-wire-reception:
    text: An instance of a terminal must name only its own wire receptions.
    from: TerminalRole
    kind: within
    when: {terminalSpecification: []}
    members: [wireReceptionReference.wireReception]
    with: [terminalSpecification.wireReception]
  foreign-placement-point:
    text: An instance of a part must name only its own placement points.
    from: PlaceableElementRole
    kind: within
    when: {placeableElementSpecification: []}
    members: [placementPointReference.placementPoint]
    with: [placeableElementSpecification.placementPoint]
  foreign-measurement-point:
    text: An instance of a part must name only its own measurement points.
    from: PlaceableElementRole
    kind: within
    when: {placeableElementSpecification: []}
    members: [measurementPointReference.measurementPoint]
    with: [placeableElementSpecification.measurementPoint]
  missing-sub-component:
    text: An instance that lists sub-components must hold each occurrence of its bill of material, or an instance of it.
    from: PartWithSubComponentsRole
    kind: within
    when: {subComponent: []}
    members: [partStructureSpecification.inBillOfMaterial.(PartOccurrence)]
    with: [subComponent, subComponent.(PartOccurrence).instanciatedOccurrence]
    severity: warning
  assembly-sub-components:
    text: An instance of an assembly must list its sub-components.
    from: PartWithSubComponentsRole
    kind: at-least-one
    when:
      partStructureSpecification.content: Assembly
      partStructureSpecification.inBillOfMaterial.(PartOccurrence): []
    members: [subComponent]
    severity: warning
  # A module that is defined in place would only repeat its bill of material.
  module-sub-components:
    text: An instance of a module must list its sub-components, unless its bill of material is made of occurrences in the same document.
    from: PartWithSubComponentsRole
    kind: within
    unless: {subComponent: [], partStructureSpecification.content: Assembly}
    members:
      - partStructureSpecification.inBillOfMaterial.~CompositionSpecification:component.~DocumentVersion:specification
    with:
      - ~PartOccurrence:role.~CompositionSpecification:component.~DocumentVersion:specification
      - ~PartUsage:role.~PartUsageSpecification:partUsage.~DocumentVersion:specification
    severity: warning
  wire-layer-for-all:
    text: If one element of a wire gives its layer, those beside it must too.
    from: WireElement.layer
    kind: count
    when: {subWireElement.layer: []}
    members: [subWireElement.layer]
    with: [subWireElement]
    minimum: 0
    severity: warning
  wire-index-for-all:
    text: If one element of a wire gives its index, those beside it must too.
    from: WireElement.index
    kind: count
    when: {subWireElement.index: []}
    members: [subWireElement.index]
    with: [subWireElement]
    minimum: 0
    severity: warning
  TC-0001:
    text: The lower boundary of a tolerance must not be above its upper one.
    from: Tolerance
    kind: ascending
    members: [lowerBoundary, upperBoundary]
  TC-0002:
    text: The minimum of a range must not be above its maximum.
    from: ValueRange
    kind: ascending
    members: [minimum, maximum]
  TC-0003:
    text: A part must have one specification of each class at most.
    from: PartVersion
    kind: one-per-class
    members: ["~PartOrUsageRelatedSpecification:describedPart"]
    except: [PartOrUsageRelatedSpecification]
  TC-0004:
    text: A part that has specifications must have one for its primary type.
    from: PartVersion
    kind: names-class
    members: [primaryPartType]
    with: ["~PartOrUsageRelatedSpecification:describedPart"]
    suffix: Specification
  TC-0005:
    text: The file holds several versions of one document, which is unusual.
    from: DocumentVersion
    kind: key
    by: [companyName, documentNumber]
    severity: warning
  TC-0006:
    text: A document must have a real number, and no placeholder.
    from: DocumentVersion
    kind: pattern
    members: [documentNumber]
    pattern: (?!/NULL\Z).*
  TC-0007:
    text: A part must have a real number, and no placeholder.
    from: PartVersion
    kind: pattern
    members: [partNumber]
    pattern: (?!/NULL\Z).*
  TC-0008:
    text: The objects of one class in a list must have different identifications.
    from: VecContent
    kind: identifiers
    members: [identification, slotNumber, cavityNumber]
    # Upstream's own routing example repeats the names of contact points.
    severity: warning
  TC-0009:
    text: An occurrence or usage must have one role of each class at most.
    from: OccurrenceOrUsage
    kind: one-per-class
    members: [role]
