"""The resolved, immutable model of one release. It knows no page format and no target."""

from ...common.findings import Finding, InputError, Origin, Severity, Source, suggestion
from .classifiers import (
    Classifier,
    Deprecation,
    Kind,
    Literal,
    Member,
    MemberKind,
    Multiplicity,
    XmlAttribute,
)
from .prose import Block, Prose, Span, paragraph, plain
from .release import (
    Assertion,
    Chapter,
    Figure,
    IdsInText,
    Model,
    Region,
    Rule,
    XmlMapping,
)

__all__ = [
    "Assertion",
    "Block",
    "Chapter",
    "Classifier",
    "Deprecation",
    "Figure",
    "Finding",
    "IdsInText",
    "InputError",
    "Kind",
    "Literal",
    "Member",
    "MemberKind",
    "Model",
    "Multiplicity",
    "Origin",
    "Prose",
    "Region",
    "Rule",
    "Severity",
    "Source",
    "Span",
    "XmlAttribute",
    "XmlMapping",
    "paragraph",
    "plain",
    "suggestion",
]
