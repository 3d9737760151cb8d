"""Read what an official OWL ontology says of classes, properties and literals."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from ...common.decoding import read_text
from ..metamodel import Origin, Source

_LIMIT = 50_000_000


@dataclass(frozen=True)
class Ontology:
    """The statements about the names in one namespace."""

    file: str
    text: str
    statements: dict[str, dict[str, set[str]]]
    """By subject and predicate. IRIs stand without their namespaces."""

    def origin(self, name: str) -> Origin:
        """Return the line at which a subject is described."""
        found = re.search(
            rf"^(?:\w*:|<[^>]*#){re.escape(name)}[\s>]", self.text, re.MULTILINE
        )
        line = self.text.count("\n", 0, found.start()) + 1 if found else 1
        return Origin(self.file, line, Source.SCHEMA)


def read_ontology(path: Path, namespace: str) -> Ontology:
    """Read a Turtle file. Raises Unreadable or SyntaxError."""
    # Importing it is slow, and few runs need it.
    from pyoxigraph import Literal, NamedNode, RdfFormat, parse

    text = read_text(path, _LIMIT)
    statements: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for quad in parse(text, RdfFormat.TURTLE, base_iri=path.resolve().as_uri()):
        subject, value = quad.subject, quad.object
        if isinstance(subject, NamedNode) and subject.value.startswith(namespace):
            predicate = quad.predicate.value.rpartition("#")[2]
            said = statements[subject.value.removeprefix(namespace)][predicate]
            if isinstance(value, Literal):
                said.add(value.value)
            elif isinstance(value, NamedNode):
                said.add(value.value.rpartition("#")[2])
    return Ontology(str(path), text, statements)
