format: 1

custom-properties: {member: customProperty, name: propertyType, value: value, group: ComplexProperty}

# These steps are model-labelled, and no part of the standard. Each applies wherever the two
# releases have what it names. Classes are renamed last, so all steps use the earlier names.
migrations:
  - from: BSplineCurve
    kind: function
    name: uniform-knots
    to: NURBSCurve.knots
    asks: NURBSCurve.knots
    text: The knots are evenly spaced. Set them to clamped or unclamped, unless the degree is 1.
  - from: BSplineCurve.controlPoint
    kind: wrap
    to: NURBSCurve.controlPoint
    in: CartesianPoint3D
    set: {weight: 1}
    text: Each point has the weight 1, as a B-spline has no other.
  - from: GeometrySegment3D.bSplineCurve
    kind: rename
    to: GeometrySegment3D.curve
  - from: TopologySpecification.zone
    kind: move
    to: TopologyZoneSpecification.zone
    name-by: identification
    text: Zones get a specification of their own, which no 1.2.0 document can hold.
  - from: BuildingBlockSpecification3D.Zone
    kind: rename
    to: BuildingBlockSpecification3D.topologyZone
  - from: Zone.requiredSealingClass
    kind: rename
    to: TopologyZone.requiredRobustnessProperties
  - from: CavityPartSpecification.sealingClass
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: ConnectorHousingSpecification.sealingClass
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: GrommetSpecification.sealingClass
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: TerminalSpecification.sealingClass
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: WireProtectionSpecification.abrasionResistanceClass
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: CavitySpecification.cavityDiameter
    kind: wrap
    to: CavitySpecification.cavityDimension
    in: [width, height]
    text: A diameter is both the width and the height.
  - from: CavityPartSpecification.cavityDiameter
    kind: none
    to: CavityPartSpecification.cavityDimension
    text: A range of diameters is no size.
  - from: ContactSystemSpecification.contactSystem
    kind: rename
    to: TerminalPairingSpecification.terminalPairing
  - from: WireSpecification.wireElement
    kind: nest
    to: WireElement.subWireElement
    by: wireElementSpecification
    below: subWireElementSpecification
    text: The elements of a wire are nested as their specifications are.
  - from: ExtensionSlot.allowedInserts
    kind: wrap
    to: ExtensionSlot.allowedInserts
    in: accessoryPart
    holder: GeneralTechnicalPartSpecification.partRelation
    share: describedPart
    name-by: identification
    asks: PartRelation.relationType
    text: Each part gets a PartRelation around it.
  - from: ModularSlot.allowedInserts
    kind: wrap
    to: ModularSlot.allowedInserts
    in: accessoryPart
    holder: GeneralTechnicalPartSpecification.partRelation
    share: describedPart
    name-by: identification
    asks: PartRelation.relationType
    text: Each part gets a PartRelation around it.
  - from: WireEndAccessorySpecification.wireReceptionSpecification
    kind: detach
    text: It moves into the document.
  - from: WireEndAccessoryRole.wireEndAccessorySpecification
    kind: detach
    text: It moves into the document.
  - from: WireGrouping.relatedWireRole
    kind: rename
    to: WireGrouping.relatedWireElementReference
  - from: Path.configInfo
    kind: lift
    covers: Path
    text: It goes to the owner of the path, unless that has another.
  - from: CavityAddOn.type
    kind: ask
    asks: CavityAddOn.type
    text: The add-on is for the contract or for production.
  - from: CableLeadThrough.placementPoint
    kind: wrap
    to: CableLeadThrough.outlet
    in: placementPoint
    copy: {identification: placementPoint.identification}
    text: The point gets an outlet of its name.
  - from: ConnectorHousingRole.componentNode
    kind: rename
    to: ConnectorHousingRole.componentConnector
    via: componentConnector
    text: The node stands for its connector, if it has just one.
  - from: DocumentVersion.numberOfSheets
    kind: parse
  - from: PartVersion.preferredUseCase
    kind: wrap
    to: PartVersion.preferredUseCase
    in: value
    asks: LocalizedString.languageCode
    text: The text gets a language.
  - from: ConfigurableElement.configurationConstraint
    kind: move
    to: ConfigurationConstraintSpecification.configurationConstraint
    name-by: identification
    back-reference: constrainedElements
    covers: ConfigurationConstraint.constrainedElements
    text: A nested constraint moves to a specification, and points at its former owner.
  - from: SwitchingState.switchedLogicalConnections
    kind: ask
    asks: SwitchingState.switchedLogicalConnections
    text: Give the ids of connections.
  - {from: BSplineCurve, kind: rename, to: NURBSCurve, asks: NURBSCurve.knots}
  - {from: Zone, kind: rename, to: TopologyZone}
  - {from: SealingClass, kind: rename, to: RobustnessProperties, asks: RobustnessProperties.hasRobustness}
  - from: AbrasionResistanceClass
    kind: rename
    to: RobustnessProperties
    members: {referenceSystem: classReferenceSystem}
    set: {class: Abrasion}
    asks: RobustnessProperties.hasRobustness
  - {from: ContactSystem, kind: rename, to: TerminalPairing, members: {joiningForce: matingForce}}
  - {from: ContactSystemSpecification, kind: rename, to: TerminalPairingSpecification}
  - from: WireProtectionRole
    kind: rename
    to: TapeRole
    when: [gradient, tapeOverlap, tapingDirection, wireProtectionSpecification.(TapeSpecification)]
    covers: WireProtectionRole.gradient
    text: The role of a tape has a class of its own.
  - from: WireProtectionRole.tapeOverlap
    kind: none
    text: Free text is no quantity.
  - from: WireProtectionRole.tapingDirection
    kind: none
    covers: [TapingDirection, TapingDirection.Left, TapingDirection.Right]
    text: Left and right say nothing of the end at which the taping starts.
  - from: TapeSpecification.width
    kind: none
    covers: [TapeSpecification.thickness, TapeSpecification.coilCoreDiameter]
    text: There is room for the first value alone.
  - from: InternalComponentConnection.pins
    kind: none
    text: A connection of one pin cannot be said.
  - {from: FileBasedInstruction.location, kind: none}
  - {from: ConnectionGroup.netGroup, kind: none}
  - {from: CompatibilitySpecification, kind: none, covers: CompatibilityStatement}
  - {from: ConformanceClass, kind: none, covers: VecContent.compliantConformanceClass}
  - from: Tolerance
    kind: none
    text: In 2.2.0 it holds no custom properties and no external documents.
