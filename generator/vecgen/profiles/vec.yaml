format: 1
standard: VEC
credit: >-
  The VEC pages are by the prostep ivip association, under the MIT licence:
  https://github.com/prostep-ivip-e-V/vec

xml:
  namespace: http://www.prostep.org/ecad-if/2011/vec
  prefix: vec
  root: VecContent
  container: false
  version-member: vecVersion
  capitalize-literals: true
  note: ""
  attributes:
    - {name: immutable-global-iri, type: anyURI, since: 2.1.0}
