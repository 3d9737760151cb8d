"""Apply each kind of migration step, to reach a later release.

A step leaves alone what it cannot convert. Fitting then keeps that as a custom property, or reports it.
"""

from collections import defaultdict
from functools import cache
from typing import Any

from ...spec.metamodel import MemberKind
from ...spec.profiles.steps import Step
from .ledger import spelled
from .nodes import Node, Parts, Targets, content
from .step_context import StepContext, member_name


def rename(work: StepContext, step: Step) -> None:
    """Give a class or a member its new name."""
    if not member_name(step.source):
        _rename_class(work, step)
        return
    member = work.new.find(step.target)
    for node in work.nodes_of(step.source):
        items = node.get(member_name(step.source))
        if step.via:
            ends = [work.objects_at(item, [step.via]) for item in items]
            items = Targets(dict.fromkeys(target for end in ends for target in end))
            has_room = len(items) == 1 or (member and member.multiplicity.many)
            if not all(ends) or not has_room:
                continue
        if items:
            node.take(member_name(step.source))
            node.add(member_name(step.target), items)
            message = f"it is {step.target} now"
            if step.via:
                message = (
                    f"{step.target} refers to the {step.via} of each former target now"
                )
            work.ledger.change(node, step.source, message)


def _rename_class(work: StepContext, step: Step) -> None:
    nodes = [node for node in work.nodes_of(step.source) if node.type == step.source]
    if step.when:
        nodes = [
            node for node in nodes if any(work.follow(node, path) for path in step.when)
        ]
    for node in nodes:
        for former, name in step.members.items():
            node.add(name, node.take(former))
        for name, text in step.constants.items():
            node.add(name, [text])
        work.ledger.change(node, step.source, f"it is a {step.target} now")
    work.retype(nodes, step.target)


def move(work: StepContext, step: Step) -> None:
    """Move a member's values to an object of another class."""
    type_, _, name = step.target.partition(".")
    for node in work.nodes_of(step.source):
        items = node.get(member_name(step.source))
        # Without something shared, nothing would say whose values these are.
        if not items or (step.share and not node.get(step.share)):
            continue
        if holder := work.holder(step, type_, node, may_overlap=False):
            holder.add(name, node.take(member_name(step.source)))
            for item in items if step.back_reference else ():
                item.add(step.back_reference, Targets([node]))
            work.ledger.change(
                node, step.source, f"it has moved to {step.target}{_where(holder)}"
            )


def _where(holder: Node) -> str:
    """Name the holder for a message if it is in the input, where it may be far from the value."""
    return f" of {holder.xml_id}" if holder.xml_id else ""


def lift(work: StepContext, step: Step) -> None:
    """Move a member's values to the object's parent, unless that has different ones."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        owner, items = node.parent, node.get(name)
        if (
            items
            and owner
            and work.new.member(owner.type, name)
            and owner.get(name) in ([], items)
        ):
            owner.take(name)
            owner.add(name, node.take(name))
            work.ledger.change(node, step.source, f"it has moved to its {owner.type}")


def wrap(work: StepContext, step: Step) -> None:
    """Put each value into a new object."""
    member = work.new.find(step.target)
    assert member
    holder_type, _, holder_member = step.holder.partition(".")
    for node in work.nodes_of(step.source):
        items = node.get(member_name(step.source))
        holder = None
        if items and step.holder:
            holder = work.holder(step, holder_type, node, may_overlap=True)
        if not items or (member.kind is MemberKind.REFERENCE and holder is None):
            continue
        node.take(member_name(step.source))
        wrappers = []
        groups = [items] if step.together else [type(items)([item]) for item in items]
        for group in groups:
            wrapper = work.make(member.type, node)
            wrapper.add(step.inner[0], group)
            for name in step.inner[1:]:
                wrapper.add(name, work.clone_all(group))
            if step.together:
                wrapper.add(step.name_by, list(node.get(step.name_by)))
            for name, text in step.constants.items():
                wrapper.add(name, [text])
            for name, path in step.copies.items():
                wrapper.add(
                    name, [work.clone(value) for value in work.follow(wrapper, path)]
                )
            wrappers.append(wrapper)
        if holder:
            holder.add(holder_member, Parts(wrappers))
        node.add(member.name, Targets(wrappers) if holder else Parts(wrappers))
        where = _where(holder) if holder else ""
        work.ledger.change(
            node, step.source, f"each value is inside a {member.type}{where} now"
        )


def parse(work: StepContext, step: Step) -> None:
    """Replace the texts that the step lists. Fitting then reads each text as the new type."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        items = node.get(name)
        for position, item in enumerate(items):
            if isinstance(item, str) and item in step.values:
                items[position] = step.values[item]
                message = f"{spelled(item)} is {spelled(items[position])} now"
                work.ledger.change(node, step.source, message)


