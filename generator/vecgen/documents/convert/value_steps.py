"""The steps that carry values from one object to others, each with its reverse."""

from collections import Counter, defaultdict
from typing import Any

from ...spec.metamodel import MemberKind
from ...spec.profiles.steps import Step
from .ledger import spelled
from .nodes import Node, Parts, Targets, content
from .step_context import StepContext, member_name


def unwrap(work: StepContext, step: Step) -> None:
    """Move the members of a nested object up to its owner."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        items = node.get(name)
        if len(items) != 1 or type(items) is Targets or type(items[0]) is not Node:
            continue
        (nested,) = node.take(name)
        for inner, outer in step.members.items():
            node.add(outer, nested.take(inner))
        work.merge_rest(nested, node, name)
        message = f"its values are in {', '.join(step.members.values())} now"
        work.ledger.change(node, step.source, message)


def undo_unwrap(work: StepContext, step: Step) -> None:
    """Put an object's values back into a nested object."""
    member = work.new.find(step.source)
    assert member
    for node in work.nodes_of(step.source):
        if not any(map(node.get, step.members.values())):
            continue
        nested = work.make(member.type, node)
        for inner, outer in step.members.items():
            nested.add(inner, node.take(outer))
        is_composition = member.kind is MemberKind.COMPOSITION
        node.add(member.name, Parts([nested]) if is_composition else [nested])
        message = f"it holds {', '.join(step.members.values())} now"
        work.ledger.change(node, step.source, message)


def distribute(work: StepContext, step: Step) -> None:
    """Give a copy of the values to each object at the path `step.at`."""
    member = work.new.find(step.target)
    assert member
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        receivers = work.objects_at(node, step.at)
        if not receivers or not node.get(name):
            continue
        values = node.take(name)
        for receiver in receivers:
            own = values if receiver is receivers[0] else work.clone_all(values)
            if step.inner:
                wrapper = work.make(member.type, node)
                wrapper.add(step.inner[0], own)
                if step.back_reference:
                    wrapper.add(step.back_reference, Targets([node]))
                own = Parts([wrapper])
            receiver.add(member.name, own)
        names = ", ".join(map(spelled, receivers))
        work.ledger.change(
            node, step.source, f"it has moved to {step.target} of {names}"
        )


def undo_distribute(work: StepContext, step: Step) -> None:
    """Take the values back, if all objects at the path `step.at` have the same."""
    name = member_name(step.target)
    wrappers_of = defaultdict(list)
    for receiver in work.nodes_of(step.target) if step.back_reference else ():
        for wrapper in receiver.get(name):
            for owner in wrapper.get(step.back_reference):
                wrappers_of[owner].append(wrapper)
    for node in work.nodes_of(step.source):
        holders = receivers = work.objects_at(node, step.at)
        inner = name
        if step.inner:
            holders, inner = wrappers_of[node], step.inner[0]
            if Counter(holder.parent for holder in holders) != Counter(receivers):
                continue
        contents = [content(holder.get(inner)) for holder in holders]
        if not any(contents) or any(each != contents[0] for each in contents):
            continue
        node.add(member_name(step.source), holders[0].take(inner))
        for holder in holders:
            for copy in holder.take(inner):
                work.forget(copy)
            work.ledger.change(holder, step.target, f"it has moved to {step.source}")
            if step.inner:
                holder.take(step.back_reference)
                work.remove(holder)
                work.merge_rest(holder, node, name)


def fill(work: StepContext, step: Step) -> None:
    """Give an empty member the values at the first of the paths `step.at` that has any."""
    member = work.new.find(step.source)
    assert member
    for node in work.nodes_of(step.source):
        if node.get(member.name):
            continue
        found: list[Any] = []
        for path in step.at:
            found = found or list(dict.fromkeys(work.follow(node, path)))
        if not found or (len(found) > 1 and not member.multiplicity.many):
            continue
        if member.kind is MemberKind.REFERENCE:
            node.add(member.name, Targets(item for item in found if type(item) is Node))
        else:
            node.add(member.name, work.clone_all(found))
        message = f"it is {', '.join(map(spelled, found))} now, as the file implies"
        work.ledger.change(node, step.source, message)
