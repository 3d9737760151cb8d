format: 1

# Model-labelled, and no part of the standard.
migrations:
  - from: Abstract_slot_occurrence
    since: "2.5"
    kind: none
    text: An object of just this class holds nothing.
  - from: Placed_element
    since: "2.5"
    kind: none
    text: A dimension cannot start or end at another dimension.
  - from: Installation_instruction.classification
    since: 2.5.sr1
    kind: none
    text: In 2.5 it holds a whole instruction by mistake, and an instruction is no classification.
