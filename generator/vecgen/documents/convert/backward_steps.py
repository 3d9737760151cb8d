"""Undo the steps of `forward_steps`, to reach an earlier release."""

from collections import defaultdict
from dataclasses import replace

from ...spec.profiles.steps import Step
from . import forward_steps
from .nodes import Node, Parts, Targets, content
from .step_context import StepContext, member_name


def rename(work: StepContext, step: Step) -> None:
    """Give a class or a member its former name."""
    if step.via:
        _go_back_via(work, step)
        return
    source = step.target
    if member_name(step.source):
        # The class has its former name again by now.
        source = f"{step.source.partition('.')[0]}.{member_name(step.target)}"
    members = {name: former for former, name in step.members.items()}
    undone = replace(
        step, source=source, target=step.source, members=members, constants={}, when=()
    )
    forward_steps.rename(work, undone)


def _go_back_via(work: StepContext, step: Step) -> None:
    """Refer to the objects from which `step.via` leads to just the present targets."""
    member = work.new.find(step.source)
    assert member
    starts_of = defaultdict(list)
    for start in work.nodes_of(member.type):
        for end in work.objects_at(start, [step.via]):
            starts_of[end].append(start)
    name = member_name(step.target)
    for node in work.nodes_of(step.source):
        ends = work.targets(node, name)
        starts = Targets(dict.fromkeys(item for end in ends for item in starts_of[end]))
        reached = {end for item in starts for end in work.objects_at(item, [step.via])}
        has_room = len(starts) == 1 or member.multiplicity.many
        if ends and has_room and reached == set(ends):
            node.take(name)
            node.add(member.name, starts)
            message = f"it is {step.source} now, and refers to the {member.type} of each former target"
            work.ledger.change(node, step.target, message)


def move(work: StepContext, step: Step) -> None:
    """Move values back to their former owner, and drop the holder if that empties it."""
    family, name = work.family(step.source), member_name(step.target)
    for holder in work.nodes_of(step.target):
        if holder.parent is None:
            continue
        owners_by_name = []
        if not step.back_reference:
            siblings = [
                node for node in holder.parent.children() if node.type in family
            ]
            key = holder.get(step.name_by)
            owners_by_name = [
                node for node in siblings if node.get(step.name_by) == key
            ]
            if len(siblings) == 1:
                owners_by_name = siblings
        items = holder.take(name)
        for item in items:
            owners = owners_by_name[:1]
            if step.back_reference:
                owners = item.get(step.back_reference)
            if not owners or any(owner.type not in family for owner in owners):
                holder.add(name, type(items)([item]))
                continue
            if step.back_reference:
                item.take(step.back_reference)
            for owner in owners:
                own = item if owner is owners[0] else work.clone(item)
                owner.add(member_name(step.source), type(items)([own]))
            moved = item if type(items) is Parts else holder
            work.ledger.change(moved, step.target, f"it has moved to {step.source}")
        work.drop_if_empty(holder, step.name_by)


def wrap(work: StepContext, step: Step) -> None:
    """Take the values out of their wrappers. A wrapper's other values go to its owner."""
    name = member_name(step.target)
    for node in work.nodes_of(step.source):
        wrappers, others = type(node.get(name))(), type(node.get(name))()
        for wrapper in node.get(name):
            (wrappers if _is_plain_wrapper(wrapper, step) else others).append(wrapper)
        # One member cannot hold both wrappers and their values.
        if not wrappers or (others and name == member_name(step.source)):
            continue
        node.take(name)
        node.add(name, others)
        for position, wrapper in enumerate(wrappers):
            values = wrapper.get(step.inner[0])
            node.add(member_name(step.source), type(values)(values))
            if type(wrappers) is Targets:
                continue
            for inner in step.inner:
                wrapper.take(inner)
            for constant, text in step.constants.items():
                if wrapper.get(constant) == [_number_or_text(text)]:
                    wrapper.take(constant)
            if step.together and wrapper.get(step.name_by) == node.get(step.name_by):
                wrapper.take(step.name_by)
            place = f"{name}[{position}]" if len(wrappers) > 1 else name
            work.merge_rest(wrapper, node, place)
        message = f"it is {step.source} now, without its {wrappers[0].type}"
        work.ledger.change(node, step.target, message)


def _is_plain_wrapper(wrapper: Node, step: Step) -> bool:
    """Tell whether the wrapper holds a value, and the same one in each of `step.inner`."""
    first, *others = (content(wrapper.get(name)) for name in step.inner)
    return bool(first) and all(other == first for other in others)


def _number_or_text(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def parse(work: StepContext, step: Step) -> None:
    """Give the texts that the step lists their former spelling."""
    forward_steps.parse(
        work, replace(step, values={new: old for old, new in step.values.items()})
    )


def nest(work: StepContext, step: Step) -> None:
    """Turn a tree into a flat list."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        flat = node.take(name)
        count = len(flat)
        # The list grows while it is read.
        for item in flat:
            flat += item.take(member_name(step.target))
        node.add(name, flat)
        if len(flat) > count:
            work.ledger.change(
                node, step.target, f"they stand side by side in {step.source} now"
            )


def detach(work: StepContext, step: Step) -> None:
    """Replace each reference with a copy of its target, since others may refer to that too."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        if type(node.get(name)) is Targets:
            node.add(name, Parts(map(work.clone, node.take(name))))
            work.ledger.change(node, step.source, "it holds a copy of its target now")
