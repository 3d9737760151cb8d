"""For a class, the least document that holds an object of it: as Python, and as the XML that this writes."""
