format: 1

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