def nest(work: StepContext, step: Step) -> None:
    """Turn a flat list into a tree, like the tree of the objects that its items refer to."""
    name, inner = member_name(step.source), member_name(step.target)
    for node in work.nodes_of(step.source):
        items = node.get(name)
        if len(items) < 2:
            continue
        below = {item: work.follow(item, f"{step.by}.{step.below}") for item in items}
        inside = {model for models in below.values() for model in models}
        tops = [item for item in items if item.get(step.by) == node.get(step.by)]
        tops += [item for item in items if inside.isdisjoint(item.get(step.by))]
        if not tops:
            continue
        waiting = defaultdict(list)
        for item in reversed(items):
            if item is not tops[0] and item.get(step.by):
                waiting[item.get(step.by)[0]].append(item)
        placed = [tops[0]]
        # The list grows while it is read.
        for parent in placed:
            for model in below[parent]:
                if waiting[model]:
                    placed.append(waiting[model].pop())
                    parent.add(inner, Parts(placed[-1:]))
        # Several items may refer to one object. They become siblings if it has only one parent.
        parents_of = defaultdict(list)
        for parent in placed:
            for model in set(below[parent]):
                parents_of[model].append(parent)
        for model, rest in waiting.items():
            if len(parents_of[model]) == 1:
                parents_of[model][0].add(inner, Parts(reversed(rest)))
        node.take(name)
        unplaced = [
            item for item in items if item.parent is node and item is not tops[0]
        ]
        node.add(name, Parts([tops[0], *unplaced]))
        if nested := len(items) - len(node.get(name)):
            message = f"{spelled(tops[0])} holds {nested} of the others now"
            work.ledger.change(node, step.source, message)


def detach(work: StepContext, step: Step) -> None:
    """Move a nested object up to the nearest list that takes it, and refer to it there."""
    name = member_name(step.source)
    member = work.new.find(step.source)
    assert member
    if step.holder:
        _detach_to_holders(work, step)
        return
    for node in work.nodes_of(step.source):
        place = work.place_beside(node, member.type) if node.get(name) else None
        if place and place[0].parent:
            items = node.take(name)
            place[0].parent.add(place[1], Parts(items))
            node.add(name, Targets(items))
            message = f"it has moved to its {place[0].parent.type}, and is referred to"
            work.ledger.change(node, step.source, message)


def _detach_to_holders(work: StepContext, step: Step) -> None:
    """Move nested objects to the object at `step.at`, unless that has an equal one already."""
    name, list_name = member_name(step.source), member_name(step.holder)

    @cache
    def held_by_content(holder: Node) -> dict[tuple[Any, ...], Node]:
        return {content([item]): item for item in reversed(holder.get(list_name))}

    for node in work.nodes_of(step.source):
        holders = work.objects_at(node, step.at)
        if len(holders) != 1 or not node.get(name):
            continue
        (holder,) = holders
        for item in node.take(name):
            target = held_by_content(holder).setdefault(content([item]), item)
            if target is item:
                holder.add(list_name, Parts([item]))
                message = (
                    f"it has moved to {step.holder}{_where(holder)}, and is referred to"
                )
            else:
                work.forget(item)
                message = f"it refers to {spelled(target)} now, in place of its copy {spelled(item)}"
            node.add(name, Targets([target]))
            work.ledger.change(node, step.source, message)
