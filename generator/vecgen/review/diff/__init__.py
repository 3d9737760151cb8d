"""What changed between two releases, for documents and for code."""
