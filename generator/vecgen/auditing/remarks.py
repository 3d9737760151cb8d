"""What is no flaw for certain, but worth an editor's look."""

import re
from collections.abc import Iterator

from ..metamodel import Kind, Model, Origin, Prose, Source, plain
from ..metamodel.containment import shortest_paths
from .evidence import Evidence, Flaw

_CLASS_LIKE = re.compile(
    r"(?<![\w/.#-])[A-Z][a-z]{2,}(?>(?:[A-Z][a-z]{2,}|[23]D|_[a-z]{2,})+)(?![\w/-])"
)
_REQUIREMENT = re.compile(r"\b(?:shall|must)\b", re.IGNORECASE)


def no_description(evidence: Evidence) -> Iterator[Flaw]:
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
    if _has_gaps(evidence):
        return
    held = shortest_paths(evidence.model)
    for each in evidence.model.classes:
        if not each.abstract and each.name not in held:
            yield Flaw(
                "uncontainable-class",
                each.name,
                f"no chain of compositions leads from {evidence.model.xml.root} to {each.name}",
                each.origin,
            )


def unused_type(evidence: Evidence) -> Iterator[Flaw]:
    if _has_gaps(evidence):
        return
    for each in evidence.model.of_kind(Kind.ENUMERATION, Kind.STRING, Kind.UNION):
        if not evidence.model.incoming(each.name):
            yield Flaw(
                "unused-type",
                each.name,
                f"no member has the type {each.name}",
                each.origin,
            )


def _has_gaps(evidence: Evidence) -> bool:
    """An absent or damaged page may be the very one that uses a type."""
    return (
        evidence.page_set.partial
        or bool(evidence.misplaced or evidence.misnamed)
        or any(each.placeholder for each in evidence.model.types)
        or any(page.damaged for page in evidence.pages.values())
    )


def stale_name(evidence: Evidence) -> Iterator[Flaw]:
    model = evidence.model
    if evidence.page_set.partial:
        return
    known = {
        name.lower()
        for each in model.classifiers
        for name in (
            each.name,
            *(one.name for one in each.members),
            *(one.name for one in each.literals),
        )
    }
    for subject, prose, origin in _descriptions(model):
        for word in dict.fromkeys(_CLASS_LIKE.findall(plain(prose))):
            name = word.lower()
            if (
                not {
                    name,
                    name.removesuffix("s"),
                    name.removesuffix("es"),
                    re.sub("ies$", "y", name),
                }
                & known
            ):
                yield Flaw(
                    "stale-name",
                    subject,
                    f"the description of {subject} names {word}, which {model.title} does not have",
                    origin,
                )


def _descriptions(model: Model) -> Iterator[tuple[str, Prose, Origin]]:
    for each in model.types:
        yield each.name, each.description, each.origin
        yield from (
            (f"{each.name}.{one.name}", one.description, one.origin)
            for one in each.members
        )
        yield from (
            (f"{each.name}.{one.name}", one.description, one.origin)
            for one in each.literals
        )
    yield from ((each.title, each.description, each.origin) for each in model.chapters)


def unchecked_requirement(evidence: Evidence) -> Iterator[Flaw]:
    ruled = {rule.subject for rule in evidence.model.rules}
    for member in evidence.model.own_members():
        page = evidence.pages.get(member.owner)
        # A clause's reader accounts for each normative sentence itself.
        if (
            member.subject in ruled
            or member.origin.source is not Source.PAGE
            or (page and not page.has_twins)
        ):
            continue
        if word := _REQUIREMENT.search(plain(member.description)):
            yield Flaw(
                "unchecked-requirement",
                member.subject,
                f'the description of {member.subject} says "{word[0]}", and no rule checks it',
                member.origin,
            )
