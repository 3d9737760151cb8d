"""Check a document against the standard's tables and rules."""
