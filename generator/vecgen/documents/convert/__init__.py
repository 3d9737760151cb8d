"""Carry a document from one release to another."""
