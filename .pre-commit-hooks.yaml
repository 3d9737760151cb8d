- id: vecgen-generate
  name: regenerate the VEC bindings
  entry: vecgen generate --all-projects
  language: python
  pass_filenames: false
  always_run: true
- id: vecgen-check
  name: check that the VEC bindings are current
  entry: vecgen generate --check --all-projects
  language: python
  pass_filenames: false
  always_run: true
- id: vecgen-audit
  name: audit the specification pages
  entry: vecgen audit --all-projects
  language: python
  pass_filenames: false
  always_run: true
- id: vecgen-validate
  name: validate VEC and KBL files
  entry: vecgen validate
  language: python
  files: (?i)\.(vec|kbl)$
  # One run shares its bindings among all files.
  require_serial: true
