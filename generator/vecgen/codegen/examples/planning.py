"""Which objects an example needs, and where they sit."""

from collections import Counter, deque
from dataclasses import dataclass, field

from ...spec.metamodel import Classifier, Kind, Member, MemberKind, Model
from ...spec.metamodel.containment import shortest_paths
from ...spec.metamodel.paths import follow
from .values import Value, sample_value

_MOST_OBJECTS = 60
# How much an example grows by a value, by an object, and by a level of nesting.
_VALUE_COST, _OBJECT_COST, _LEVEL_COST = 1, 4, 3


class _NoExample(Exception):
    """The model asks for an object that no document can hold, or for objects without end."""


@dataclass(eq=False)
class Sample:
    """One object of an example."""

    type: str
    objects: dict[Member, list["Sample"]] = field(default_factory=dict)
    values: dict[Member, list[Value]] = field(default_factory=dict)
    xml_attributes: dict[str, str] = field(default_factory=dict)

    def children(self, member: Member) -> list["Sample"]:
        """List the objects that it contains in a member."""
        if member.kind is MemberKind.REFERENCE:
            return []
        return self.objects.get(member, [])

    def reachable(self) -> list["Sample"]:
        """List this object and all that it contains or refers to, at any depth."""
        found = [self]
        for sample in found:
            for held in sample.objects.values():
                found += (other for other in held if other not in found)
        return found

    def needs(self, other: "Sample") -> bool:
        """Tell whether the other must be built first."""
        return other in self.reachable()


class Planner:
    """Plans the smallest documents of one model."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.paths = shortest_paths(model)
        self._required: dict[str, list[tuple[Member, int]]] = {}
        self._choices: dict[str, str] = {}

    def plan(self, name: str) -> Sample | None:
        """Plan a document with an object of a concrete class. Return its root, or None if impossible."""
        try:
            return _Document(self, name).root if name in self.paths else None
        except _NoExample:
            return None

    def required_members(self, name: str) -> list[tuple[Member, int]]:
        """List a class's required members, and how many values each needs."""
        if name not in self._required:
            lineage = {ancestor.name for ancestor in self.model.lineage(name)}
            counts = {
                member.name: member.multiplicity.lower
                for member in self.model.members(name)
            }
            for rule in self.model.rules:
                if rule.on not in lineage or rule.when or not rule.members:
                    continue
                asked = rule.members[0]
                if rule.kind == "at-least-one" and asked in counts:
                    counts[asked] = max(counts[asked], 1)
                elif rule.kind == "count" and rule.minimum and asked in counts:
                    # The first sample of each number that it is compared with is 1.
                    counts[asked] = max(counts[asked], int(rule.minimum) + len(rule.by))
            self._required[name] = [
                (member, counts[member.name])
                for member in self.model.members(name)
                if counts[member.name]
            ]
        return self._required[name]

    def simplest(self, type_: str) -> str:
        """Choose the concrete class of a type that gives the smallest example."""
        if type_ not in self._choices:
            options = [
                option
                for option in self.model.concrete(type_)
                if option.name in self.paths
            ]
            if not options:
                raise _NoExample
            self._choices[type_] = min(options, key=self._cost).name
        return self._choices[type_]

    def target_type(self, member: Member) -> str:
        """Return a reference's type, or the subclass that a `within` rule requires of its target."""
        for rule in self.model.rules:
            if rule.kind == "within":
                first, *rest = follow(self.model, rule.on, rule.by[0])
                if first.member is member and rest and not rest[0].member:
                    return rest[0].type
        return member.type

    def holds_objects(self, member: Member) -> bool:
        """Tell whether a member holds or refers to objects, and not plain values."""
        return self.model[member.type].kind in (Kind.CLASS, Kind.UNION)

    def _cost(self, class_: Classifier) -> tuple[bool, int]:
        """Return a sort key that puts small classes first, and deprecated ones last."""
        size = _LEVEL_COST * len(self.paths[class_.name])
        for member, count in self.required_members(class_.name):
            cost = _OBJECT_COST if self.holds_objects(member) else _VALUE_COST
            size += count * cost
        return bool(class_.deprecation), size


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
            raise _NoExample
        sample = Sample(name)
        for attribute in self.model.xml_attributes(name):
            if attribute.required:
                sample.xml_attributes[attribute.name] = self.model.version
        self.samples.append(sample)
        self.unfinished.append(sample)
        return sample

    def place(self, name: str) -> Sample:
        """Add an object to the document, reusing as many existing ancestors as possible."""
        path = self.planner.paths[name]
        if not path:
            raise _NoExample  # A second root.
        branch = [self.root]
        for member, held in path[:-1]:
            children = branch[-1].children(member)
            fitting = [child for child in children if child.type == held]
            if not fitting:
                break
            branch.append(fitting[-1])
        # Go back up to the first object that has room for another child.
        for depth in reversed(range(len(branch))):
            owner, member = branch[depth], path[depth][0]
            if len(owner.children(member)) != member.multiplicity.upper:
                break
        else:
            raise _NoExample
        for member, held in path[depth:]:
            child = self.new(held)
            owner.objects.setdefault(member, []).append(child)
            owner = child
        return owner

    def finish(self, sample: Sample) -> None:
        """Give an object the values, children and targets that it requires."""
        for member, count in self.planner.required_members(sample.type):
            if not self.planner.holds_objects(member):
                for _ in range(count):
                    self.used[member] += 1
                    value = sample_value(self.model, member, self.used[member])
                    sample.values.setdefault(member, []).append(value)
                continue
            held = sample.objects.setdefault(member, [])
            while len(held) < count:
                if member.kind is MemberKind.REFERENCE:
                    held.append(self.target(sample, member))
                else:
                    held.append(self.new(self.planner.simplest(member.type)))

    def target(self, owner: Sample, member: Member) -> Sample:
        """Choose a reference's target. Prefer an existing object that makes no cycle."""
        type_ = self.planner.target_type(member)
        family = {class_.name for class_ in self.model.family(type_)}
        present = [
            sample
            for sample in self.samples
            if sample.type in family
            and sample is not owner
            and sample not in owner.objects[member]
        ]
        for sample in present:
            if not sample.needs(owner):
                return sample
        if present:
            return present[0]
        return self.place(self.planner.simplest(type_))
