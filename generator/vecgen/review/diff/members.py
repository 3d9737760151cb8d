"""Find members that were added, removed or moved.

Classes are compared with all that they inherit, since that is what a document and a program
see. A change is then reported once, where it was made, and not on every subclass.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from ...spec.metamodel import Classifier, Member, MemberKind, Model
from .changes import Change, ReleasePair, listed
from .member_facts import changed_facts, needs_values
from .renames import likely_renames


@dataclass
class _Affected:
    """One old or new member, with the classes that its change affects."""

    member: Member
    successors: dict[str, Member] = field(default_factory=dict)
    """The new members that stand for it, by subject."""
    classes: list[Classifier] = field(default_factory=list)
    """The old classes that lose it, or gain it."""


def members(releases: ReleasePair) -> Iterator[Change]:
    """Find the members that were added, removed, moved or changed."""
    old, new = releases.old, releases.new
    old_members: dict[str, _Affected] = {}
    new_members: dict[str, _Affected] = {}
    for before, _ in releases.classes:
        had, has = by_element(old, before.name), by_element(new, before.name)
        for element, member in had.items():
            entry = old_members.setdefault(member.subject, _Affected(member))
            if element in has:
                entry.successors[has[element].subject] = has[element]
            elif not _is_due_to_bases(member, before.name, old, new):
                entry.classes.append(before)
        for element, member in has.items():
            if element not in had and not _is_due_to_bases(
                member, before.name, new, old
            ):
                new_members.setdefault(
                    member.subject, _Affected(member)
                ).classes.append(before)
    moved = {subject for entry in old_members.values() for subject in entry.successors}
    added = [entry for subject, entry in new_members.items() if subject not in moved]
    for entry in old_members.values():
        for successor in entry.successors.values():
            if successor.owner != entry.member.owner:
                yield _moved(
                    releases, entry, successor, new_members.get(successor.subject)
                )
            yield from changed_facts(releases, entry.member, successor)
    yield from (_added(releases, entry) for entry in added)
    yield from _removed(
        releases,
        [
            entry
            for entry in old_members.values()
            if entry.classes and not entry.successors
        ],
        added,
    )


def by_element(model: Model, name: str) -> dict[str, Member]:
    """Return a class's members, inherited ones too, by the name of their XML element."""
    return {member.element: member for member in model.members(name)}


def _is_due_to_bases(member: Member, name: str, here: Model, there: Model) -> bool:
    """Tell whether the class lacks the member `there` only because its bases differ or are absent."""
    lineage = there.lineage(name)
    if here[member.owner].placeholder or any(class_.placeholder for class_ in lineage):
        return True
    return all(class_.name != member.owner for class_ in lineage)


def _noun(member: Member) -> str:
    return "member" if member.kind is MemberKind.ATTRIBUTE else "relation"


def _shape(member: Member) -> str:
    return f"{member.type} [{member.multiplicity}]"


def _classes_needing(entry: _Affected | None) -> list[str]:
    """Return the concrete classes whose old objects lack a member that the new release requires."""
    if entry is None or entry.member.multiplicity.lower == 0:
        return []
    return [class_.name for class_ in entry.classes if not class_.abstract]


def _argument(releases: ReleasePair, entry: _Affected | None) -> str:
    """Say what code that builds the classes must now give them, or return ""."""
    if not entry or not _classes_needing(entry):
        return ""
    names = releases.new_names
    classes = listed([names.types[name] for name in _classes_needing(entry)])
    name = names.field(entry.member)
    if entry.member.multiplicity.many:
        return f"{classes}: {name} {needs_values(entry.member)}"
    return f"{classes}: the argument {name} is required"


def _gone(releases: ReleasePair, entry: _Affected) -> str:
    """Say which field is gone. Of a moved member, name the first class that loses it."""
    owner = entry.classes[0].name if entry.successors else entry.member.owner
    names = releases.old_names
    return f"{names.types[owner]}.{names.field(entry.member)} is gone"


def _moved(
    releases: ReleasePair, entry: _Affected, successor: Member, gains: _Affected | None
) -> Change:
    effects = []
    if needing := _classes_needing(gains):
        effects.append(f"; now required of {listed(needing)}")
    if losing := [class_.name for class_ in entry.classes if not class_.abstract]:
        effects.append(f"; lost to {listed(losing)}")
    breaking = any(releases.can_hold(name) for name in (*needing, *losing))
    on_code = []
    if entry.classes:
        on_code.append(_gone(releases, entry))
    if needing:
        on_code.append(_argument(releases, gains))
    return Change(
        kind=f"{_noun(entry.member)}-moved",
        subject=entry.member.subject,
        old=entry.member.owner,
        new=successor.owner,
        breaking=breaking,
        breaking_strict=breaking,
        message=f"moves to {successor.owner}{''.join(effects)}",
        python="; ".join(on_code),
    )


def _added(releases: ReleasePair, entry: _Affected) -> Change:
    member = entry.member
    adjective = "new required" if member.multiplicity.lower else "new"
    breaking = any(releases.can_hold(name) for name in _classes_needing(entry))
    return Change(
        kind=f"{_noun(member)}-added",
        subject=member.subject,
        new=_shape(member),
        breaking=breaking,
        breaking_strict=breaking,
        message=f"{adjective} {member.kind}: {_shape(member)}",
        python=_argument(releases, entry),
    )


def _removed(
    releases: ReleasePair, removed: list[_Affected], added: list[_Affected]
) -> Iterator[Change]:
    gained = _by_owner(added)
    renames = {
        owner: likely_renames(lost, gained[owner], partial(_similarity, releases))
        for owner, lost in _by_owner(removed).items()
    }
    for entry in removed:
        member = entry.member
        breaking = any(releases.can_hold(class_.name) for class_ in entry.classes)
        yield Change(
            kind=f"{_noun(member)}-removed",
            subject=member.subject,
            old=_shape(member),
            breaking=breaking,
            breaking_strict=breaking,
            message=f"the {member.kind} is removed",
            python=_gone(releases, entry),
            hint=renames[member.owner].get(member.name, ""),
        )


def _by_owner(entries: list[_Affected]) -> defaultdict[str, list[Member]]:
    owned = defaultdict(list)
    for entry in entries:
        owned[entry.member.owner].append(entry.member)
    return owned


def _similarity(releases: ReleasePair, old: Member, new: Member) -> float:
    same_text = releases.same_description(old.subject, new.subject)
    if old.type != new.type or old.kind is not new.kind:
        return 0.4 if same_text else 0
    # Many attributes share a type such as String, so that says less than a shared target.
    score = 0.25 if old.kind is MemberKind.ATTRIBUTE else 0.6
    if old.multiplicity == new.multiplicity:
        score += 0.1
    if same_text:
        score += 0.6
    return score
