"""Pair the classes of two models, and then their members."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from ..metamodel import Classifier, Kind, Member, MemberKind, Source
from ..metamodel.names import squashed
from ..profiles.counterparts import CONTAINER
from .sides import Side, normalized

By = Literal["name", "declared"]


@dataclass(frozen=True, slots=True)
class Match:
    level: Literal["type", "member"]
    a: str
    b: str
    """Each is `Class` or `Class.member`, or `Class.(container)` for the classes that contain it."""
    by: By
    differences: tuple[str, ...] = ()
    containers: tuple[str, ...] = ()


class Matching:
    def __init__(self, a: Side, b: Side) -> None:
        self.a, self.b = a, b
        self.pairs = dict(sorted(self._class_pairs()))
        self.matches: list[Match] = []
        self._members = {pair: list(self._member_pairs(*pair)) for pair in self.pairs}
        for pair, by in self.pairs.items():
            self.matches.append(
                Match(
                    "type",
                    *pair,
                    by,
                    tuple(_class_differences(a.model[pair[0]], b.model[pair[1]])),
                )
            )
            self.matches += self._new_at(pair)
        self.only_in_a, self.only_in_b = (
            list(self._unmatched(side)) for side in (0, 1)
        )

    def _class_pairs(self) -> Iterator[tuple[tuple[str, str], By]]:
        ours, theirs = (
            {each.name: side.declared_classes(each.name) for each in side.model.types}
            for side in (self.a, self.b)
        )
        declared = {
            (name, other) for name, others in ours.items() for other in others or ()
        }
        declared |= {
            (other, name) for name, others in theirs.items() for other in others or ()
        }
        yield from ((pair, "declared") for pair in declared)
        by_name = defaultdict(list)
        for name in theirs:
            by_name[normalized(name)].append(name)
        for name in ours:
            alike = by_name[normalized(name)]
            for other in [
                each for each in alike if squashed(each) == squashed(name)
            ] or alike:
                if ours[name] is theirs[other] is None:
                    yield (name, other), "name"

    def _member_pairs(
        self, a: str, b: str
    ) -> Iterator[tuple[Member | None, Member | None, By]]:
        """None stands for the containers. The most particular source goes first."""
        ours, theirs = self.a.model.members(a), self.b.model.members(b)
        said_a = {each: self.a.declared_member(a, each) for each in ours}
        said_b = {each: self.b.declared_member(b, each) for each in theirs}
        yield from (
            (each, None, "declared") for each in ours if said_a[each] == CONTAINER
        )
        yield from (
            (None, each, "declared") for each in theirs if said_b[each] == CONTAINER
        )
        ours = [each for each in ours if said_a[each] not in ("", CONTAINER)]
        theirs = [each for each in theirs if said_b[each] not in ("", CONTAINER)]

        def declared(one: Member, other: Member) -> bool:
            return said_a[one] == other.name or said_b[other] == one.name

        def declared_generally(one: Member, other: Member) -> bool:
            return (
                self.a.declared_member(a, one, generally=True) == other.name
                or self.b.declared_member(b, other, generally=True) == one.name
            )

        steps: list[tuple[By, Callable[[Member, Member], bool]]] = [
            ("declared", declared),
            ("name", lambda one, other: squashed(one.name) == squashed(other.name)),
            ("name", lambda one, other: normalized(one.name) == normalized(other.name)),
            ("declared", declared_generally),
        ]
        for by, fits in steps:
            found = [
                (one, other) for one in ours for other in theirs if fits(one, other)
            ]
            yield from ((one, other, by) for one, other in found)
            ours = [each for each in ours if all(each is not one for one, _ in found)]
            theirs = [
                each for each in theirs if all(each is not other for _, other in found)
            ]

    def _new_at(self, pair: tuple[str, str]) -> Iterator[Match]:
        """A pair of inherited members is shown once, with the topmost classes that have it."""
        above = [
            (one.name, other.name)
            for one in self.a.model.lineage(pair[0])
            for other in self.b.model.lineage(pair[1])
        ]
        shown = [
            each
            for other in above
            if other != pair
            for each in self._members.get(other, ())
        ]
        for one, other, by in self._members[pair]:
            if (one, other, by) in shown:
                continue
            subjects = (
                f"{name}.{each.name if each else CONTAINER}"
                for name, each in zip(pair, (one, other), strict=True)
            )
            a, b = subjects
            if one and other:
                yield Match("member", a, b, by, tuple(self._differences(one, other)))
            else:
                model, name = (
                    (self.b.model, pair[1]) if one else (self.a.model, pair[0])
                )
                holders = (
                    each.owner
                    for base in model.lineage(name)
                    for each in model.incoming(base.name)
                    if each.kind is not MemberKind.REFERENCE
                )
                yield Match("member", a, b, by, containers=tuple(sorted(set(holders))))

    def _differences(self, one: Member, other: Member) -> Iterator[str]:
        ours, theirs = self.a.model[one.type], self.b.model[other.type]
        if (one.type, other.type) not in self.pairs and not (
            ours.xml_type and ours.xml_type == theirs.xml_type
        ):
            yield f"type {one.type} against {other.type}"
        if one.multiplicity != other.multiplicity:
            yield f"multiplicity {one.multiplicity} against {other.multiplicity}"
        referring = [each.kind is MemberKind.REFERENCE for each in (one, other)]
        if referring[0] != referring[1] and {ours.kind, theirs.kind} <= {
            Kind.CLASS,
            Kind.UNION,
        }:
            yield " against ".join(
                "referenced" if each else "contained" for each in referring
            )

    def _unmatched(self, side: int) -> Iterator[str]:
        """Types, and the members of matched classes. An inherited one is named at the top only."""
        models = self.a.model, self.b.model
        model, other = models[side], models[1 - side]
        matched: dict[str, set[Member | None]] = defaultdict(set)
        known = set()
        for pair, members in self._members.items():
            matched[pair[side]].update((each[0], each[1])[side] for each in members)
            if not other[pair[1 - side]].placeholder:
                known.add(pair[side])
        for each in model.types:
            # A union holds no data of its own, and a root that vecgen made up is not the standard's.
            if (
                each.name not in matched
                and each.kind is not Kind.UNION
                and each.origin.source is not Source.PROFILE
            ):
                yield each.name
            elif each.name in known:
                above = [
                    one.name
                    for one in model.lineage(each.name)[:-1]
                    if one.name in known
                ]
                settled = {
                    *matched[each.name],
                    *(model.members(above[-1]) if above else ()),
                }
                yield from (
                    f"{each.name}.{one.name}"
                    for one in model.members(each.name)
                    if one not in settled
                )


def _class_differences(a: Classifier, b: Classifier) -> Iterator[str]:
    if a.placeholder or b.placeholder:
        yield f"{(a if a.placeholder else b).name} has no page, so its members are not known"
    elif a.kind is not b.kind:
        yield f"{a.kind} against {b.kind}"
    for side, one, other in (
        (("A", a, b), ("B", b, a)) if a.literals and b.literals else ()
    ):
        theirs = {squashed(each.value) for each in other.literals}
        if lost := [
            each.name for each in one.literals if squashed(each.value) not in theirs
        ]:
            yield f"literals only in {side}: {', '.join(lost)}"
