"""`vecgen validate`."""
