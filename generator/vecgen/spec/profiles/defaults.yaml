# What holds for every standard, unless its own profile says otherwise.
format: 1

xml:
  root: Content
  container: true
  capitalize-literals: false
  stereotype-package: Stereotypes
  note: >-
    vecgen knows no XML form of this standard. The root element, the namespace and the
    element names are vecgen's own mapping.

# Matched in any case: some pages write `boolean`.
primitives:
  String: string
  Integer: integer
  Double: double
  Boolean: boolean
  Date: dateTime
  Real: double
