"""Derive class pages from an official schema, for a release that has no pages."""

import re
from dataclasses import replace

from ...common.decoding import without_controls
from ..metamodel import Finding, MemberKind, Origin, Prose
from ..metamodel.release import ANY_ELEMENT
from .hugo.markup import read_html
from .pages import ClassPage, LiteralRow, ParsedFile, Row
from .xsd import Notes, Schema, SchemaElement, SchemaType

# Upstream's schemas have lost the spaces around emphasis: `a<i>Cavity</i>from`.
_LOST_SPACE = re.compile(r"(?<=[\w.,:])(?=<[ibu]>)|(?<=</[ibu]>)(?=[\w(])")


def schema_pages(
    schema: Schema, primitives: dict[str, str], *, capitalized: bool
) -> ParsedFile:
    """Make a page for each type.

    `primitives` names the built-in types, such as `xs:string`. `capitalized` says that XML
    capitalizes the first letter of a member's name.
    """
    parsed = ParsedFile(file=schema.file)
    untyped: list[Row] = []
    top_classes = tuple(
        type_.name
        for type_ in schema.types.values()
        if not type_.simple and not type_.base
    )
    for type_ in schema.types.values():
        page = _page(type_)
        parsed.classes.append(page)
        _add_passages(parsed, type_)
        for element in type_.elements.values():
            name = _uncapitalized(element.name) if capitalized else element.name
            if element.reference:
                type_name = _reference_type(schema, page, element)
            else:
                type_name = _value_type(element, primitives)
            row = _row(type_.name, name, type_name, element)
            is_simple = row.type in primitives.values() or (
                row.type in schema.types and schema.types[row.type].simple
            )
            if is_simple or element.kind is MemberKind.ATTRIBUTE:
                page.attributes.append(row)
            else:
                page.outgoing.append(replace(row, composition=not element.reference))
            if row.type == ANY_ELEMENT:
                untyped.append(row)
                page.unions[ANY_ELEMENT] = top_classes
    if untyped:
        message = (
            f"the schema gives no target for {len(untyped)} of its references, so they are typed "
            "as Element and the rules that follow them are left out; the release's pages have the targets"
        )
        origin = Origin(schema.file, untyped[0].origin.line)
        parsed.findings.append(
            Finding.warning("untyped-references", "", message, origin)
        )
    return parsed


def _add_passages(parsed: ParsedFile, type_: SchemaType) -> None:
    """Record where the documentation of a type, its elements and its literals stands."""
    documented = [(type_.origin, type_.notes)]
    documented += [(each.origin, each.notes) for each in type_.elements.values()]
    for value, notes in type_.literal_notes.items():
        documented.append((type_.literals[value], notes))
    for origin, notes in documented:
        parsed.add_passage(origin, notes.line, _LOST_SPACE.sub(" ", notes.html))


def _page(type_: SchemaType) -> ClassPage:
    page = ClassPage(
        name=type_.name,
        origin=type_.origin,
        description=_prose(type_.notes),
        deprecation=type_.notes.deprecation,
        package=type_.notes.package,
        bases=(type_.base,) if type_.base else (),
        abstract=type_.abstract,
        repeats_facts=False,
    )
    if not type_.simple:
        page.general["isabstract"] = type_.origin
    if type_.literals:
        page.literals = []
        for value, origin in type_.literals.items():
            notes = type_.literal_notes.get(value, Notes())
            page.literals.append(
                LiteralRow(
                    name=value,
                    description=_prose(notes),
                    deprecation=notes.deprecation,
                    origin=origin,
                )
            )
    return page


def _reference_type(schema: Schema, page: ClassPage, element: SchemaElement) -> str:
    """Name a reference's type. Several targets become a union, which is added to the page."""
    targets = tuple(
        name for text in element.targets for name in _split_joined_names(text, schema)
    )
    if not targets or any(name not in schema.types for name in targets):
        return ANY_ELEMENT
    if len(targets) == 1:
        return targets[0]
    union = f"{page.name}_{element.name}_target"
    page.unions[union] = targets
    return union


def _split_joined_names(text: str, schema: Schema) -> tuple[str, ...]:
    """Split two type names that lack their comma, as in KBL's `Wire_protection_occurrenceNode`."""
    if text not in schema.types:
        for name in schema.types:
            if text.startswith(name) and text.removeprefix(name) in schema.types:
                return name, text.removeprefix(name)
    return (text,)


def _value_type(element: SchemaElement, primitives: dict[str, str]) -> str:
    if not element.type or element.type.startswith("xs:"):
        return primitives.get(element.type, primitives["xs:string"])
    return element.type


def _row(owner: str, name: str, type_: str, element: SchemaElement) -> Row:
    unique = element.unique
    if unique is None and element.kind in (
        MemberKind.REFERENCE,
        MemberKind.COMPOSITION,
    ):
        # The annotation mentions uniqueness only if a relation is not unique.
        unique = True
    return Row(
        owner=owner,
        role=name,
        type=type_,
        multiplicity=element.multiplicity,
        unique=unique,
        ordered=element.ordered,
        description=_prose(element.notes),
        deprecation=element.notes.deprecation,
        origin=element.origin,
    )


def _uncapitalized(name: str) -> str:
    """Turn `PartNumber` into `partNumber`, but leave initials such as `EEComponent` alone."""
    starts_with_initials = len(name) > 2 and name[1].isupper() and name[2].isupper()
    return name if starts_with_initials else name[:1].lower() + name[1:]


def _prose(notes: Notes) -> Prose:
    html = _LOST_SPACE.sub(" ", notes.html.strip())
    return read_html(without_controls(html))
