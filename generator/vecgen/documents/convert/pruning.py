"""Drop the references that lead nowhere, and then whatever cannot exist without them."""

from collections import defaultdict
from collections.abc import Collection

from ...runtime.objects.binding import Binding, Member
from .ledger import Ledger, spelled
from .nodes import Node, Targets


class Pruning:
    """Works on nodes that have been fitted to the bindings."""

    def __init__(
        self,
        binding: Binding,
        nodes: list[Node],
        flawed: Collection[tuple[Node, str]],
        ledger: Ledger,
    ) -> None:
        """`flawed` has the references that break their own release too. No schema refuses those, so they stay."""
        self._binding = binding
        self._nodes = nodes
        self._alive = set(nodes)
        self._flawed = flawed
        self._ledger = ledger
        self._doomed: list[tuple[Node, str, str]] = []

    def run(self, drop_incomplete: bool) -> None:
        """Check every reference. `drop_incomplete` drops the objects with an open need too."""
        for node in self._nodes:
            for element, items in list(node.fields.items()):
                if type(items) is Targets:
                    self._check(
                        node,
                        self._binding.classes[node.type].by_element[element],
                        items,
                    )
        if drop_incomplete:
            for node, subject in self._ledger.incomplete.items():
                self._doomed.append((node, subject, f"there is no value for {subject}"))
        if not self._doomed:
            return
        referrers = defaultdict(list)
        for node in self._nodes:
            for element, items in node.fields.items():
                for target in items if type(items) is Targets else ():
                    referrers[target].append((node, element))
        # In rounds, so that a long list is gone through once for all that leaves it.
        while self._doomed:
            doomed, self._doomed = self._doomed, []
            gone: list[Node] = []
            parents: dict[Node, None] = {}
            for node, subject, reason in doomed:
                if node not in self._alive:
                    continue
                if node.parent is None:
                    self._ledger.need(node, subject, f"no document is left: {reason}")
                    return
                inside = [inner for inner in node.walk() if inner in self._alive]
                self._ledger.lose_objects(inside, subject, reason)
                self._alive.difference_update(inside)
                gone += inside
                parents[node.parent] = None
            for parent in parents:
                if parent in self._alive:
                    self._forget_children(parent)
            for owner, element in dict.fromkeys(
                pair for node in gone for pair in referrers[node]
            ):
                targets = owner.fields[element]
                if owner in self._alive and type(targets) is Targets:
                    member = self._binding.classes[owner.type].by_element[element]
                    self._check(owner, member, targets)

    def _check(self, node: Node, member: Member, items: Targets) -> None:
        is_flawed = (node, member.element) in self._flawed
        kept = Targets()
        for target in items:
            if target not in self._alive:
                reason = "that is dropped"
            elif len(kept) == member.upper and not (is_flawed and member.many):
                reason = f"its multiplicity is {member.bounds} now"
            elif not is_flawed and not issubclass(
                self._binding.classes[target.type].cls, member.classes
            ):
                reason = f"it must be a {member.type} now"
            else:
                kept.append(target)
                continue
            self._ledger.loss(
                node,
                _subject(node, member),
                f"the reference to {spelled(target)} is dropped: {reason}",
            )
        is_as_it_came = is_flawed and len(kept) == len(items)
        if len(kept) < member.lower and not is_as_it_came:
            reason = f"{member.spec_name} holds {len(kept)}, and its multiplicity is {member.bounds}"
            self._doomed.append((node, _subject(node, member), reason))
        items[:] = kept

    def _forget_children(self, parent: Node) -> None:
        """Take the dropped objects out of their parent."""
        for element, items in parent.fields.items():
            if type(items) is Targets or not items or type(items[0]) is not Node:
                continue
            count = len(items)
            items[:] = [item for item in items if item in self._alive]
            member = self._binding.classes[parent.type].by_element[element]
            if len(items) < min(count, member.lower):
                reason = f"its {member.spec_name} is dropped"
                self._doomed.append((parent, _subject(parent, member), reason))


def _subject(node: Node, member: Member) -> str:
    return f"{node.type}.{member.spec_name}"
