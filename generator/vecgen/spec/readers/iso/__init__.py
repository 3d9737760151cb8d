"""Read application-object clauses in the plain-text form of ISO 10303-214."""

from .clauses import read_clauses

__all__ = ["read_clauses"]
