"""Pair the classes of two models, and then their members."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...spec.metamodel import Classifier, Kind, Member, MemberKind, Model, Source
from ...spec.metamodel.names import squashed
from ...spec.profiles.counterparts import CONTAINER
from .sides import Side, normalized

By = Literal["name", "declared"]


@dataclass(frozen=True, slots=True)
class Match:
    """Two types or two members that correspond, and how they differ."""

    level: Literal["type", "member"]
    a: str
    b: str
    """Each is `Class` or `Class.member`, or `Class.(container)` for the classes that contain it."""
    by: By
    differences: tuple[str, ...] = ()
    containers: tuple[str, ...] = ()


class _MemberPair(NamedTuple):
    """Two members that correspond. None stands for the classes that contain an object."""

    a: Member | None
    b: Member | None
    by: By


class Matching:
    """All that corresponds in two models, and all that has no counterpart."""

    def __init__(self, a: Side, b: Side) -> None:
        self.a, self.b = a, b
        self.pairs = dict(sorted(self._class_pairs()))
        self._members = {pair: list(self._member_pairs(*pair)) for pair in self.pairs}

        self.matches: list[Match] = []
        for (name_a, name_b), by in self.pairs.items():
            differences = _class_differences(a.model[name_a], b.model[name_b])
            self.matches.append(Match("type", name_a, name_b, by, tuple(differences)))
            self.matches += self._member_matches(name_a, name_b)

        matched_in_a: dict[str, set[Member | None]] = defaultdict(set)
        matched_in_b: dict[str, set[Member | None]] = defaultdict(set)
        for (name_a, name_b), members in self._members.items():
            matched_in_a[name_a].update(pair.a for pair in members)
            matched_in_b[name_b].update(pair.b for pair in members)
        # Against a placeholder, nobody knows which members lack a counterpart.
        compared_in_a = {
            name_a for name_a, name_b in self.pairs if not b.model[name_b].placeholder
        }
        compared_in_b = {
            name_b for name_a, name_b in self.pairs if not a.model[name_a].placeholder
        }
        self.only_in_a = list(_unmatched(a.model, matched_in_a, compared_in_a))
        self.only_in_b = list(_unmatched(b.model, matched_in_b, compared_in_b))

    def _class_pairs(self) -> Iterator[tuple[tuple[str, str], By]]:
        """Yield the declared pairs of classes, then pair the undeclared classes by name."""
        given_a, given_b = _declared_classes(self.a), _declared_classes(self.b)
        for name_a, counterparts in given_a.items():
            for name_b in counterparts or ():
                yield (name_a, name_b), "declared"
        for name_b, counterparts in given_b.items():
            for name_a in counterparts or ():
                yield (name_a, name_b), "declared"

        by_name = defaultdict(list)
        for name_b in given_b:
            by_name[normalized(name_b)].append(name_b)
        for name_a in given_a:
            alike = by_name[normalized(name_a)]
            exact = [name_b for name_b in alike if squashed(name_b) == squashed(name_a)]
            for name_b in exact or alike:
                if given_a[name_a] is None and given_b[name_b] is None:
                    yield (name_a, name_b), "name"

    def _member_pairs(self, name_a: str, name_b: str) -> Iterator[_MemberPair]:
        """Pair the members of two classes. The most specific way to match goes first."""
        given_a = _declared_members(self.a, name_a)
        given_b = _declared_members(self.b, name_b)
        for member, counterpart in given_a.items():
            if counterpart == CONTAINER:
                yield _MemberPair(member, None, "declared")
        for member, counterpart in given_b.items():
            if counterpart == CONTAINER:
                yield _MemberPair(None, member, "declared")
        free_a = [
            member for member in given_a if given_a[member] not in ("", CONTAINER)
        ]
        free_b = [
            member for member in given_b if given_b[member] not in ("", CONTAINER)
        ]

        def declared(a: Member, b: Member) -> bool:
            return given_a[a] == b.name or given_b[b] == a.name

        def declared_generally(a: Member, b: Member) -> bool:
            return (
                self.a.declared_member(name_a, a, generally=True) == b.name
                or self.b.declared_member(name_b, b, generally=True) == a.name
            )

        steps: list[tuple[By, Callable[[Member, Member], bool]]] = [
            ("declared", declared),
            ("name", lambda a, b: squashed(a.name) == squashed(b.name)),
            ("name", lambda a, b: normalized(a.name) == normalized(b.name)),
            ("declared", declared_generally),
        ]
        for by, fits in steps:
            found = [
                _MemberPair(a, b, by) for a in free_a for b in free_b if fits(a, b)
            ]
            yield from found
            taken_a = {pair.a for pair in found}
            taken_b = {pair.b for pair in found}
            free_a = [member for member in free_a if member not in taken_a]
            free_b = [member for member in free_b if member not in taken_b]

    def _member_matches(self, name_a: str, name_b: str) -> Iterator[Match]:
        """Yield the matches of two classes' members, except those listed for their bases."""
        inherited: list[_MemberPair] = []
        for base_a in self.a.model.lineage(name_a):
            for base_b in self.b.model.lineage(name_b):
                if base_a.name != name_a or base_b.name != name_b:
                    inherited += self._members.get((base_a.name, base_b.name), ())
        for pair in self._members[name_a, name_b]:
            if pair in inherited:
                continue
            subject_a = f"{name_a}.{pair.a.name if pair.a else CONTAINER}"
            subject_b = f"{name_b}.{pair.b.name if pair.b else CONTAINER}"
            differences: tuple[str, ...] = ()
            containers: tuple[str, ...] = ()
            if pair.a is None:
                containers = _containers(self.a.model, name_a)
            elif pair.b is None:
                containers = _containers(self.b.model, name_b)
            else:
                differences = tuple(self._member_differences(pair.a, pair.b))
            yield Match(
                "member", subject_a, subject_b, pair.by, differences, containers
            )

    def _member_differences(self, a: Member, b: Member) -> Iterator[str]:
        type_a, type_b = self.a.model[a.type], self.b.model[b.type]
        same_primitive = type_a.xml_type and type_a.xml_type == type_b.xml_type
        if (a.type, b.type) not in self.pairs and not same_primitive:
            yield f"type {a.type} against {b.type}"
        if a.multiplicity != b.multiplicity:
            yield f"multiplicity {a.multiplicity} against {b.multiplicity}"
        both_hold_objects = {type_a.kind, type_b.kind} <= {Kind.CLASS, Kind.UNION}
        if both_hold_objects and _containment(a) != _containment(b):
            yield f"{_containment(a)} against {_containment(b)}"


