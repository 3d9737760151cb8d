"""Narrow a model to the subset that an overlay's `keep` and `drop` name.

Only optional members and whole classes are removed, so what the subset allows, the standard does.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from ..metamodel import (
    Classifier,
    Finding,
    InputError,
    Kind,
    Member,
    MemberKind,
    Model,
    suggestion,
)
from ..metamodel.containment import shortest_paths
from ..profiles.facts import Fact, Profile

_SMALL_FAMILY = 8
"""If a required member allows at most this many classes, such as the units, all are kept."""


def tailor(model: Model, overlay: Profile, findings: list[Finding]) -> Model:
    """Return the subset. Raises InputError, with the chain of reasons, if there can be none."""
    drop = _known(model, overlay.drop, findings)
    keep = _known(model, overlay.keep, findings)
    dropper = _Dropper(model)
    for fact in drop:
        dropper.start(fact)
    subset = dropper.finish()
    needed = {
        fact.value.partition(".")[0]: "it is to be kept"
        for fact in keep
        if model[fact.value.partition(".")[0]].kind is Kind.CLASS
    }
    for name, need in ({model.xml.root: "every document has it"} | needed).items():
        if name not in subset.by_name:
            chain = dropper.chain(name)
            causes = [fact for fact in drop if chain[-1].endswith(f" {fact.value}")]
            origin = (causes or drop or keep)[0].origin
            raise InputError(
                f"{origin}: {name} cannot be dropped, since {need}: {'; '.join(chain)}"
            )
    for fact in keep:
        owner, _, name = fact.value.partition(".")
        if owner not in subset.by_name or (name and not subset.member(owner, name)):
            raise InputError(
                f"{fact.origin}: {fact.value} cannot be kept, since it goes with what is dropped"
            )
    if keep:
        kept = _classes_to_keep(subset, [fact.value for fact in keep])
        subset = _without(subset, {class_.name for class_ in subset.classes} - kept, ())
    return subset


def _known(
    model: Model, facts: Iterable[Fact[str]], findings: list[Finding]
) -> list[Fact[str]]:
    """Return the entries that name a type or a member, and warn of the others."""
    known = []
    for fact in facts:
        owner, _, name = fact.value.partition(".")
        if owner not in model.by_name:
            message = (
                f"{model.title} has no type {owner}{suggestion(owner, model.by_name)}"
            )
        elif name and not model.member(owner, name):
            hint = suggestion(name, (member.name for member in model.members(owner)))
            message = f"{owner} has no member {name}{hint}"
        else:
            known.append(fact)
            continue
        findings.append(
            Finding.warning("unused-overlay", fact.value, message, fact.origin)
        )
    return known


class _Dropper:
    """Drops types and members, and whatever cannot exist without them."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._members: set[str] = set()
        self._dropped: dict[str, tuple[str, str]] = {}
        """For each dropped type, the reason and the dropped type that caused it, if any."""

    def start(self, fact: Fact[str]) -> None:
        owner, _, name = fact.value.partition(".")
        member = self._model.member(owner, name)
        if member is None:
            self._dropped[owner] = (f"the overlay drops {owner}", "")
        elif member.multiplicity.lower:
            raise InputError(
                f"{fact.origin}: {fact.value} cannot be dropped, since each {member.owner} requires it"
            )
        elif member.owner != owner:
            raise InputError(
                f"{fact.origin}: {fact.value} cannot be dropped alone, since it is inherited; drop {member.subject}"
            )
        else:
            self._members.add(member.subject)

    def finish(self) -> Model:
        model = self._model
        while True:
            count = len(self._dropped)
            for type_ in model.types:
                if type_.name not in self._dropped and (
                    reason := self._reason_to_drop(type_)
                ):
                    self._dropped[type_.name] = reason
            if len(self._dropped) > count:
                continue
            subset = _without(model, self._dropped, self._members)
            if model.xml.root in self._dropped:
                return subset
            held = shortest_paths(subset)
            for class_ in subset.classes:
                if not any(
                    subclass.name in held for subclass in subset.family(class_.name)
                ):
                    why = f"nothing that is left can hold a {class_.name}"
                    self._dropped[class_.name] = (why, "")
            if len(self._dropped) == count:
                return subset

    def chain(self, name: str) -> list[str]:
        """List the reasons why a type was dropped, back to the first cause."""
        reasons = []
        while name:
            reason, name = self._dropped[name]
            reasons.append(reason)
        return reasons

    def _reason_to_drop(self, type_: Classifier) -> tuple[str, str] | None:
        if type_.base in self._dropped:
            return f"{type_.name} is a {type_.base}", type_.base
        for member in type_.members:
            if member.multiplicity.lower and member.type in self._dropped:
                return f"{member.subject} requires a {member.type}", member.type
        if type_.abstract or type_.kind is Kind.UNION:
            subclasses = [
                subclass.name for subclass in self._model.concrete(type_.name)
            ]
            if subclasses and all(subclass in self._dropped for subclass in subclasses):
                return f"no concrete class of {type_.name} is left", subclasses[0]
        return None


