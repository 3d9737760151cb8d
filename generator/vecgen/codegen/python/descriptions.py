"""The text of the docstrings in generated code."""

from dataclasses import replace

from ...spec.metamodel import (
    Classifier,
    Deprecation,
    Kind,
    Member,
    MemberKind,
    Prose,
    Span,
    paragraph,
)
from ..naming.python import Names, relation_note
from ..naming.wording import PLACEHOLDER
from .syntax import NO_BREAK_SPACE

_MOST_LISTED = 3


def type_prose(type_: Classifier, names: Names) -> Prose:
    """Describe a type in its page's words, or else by its place in the model.

    The result is never empty. A docstring is the whole body of a class without fields,
    and `dataclass` would spend time at import to make one up from the signature.
    """
    if type_.placeholder and not type_.description:
        return with_deprecation(paragraph(PLACEHOLDER), type_.deprecation)
    prose = type_.description or paragraph(_place_in_model(type_, names))
    if type_.kind is Kind.ENUMERATION and type_.open:
        prose += paragraph("Open: a field of this type may hold any other string too.")
    return with_deprecation(prose, type_.deprecation)


def member_prose(member: Member) -> Prose:
    """Describe a member in its page's words, and add what its annotation cannot show."""
    prose = member.description
    note = relation_note(member).replace(" ", NO_BREAK_SPACE)
    is_one_paragraph = len(prose) == 1 and prose[0].kind == "paragraph"
    if note and is_one_paragraph and prose[0].text.endswith("."):
        prose = (replace(prose[0], spans=(*prose[0].spans, Span(f" {note}"))),)
    else:
        prose += paragraph(note)
    return with_deprecation(prose, member.deprecation)


def with_deprecation(prose: Prose, note: Deprecation | None) -> Prose:
    """Put the note of a deprecation, if there is one, before the text."""
    return paragraph(str(note)) + prose if note else prose


def _place_in_model(type_: Classifier, names: Names) -> str:
    model = names.model
    if type_.name == model.xml.root:
        return "The root of a document."
    holders: list[str] = []
    referrers: list[str] = []
    for ancestor in reversed(model.lineage(type_.name)):
        for member in model.incoming(ancestor.name):
            field = f"{names.types[member.owner]}.{names.field(member)}"
            if member.kind is MemberKind.REFERENCE:
                referrers.append(field)
            else:
                holders.append(field)
    if holders:
        return f"Held in {_listed(holders)}."
    if subclasses := model.subclasses(type_.name):
        return f"The base of {_listed([names.types[sub.name] for sub in subclasses])}."
    if referrers:
        return f"Referred to by {_listed(referrers)}."
    return f"No field in {model.title} has this type."


def _listed(names: list[str]) -> str:
    """Join names as in a sentence, and count those that are too many."""
    names = list(dict.fromkeys(names))
    if len(names) > _MOST_LISTED:
        shown = names[: _MOST_LISTED - 1]
        names = [*shown, f"{len(names) - len(shown)} more"]
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} and {names[-1]}"
