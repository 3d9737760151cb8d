format: 1

rules:
  # Real files list a part twice, or once for each of two uses, so only a difference is reported.
  part-key:
    text: Company, number and version must name only one part in a file.
    from: Part.Part_number
    kind: same-by-key
    # The housing that is made up for a ring terminal or a splice may have its terminal's number.
    # Configurations are combinations of modules, and real files give several of them one number.
    unless: {"~Connector_occurrence:Part.Usage": [], (Harness_configuration): []}
    by: [Company_name, Part_number, Version]
    members: [Description]
    severity: warning
  node-name:
    text: The nodes of a harness must have different ids.
    from: Node.Alias_id
    cue: unique
    kind: key
    by: [Id]
  segment-name:
    text: The segments of a harness must have different ids.
    from: Segment.Alias_id
    cue: unique
    kind: key
    by: [Id]
  routing-name:
    text: The routings of a harness must have different ids.
    from: Routing.Id
    cue: unique
    kind: key
    by: [Id]
  dimension-name:
    text: The dimensions of a file must have different ids.
    from: Dimension_specification.Id
    cue: unique
    kind: key
    by: [Id]
  wire-number:
    text: The wires and cores of a harness must have different numbers.
    from: Wire_occurrence.Wire_number
    cue: unique
    kind: unique
    on: Harness
    members:
      - General_wire_occurrence.(Wire_occurrence)
      - General_wire_occurrence.(Special_wire_occurrence).Core_occurrence
    by: [Wire_number]
  cavity-number:
    text: The cavities of a slot must have different numbers.
    from: Cavity.Cavity_number
    cue: unique
    kind: unique
    by: [Cavity_number]
  text-per-language:
    text: A list must give only one text for each language.
    from: Localized_string
    cue: same locale
    kind: unique
    by: [Language_code]
  position-on-wire:
    text: A position on a wire must lie from 0 to 1.
    from: Extremity.Position_on_wire
    cue: 1\.0
    kind: range
    members: [Position_on_wire]
    minimum: 0
    maximum: 1
  fixing-position:
    text: The position of a fixing on its segment must lie from 0 to 1.
    from: Fixing_assignment.Location
    cue: 1\.0
    kind: range
    members: [Location]
    minimum: 0
    maximum: 1
  protection-position:
    text: The ends of a protection on its segment must lie from 0 to 1.
    from: Protection_area.Start_location
    cue: 1\.0
    kind: range
    members: [Start_location, End_location]
    minimum: 0
    maximum: 1
  # No page says that the segments are in order, so they only have to be connected.
  routing-gap:
    text: The segments of a routing must leave no gap.
    from: Routing
    cue: course
    kind: connected
    members: [Segments]
    with: [Start_node, End_node]
    severity: warning
  mandatory-segments:
    text: A routing must take in its mandatory segments.
    from: Routing.Mandatory_segments
    cue: shall contain|must be
    kind: covers
    members: [Segments]
    with: [Mandatory_segments]
  folding-at-end:
    text: A node with a folding direction must be the end of a branch.
    from: Node
    cue: end of a branch
    kind: count
    when: {Folding_direction: []}
    members: ["~Segment:Start_node", "~Segment:End_node"]
    with: [Folding_direction]
    maximum: 0
  control-point-count:
    text: A curve must have more control points than its degree.
    from: B_spline_curve
    kind: count
    members: [Control_points]
    with: [Degree]
    minimum: 1
    severity: warning
  foreign-slot:
    text: An occurrence of a connector must name only the slots of its housing.
    from: Connector_occurrence
    kind: within
    members: [Slots.Part]
    with: [Part.Slots]
  foreign-cavity:
    text: An occurrence of a slot must name only its own cavities.
    from: Slot_occurrence
    kind: within
    members: [Cavities.Part]
    with: [Part.Cavities]
  foreign-core:
    text: An occurrence of a cable must name only its own cores.
    from: Special_wire_occurrence
    kind: within
    members: [Core_occurrence.Part]
    with: [Part.Core]
  # A diagram page states this in 2.5, which is also the first release that has Unconnected.
  missing-core:
    text: An occurrence of a cable must have each of its cores, connected or not.
    from: Core_occurrence.Unconnected
    kind: within
    on: Special_wire_occurrence
    members: [Part.Core]
    with: [Core_occurrence.Part]
    # Real files that were converted from 2.4 leave unused cores out.
    severity: warning
  unconnected-core:
    text: A core that is marked as unconnected must have no connection.
    from: Core_occurrence.Unconnected
    cue: not connected
    kind: absent
    when: {Unconnected: "true"}
    members: ["~Connection:Wire"]
    severity: warning
  wire-ends-apart:
    text: The ends of a wire must be at different positions on it.
    from: Extremity.Position_on_wire
    kind: unique
    on: Connection
    members: [Extremities]
    by: [Position_on_wire]
    severity: warning
  no-end-terminal:
    text: A wire end with the usage "no end" must have no terminal.
    from: Connector_usage
    cue: shall not
    kind: absent
    on: Connector_occurrence
    when: {Usage: no end}
    members:
      - Contact_points.Associated_parts.(Terminal_occurrence)
      - Contact_points.Associated_parts.(Special_terminal_occurrence)
    severity: warning
  cavity-count:
    text: A slot that lists cavities must list at least as many as it says it has.
    from: Slot.Number_of_cavities
    cue: equal to
    kind: count
    when: {Cavities: []}
    members: [Cavities]
    with: [Number_of_cavities]
    minimum: 0
    severity: warning
  pin-map-cavity:
    text: The pin map of a component must name only cavities on which it is mounted.
    from: Component_pin_map
    cue: subset
    kind: within
    on: Component_occurrence
    when: {Mounting.(Component_cavity_occurrence): []}
    members: [Component_pin_maps.Cavity_number]
    with: [Mounting.(Component_cavity_occurrence).Part.Cavity_number]
    severity: warning
  alias-scope:
    text: An alias must have a scope or a description.
    from: Alias_identification
    cue: shall be specified
    kind: at-least-one
    members: [Scope, Description, "Localized_description?"]
    severity: warning
  installation-reference:
    text: An installation instruction that is classified as an external reference must name one.
    from: Instruction_classification.external reference
    cue: must be set
    kind: at-least-one
    on: Installation_instruction
    when: {classification: external reference}
    members: [External_reference]
  processing-reference:
    text: A processing instruction that is classified as an external reference must name one.
    from: Instruction_classification.external reference
    cue: must be set
    kind: at-least-one
    on: Processing_instruction
    when: {classification: external reference}
    members: [External_reference]
  missing-sub-component:
    text: An occurrence of an assembly must have a specified occurrence for each component of the assembly.
    from: Assembly_part_occurrence
    cue: shall exist
    kind: within
    members:
      - Part.Accessory_occurrence
      - Part.Cavity_plug_occurrence
      - Part.Cavity_seal_occurrence
      - Part.Co_pack_occurrence
      - Part.Component_occurrence
      - Part.Component_box_occurrence?
      - Part.Connector_occurrence
      - Part.Fixing_occurrence
      - Part.General_wire_occurrence
      - Part.Special_terminal_occurrence
      - Part.Terminal_occurrence
      - Part.Wire_protection_occurrence
    with:
      - ~Specified_accessory_occurrence:Related_assembly.Related_occurrence
      - ~Specified_cavity_plug_occurrence:Related_assembly.Related_occurrence
      - ~Specified_cavity_seal_occurrence:Related_assembly.Related_occurrence
      - ~Specified_co_pack_occurrence:Related_assembly.Related_occurrence
      - ~Specified_component_box_occurrence:Related_assembly.Related_occurrence?
      - ~Specified_component_occurrence:Related_assembly.Related_occurrence
      - ~Specified_connector_occurrence:Related_assembly.Related_occurrence
      - ~Specified_fixing_occurrence:Related_assembly.Related_occurrence
      - ~Specified_special_terminal_occurrence:Related_assembly.Related_occurrence
      - ~Specified_special_wire_occurrence:Related_assembly.Related_occurrence
      - ~Specified_terminal_occurrence:Related_assembly.Related_occurrence
      - ~Specified_wire_occurrence:Related_assembly.Related_occurrence
      - ~Specified_wire_protection_occurrence:Related_assembly.Related_occurrence
    severity: warning