def _classes_to_keep(model: Model, subjects: list[str]) -> set[str]:
    """Return the classes that the kept ones contain or require, and those on the way from the root."""
    paths = shortest_paths(model)

    def holdable(name: str) -> list[str]:
        return [class_.name for class_ in model.concrete(name) if class_.name in paths]

    # A class that `keep` names is kept with all that it can contain.
    whole: list[str] = []
    for subject in subjects:
        owner, _, name = subject.partition(".")
        if model[owner].abstract or owner not in paths:
            whole += holdable(owner)
        else:
            whole.append(owner)
        if member := model.member(owner, name):
            whole += holdable(member.type)
    kept = set(whole)
    # The list grows while it is read.
    for name in whole:
        for member in model.members(name):
            if member.kind is not MemberKind.REFERENCE:
                added = [held for held in holdable(member.type) if held not in kept]
                kept.update(added)
                whole += added

    # Any other class is kept with only its containers and its required members.
    kept.add(model.xml.root)
    pending = sorted(kept)
    for name in pending:
        added = [held for _, held in paths[name]]
        for member in model.members(name):
            options = holdable(member.type) if member.multiplicity.lower else []
            if options and kept.isdisjoint(options):
                added += _options_to_keep(member, options, paths)
        for held in added:
            if held not in kept:
                kept.add(held)
                pending.append(held)
    return {class_.name for name in kept for class_ in model.lineage(name)}


def _options_to_keep(
    member: Member, options: list[str], paths: Mapping[str, Sequence[object]]
) -> list[str]:
    if member.type in options:
        return [member.type]
    if len(options) <= _SMALL_FAMILY:
        return options
    return [min(options, key=lambda name: len(paths[name]))]


def _without(model: Model, types: Collection[str], members: Collection[str]) -> Model:
    """Remove types and members from a model, and the types that are then unused."""
    gone = set(types)
    for union in model.of_kind(Kind.UNION):
        if union.options and gone.issuperset(union.options):
            gone.add(union.name)
    classifiers = [
        replace(
            classifier,
            members=tuple(
                member
                for member in classifier.members
                if member.type not in gone and member.subject not in members
            ),
            options=tuple(
                option for option in classifier.options if option not in gone
            ),
        )
        for classifier in model.classifiers
        if classifier.name not in gone
    ]
    used = {member.type for classifier in classifiers for member in classifier.members}
    left = {
        classifier.name: classifier
        for classifier in classifiers
        if classifier.name in used
        or classifier.kind in (Kind.CLASS, Kind.PRIMITIVE, Kind.STEREOTYPE)
    }
    return replace(
        model,
        classifiers=tuple(
            replace(
                classifier,
                listed_bases=tuple(
                    base for base in classifier.listed_bases if base in left
                ),
            )
            for classifier in left.values()
        ),
        chapters=tuple(
            replace(
                chapter, classes=tuple(name for name in chapter.classes if name in left)
            )
            for chapter in model.chapters
        ),
    )
