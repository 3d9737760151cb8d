format: 1
standard: KBL
credit: >-
  The KBL pages are by the prostep ivip association, under the MIT licence:
  https://github.com/prostep-ivip-e-V/vec

xml:
  # Every release since 2.3 has kept this namespace.
  namespace: http://www.prostep.org/Car_electric_container/KBL2.3/KBLSchema
  prefix: kbl
  root: KBL_container
  container: false
  version-member: version_id
  union-stereotype: Selector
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
