format: 1
standard: VEC
credit: >-
  The VEC pages are by the prostep ivip association, under the MIT licence:
  https://github.com/prostep-ivip-e-V/vec

releases: [1.1.1, 1.1.2, 1.1.3, 1.2.0, 1.2.2, 2.0.0, 2.0.1, 2.0.2, 2.1.0, 2.2.0]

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

rdf:
  namespace: "http://www.prostep.org/ontologies/ecad/2024/03/vec#"
  iri-attribute: immutable-global-iri

# Releases before 2.0.1 have no Ordered or Unique column, and no release has one for attributes.
classes:
  CavitySpecification: {members: {angle: {ordered: true}}}
  ComponentNodeViewItem: {members: {displayedPort: {ordered: true}}}
  ConnectionNodeViewItem: {members: {displayedPort: {ordered: true}}}
  GeometrySegment2D: {members: {pathSegment: {ordered: true}}}
  GeometrySegment3D: {members: {curve: {ordered: true}}}
  NURBSCurve: {members: {knots: {ordered: true}, controlPoint: {ordered: true}}}
  NetworkNodeViewItem: {members: {displayedPort: {ordered: true}}}
  PartRelation: {members: {accessoryPart: {unique: false}}}
  Path: {members: {segment: {ordered: true}}}
  PathSegment: {members: {controlPoint: {ordered: true}}}
  UsageConstraintSpecification: {members: {partUsageConstraint: {ordered: true}}}
  WireReception: {members: {angle: {ordered: true}}}

# By the guideline on default values, these stand for a missing value.
placeholders: ["", /NULL, /ANY]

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

# What `instantiate` cannot tell from the model.
instances:
  occurrence: PartOccurrence
  specification: Specification
  of-part: PartOrUsageRelatedSpecification
  name: identification
  part: part
  described-part: describedPart
  roles: role
  # Without these, a class and that of its instances have the same name.
  suffixes: [Specification, Role, Reference]
  # An instance takes its name from the first of these that its definition has.
  names: [identification, slotNumber, cavityNumber]
  # The only one of these in a specification stands for the whole part, and is named as the occurrence.
  whole: WireElement
  members: inBillOfMaterial
  sub-components: subComponent
  originals: [instanciatedOccurrence, instanciatedUsage]
  # An instance of an assembly gets copies of its members. With these contents it lists the members themselves.
  content: content
  not-copied: [Module, Variant, Harness]

display:
  NumericalValue: ["{valueComponent} {unitComponent}"]
  ValueRange: ["{minimum} to {maximum} {unitComponent}"]
  SIUnit: ["{siPrefix}{siUnitName}{^exponent}"]
  IECUnit: ["{iecPrefix}{iecUnitName}{^exponent}"]
  ImperialUnit: ["{imperialUnitName}{^exponent}"]
  USUnit: ["{usUnitName}{^exponent}"]
  OtherUnit: ["{otherUnitName}{^exponent}"]
  CustomUnit: ["{identification}{^exponent}"]
  CompositeUnit: ["{factors}"]
  WireLength: ["{lengthType} {lengthValue}"]
  SegmentLength: ["{classification} {length}"]

symbols:
  Giga: G
  Mega: M
  Kilo: k
  Hecto: h
  Deci: d
  Centi: c
  Milli: m
  Micro: µ
  Nano: n
  Pico: p
  Metre: m
  Gram: g
  Second: s
  Ampere: A
  Kelvin: K
  Hertz: Hz
  Newton: N
  Pascal: Pa
  Joule: J
  Watt: W
  Coulomb: C
  Volt: V
  Farad: F
  Ohm: Ω
  Siemens: S
  Henry: H
  DegreeCelsius: °C
  Radian: rad
  # What `compare` calls the objects of a class.
  PartVersion: part
  DocumentVersion: document
  PartOccurrence: occurrence
  WireElementReference: wire
  WireLength: length
  SegmentLength: length
  ConnectorHousingRole: connector
  SlotReference: slot
  CavityReference: cavity
  TerminalRole: terminal
  TopologySegment: segment
  TopologyNode: node
