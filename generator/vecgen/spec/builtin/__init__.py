"""The releases that ship with vecgen: the facts of their pages and schemas, without any description.

The facts are what the linker reads, and not a finished model, so overlays apply as they do to pages.
"""
