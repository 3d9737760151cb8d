"""`vecgen compare`."""
