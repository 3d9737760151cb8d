"""Undo the steps of `forward_steps`, to reach an earlier release."""

from collections import defaultdict
from dataclasses import replace
from functools import cache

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
    ends_of = {
        start: set(work.objects_at(start, [step.via]))
        for start in work.nodes_of(member.type)
    }
    starts_of = defaultdict(list)
    for start, ends in ends_of.items():
        for end in ends:
            starts_of[end].append(start)

    @cache
    def starts_for(ends: tuple[Node, ...]) -> Targets:
        wanted = set(ends)
        starts = Targets(dict.fromkeys(item for end in ends for item in starts_of[end]))
        has_room = len(starts) == 1 or member.multiplicity.many
        reach_all = all(starts_of[end] for end in ends)
        reach_no_other = all(ends_of[start] <= wanted for start in starts)
        return starts if has_room and reach_all and reach_no_other else Targets()

    name = member_name(step.target)
    for node in work.nodes_of(step.source):
        if starts := starts_for(tuple(work.targets(node, name))):
            node.take(name)
            node.add(member.name, starts)
            message = f"it is {step.source} now, and refers to the {member.type} of each former target"
            work.ledger.change(node, step.target, message)


def move(work: StepContext, step: Step) -> None:
    """Move values back to their former owner, and drop the holder if that empties it."""
    family, name = work.family(step.source), member_name(step.target)
    holders = [holder for holder in work.nodes_of(step.target) if holder.parent]
    named_owner = {}
    if not step.back_reference:
        named_owner = _owners_by_name(holders, family, step.name_by)
    for holder in holders:
        items = holder.take(name)
        for item in items:
            owners = [named_owner[holder]] if holder in named_owner else []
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


def _owners_by_name(
    holders: list[Node], family: set[str], name_by: str
) -> dict[Node, Node]:
    """Find each holder's only sibling in a family of classes, or else the first that has its name."""
    holders_in = defaultdict(list)
    for holder in holders:
        if holder.parent:
            holders_in[holder.parent].append(holder)
    owners = {}
    for parent, own_holders in holders_in.items():
        siblings = [node for node in parent.children() if node.type in family]
        by_name = {tuple(node.get(name_by)): node for node in reversed(siblings)}
        for holder in own_holders:
            if len(siblings) == 1:
                owners[holder] = siblings[0]
            elif owner := by_name.get(tuple(holder.get(name_by))):
                owners[holder] = owner
    return owners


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
