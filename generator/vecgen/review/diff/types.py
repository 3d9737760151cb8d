"""Find added and removed types, and changes to a type as a whole."""

from collections.abc import Iterator, Mapping
from functools import partial

from ...codegen.naming.wording import kind_of
from ...spec.metamodel import Classifier, Deprecation, Kind, Model
from .changes import Change, ReleasePair, guessed, listed
from .renames import likely_renames

_NOUNS = {Kind.CLASS: "class", Kind.ENUMERATION: "enumeration"}


def added_and_removed(releases: ReleasePair) -> Iterator[Change]:
    """Find the types that only one release has."""
    old, new = releases.old, releases.new
    removed, added = _types_only_in(old, new), _types_only_in(new, old)
    contents = {type_.name: _contents(type_) for type_ in (*removed, *added)}
    renames = likely_renames(removed, added, partial(_similarity, releases, contents))
    for classifier in added:
        below = f", a subclass of {classifier.base}" if classifier.base else ""
        yield Change(
            kind=f"{_NOUNS.get(classifier.kind, 'type')}-added",
            subject=classifier.name,
            new=classifier.name,
            message=f"new {kind_of(classifier)}{below}",
        )
    for classifier in removed:
        # A document names only concrete classes. A member of a removed type has its own change.
        breaking = classifier.kind is Kind.CLASS and releases.can_hold(classifier.name)
        yield Change(
            kind=f"{_NOUNS.get(classifier.kind, 'type')}-removed",
            subject=classifier.name,
            old=classifier.name,
            breaking=breaking,
            breaking_strict=breaking,
            message=f"the {kind_of(classifier)} is removed",
            python=f"{releases.old_names.types[classifier.name]} is gone",
            hint=renames.get(classifier.name, ""),
        )


def _types_only_in(having: Model, lacking: Model) -> list[Classifier]:
    with_page = (type_ for type_ in having.types if not type_.placeholder)
    return [type_ for type_ in with_page if type_.name not in lacking.by_name]


def _similarity(
    releases: ReleasePair,
    contents: Mapping[str, set[str]],
    old: Classifier,
    new: Classifier,
) -> float:
    if old.kind is not new.kind:
        return -1
    before, after = contents[old.name], contents[new.name]
    shared = len(before & after)
    overlap = shared / (len(before) + len(after) - shared + 1)
    score = 0.8 * overlap
    if releases.same_description(old.name, new.name):
        score += 0.4
    return score


def _contents(classifier: Classifier) -> set[str]:
    return {member.element for member in classifier.members} | _values(classifier)


def _values(classifier: Classifier) -> set[str]:
    return {literal.value for literal in classifier.literals}


def whole_types(releases: ReleasePair) -> Iterator[Change]:
    """Find changes to a type's name, kind, abstractness, openness, pattern or options."""
    for old, new in releases.types:
        name = releases.old_names.types[old.name]
        renamed = releases.new_names.types[new.name]
        if name != renamed:
            yield Change(
                kind="name-changed",
                subject=old.name,
                old=name,
                new=renamed,
                message="its Python name differs",
                python=f"{name} becomes {renamed}",
            )
        yield from deprecation(old.name, old.deprecation, new.deprecation)
        if old.kind is Kind.CLASS:
            used = releases.in_use(old.name)
        else:
            used = releases.has_values(old.name)
        if old.kind is not new.kind:
            yield Change(
                kind="kind-changed",
                subject=old.name,
                old=kind_of(old),
                new=kind_of(new),
                breaking=used and not accepts_all(new, old),
                breaking_strict=used and not accepts_all(new, old, strict=True),
                message=f"the {kind_of(old)} becomes: {kind_of(new)}",
                python=f"{name} is another kind of type",
            )
            continue
        if old.abstract != new.abstract:
            breaking = new.abstract and releases.can_hold(old.name)
            yield Change(
                kind="abstract-changed",
                subject=old.name,
                old=kind_of(old),
                new=kind_of(new),
                breaking=breaking,
                breaking_strict=breaking,
                message="becomes abstract" if new.abstract else "is no longer abstract",
                python=f"{name} cannot be instantiated" if new.abstract else "",
            )
        if not guessed(old, "open") and not guessed(new, "open"):
            yield from _allowed_values(old, new, name, used=used)
        yield from _options(releases, old, new)


