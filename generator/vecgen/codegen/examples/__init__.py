"""For a class, the smallest document that holds an object of it: as Python, and as the XML that this writes."""
