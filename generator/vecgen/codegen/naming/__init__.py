"""What the things of a model are called in Python, XSD, Markdown and plain words."""
