"""A model to `{path: text}`, one module a target. Names and types are decided here."""
