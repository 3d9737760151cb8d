"""Choose the migration steps between two releases, by comparing their models."""

from collections.abc import Sequence
from functools import cached_property

from ...runtime.files.versions import version_key, version_numbers
from ..metamodel import Kind, Member, Model
from ..metamodel.containment import shortest_paths
from ..metamodel.names import capitalized
from .steps import BACKWARD_KINDS, Step


class ModelLookup:
    """Finds a model's members by their XML elements, so the first letter's case is ignored."""

    def __init__(self, model: Model) -> None:
        self.model = model

    @cached_property
    def _holdable(self) -> set[str]:
        return set(shortest_paths(self.model))

    def member(self, owner: str, name: str) -> Member | None:
        """Find an own or inherited member."""
        if owner not in self.model.by_name:
            return None
        element = capitalized(name)
        for member in self.model.members(owner):
            if member.element == element:
                return member
        return None

    def find(self, subject: str) -> Member | None:
        """Find the member `Class.member`."""
        owner, _, name = subject.partition(".")
        return self.member(owner, name)

    def family(self, name: str) -> set[str]:
        """Return the names of a class and its subclasses, if the release has it."""
        if name not in self.model.by_name:
            return set()
        return {class_.name for class_ in self.model.family(name)}

    def can_hold(self, subject: str) -> bool:
        """Return whether a document can hold the class, or the member `Class.member`."""
        owner, _, name = subject.partition(".")
        if self._holdable.isdisjoint(self.family(owner)):
            return False
        member = self.member(owner, name)
        if not name or member is None:
            return not name
        holds_objects = self.model[member.type].kind is Kind.CLASS
        return not holds_objects or self.can_hold(member.type)


def lies_between(step: Step, earlier: ModelLookup, later: ModelLookup) -> bool:
    """Return whether two releases are on the two sides of a step's change, or may be."""
    first = version_numbers(earlier.model.version)
    last = version_numbers(later.model.version)
    if not step.since or first is None or last is None:
        return True
    return first < version_key(step.since) <= last


def applies(step: Step, earlier: ModelLookup, later: ModelLookup) -> bool:
    """Return whether a step is needed between two releases, in either direction."""
    if step.kind in ("ask", "none") or not lies_between(step, earlier, later):
        return False
    if step.kind == "fill":
        return later.can_hold(step.source)
    if step.kind == "fill-back":
        return earlier.can_hold(step.source)
    if step.kind == "mirror":
        return later.can_hold(step.source)
    if step.kind in ("keep-id", "dissolve"):
        return later.can_hold(step.source) and not earlier.can_hold(step.source)
    results = _results(step)
    if not earlier.can_hold(step.source) or not all(map(later.can_hold, results)):
        return False
    if not later.can_hold(step.source):
        return True
    before, after = earlier.find(step.source), later.find(step.source)
    if before and after and (before.type, before.kind) != (after.type, after.kind):
        return True
    if step.values:
        return before is not None and _literals(earlier, before) != _literals(
            later, before
        )
    if step.back_reference and before:
        link = f"{before.type}.{step.back_reference}"
        return later.can_hold(link) and not earlier.can_hold(link)
    return not all(map(earlier.can_hold, results))


def plan(
    steps: Sequence[Step], old: ModelLookup, new: ModelLookup
) -> list[tuple[Step, bool]]:
    """Return the steps to take in their order, each with whether it is taken backwards."""
    if version_key(old.model.version) <= version_key(new.model.version):
        return [
            (step, False)
            for step in steps
            if step.kind not in BACKWARD_KINDS and applies(step, old, new)
        ]
    return [(step, True) for step in reversed(steps) if _is_undone(step, old, new)]


def _is_undone(step: Step, old: ModelLookup, new: ModelLookup) -> bool:
    if step.kind in ("fill", "create") or not applies(step, new, old):
        return False
    if step.back_reference or step.source == step.target:
        return True
    # If the earlier release allows the later form too, nothing needs to change.
    return not step.target or not new.can_hold(step.target)


def _results(step: Step) -> list[str]:
    if step.kind == "detach":
        return [subject for subject in (step.source, step.holder) if subject]
    return [subject for subject in (step.target, step.holder) if subject]


def _literals(side: ModelLookup, member: Member) -> list[str]:
    return [literal.value for literal in side.model[member.type].literals]


class Outcomes:
    """What a conversion does about each breaking change between two releases."""

    def __init__(
        self, steps: Sequence[Step], old: ModelLookup, new: ModelLookup
    ) -> None:
        earlier, later = sorted(
            (old, new), key=lambda side: version_key(side.model.version)
        )
        steps = [step for step in steps if lies_between(step, earlier, later)]
        # A step that does not apply has a successor that these releases cannot hold.
        self._by_subject = {
            subject: "no" for step in steps for subject in (step.source, *step.covers)
        }
        asking = [
            (step, False) for step in steps if step.kind == "ask" and old is earlier
        ]
        for step, backwards in [*asking, *plan(steps, old, new)]:
            if backwards:
                self._by_subject |= dict.fromkeys((step.target, step.source), "yes")
            else:
                outcome = "needs-value" if step.asks else "yes"
                self._by_subject |= dict.fromkeys((step.source, *step.covers), outcome)

    def of(self, kind: str, subject: str) -> str:
        """Tell whether a change is converted: `yes`, `needs-value`, `no` or `no-step`."""
        if kind == "order-changed":
            return "yes"
        return self._by_subject.get(subject, "no-step")
