"""A standard's facts as data, and the code that reads them. An overlay has the same form."""
