"""Members that came, went or moved.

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
class _Fate:
    """What became of one old member, or what one new member brings."""

    member: Member
    heirs: dict[str, Member] = field(default_factory=dict)
    """The new members that stand for it, by subject."""
    classes: list[Classifier] = field(default_factory=list)
    """The old classes that lose it, or gain it."""


def members(releases: ReleasePair) -> Iterator[Change]:
    """Find the members that were added, removed, moved or changed."""
    old, new = releases.old, releases.new
    old_fates: dict[str, _Fate] = {}
    new_fates: dict[str, _Fate] = {}
    for before, _ in releases.classes:
        had, has = by_element(old, before.name), by_element(new, before.name)
        for element, member in had.items():
            fate = old_fates.setdefault(member.subject, _Fate(member))
            if element in has:
                fate.heirs[has[element].subject] = has[element]
            elif not _left_behind(member, before.name, old, new):
                fate.classes.append(before)
        for element, member in has.items():
            if element not in had and not _left_behind(member, before.name, new, old):
                new_fates.setdefault(member.subject, _Fate(member)).classes.append(
                    before
                )
    moved = {subject for fate in old_fates.values() for subject in fate.heirs}
    added = [fate for subject, fate in new_fates.items() if subject not in moved]
    for fate in old_fates.values():
        for heir in fate.heirs.values():
            if heir.owner != fate.member.owner:
                yield _moved(releases, fate, heir, new_fates.get(heir.subject))
            yield from changed_facts(releases, fate.member, heir)
    yield from (_added(releases, fate) for fate in added)
    yield from _removed(
        releases,
        [fate for fate in old_fates.values() if fate.classes and not fate.heirs],
        added,
    )


def by_element(model: Model, name: str) -> dict[str, Member]:
    """Return a class's members, inherited ones too, by the name of their XML element."""
    return {member.element: member for member in model.members(name)}


def _left_behind(member: Member, name: str, here: Model, there: Model) -> bool:
    """Tell whether the class lacks the member `there` only because its bases differ or are absent."""
    lineage = there.lineage(name)
    if here[member.owner].placeholder or any(class_.placeholder for class_ in lineage):
        return True
    return all(class_.name != member.owner for class_ in lineage)


def _noun(member: Member) -> str:
    return "member" if member.kind is MemberKind.ATTRIBUTE else "relation"


def _shape(member: Member) -> str:
    return f"{member.type} [{member.multiplicity}]"


def _demanded(fate: _Fate | None) -> list[str]:
    """Return the concrete classes whose old objects lack a member that the new release requires."""
    if fate is None or fate.member.multiplicity.lower == 0:
        return []
    return [class_.name for class_ in fate.classes if not class_.abstract]


def _argument(releases: ReleasePair, fate: _Fate | None) -> str:
    """Say what code that builds the classes must now give them, or return ""."""
    if not fate or not _demanded(fate):
        return ""
    names = releases.new_names
    classes = listed([names.types[name] for name in _demanded(fate)])
    name = names.field(fate.member)
    if fate.member.multiplicity.many:
        return f"{classes}: {name} {needs_values(fate.member)}"
    return f"{classes}: the argument {name} is required"


def _gone(releases: ReleasePair, fate: _Fate) -> str:
    """Say which field is gone. Of a moved member, name the first class that loses it."""
    owner = fate.classes[0].name if fate.heirs else fate.member.owner
    names = releases.old_names
    return f"{names.types[owner]}.{names.field(fate.member)} is gone"


def _moved(
    releases: ReleasePair, fate: _Fate, heir: Member, gains: _Fate | None
) -> Change:
    effects = []
    if needing := _demanded(gains):
        effects.append(f"; now required of {listed(needing)}")
    if losing := [class_.name for class_ in fate.classes if not class_.abstract]:
        effects.append(f"; lost to {listed(losing)}")
    breaking = any(releases.can_hold(name) for name in (*needing, *losing))
    on_code = []
    if fate.classes:
        on_code.append(_gone(releases, fate))
    if needing:
        on_code.append(_argument(releases, gains))
    return Change(
        kind=f"{_noun(fate.member)}-moved",
        subject=fate.member.subject,
        old=fate.member.owner,
        new=heir.owner,
        breaking=breaking,
        breaking_strict=breaking,
        message=f"moves to {heir.owner}{''.join(effects)}",
        python="; ".join(on_code),
    )


def _added(releases: ReleasePair, fate: _Fate) -> Change:
    member = fate.member
    adjective = "new required" if member.multiplicity.lower else "new"
    breaking = any(releases.can_hold(name) for name in _demanded(fate))
    return Change(
        kind=f"{_noun(member)}-added",
        subject=member.subject,
        new=_shape(member),
        breaking=breaking,
        breaking_strict=breaking,
        message=f"{adjective} {member.kind}: {_shape(member)}",
        python=_argument(releases, fate),
    )


def _removed(
    releases: ReleasePair, removed: list[_Fate], added: list[_Fate]
) -> Iterator[Change]:
    gained = _by_owner(added)
    renames = {
        owner: likely_renames(lost, gained[owner], partial(_kinship, releases))
        for owner, lost in _by_owner(removed).items()
    }
    for fate in removed:
        member = fate.member
        breaking = any(releases.can_hold(class_.name) for class_ in fate.classes)
        yield Change(
            kind=f"{_noun(member)}-removed",
            subject=member.subject,
            old=_shape(member),
            breaking=breaking,
            breaking_strict=breaking,
            message=f"the {member.kind} is removed",
            python=_gone(releases, fate),
            hint=renames[member.owner].get(member.name, ""),
        )


def _by_owner(fates: list[_Fate]) -> defaultdict[str, list[Member]]:
    owned = defaultdict(list)
    for fate in fates:
        owned[fate.member.owner].append(fate.member)
    return owned


def _kinship(releases: ReleasePair, old: Member, new: Member) -> float:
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
