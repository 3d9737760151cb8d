"""Profiles: YAML files with what a standard's pages omit. A user's overlay has the same form."""
