"""The regular schema, the strict schema, and a fragment for each type."""

from .definitions import render_type
from .schemas import emit_xsd

__all__ = ["emit_xsd", "render_type"]
