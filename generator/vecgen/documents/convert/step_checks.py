"""Check an overlay's steps against the two releases, before they touch a document."""

from collections.abc import Sequence

from ...spec.metamodel import InputError, Kind, Member, MemberKind
from ...spec.profiles.step_plan import ModelLookup
from ...spec.profiles.steps import Step
from .ledger import Entry, Ledger


def check_steps(
    own: Sequence[Step],
    planned: Sequence[tuple[Step, bool]],
    old: ModelLookup,
    new: ModelLookup,
    ledger: Ledger,
) -> None:
    """Raise InputError for a step that cannot work. Record each unused one, as it may be misspelled."""
    route = f"from {old.model.name} to {new.model.name}"
    for step in own:
        if (step, False) in planned:
            reason = _why_unusable(step, old, new)
        elif (step, True) in planned:
            reason = _why_unusable(step, new, old)
        else:
            if step.kind not in ("ask", "none") and old.model.name != new.model.name:
                message = f"the overlay's {step.kind} step does not apply {route}"
                ledger.changes.append(Entry(step.source, None, message, 1))
            continue
        if reason:
            raise InputError(
                f"the overlay's {step.kind} step for {step.source} cannot be taken {route}: {reason}"
            )


def _why_unusable(step: Step, earlier: ModelLookup, later: ModelLookup) -> str:
    """Say why the step cannot work on the members that it names, or return ""."""
    source, target = earlier.find(step.source), later.find(step.target or step.source)
    if step.kind == "unwrap" and source and _shape(earlier, source) != "objects":
        return "the member must contain an object"
    if source is None or target is None:
        return ""
    before, after = _shape(earlier, source), _shape(later, target)
    if step.kind == "nest" and not before == after == "objects":
        return "both members must contain objects"
    if step.kind == "detach" and (before, after) != ("objects", "references"):
        return "the member must contain objects first, and refer to them later"
    if step.kind == "wrap" and after == "values":
        return f"{step.target} holds no objects"
    if step.kind == "wrap" and bool(step.holder) != (after == "references"):
        return "it needs a holder if its target is a reference, and else none"
    if step.kind in ("rename", "move") and before != after:
        return f"{step.source} holds {before}, and {step.target} holds {after}"
    if step.kind in ("invert", "create") and not before == after == "references":
        return "both members must be references"
    if step.kind == "mark" and (before, after) != ("references", "values"):
        return "it must lead from a reference to a member that holds values"
    if step.kind == "distribute" and after != ("objects" if step.inner else before):
        return f"{step.source} holds {before}, and {step.target} holds {after}"
    if step.kind == "mirror" and after != "objects":
        return "the member must contain objects"
    if step.via and before != "references":
        return "only a reference can go via a path"
    if step.kind == "move" and step.back_reference and before != "objects":
        return "only a contained object can point back"
    return ""


def _shape(side: ModelLookup, member: Member) -> str:
    if member.kind is MemberKind.REFERENCE:
        return "references"
    return "objects" if side.model[member.type].kind is Kind.CLASS else "values"
