"""Suggest what replaces a removed type or member, where it was not simply renamed."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from ...spec.metamodel import Member, MemberKind
from .changes import Change, ReleasePair, defines


def with_successors(
    releases: ReleasePair, changes: Collection[Change], known: Mapping[str, str]
) -> Iterator[Change]:
    """Yield the changes, with a hint on each removal that has a successor in the new release.

    `known` maps subjects to successors, and takes priority over what the models suggest.
    """
    successors = {
        change.subject: change.hint
        for change in changes
        if change.kind == "class-removed" and change.hint
    }
    for subject, successor in known.items():
        if defines(releases.new, successor):
            successors[subject] = successor
    for change in changes:
        hint = change.hint
        owner, _, name = change.subject.partition(".")
        if change.kind.endswith("-removed") and change.subject in successors:
            # A member of the same class goes by its name alone.
            hint = successors[change.subject].removeprefix(f"{owner}.")
        elif change.kind in ("member-removed", "relation-removed") and not hint:
            hint = _member_hint(releases, releases.old.member(owner, name), successors)
        yield replace(change, hint=hint)


def _member_hint(
    releases: ReleasePair, removed: Member | None, successors: Mapping[str, str]
) -> str:
    if removed is None or removed.owner not in releases.new.by_name:
        return ""
    if moved := _moved_into_new_class(releases, removed):
        return moved
    type_name = successors.get(removed.type, "")
    if type_name in releases.new.by_name:
        return _member_of_type(releases, removed, type_name)
    return ""


def _member_of_type(releases: ReleasePair, removed: Member, type_name: str) -> str:
    """Name the one member that takes the successor of the old type, or else that type.

    A member of the same class goes first.
    """
    new = releases.new
    # A base that both releases have, such as the top class, says nothing about a successor.
    types = {type_name}
    for base in new.lineage(type_name):
        if base.name not in releases.old.by_name:
            types.add(base.name)
    names = [
        member.name for member in new.members(removed.owner) if member.type in types
    ]
    if not names:
        names = [
            member.subject
            for member in new.incoming(type_name)
            if member.kind is removed.kind and member.owner != type_name
        ]
    return names[0] if len(names) == 1 else type_name


def _moved_into_new_class(releases: ReleasePair, removed: Member) -> str:
    """Name the same member on a new class that extends the owner, or that the owner contains."""
    new = releases.new
    candidates = [
        member for class_ in new.family(removed.owner) for member in class_.members
    ]
    for holder in new.members(removed.owner):
        if holder.kind is not MemberKind.REFERENCE:
            # Unrelated classes share names, so here the type must match too.
            parts = new[holder.type].members
            candidates += (member for member in parts if member.type == removed.type)
    subjects = {
        member.subject
        for member in candidates
        if member.element == removed.element
        and member.owner not in releases.old.by_name
    }
    return subjects.pop() if len(subjects) == 1 else ""
