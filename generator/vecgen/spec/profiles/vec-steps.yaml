format: 1

custom-properties: {member: customProperty, name: propertyType, value: value, group: ComplexProperty}

# These steps are model-labelled, and no part of the standard. They are taken from the top down to
# reach a later release, and from the bottom up to reach an earlier one. A class is renamed after
# the steps for its members, so those use its earlier name.
migrations:
  - from: BoltMountedFixingSpecification.boltType
    since: 1.1.2
    kind: unwrap
    members: {identification: boltType}
    text: In 1.1.1 it holds a whole specification by mistake. The name of that is the type.
  - from: Dimension.dimensionValue
    since: 1.1.2
    kind: unwrap
    members: {valueComponent: valueComponent, unitComponent: unitComponent, tolerance: tolerance}
    covers: Dimension.unitComponent
    text: The dimension itself has the value, the unit and the tolerance.
  - from: Cavity.wireAddOn
    since: 1.1.2
    kind: distribute
    to: SegmentConnectionPoint.cavityAddOns
    at: "~SegmentConnectionPoint:reachableCavities"
    in: wireAddOn
    back-reference: cavity
    text: Each connection point that reaches the cavity gets the add-on.
  - from: MatingSpecification.matingPoint
    since: 1.1.2
    kind: wrap
    to: CouplingSpecification.CouplingPoint
    in: matingPoint
    text: Each mating gets a coupling point, which names no connectors.
  - {from: MatingSpecification, since: 1.1.2, kind: rename, to: CouplingSpecification}
  - {from: PinCurrentInformation.time, since: 1.1.2, kind: rename, to: PinCurrentInformation.timing}
  - {from: PinVoltageInformation.time, since: 1.1.2, kind: rename, to: PinVoltageInformation.timing}
  - from: RelaySpecification.coilContact
    since: 1.1.2
    kind: mark
    to: PinComponent.pinComponentType
    value: Coil
    at: housingComponent.pinComponent
  - from: RelaySpecification.switchContact
    since: 1.1.2
    kind: mark
    to: PinComponent.pinComponentType
    value: Switch
    at: housingComponent.pinComponent
  - from: CartesianPoint2D.sheet
    since: 1.1.2
    kind: none
    text: A sheet holds whole specifications, and no single points.
  - from: EEComponentRole.mountingHousing
    since: 1.1.2
    kind: none
    covers: [EEComponentRole.mountingSlot, EEComponentRole.mountingCavity]
    text: A coupling needs the housing, slot and cavity on both sides, and the file names one side.
  - from: ComponentNode.componentPort
    since: 1.1.3
    kind: wrap
    to: ComponentNode.componentConnector
    in: componentPort
    together: true
    name-by: identification
    text: The ports of a node share one connector, which has the node's name.
  - from: ConnectorHousingCapRole.connectorHousingCapSpecification
    since: 1.1.3
    kind: fill
    at:
      - "~PartOccurrence:role.part.~ConnectorHousingCapSpecification:describedPart"
      - "~PartUsage:role.partOrUsageRelatedSpecification.(ConnectorHousingCapSpecification)"
    text: It is the cap specification of the role's part or usage, if there is just one.
  - from: CopyrightInformation.item
    since: 1.1.3
    kind: invert
    to: ItemVersion.copyrightInformation
  - from: ExtensionSlotReference.extensionSlot
    since: 1.1.3
    kind: detach
    holder: EEComponentSpecification.extensionSlots
    at: "~EEComponentRole:extensionSlotRef.EEComponentSpecification"
    text: It moves into the component's specification.
  - from: ExtensionSlotReference.usedInserts
    since: 1.1.3
    kind: detach
    text: The file has no occurrence for the insert, so its role moves beside that of the component.
  - from: SwitchingState.switchedConnections
    since: 1.1.3
    kind: detach
    holder: EEComponentSpecification.connections
    at: "~EEComponentSpecification:states"
    text: It moves into the component's specification.
  - from: ExtensionSlot.allowedInserts
    since: 1.1.3
    kind: rename
    to: ExtensionSlot.allowedInserts
    via: describedPart
    text: A specification stands for the parts that it describes.
  - from: ModularSlot.allowedInserts
    since: 1.1.3
    kind: rename
    to: ModularSlot.allowedInserts
    via: describedPart
    text: A specification stands for the parts that it describes.
  - from: Net.signal
    since: 1.1.3
    kind: create
    to: Signal.netType
    copy:
      identification: signalName
      signalType: signalType
      signalSubType: signalSubType
      signalInformationType: signalInformationType
    text: The signal gets a net type of its name and kind.
  - from: NetworkPort.signal
    since: 1.1.3
    kind: create
    to: Signal.netType
    copy:
      identification: signalName
      signalType: signalType
      signalSubType: signalSubType
      signalInformationType: signalInformationType
    text: The signal gets a net type of its name and kind.
  - {from: Net.signal, since: 1.1.3, kind: rename, to: Net.netType, via: netType}
  - {from: NetworkPort.signal, since: 1.1.3, kind: rename, to: NetworkPort.netType, via: netType}
  - {from: Signal.identification, since: 1.1.3, kind: fill, at: signalName, text: It is the signal's name.}
  - {from: Signal.signalName, since: 1.1.3, kind: fill-back, at: identification, text: It is the signal's identification.}
  - from: TerminalSpecification.angle
    since: 1.1.3
    kind: distribute
    to: WireReception.angle
    at: wireReception
    text: Each wire reception gets the terminal's angles.
  - from: PinComponentBehavior.identification
    since: 1.1.3
    kind: ask
    asks: PinComponentBehavior.identification
  - from: HousingComponentReference.connectorHousingRole
    since: 1.1.3
    kind: none
    text: There is room for the first role alone.
  - from: BSplineCurve.controlPoint
    since: 1.2.0
    kind: wrap
    to: NURBSCurve.controlPoint
    in: CartesianPoint3D
    set: {weight: 1}
    text: Each point has the weight 1, as a B-spline has no other.
  - from: BSplineCurve
    since: 1.2.0
    kind: function
    name: uniform-knots
    to: NURBSCurve.knots
    asks: NURBSCurve.knots
    text: The knots are evenly spaced. Set them to clamped or unclamped, unless the degree is 1. On the way back, other knots and unequal weights are a loss.
  - from: GeometrySegment3D.bSplineCurve
    since: 1.2.0
    kind: rename
    to: GeometrySegment3D.curve
  - from: TopologySpecification.zone
    since: 1.2.0
    kind: move
    to: TopologyZoneSpecification.zone
    name-by: identification
    text: Zones get a specification of their own, which no 1.2.0 document can hold.
  - from: BuildingBlockSpecification3D.Zone
    since: 1.2.0
    kind: rename
    to: BuildingBlockSpecification3D.topologyZone
  - from: Zone.requiredSealingClass
    since: 1.2.0
    kind: rename
    to: TopologyZone.requiredRobustnessProperties
  - from: CavityPartSpecification.sealingClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: CavityPlugSpecification.sealingClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: The same for files before 1.1.3, which lack that base class.
  - from: CavitySealSpecification.sealingClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: The same for files before 1.1.3, which lack that base class.
  - from: ConnectorHousingSpecification.sealingClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: GrommetSpecification.sealingClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: TerminalSpecification.sealingClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: WireProtectionSpecification.abrasionResistanceClass
    since: 1.2.0
    kind: move
    to: GeneralTechnicalPartSpecification.robustnessProperties
    share: describedPart
    name-by: identification
    asks: RobustnessProperties.hasRobustness
    text: It becomes a robustness property of the described part.
  - from: CavitySpecification.cavityDiameter
    since: 1.2.0
    kind: wrap
    to: CavitySpecification.cavityDimension
    in: [width, height]
    text: A diameter is both the width and the height.
  - from: CavityPartSpecification.cavityDiameter
    since: 1.2.0
    kind: none
    to: CavityPartSpecification.cavityDimension
    covers: [CavityPlugSpecification.cavityDiameter, CavitySealSpecification.cavityDiameter]
    text: A range of diameters is no size.
  - from: ContactSystemSpecification.contactSystem
    since: 1.2.0
    kind: rename
    to: TerminalPairingSpecification.terminalPairing
  - from: WireSpecification.wireElement
    since: 1.2.0
    kind: nest
    to: WireElement.subWireElement
    by: wireElementSpecification
    below: subWireElementSpecification
    text: The elements of a wire are nested as their specifications are.
  - from: ExtensionSlot.allowedInserts
    since: 1.2.0
    kind: wrap
    to: ExtensionSlot.allowedInserts
    in: accessoryPart
    holder: GeneralTechnicalPartSpecification.partRelation
    share: describedPart
    name-by: identification
    asks: PartRelation.relationType
    text: Each part gets a PartRelation around it.
  - from: ModularSlot.allowedInserts
    since: 1.2.0
    kind: wrap
    to: ModularSlot.allowedInserts
    in: accessoryPart
    holder: GeneralTechnicalPartSpecification.partRelation
    share: describedPart
    name-by: identification
    asks: PartRelation.relationType
    text: Each part gets a PartRelation around it.
  - from: WireEndAccessorySpecification.wireReceptionSpecification
    since: 1.2.0
    kind: detach
    text: It moves into the document.
  - from: WireEndAccessoryRole.wireEndAccessorySpecification
    since: 1.2.0
    kind: detach
    text: It moves into the document.
  - from: WireGrouping.relatedWireRole
    since: 1.2.0
    kind: rename
    to: WireGrouping.relatedWireElementReference
  - from: Path.configInfo
    since: 1.2.0
    kind: lift
    covers: Path
    text: It goes to the owner of the path, unless that has another.
  - from: CavityAddOn.type
    since: 1.2.0
    kind: ask
    asks: CavityAddOn.type
    text: The add-on is for the contract or for production.
  - from: CableLeadThrough.placementPoint
    since: 2.0.0
    kind: wrap
    to: CableLeadThrough.outlet
    in: placementPoint
    copy: {identification: placementPoint.identification}
    text: The point gets an outlet of its name.
  - from: ConnectorHousingRole.componentNode
    since: 2.0.0
    kind: rename
    to: ConnectorHousingRole.componentConnector
    via: componentConnector
    text: The node stands for its connector, if it has just one.
  - from: DocumentVersion.numberOfSheets
    since: 2.0.0
    kind: parse
  - from: PartVersion.preferredUseCase
    since: 2.0.0
    kind: wrap
    to: PartVersion.preferredUseCase
    in: value
    asks: LocalizedString.languageCode
    text: The text gets a language.
  - from: ConfigurationConstraint
    since: 2.0.0
    kind: dissolve
    at: [constrainedElements, "~ConfigurableElement:configurationConstraint"]
    in: [configInfo, applicationConstraint]
    name-by: identification
    text: Each constrained element gets the configuration itself, unless it has another.
  - from: ConfigurableElement.configurationConstraint
    since: 2.0.2
    kind: move
    to: ConfigurationConstraintSpecification.configurationConstraint
    name-by: identification
    back-reference: constrainedElements
    covers: ConfigurationConstraint.constrainedElements
    text: A nested constraint moves to a specification, and points at its former owner.
  - from: WireSpecification.wireElementSpecification
    since: 2.2.0
    kind: fill-back
    at: wireElement.wireElementSpecification
    text: It is the specification of the wire's top element.
  - from: WireElement.subWireElement
    since: 2.2.0
    kind: mirror
    by: wireElementSpecification
    below: subWireElementSpecification
    name-by: identification
    text: The specifications of a cable are nested as its elements are.
  - {from: EEComponentSpecification.componentNode, since: 2.2.0, kind: keep-id, name-by: identification}
  - {from: HousingComponent.componentConnector, since: 2.2.0, kind: keep-id, name-by: identification}
  - {from: PinComponent.componentPort, since: 2.2.0, kind: keep-id, name-by: identification}
  - from: SwitchingState.switchedLogicalConnections
    since: 2.2.0
    kind: ask
    asks: SwitchingState.switchedLogicalConnections
    text: Give the ids of connections.
  - {from: BSplineCurve, since: 1.2.0, kind: rename, to: NURBSCurve, asks: NURBSCurve.knots}
  - {from: Zone, since: 1.2.0, kind: rename, to: TopologyZone}
  - {from: SealingClass, since: 1.2.0, kind: rename, to: RobustnessProperties, asks: RobustnessProperties.hasRobustness}
  - from: AbrasionResistanceClass
    since: 1.2.0
    kind: rename
    to: RobustnessProperties
    members: {referenceSystem: classReferenceSystem}
    set: {class: Abrasion}
    asks: RobustnessProperties.hasRobustness
  - {from: ContactSystem, since: 1.2.0, kind: rename, to: TerminalPairing, members: {joiningForce: matingForce}}
  - {from: ContactSystemSpecification, since: 1.2.0, kind: rename, to: TerminalPairingSpecification}
  - from: WireProtectionRole
    since: 1.2.0
    kind: rename
    to: TapeRole
    when: [gradient, tapeOverlap, tapingDirection, wireProtectionSpecification.(TapeSpecification)]
    covers: WireProtectionRole.gradient
    text: The role of a tape has a class of its own.
  - from: WireProtectionRole.tapeOverlap
    since: 1.2.0
    kind: none
    text: Free text is no quantity.
  - from: WireProtectionRole.tapingDirection
    since: 1.2.0
    kind: none
    covers: [TapingDirection, TapingDirection.Left, TapingDirection.Right]
    text: Left and right say nothing of the end at which the taping starts.
  - from: TapeSpecification.width
    since: 1.2.0
    kind: none
    covers: [TapeSpecification.thickness, TapeSpecification.coilCoreDiameter]
    text: There is room for the first value alone.
  - from: InternalComponentConnection.pins
    since: 1.2.0
    kind: none
    text: A connection of one pin cannot be said.
  - {from: FileBasedInstruction.location, since: 1.2.0, kind: none}
  - {from: ConnectionGroup.netGroup, since: 1.2.0, kind: none}
  - {from: CompatibilitySpecification, since: 1.2.0, kind: none, covers: CompatibilityStatement}
  - {from: ConformanceClass, since: 1.2.0, kind: none, covers: VecContent.compliantConformanceClass}
  - from: Tolerance
    since: 2.2.0
    kind: none
    text: In 2.2.0 it holds no custom properties and no external documents.
