"""Which objects an example needs, and where they sit."""

from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import dataclass, field

from ...metamodel import Kind, Member, MemberKind, Model
from ...metamodel.containment import shortest_paths
from .values import Value, sample_value

_MOST_OBJECTS = 60


class _Impossible(Exception):
    """The model asks for an object that no document can hold, or for objects without end."""


@dataclass(eq=False)
class Sample:
    type: str
    objects: dict[Member, list["Sample"]] = field(default_factory=dict)
    values: dict[Member, list[Value]] = field(default_factory=dict)

    def children(self, member: Member) -> list["Sample"]:
        return (
            [] if member.kind is MemberKind.REFERENCE else self.objects.get(member, [])
        )

    def needs(self, other: "Sample") -> bool:
        """Whether the other must be built first."""
        queue = [self]
        for each in queue:
            queue += (
                one
                for held in each.objects.values()
                for one in held
                if one not in queue
            )
        return other in queue


class Planner:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.paths = shortest_paths(model)
        self._wanted: dict[str, list[tuple[Member, int]]] = {}
        self._choices: dict[str, str] = {}

    def plan(self, name: str) -> Sample | None:
        """The root of a document with an object of a concrete class, if there can be one."""
        try:
            return _Document(self, name).root if name in self.paths else None
        except _Impossible:
            return None

    def wanted(self, name: str) -> list[tuple[Member, int]]:
        """The members that an object cannot do without, and how many values each needs."""
        if name not in self._wanted:
            line = {each.name for each in self.model.lineage(name)}
            asked = {
                rule.members[0]
                for rule in self.model.rules
                if rule.kind == "at-least-one" and rule.on in line and not rule.when
            }
            counts = (
                (each, max(each.multiplicity.lower, each.name in asked))
                for each in self.model.members(name)
            )
            self._wanted[name] = [(each, count) for each, count in counts if count]
        return self._wanted[name]

    def simplest(self, type_: str) -> str:
        """The class to take where a type is asked for."""
        if type_ not in self._choices:
            options = [
                each for each in self.model.concrete(type_) if each.name in self.paths
            ]
            if not options:
                raise _Impossible

            def effort(name: str) -> int:
                return sum(
                    count
                    * (1 + 3 * (self.model[each.type].kind in (Kind.CLASS, Kind.UNION)))
                    for each, count in self.wanted(name)
                )

            self._choices[type_] = min(
                options,
                key=lambda each: (
                    bool(each.deprecation),
                    effort(each.name) + 3 * len(self.paths[each.name]),
                ),
            ).name
        return self._choices[type_]

    def in_order(self, sample: Sample) -> Iterator[Sample]:
        """As they stand in the XML."""
        yield sample
        for member in self.model.members(sample.type):
            for each in sample.children(member):
                yield from self.in_order(each)


class _Document:
    def __init__(self, planner: Planner, name: str) -> None:
        self.planner, self.model = planner, planner.model
        self.samples: list[Sample] = []
        self.unfinished: deque[Sample] = deque()
        self.used = Counter[Member]()
        self.root = self.new(self.model.xml.root)
        if name != self.root.type:
            self.place(name)
        while self.unfinished:
            self.finish(self.unfinished.popleft())

    def new(self, name: str) -> Sample:
        if len(self.samples) == _MOST_OBJECTS:
            raise _Impossible
        self.samples.append(Sample(name))
        self.unfinished.append(self.samples[-1])
        return self.samples[-1]

    def place(self, name: str) -> Sample:
        """A new object, as far down a branch that is there already as it can be."""
        path = self.planner.paths[name]
        branch = [self.root]
        for member, held in path[:-1]:
            same = [each for each in branch[-1].children(member) if each.type == held]
            if not same:
                break
            branch.append(same[-1])
        while branch and (
            not path
            or len(branch[-1].children(path[len(branch) - 1][0]))
            == path[len(branch) - 1][0].multiplicity.upper
        ):
            branch.pop()
        if not branch:
            raise _Impossible
        owner = branch[-1]
        for member, held in path[len(branch) - 1 :]:
            owner.objects.setdefault(member, []).append(child := self.new(held))
            owner = child
        return owner

    def finish(self, sample: Sample) -> None:
        for member, count in self.planner.wanted(sample.type):
            if self.model[member.type].kind not in (Kind.CLASS, Kind.UNION):
                for _ in range(count):
                    self.used[member] += 1
                    sample.values.setdefault(member, []).append(
                        sample_value(self.model, member, self.used[member])
                    )
                continue
            held = sample.objects.setdefault(member, [])
            while len(held) < count:
                held.append(
                    self.target(sample, member)
                    if member.kind is MemberKind.REFERENCE
                    else self.new(self.planner.simplest(member.type))
                )

    def target(self, owner: Sample, member: Member) -> Sample:
        family = {each.name for each in self.model.family(member.type)}
        present = [
            each
            for each in self.samples
            if each.type in family
            and each is not owner
            and each not in owner.objects[member]
        ]
        free = [each for each in present if not each.needs(owner)]
        return (free or present or [self.place(self.planner.simplest(member.type))])[0]
