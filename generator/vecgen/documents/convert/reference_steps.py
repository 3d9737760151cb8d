"""The steps that express a reference in another way, each with its reverse if it has one."""

from collections import defaultdict
from dataclasses import replace

from ...spec.profiles.steps import Step
from .ledger import spelled
from .nodes import Node, Parts, Targets, lists_holding, remove_all
from .step_context import StepContext, member_name


def invert(work: StepContext, step: Step) -> None:
    """Let the targets of a reference refer to its owner instead."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        if not work.targets(node, name):
            continue
        for target in dict.fromkeys(node.take(name)):
            target.add(member_name(step.target), Targets([node]))
        work.ledger.change(node, step.source, f"it is {step.target} of its targets now")


def undo_invert(work: StepContext, step: Step) -> None:
    """Turn the reference back."""
    invert(work, replace(step, source=step.target, target=step.source))


def mark(work: StepContext, step: Step) -> None:
    """Replace a reference with a fixed value in each of its targets."""
    name, marker = member_name(step.source), member_name(step.target)
    for node in work.nodes_of(step.source):
        own = set(work.objects_at(node, step.at))
        targets = work.targets(node, name)
        marked = {
            target
            for target in targets
            if target in own and target.get(marker) in ([], [step.value])
        }
        if not marked:
            continue
        node.take(name)
        node.add(name, Targets(target for target in targets if target not in marked))
        for target in marked:
            target.take(marker)
            target.add(marker, [step.value])
        message = f"its targets have the {step.target} {step.value!r} now"
        work.ledger.change(node, step.source, message)


def undo_mark(work: StepContext, step: Step) -> None:
    """Refer to those objects at the path `step.at` that have the fixed value."""
    marker = member_name(step.target)
    for node in work.nodes_of(step.source):
        for target in work.objects_at(node, step.at):
            if target.get(marker) == [step.value]:
                target.take(marker)
                node.add(member_name(step.source), Targets([target]))
                work.ledger.change(target, step.target, f"it is in {step.source} now")


def create(work: StepContext, step: Step) -> None:
    """Let each target of a reference refer to a new object, which is filled from that target."""
    member = work.new.find(step.target)
    assert member
    for node in work.nodes_of(step.source):
        for target in work.targets(node, member_name(step.source)):
            place = work.place_beside(node, member.type)
            if target.get(member.name) or place is None:
                continue
            neighbour, list_name = place
            assert neighbour.parent
            made = work.make(member.type, target)
            for name, path in step.copies.items():
                made.add(name, work.clone_all(work.follow(target, path)))
            neighbour.parent.add(list_name, Parts([made]))
            target.add(member.name, Targets([made]))
            work.ledger.change(target, step.target, f"it is a new {member.type}")


def keep_id(work: StepContext, step: Step) -> None:
    """Replace a reference with the ids of its targets, which fitting keeps as custom properties."""
    name = member_name(step.source)
    for node in work.nodes_of(step.source):
        texts: list[str] = []
        targets = work.targets(node, name)
        for target in targets:
            texts += [target.xml_id] if target.xml_id else target.get(step.name_by)
        if targets and len(texts) == len(targets):
            node.take(name)
            node.add(name, texts)


def mirror(work: StepContext, step: Step) -> None:
    """Repeat a tree of items in the member `step.below` of the objects that they refer to.

    An object that states its own list is left alone. One that would need two lists is copied.
    """
    name = member_name(step.source)
    items = [item for item in work.nodes_of(step.source) if item.get(step.by)]
    models = {model for item in items for model in item.get(step.by)}
    stated = {model for model in models if model.get(step.below)}
    siblings = lists_holding(models)
    variants: dict[Node, dict[tuple[int, ...], Node]] = defaultdict(dict)
    # Inner items come first, since a copy made for one changes the list of its parent.
    for item in sorted(items, key=_depth, reverse=True):
        model = item.get(step.by)[0]
        if model in stated:
            continue
        below = work.follow(item, f"{name}.{step.by}")
        key = tuple(sorted(map(id, below)))
        known = variants[model]
        if key not in known:
            variant = model
            if known:
                variant = _numbered_copy(work, step, model, len(known) + 1)
                siblings[model].append(variant)
                siblings[variant] = siblings[model]
            known[key] = variant
            if below:
                variant.add(step.below, Targets(below))
                message = f"it repeats the {step.source} of {spelled(item)} now"
                work.ledger.change(variant, f"{model.type}.{step.below}", message)
        if known[key] is not model:
            _refer_to_copy(work, step, item, known[key])


def _depth(node: Node) -> int:
    depth = 0
    while node.parent:
        node, depth = node.parent, depth + 1
    return depth


def _numbered_copy(work: StepContext, step: Step, model: Node, number: int) -> Node:
    """Copy an object without its list, and add the number to its name."""
    # The list may be long, so it is kept out of the copy from the start.
    below = model.take(step.below)
    copy: Node = work.clone(model)
    model.add(step.below, below)
    copy.attributes.clear()
    copy.add(step.name_by, [f"{name}_{number}" for name in copy.take(step.name_by)])
    return copy


def _refer_to_copy(work: StepContext, step: Step, item: Node, copy: Node) -> None:
    former = item.take(step.by)
    item.add(step.by, Targets([copy]))
    # The owner of a tree may repeat the reference of its top item.
    owner = item.parent
    if owner and owner.type != item.type and owner.get(step.by) == former:
        owner.get(step.by)[:] = [copy]
    message = f"it refers to a copy of {spelled(former[0])}, which others use with different contents"
    work.ledger.change(item, f"{item.type}.{step.by}", message)


def dissolve(work: StepContext, step: Step) -> None:
    """Give an object's references to the objects at the paths `step.at`, and drop it."""
    holders: dict[Node, None] = {}
    dissolved = []
    for node in work.nodes_of(step.source):
        receivers = work.objects_at(node, step.at)
        names = [name for name in step.inner if node.get(name)]
        has_conflict = any(
            receiver.get(name) not in ([], node.get(name))
            for receiver in receivers
            for name in names
        )
        if not receivers or has_conflict or node.parent is None:
            continue
        for name in names:
            values = node.take(name)
            for receiver in receivers:
                receiver.take(name)
                receiver.add(name, work.clone_all(values))
        for path in step.at:
            node.take(path)
        if node.parent not in receivers:
            holders[node.parent] = None
        dissolved.append(node)
        for receiver in receivers[1:]:
            work.merge_rest(work.clone(node), receiver, node.type)
        work.merge_rest(node, receivers[0], node.type)
        message = f"its values have moved to {', '.join(map(spelled, receivers))}"
        work.ledger.change(node, step.source, message)
    remove_all(dissolved)
    for holder in holders:
        work.drop_if_empty(holder, step.name_by)
