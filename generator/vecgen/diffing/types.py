"""Types that came or went, and changes to a type as a whole."""

from collections.abc import Iterator

from ..metamodel import Classifier, Deprecation, Kind, plain
from ..naming.wording import kind_of
from .changes import Change, Releases, guessed, listed
from .renames import likely_renames

_NOUNS = {Kind.CLASS: "class", Kind.ENUMERATION: "enumeration"}


def added_and_removed(releases: Releases) -> Iterator[Change]:
    old, new = releases.old, releases.new
    removed = [
        each
        for each in old.types
        if each.name not in new.by_name and not each.placeholder
    ]
    added = [
        each
        for each in new.types
        if each.name not in old.by_name and not each.placeholder
    ]
    renames = likely_renames(removed, added, _kinship)
    for each in added:
        below = f", a subclass of {each.base}" if each.base else ""
        yield Change(
            kind=f"{_NOUNS.get(each.kind, 'type')}-added",
            subject=each.name,
            new=each.name,
            message=f"new {kind_of(each)}{below}",
        )
    for each in removed:
        # No document names any other type. What its users become is a change of their own.
        yield Change(
            kind=f"{_NOUNS.get(each.kind, 'type')}-removed",
            subject=each.name,
            old=each.name,
            breaking=each.kind is Kind.CLASS and not each.abstract,
            message=f"the {kind_of(each)} is removed",
            python=f"{releases.old_names.types[each.name]} is gone",
            hint=renames.get(each.name, ""),
        )


def _kinship(old: Classifier, new: Classifier) -> float:
    if old.kind is not new.kind:
        return -1
    before, after = (
        {*(one.element for one in each.members), *(one.value for one in each.literals)}
        for each in (old, new)
    )
    shared = len(before & after) / (len(before | after) + 1)
    same_text = bool(old.description) and plain(old.description) == plain(
        new.description
    )
    return 0.8 * shared + 0.4 * same_text


def whole_types(releases: Releases) -> Iterator[Change]:
    for old, new in releases.types:
        name, renamed = (
            releases.old_names.types[old.name],
            releases.new_names.types[new.name],
        )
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
        if old.kind is not new.kind:
            yield Change(
                kind="kind-changed",
                subject=old.name,
                old=kind_of(old),
                new=kind_of(new),
                breaking=not accepts_all(new, old),
                message=f"the {kind_of(old)} becomes: {kind_of(new)}",
                python=f"{name} is another kind of type",
            )
            continue
        if old.abstract != new.abstract:
            yield Change(
                kind="abstract-changed",
                subject=old.name,
                old=kind_of(old),
                new=kind_of(new),
                breaking=new.abstract,
                message="becomes abstract" if new.abstract else "is no longer abstract",
                python=f"{name} cannot be instantiated" * new.abstract,
            )
        if (
            old.open != new.open
            and not guessed(old, "open")
            and not guessed(new, "open")
        ):
            before, after = ("open" if each.open else "closed" for each in (old, new))
            python = (
                f"fields of type {name} {'may' if new.open else 'no longer'} hold any str"
                * (old.kind is Kind.ENUMERATION)
            )
            yield Change(
                kind="openness-changed",
                subject=old.name,
                old=before,
                new=after,
                breaking=not new.open,
                message=f"was {before}, and is {after}",
                python=python,
            )
        if (
            old.pattern != new.pattern
            and not guessed(old, "open")
            and not guessed(new, "open")
        ):
            yield Change(
                kind="pattern-changed",
                subject=old.name,
                old=old.pattern,
                new=new.pattern,
                breaking=not accepts_all(new, old),
                message=f"the pattern {old.pattern or '(none)'} becomes {new.pattern or '(none)'}",
            )
        yield from _options(releases, old, new)


def _options(releases: Releases, old: Classifier, new: Classifier) -> Iterator[Change]:
    lost, gained = sorted({*old.options} - {*new.options}), sorted(
        {*new.options} - {*old.options}
    )
    if lost or gained:
        left = {each.name for each in releases.new.concrete(new.name)}
        barred = any(
            each.name in releases.new.by_name and each.name not in left
            for each in releases.old.concrete(old.name)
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
            breaking=barred and bool(releases.old.incoming(old.name)),
            message=f"the union {' and '.join(words)}",
        )


def accepts_all(new: Classifier, old: Classifier) -> bool:
    """Whether each text that is valid for one simple type is valid for the other."""
    if {old.kind, new.kind} & {Kind.CLASS, Kind.UNION}:
        return False
    if new.kind is Kind.PRIMITIVE:
        return new.xml_type in ("string", old.xml_type) or (
            old.xml_type,
            new.xml_type,
        ) == ("integer", "double")
    if new.open or not (new.literals or new.pattern):
        return True
    if old.open or old.kind is not new.kind:
        return False
    return old.pattern == new.pattern and {each.value for each in old.literals} <= {
        each.value for each in new.literals
    }


def deprecation(
    subject: str, old: Deprecation | None, new: Deprecation | None
) -> Iterator[Change]:
    """Its reason and its version are wording."""
    if (old is None) != (new is None):
        before, after = (
            f"deprecated since {each.since}".removesuffix(" since ") if each else None
            for each in (old, new)
        )
        reason = f": {new.reason}" if new and new.reason else ""
        yield Change(
            kind="deprecation-changed",
            subject=subject,
            old=before,
            new=after,
            message=f"{after}{reason}" if new else "is no longer deprecated",
        )
