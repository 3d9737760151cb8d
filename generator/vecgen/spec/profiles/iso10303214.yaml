format: 1
standard: ISO 10303-214
credit: >-
  The clauses are ISO's copyright, and what is generated from them repeats their text.

xml:
  note: >-
    AP214 defines no XML form for its application objects. The root element, the namespace
    and the element names are vecgen's own mapping.

# These pairs are model-labelled, and no part of any of the standards.
crosswalk:
  VEC:
    Alias_identification:
      members: {alias_id: identificationValue, alias_scope: scope, is_applied_to: (container)}
  KBL:
    Alias_identification:
      members: {alias_scope: Scope, is_applied_to: (container)}
