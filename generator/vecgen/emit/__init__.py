"""A model to `{path: text}`, one folder a target. Templates only lay out what is decided here."""
