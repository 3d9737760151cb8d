format: 1

# Model-labelled, and no part of the standard.
migrations:
  - from: Abstract_slot_occurrence
    kind: none
    text: An object of just this class holds nothing.
  - from: Placed_element
    kind: none
    text: A dimension cannot start or end at another dimension.
