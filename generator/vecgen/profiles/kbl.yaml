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
