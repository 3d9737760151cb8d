"""The OWL ontology and the SHACL shapes."""
