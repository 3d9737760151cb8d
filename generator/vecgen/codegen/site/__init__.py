"""The docs as a static site, built by Material for MkDocs."""
