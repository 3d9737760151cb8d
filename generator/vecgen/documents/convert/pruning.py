"""Drop the references that lead nowhere, and then whatever cannot exist without them."""

from collections import defaultdict
from collections.abc import Collection

from ...runtime.objects.binding import Binding, Member
from .ledger import Ledger, spelled
from .nodes import Node, Targets


class Pruning:
    """Drops invalid references from nodes that `Fitting` has been through."""

    def __init__(
        self,
        binding: Binding,
        nodes: list[Node],
        flawed: Collection[tuple[Node, str]],
        ledger: Ledger,
    ) -> None:
        """`flawed` has the references that were invalid in the input. They stay, as no schema refuses them."""
        self._binding = binding
        self._nodes = nodes
        self._remaining = set(nodes)
        self._flawed = flawed
        self._ledger = ledger
        self._to_drop: list[tuple[Node, str, str]] = []

    def run(self, drop_incomplete: bool) -> None:
        """Check every reference. `drop_incomplete` also drops objects that lack a required value."""
        for node in self._nodes:
            for element, items in list(node.fields.items()):
                if type(items) is Targets:
                    self._check(node, element, items)
        if drop_incomplete:
            for node, subject in self._ledger.incomplete.items():
                self._to_drop.append(
                    (node, subject, f"there is no value for {subject}")
                )
        if not self._to_drop:
            return
        referrers = defaultdict(list)
        for node in self._nodes:
            for element, items in node.fields.items():
                for target in items if type(items) is Targets else ():
                    referrers[target].append((node, element))
        # Drop in rounds, so that a long list is filtered once a round and not once an object.
        # A list of children that may be empty causes no further drops, and can wait until the end.
        all_parents: dict[Node, None] = {}
        while self._to_drop:
            to_drop, self._to_drop = self._to_drop, []
            gone: list[Node] = []
            parents: dict[Node, None] = {}
            for node, subject, reason in to_drop:
                if node not in self._remaining:
                    continue
                if node.parent is None:
                    self._ledger.need(node, subject, f"no document is left: {reason}")
                    return
                inside = [inner for inner in node.walk() if inner in self._remaining]
                self._ledger.lose_objects(inside, subject, reason)
                self._remaining.difference_update(inside)
                gone += inside
                parents[node.parent] = None
            for parent in parents:
                if parent in self._remaining:
                    self._forget_children(parent, only_required=True)
            all_parents |= parents
            for owner, element in dict.fromkeys(
                pair for node in gone for pair in referrers[node]
            ):
                targets = owner.fields[element]
                if owner in self._remaining and type(targets) is Targets:
                    self._check(owner, element, targets)
        for parent in all_parents:
            if parent in self._remaining:
                self._forget_children(parent, only_required=False)

    def _check(self, node: Node, element: str, items: Targets) -> None:
        """Drop a reference's invalid targets, and its owner too if too few are left."""
        member = self._binding.classes[node.type].by_element[element]
        is_flawed = (node, element) in self._flawed
        kept = Targets()
        for target in items:
            if target not in self._remaining:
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
        is_unchanged = is_flawed and len(kept) == len(items)
        if len(kept) < member.lower and not is_unchanged:
            reason = f"{member.spec_name} holds {len(kept)}, and its multiplicity is {member.bounds}"
            self._to_drop.append((node, _subject(node, member), reason))
        items[:] = kept

    def _forget_children(self, parent: Node, *, only_required: bool) -> None:
        """Take the dropped objects out of their parent."""
        for element, items in parent.fields.items():
            if type(items) is Targets or not items or type(items[0]) is not Node:
                continue
            member = self._binding.classes[parent.type].by_element[element]
            if only_required and not member.lower:
                continue
            count = len(items)
            items[:] = [item for item in items if item in self._remaining]
            if len(items) < min(count, member.lower):
                reason = f"its {member.spec_name} is dropped"
                self._to_drop.append((parent, _subject(parent, member), reason))


def _subject(node: Node, member: Member) -> str:
    return f"{node.type}.{member.spec_name}"