def _allowed_values(
    old: Classifier, new: Classifier, python_name: str, *, used: bool
) -> Iterator[Change]:
    if old.open != new.open:
        before = "open" if old.open else "closed"
        after = "open" if new.open else "closed"
        python = ""
        if old.kind is Kind.ENUMERATION:
            verb = "may" if new.open else "no longer"
            python = f"fields of type {python_name} {verb} hold any str"
        # The strict schema holds an open type to its values as well.
        yield Change(
            kind="openness-changed",
            subject=old.name,
            old=before,
            new=after,
            breaking=used and not new.open,
            message=f"was {before}, and is {after}",
            python=python,
        )
    if old.pattern != new.pattern:
        yield Change(
            kind="pattern-changed",
            subject=old.name,
            old=old.pattern,
            new=new.pattern,
            breaking=used and not accepts_all(new, old),
            breaking_strict=used and not accepts_all(new, old, strict=True),
            message=f"the pattern {old.pattern or '(none)'} becomes {new.pattern or '(none)'}",
        )


def _options(
    releases: ReleasePair, old: Classifier, new: Classifier
) -> Iterator[Change]:
    lost = sorted(set(old.options) - set(new.options))
    gained = sorted(set(new.options) - set(old.options))
    if lost or gained:
        allowed = {class_.name for class_ in releases.new.concrete(new.name)}
        barred = any(
            class_.name in releases.new.by_name
            and class_.name not in allowed
            and releases.can_hold(class_.name)
            for class_ in releases.old.concrete(old.name)
        )
        breaking = barred and any(
            releases.in_use(member.owner) for member in releases.old.incoming(old.name)
        )
        words = [
            f"{verb} {listed(names)}"
            for verb, names in (("gains", gained), ("loses", lost))
            if names
        ]
        yield Change(
            kind="union-changed",
            subject=old.name,
            old=", ".join(old.options),
            new=", ".join(new.options),
            breaking=breaking,
            breaking_strict=breaking,
            message=f"the union {' and '.join(words)}",
        )


def accepts_all(new: Classifier, old: Classifier, *, strict: bool = False) -> bool:
    """Tell whether each text that is valid for one simple type is valid for the other."""
    if {old.kind, new.kind} & {Kind.CLASS, Kind.UNION}:
        return False
    if new.kind is Kind.PRIMITIVE:
        widened = old.xml_type == "integer" and new.xml_type == "double"
        return widened or new.xml_type in ("string", old.xml_type)
    if _takes_any_text(new, strict):
        return True
    if _takes_any_text(old, strict) or old.kind is not new.kind:
        return False
    return old.pattern == new.pattern and _values(old) <= _values(new)


def _takes_any_text(type_: Classifier, strict: bool) -> bool:
    if type_.open and not strict:
        return True
    return not type_.literals and not type_.pattern


def deprecation(
    subject: str, old: Deprecation | None, new: Deprecation | None
) -> Iterator[Change]:
    """Find a deprecation that begins or ends. Another reason or version is no change."""
    if old is None and new is not None:
        message = _deprecated_since(new)
        if new.reason:
            message += f": {new.reason}"
        yield Change(
            kind="deprecation-changed",
            subject=subject,
            new=_deprecated_since(new),
            message=message,
        )
    elif old is not None and new is None:
        yield Change(
            kind="deprecation-changed",
            subject=subject,
            old=_deprecated_since(old),
            message="is no longer deprecated",
        )


def _deprecated_since(mark: Deprecation) -> str:
    return f"deprecated since {mark.since}" if mark.since else "deprecated"
