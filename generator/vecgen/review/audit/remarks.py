"""What is no flaw for certain, but worth an editor's look."""

import re
from collections.abc import Iterator

from ...spec.metamodel import Kind, Model, Origin, Prose, Source, plain
from ...spec.metamodel.containment import shortest_paths
from ...spec.metamodel.paths import identifiers
from .check_input import Evidence, Flaw

# Two or more capitalized words run together, or joined by `_`, outside a path or an address.
_CLASS_LIKE = re.compile(
    r"(?<![\w/.#-])[A-Z][a-z]{2,}(?>(?:[A-Z][a-z]{2,}|[23]D|_[a-z]{2,})+)(?![\w/-])"
)
_REQUIREMENT = re.compile(
    r"\b(?:shall|must|(?:needs?|(?<!not\s)guaranteed)\s+to\s+be)\b", re.IGNORECASE
)


def no_description(evidence: Evidence) -> Iterator[Flaw]:
    """Find types and members without a description."""
    for page in evidence.sound_pages():
        if (
            not page.description
            and evidence.model.by_name.get(page.name)
            and evidence.model[page.name].kind not in (Kind.PRIMITIVE, Kind.STEREOTYPE)
        ):
            yield Flaw(
                "no-description",
                page.name,
                f"{page.name} has no description",
                page.origin,
            )
    for row in evidence.own_rows():
        if not row.description:
            yield Flaw(
                "no-description",
                row.subject,
                f"{row.subject} has no description",
                row.origin,
            )


def uncontainable_class(evidence: Evidence) -> Iterator[Flaw]:
    """Find concrete classes that no chain of compositions leads to from the root."""
    if _has_gaps(evidence):
        return
    held = shortest_paths(evidence.model)
    for class_ in evidence.model.classes:
        if not class_.abstract and class_.name not in held:
            yield Flaw(
                "uncontainable-class",
                class_.name,
                f"no chain of compositions leads from {evidence.model.xml.root} to {class_.name}",
                class_.origin,
            )


def unused_type(evidence: Evidence) -> Iterator[Flaw]:
    """Find enumerations, string types and unions that no member has as its type."""
    if _has_gaps(evidence):
        return
    for classifier in evidence.model.of_kind(Kind.ENUMERATION, Kind.STRING, Kind.UNION):
        if not evidence.model.incoming(classifier.name):
            yield Flaw(
                "unused-type",
                classifier.name,
                f"no member has the type {classifier.name}",
                classifier.origin,
            )


def _has_gaps(evidence: Evidence) -> bool:
    """Tell whether a page is absent or damaged. It may be the very one that uses a type."""
    return (
        evidence.release.pages.partial
        or bool(evidence.doubts.misplaced or evidence.doubts.misnamed)
        or any(classifier.placeholder for classifier in evidence.model.types)
        or any(evidence.damaged_tables(page) for page in evidence.pages.values())
    )


def stale_name(evidence: Evidence) -> Iterator[Flaw]:
    """Find words in descriptions that look like a class, and name nothing in the release."""
    if evidence.release.pages.partial:
        return
    model = evidence.model
    known = set()
    for classifier in model.classifiers:
        known.add(classifier.name.lower())
        known.update(member.name.lower() for member in classifier.members)
        known.update(literal.name.lower() for literal in classifier.literals)
    for subject, prose, origin in _descriptions(model):
        for word in dict.fromkeys(_CLASS_LIKE.findall(plain(prose))):
            if known.isdisjoint(_singulars(word.lower())):
                yield Flaw(
                    "stale-name",
                    subject,
                    f"the description of {subject} names {word}, which {model.title} does not have",
                    origin,
                )


def _singulars(word: str) -> set[str]:
    """Return the word, and all that it could be the plural of."""
    return {
        word,
        word.removesuffix("s"),
        word.removesuffix("es"),
        re.sub("ies$", "y", word),
    }


def _descriptions(model: Model) -> Iterator[tuple[str, Prose, Origin]]:
    for classifier in model.types:
        name = classifier.name
        yield name, classifier.description, classifier.origin
        for member in classifier.members:
            yield f"{name}.{member.name}", member.description, member.origin
        for literal in classifier.literals:
            yield f"{name}.{literal.name}", literal.description, literal.origin
    for chapter in model.chapters:
        yield chapter.title, chapter.description, chapter.origin


def unchecked_requirement(evidence: Evidence) -> Iterator[Flaw]:
    """Find members whose description states a requirement, and that no rule checks."""
    ruled = {rule.subject for rule in evidence.model.rules}
    for rule in evidence.model.rules:
        if rule.kind == "identifiers":
            ruled.update(member.subject for member in identifiers(evidence.model, rule))
    for member in evidence.model.own_members():
        page = evidence.pages.get(member.owner)
        # A clause's reader accounts for each normative sentence itself.
        if (
            member.subject in ruled
            or member.origin.source is not Source.PAGE
            or (page and not page.repeats_facts)
        ):
            continue
        if word := _REQUIREMENT.search(plain(member.description)):
            yield Flaw(
                "unchecked-requirement",
                member.subject,
                f'the description of {member.subject} says "{word[0]}", and no rule checks it',
                member.origin,
            )