def _declared_classes(side: Side) -> dict[str, tuple[str, ...] | None]:
    return {
        classifier.name: side.declared_classes(classifier.name)
        for classifier in side.model.types
    }


def _declared_members(side: Side, name: str) -> dict[Member, str | None]:
    return {
        member: side.declared_member(name, member)
        for member in side.model.members(name)
    }


def _containment(member: Member) -> str:
    return "referenced" if member.kind is MemberKind.REFERENCE else "contained"


def _containers(model: Model, name: str) -> tuple[str, ...]:
    """Return the classes that can contain an object of this one."""
    owners = {
        member.owner
        for base in model.lineage(name)
        for member in model.incoming(base.name)
        if member.kind is not MemberKind.REFERENCE
    }
    return tuple(sorted(owners))


def _unmatched(
    model: Model, matched: dict[str, set[Member | None]], compared: set[str]
) -> Iterator[str]:
    """Yield the types without a counterpart, and such members of the `compared` classes.

    An inherited member is named only at the topmost of them.
    """
    for classifier in model.types:
        name = classifier.name
        if name not in matched:
            # A union holds no data of its own, and a root that vecgen made up is not the standard's.
            made_up = classifier.origin.source is Source.PROFILE
            if classifier.kind is not Kind.UNION and not made_up:
                yield name
        elif name in compared:
            *ancestors, _ = model.lineage(name)
            compared_bases = [base.name for base in ancestors if base.name in compared]
            settled = set(matched[name])
            if compared_bases:
                settled.update(model.members(compared_bases[-1]))
            for member in model.members(name):
                if member not in settled:
                    yield f"{name}.{member.name}"


def _class_differences(a: Classifier, b: Classifier) -> Iterator[str]:
    if a.placeholder or b.placeholder:
        absent = a if a.placeholder else b
        yield f"{absent.name} has no page, so its members are not known"
    elif a.kind is not b.kind:
        yield f"{a.kind} against {b.kind}"
    if a.literals and b.literals:
        if only_in_a := _literals_only_in(a, b):
            yield f"literals only in A: {', '.join(only_in_a)}"
        if only_in_b := _literals_only_in(b, a):
            yield f"literals only in B: {', '.join(only_in_b)}"


def _literals_only_in(having: Classifier, lacking: Classifier) -> list[str]:
    values = {squashed(literal.value) for literal in lacking.literals}
    return [
        literal.name
        for literal in having.literals
        if squashed(literal.value) not in values
    ]
