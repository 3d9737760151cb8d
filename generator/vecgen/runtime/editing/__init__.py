"""Copy objects into a document, and remove them from one."""
