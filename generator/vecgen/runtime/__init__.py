"""The code that every generated package shares. It needs the standard library alone."""
