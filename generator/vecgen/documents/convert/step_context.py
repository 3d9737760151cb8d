"""The state that migration steps share, and their ways to find and create objects."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ...runtime.member_paths import parse_path
from ...spec.metamodel import MemberKind
from ...spec.metamodel.names import capitalized
from ...spec.profiles.step_plan import ModelLookup
from ...spec.profiles.steps import Step
from .ledger import Ledger, spelled
from .nodes import Node, Parts, Targets, remove_all
from .settings import Settings


class StepContext:
    """One document while it is converted from `old` to `new`, with its nodes by class."""

    def __init__(
        self,
        nodes: list[Node],
        old: ModelLookup,
        new: ModelLookup,
        settings: Settings,
        ledger: Ledger,
    ) -> None:
        self.old, self.new = old, new
        self.settings = settings
        self.ledger = ledger
        self._by_type: dict[str, list[Node]] = defaultdict(list)
        for node in nodes:
            self._by_type[node.type].append(node)
        self._holders: dict[str, dict[object, Node]] = {}
        self._shared: dict[str, set[Node]] = defaultdict(set)
        """For each class of holder, the targets that have one."""
        self._forgotten: set[Node] = set()
        self._referrers: dict[str, dict[Node, list[Node]]] = {}
        """For each `~Class:member` that the current step has followed, the objects by their target."""
        self._holder_of: dict[Node, Node | None] = {}
        """What `holder` has found in the current step, by the object that it lies beside."""
        self._removed: list[Node] = []

    def remove(self, node: Node) -> None:
        """Have an object taken out of its parent when the step ends, together with all others."""
        self._removed.append(node)

    def finish_step(self) -> None:
        """Take out the removed objects, and drop what is known of references, which may have changed."""
        remove_all(self._removed)
        self._removed.clear()
        self._referrers.clear()
        self._holder_of.clear()

    def family(self, subject: str) -> set[str]:
        """Return the names of a subject's class and of its subclasses, in either release."""
        name = subject.partition(".")[0]
        return self.old.family(name) | self.new.family(name)

    def nodes_of(self, subject: str) -> list[Node]:
        """Return the objects of a subject's class."""
        return [
            node
            for name in sorted(self.family(subject))
            for node in self._by_type[name]
            if node not in self._forgotten
        ]

    def forget(self, value: Any) -> None:
        """Hide from later steps an object that has left the document."""
        if type(value) is Node:
            self._forgotten.update(value.walk())

    def merge_rest(self, dropped: Node, owner: Node, place: str) -> None:
        """Give what is left in a dropped object to another, under names that start with `place`.

        No class has these names, so fitting keeps them as custom properties, or reports them.
        """
        for element, items in dropped.fields.items():
            owner.add(f"{place}.{element}", items)
        for attribute, text in dropped.attributes.items():
            owner.add(f"{place}.{attribute}", [text])
        self._forgotten.add(dropped)

    def drop_if_empty(self, holder: Node, name_by: str) -> None:
        """Drop an object that has nothing left but its name."""
        has_only_name = holder.fields.keys() <= {capitalized(name_by)}
        if has_only_name and not holder.attributes and holder.parent:
            self.remove(holder)
            self.forget(holder)
            names = ", ".join(map(spelled, holder.get(name_by)))
            message = f"the {holder.type} {names} is left out, as all in it has moved"
            self.ledger.change(holder, holder.type, message)

    def make(self, type_: str, parent: Node) -> Node:
        """Create an object that later steps will find. The caller puts it into its parent."""
        node = Node(type_, parent)
        self._by_type[type_].append(node)
        return node

    def clone(self, value: Any) -> Any:
        """Copy an object so that later steps will find the copy. Return a plain value as it is."""
        if type(value) is not Node:
            return value
        copy = value.clone()
        for node in copy.walk():
            self._by_type[node.type].append(node)
        return copy

    def clone_all(self, items: list[Any]) -> list[Any]:
        """Copy the values of a member. References keep their targets."""
        if type(items) is Targets:
            return Targets(items)
        return type(items)(map(self.clone, items))

    def retype(self, nodes: list[Node], type_: str) -> None:
        """Give objects another class."""
        former = {node.type for node in nodes}
        for node in nodes:
            node.type = type_
        for name in former - {type_}:
            self._by_type[name] = [
                node for node in self._by_type[name] if node.type == name
            ]
        self._by_type[type_] += nodes

    def follow(self, start: Node, path: str) -> list[Any]:
        """Return the values at the end of members joined by dots.

        `(Class)` keeps the objects of a class, and `~Class:member` goes to those whose member leads here.
        """
        found: list[Any] = [start]
        for step in parse_path(path):
            nodes = [item for item in found if type(item) is Node]
            if step.kind == "filter":
                family = self.family(step.class_name)
                found = [node for node in nodes if node.type in family]
            elif step.kind == "backwards":
                referrers = self._referrers_by_target(step.class_name, step.member)
                found = [item for node in nodes for item in referrers.get(node, ())]
            else:
                found = [item for node in nodes for item in node.get(str(step))]
        return found

    def _referrers_by_target(self, type_: str, member: str) -> dict[Node, list[Node]]:
        key = f"~{type_}:{member}"
        if key not in self._referrers:
            referrers = self._referrers[key] = defaultdict(list)
            for node in self.nodes_of(type_):
                for target in node.get(member):
                    referrers[target].append(node)
        return self._referrers[key]

    def objects_at(self, start: Node, paths: Iterable[str]) -> list[Node]:
        """Return the objects at the ends of the paths, each once."""
        found = (item for path in paths for item in self.follow(start, path))
        return list(dict.fromkeys(item for item in found if type(item) is Node))

    def targets(self, node: Node, member: str) -> list[Node]:
        """Return the targets of a member, or none if it is no reference."""
        items = node.get(member)
        return items if type(items) is Targets else []

    def place_beside(self, start: Node, type_: str) -> tuple[Node, str] | None:
        """Find the nearest object from `start` up whose parent has a list for `type_`, and the list's name."""
        lineage = {class_.name for class_ in self.new.model.lineage(type_)}
        node = start
        while node.parent:
            if node.parent.type in self.new.model.by_name:
                for member in self.new.model.members(node.parent.type):
                    is_list = (
                        member.kind is MemberKind.COMPOSITION
                        and member.multiplicity.many
                    )
                    if is_list and member.type in lineage:
                        return node, member.name
            node = node.parent
        return None

    def holder(
        self, step: Step, type_: str, start: Node, *, may_overlap: bool
    ) -> Node | None:
        """Find or create the object that receives the values moved out of `start`.

        It is one that has the same targets in the member `step.share`, or else a new one.
        `may_overlap` allows a new one although another has some of its targets.
        """
        place = self.place_beside(start, type_)
        if place is None:
            return None
        neighbour, member = place
        if neighbour not in self._holder_of:
            found = self._holder_beside(step, type_, neighbour, member, may_overlap)
            self._holder_of[neighbour] = found
        return self._holder_of[neighbour]

    def _holder_beside(
        self, step: Step, type_: str, neighbour: Node, member: str, may_overlap: bool
    ) -> Node | None:
        assert neighbour.parent
        if type_ not in self._holders:
            present = reversed(self._by_type[type_]) if step.share else ()
            self._holders[type_] = {
                frozenset(node.get(step.share)): node for node in present
            }
            for node in self._by_type[type_]:
                self._shared[type_].update(node.get(step.share))
        shared = neighbour.get(step.share)
        holders = self._holders[type_]
        key = frozenset(shared) or neighbour
        if key not in holders:
            if not self._shared[type_].isdisjoint(shared):
                if not may_overlap:
                    return None
                message = f"its {step.share} has a second {type_} now, as the first is for others too"
                self.ledger.change(neighbour, step.source, message)
            self._shared[type_].update(shared)
            made = holders[key] = self.make(type_, neighbour.parent)
            made.origin = neighbour.origin
            made.add(step.name_by, list(neighbour.get(step.name_by)))
            made.add(step.share, Targets(shared))
            neighbour.parent.add(member, Parts([made]))
        return holders[key]


def member_name(subject: str) -> str:
    """Return the part of `Class.member` after the dot."""
    return subject.partition(".")[2]
