"""Linked Markdown that reads well on GitHub, and from which the site is built."""
