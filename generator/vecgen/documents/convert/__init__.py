"""Convert a document from one release to another."""
