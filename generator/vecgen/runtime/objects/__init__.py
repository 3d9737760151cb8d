"""The objects of a document, and the tables that describe their classes."""
