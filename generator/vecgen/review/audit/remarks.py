"""Find what may be intended, but is worth an editor's attention."""

import re
from collections.abc import Iterator

from ...spec.metamodel import Kind, MemberKind, Model, Origin, Prose, Source, plain
from ...spec.metamodel.containment import shortest_paths
from ...spec.metamodel.paths import identifiers
from .check_input import CheckInput, PageFlaw
from .lines import origin_of_words

# Two or more capitalized words run together, or joined by `_`, outside a path or an address.
_CLASS_LIKE = re.compile(
    r"(?<![\w/.#-])[A-Z][a-z]{2,}(?>(?:[A-Z][a-z]{2,}|[23]D|_[a-z]{2,})+)(?![\w/-])"
)
_REQUIREMENT = re.compile(
    r"\b(?:shall|must|(?:needs?|(?<!not\s)guaranteed)\s+to\s+be)\b", re.IGNORECASE
)


def no_description(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find types and members without a description."""
    undescribed = []
    for page in inputs.trusted_pages():
        type_ = inputs.model.by_name.get(page.name)
        needs_one = type_ and type_.kind not in (Kind.PRIMITIVE, Kind.STEREOTYPE)
        if needs_one and not page.description:
            undescribed.append((page.name, page.origin))
    for row in inputs.own_rows():
        if not row.description:
            undescribed.append((row.subject, row.origin))
    for subject, origin in undescribed:
        yield PageFlaw(
            "no-description", subject, f"{subject} has no description", origin
        )


def uncontainable_class(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find concrete classes that no chain of compositions leads to from the root."""
    if _has_gaps(inputs):
        return
    held = shortest_paths(inputs.model)
    for class_ in inputs.model.classes:
        if not class_.abstract and class_.name not in held:
            owners = sorted(
                {
                    member.owner
                    for base in inputs.model.lineage(class_.name)
                    for member in inputs.model.incoming(base.name)
                    if member.kind is not MemberKind.REFERENCE
                }
                - {class_.name}
            )
            reason = "no other class has a composition of it or of a base"
            if owners:
                reason = f"only {' or '.join(owners)} can hold it, and that is in none either"
            message = f"no document can contain a {class_.name}: {reason}"
            yield PageFlaw("uncontainable-class", class_.name, message, class_.origin)


def unused_type(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find enumerations, string types and unions that no member has as its type."""
    if _has_gaps(inputs):
        return
    for classifier in inputs.model.of_kind(Kind.ENUMERATION, Kind.STRING, Kind.UNION):
        if not inputs.model.incoming(classifier.name):
            message = f"no member has the type {classifier.name}"
            yield PageFlaw("unused-type", classifier.name, message, classifier.origin)


def _has_gaps(inputs: CheckInput) -> bool:
    """Tell whether a page is absent or damaged. It may be the very one that uses a type."""
    return (
        inputs.release.pages.partial
        or bool(inputs.doubts.misplaced or inputs.doubts.misnamed)
        or any(classifier.placeholder for classifier in inputs.model.types)
        or any(inputs.damaged_tables(page) for page in inputs.pages.values())
    )


def stale_name(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find words in descriptions that look like a class, and name nothing in the release."""
    if inputs.release.pages.partial:
        return
    model = inputs.model
    known = set()
    for classifier in model.classifiers:
        known.add(classifier.name.lower())
        known.update(member.name.lower() for member in classifier.members)
        known.update(literal.name.lower() for literal in classifier.literals)
    for subject, prose, origin in _descriptions(model):
        for word in dict.fromkeys(_CLASS_LIKE.findall(plain(prose))):
            if known.isdisjoint(_singulars(word.lower())):
                message = f"the description of {subject} names {word}, which {model.title} does not have"
                place = origin_of_words(inputs.release.pages, origin, _CLASS_LIKE, word)
                yield PageFlaw("stale-name", subject, message, place)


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


def unchecked_requirement(inputs: CheckInput) -> Iterator[PageFlaw]:
    """Find members whose description states a requirement, and that no rule checks."""
    checked = {rule.subject for rule in inputs.model.rules}
    for rule in inputs.model.rules:
        if rule.kind == "identifiers":
            checked.update(member.subject for member in identifiers(inputs.model, rule))
    for member in inputs.model.own_members():
        page = inputs.pages.get(member.owner)
        # A clause's reader accounts for each normative sentence itself.
        if (
            member.subject in checked
            or member.origin.source is not Source.PAGE
            or (page and not page.repeats_facts)
        ):
            continue
        if word := _REQUIREMENT.search(plain(member.description)):
            message = f'the description of {member.subject} says "{word[0]}", and no rule checks it'
            place = origin_of_words(
                inputs.release.pages, member.origin, _REQUIREMENT, word[0]
            )
            yield PageFlaw("unchecked-requirement", member.subject, message, place)
