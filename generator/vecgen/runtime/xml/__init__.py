"""XML to objects, and objects to XML."""
