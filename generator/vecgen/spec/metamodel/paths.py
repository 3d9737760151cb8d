"""Resolve the member paths of a rule against a model. `runtime.member_paths` has their syntax."""

from dataclasses import dataclass

from ...common.findings import suggestion
from ...runtime.member_paths import parse_path
from .classifiers import Member
from .release import Model, Rule


@dataclass(frozen=True, slots=True)
class PathStep:
    """One step of a path: a member, or without one a filter by class."""

    type: str
    """What it leads to."""
    member: Member | None = None
    repeated: bool = False
    backwards: bool = False
    """Whether it leads from a target of the member to the object that has it."""


def follow(model: Model, start: str, path: str) -> list[PathStep]:
    """Resolve a path from the class `start`. A LookupError says what the release lacks."""
    steps: list[PathStep] = []
    for step in parse_path(path):
        here = steps[-1].type if steps else start
        if step.kind == "filter":
            steps.append(PathStep(require_class(model, step.class_name)))
        elif step.kind == "backwards":
            owner = require_class(model, step.class_name)
            (forwards,) = follow(model, owner, step.member)
            if not forwards.member:
                raise LookupError(f"{step} names no member")
            steps.append(PathStep(owner, forwards.member, backwards=True))
        elif member := find_member(model, here, step.member):
            steps.append(PathStep(member.type, member, step.kind == "repeated"))
        else:
            hint = suggestion(str(step), (known.name for known in model.members(here)))
            raise LookupError(f"{here} has no member {step}{hint}")
    return steps


def find_member(model: Model, owner: str, name: str) -> Member | None:
    """Find a member by its name, or a relation without a role name by its type's name.

    A later release may give such a relation the role `topologyZone`, where an earlier one
    knows it only as `TopologyZone`. Both have the same XML element.
    """
    if member := model.member(owner, name):
        return member
    unnamed = model.member(owner, name[:1].upper() + name[1:])
    return unnamed if unnamed and not unnamed.role else None


def require_class(model: Model, name: str) -> str:
    """Return the name if it is that of a class, and else raise LookupError."""
    if name not in model.by_name or model[name].kind != "class":
        raise LookupError(
            f"there is no class {name}{suggestion(name, (known.name for known in model.classes))}"
        )
    return name


def identifiers(model: Model, rule: Rule) -> list[Member]:
    """The members that a rule of the kind `identifiers` is about, in whichever class."""
    return [
        member
        for member in model.own_members()
        if member.name in rule.members and not member.multiplicity.many
    ]


def by_starts(model: Model, rule: Rule) -> list[str]:
    """The classes from which a rule's `by` paths start."""
    if rule.kind in ("unique", "chain", "connected") and rule.members:
        return [follow(model, rule.on, path)[-1].type for path in rule.members]
    return [rule.on]
