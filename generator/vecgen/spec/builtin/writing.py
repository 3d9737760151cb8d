"""Write the facts of a release's pages and schemas as lines, without any description."""

from collections.abc import Iterator

from ..link.linker import Linked
from ..link.rule_fitting import is_cue_in_description
from ..metamodel import Deprecation, Model, Multiplicity
from ..metamodel.prose import prose_digest
from ..profiles.profile import bundled_profile
from ..readers.pages import ClassPage, Row
from ..readers.xsd import Notes, SchemaElement, SchemaType
from .text_format import FORMAT, Blocks, FactBlock, Value, format_line

_INDENT = "  "


def fact_blocks(release: Linked) -> Blocks:
    """Return the blocks that describe a release in full."""
    model = release.model
    groups = [
        *_schema_blocks(release),
        *_rule_blocks(model),
        *_digest_blocks(model),
    ]
    # Pages that were derived from a schema are not stored, but derived again on reading.
    if not release.pages.from_schema:
        groups += (list(_page_lines(page, model)) for page in release.pages.classes())
    heading: dict[str, Value] = {
        "format": FORMAT,
        "standard": model.standard,
        "version": model.version,
        "schemas": tuple(_schemas(release)),
    }
    groups.append([format_line("release", model.name, heading)])
    blocks = [
        FactBlock([head, *(_INDENT + line for line in lines)])
        for head, *lines in groups
    ]
    return {block.key: block for block in blocks}


def _since(deprecation: Deprecation | None) -> str | None:
    return deprecation.since if deprecation else None


def _bounds(multiplicity: Multiplicity | None) -> str | None:
    return str(multiplicity) if multiplicity else None


def _page_lines(page: ClassPage, model: Model) -> Iterator[str]:
    # A page repeats what other pages state. That counts only where the other page is absent.
    absent = {type_.name for type_ in model.classifiers if type_.placeholder}
    values: dict[str, Value] = {
        "package": page.package if page.general else None,
        "stereotypes": page.stereotypes,
        "bases": page.bases,
        "derived": tuple(name for name in page.derived if name in absent),
        "abstract": page.abstract if "isabstract" in page.general else None,
        "enumeration": True if page.literals is not None else None,
        "deprecated": _since(page.deprecation),
    }
    yield format_line("page", page.name, values)
    for row in page.attributes:
        if row.owner == page.name or row.owner in absent:
            yield _row_line("attribute", row, page)
    for row in page.outgoing:
        yield _row_line("relation", row, page)
    for row in page.incoming:
        if row.owner in absent:
            yield _row_line("incoming", row, page)
    for literal in page.literals or ():
        values = {"deprecated": _since(literal.deprecation)}
        yield format_line("literal", literal.name, values)


def _row_line(keyword: str, row: Row, page: ClassPage) -> str:
    values: dict[str, Value] = {
        "owner": row.owner if row.owner != page.name else None,
        "type": row.type or None,
        "bounds": _bounds(row.multiplicity),
        "opposite": _bounds(row.opposite),
        "composition": row.composition,
        "unique": row.unique,
        "ordered": row.ordered,
        "deprecated": _since(row.deprecation),
        "flawed": row.flawed or None,
    }
    return format_line(keyword, row.role, values)


def _schemas(release: Linked) -> dict[str, dict[str, SchemaType]]:
    both = {"regular": release.official.regular, "strict": release.official.strict}
    return {kind: schema.types for kind, schema in both.items() if schema}


def _schema_blocks(release: Linked) -> Iterator[list[str]]:
    """Yield one block for a type that all schemas state alike, and else one for each schema."""
    schemas = _schemas(release)
    with_notes = release.pages.from_schema
    for name in {name for types in schemas.values() for name in types}:
        stated = {
            kind: list(_type_lines(types[name], with_notes))
            for kind, types in schemas.items()
            if name in types
        }
        first = next(iter(stated.values()))
        if all(stated.get(kind) == first for kind in schemas):
            yield first
        else:
            for kind, (head, *lines) in stated.items():
                yield [f"{kind}-{head}", *lines]


def _notes(notes: Notes, with_notes: bool) -> dict[str, Value]:
    """Return the package and the deprecation. The linker takes them from pages, if there are any."""
    if not with_notes:
        return {}
    return {"package": notes.package or None, "deprecated": _since(notes.deprecation)}


def _type_lines(type_: SchemaType, with_notes: bool) -> Iterator[str]:
    values: dict[str, Value] = {
        "simple": type_.simple or None,
        "base": type_.base,
        "abstract": type_.abstract or None,
        "pattern": type_.pattern,
    }
    yield format_line("type", type_.name, values | _notes(type_.notes, with_notes))
    for element in type_.elements.values():
        yield _element_line(element, with_notes)
    for attribute in type_.attributes:
        values = {"type": attribute.xml_type, "required": attribute.required or None}
        yield format_line("attribute", attribute.name, values)
    for literal in type_.literals:
        notes = type_.literal_notes.get(literal, Notes())
        yield format_line("literal", literal, _notes(notes, with_notes))


def _element_line(element: SchemaElement, with_notes: bool) -> str:
    values: dict[str, Value] = {
        "type": element.type or None,
        "occurs": str(element.occurs),
        "kind": element.kind,
        "to": element.targets,
        "unique": element.unique,
        "ordered": element.ordered,
    }
    values |= _notes(element.notes, with_notes)
    return format_line("element", element.name, values)


def _rule_blocks(model: Model) -> Iterator[list[str]]:
    for name, rule in bundled_profile(model.standard).rules.items():
        if rule and rule.cue:
            stated = is_cue_in_description(model, rule)
            yield [format_line("rule", name, {"stated": stated})]


def _digest_blocks(model: Model) -> Iterator[list[str]]:
    """Yield a hash of each description, by which `diff` tells that something was renamed."""
    for type_ in model.types:
        values: dict[str, Value] = {".": prose_digest(type_.description) or None}
        for member in type_.members:
            values[member.name] = prose_digest(member.description) or None
        # A literal's name may be any text, so it cannot be a key.
        lines = [
            format_line("literal", literal.name, {"digest": digest})
            for literal in type_.literals
            if (digest := prose_digest(literal.description))
        ]
        if lines or any(values.values()):
            yield [format_line("digests", type_.name, values), *lines]
