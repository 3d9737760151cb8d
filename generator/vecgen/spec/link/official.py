"""A release's official schemas: the regular one and the strict one."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..metamodel.names import squashed
from ..readers.xsd import Schema, SchemaType
from .page_sets import PageSet


@dataclass(frozen=True)
class Official:
    """A release's official schemas. Either or both may be absent."""

    regular: Schema | None = None
    strict: Schema | None = None

    @classmethod
    def of(cls, schemas: Sequence[Schema]) -> "Official":
        """Tell the two apart by their content, since the strict one restricts more."""
        ranked = sorted(schemas, key=lambda schema: (_facets(schema), schema.file))
        if not ranked:
            return cls()
        if _facets(ranked[0]) < _facets(ranked[-1]):
            return cls(ranked[0], ranked[-1])
        regular = [
            schema
            for schema in ranked
            if "strict" not in Path(schema.file).name.lower()
        ]
        return cls(regular[0]) if regular else cls(strict=ranked[0])

    @property
    def fullest(self) -> Schema | None:
        """The strict schema, or without one the regular schema."""
        return self.strict or self.regular

    @property
    def types(self) -> dict[str, SchemaType]:
        """The types of the fullest schema."""
        return self.fullest.types if self.fullest else {}

    def regular_type(self, name: str) -> SchemaType | None:
        """Look a type up in the regular schema."""
        return self.regular.types.get(name) if self.regular else None


def matches_version(schema: Schema, pages: PageSet) -> bool:
    """Return whether a schema states the pages' version, in its content or in its file's name."""
    version = squashed(pages.version)
    return version == squashed(schema.version) or version in squashed(
        Path(schema.file).stem
    )


def _facets(schema: Schema) -> int:
    return sum(type_.facets for type_ in schema.types.values())
