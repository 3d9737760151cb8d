"""Members that came, went or moved.

Classes are compared with all that they inherit, since that is what a document and a program
see. A change is then reported once, where it was made, and not on every subclass.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..metamodel import Classifier, Member, MemberKind, Model, plain
from .changes import Change, Releases, listed
from .member_facts import changed_facts
from .renames import likely_renames


@dataclass
class _Fate:
    """What became of one old member, or what one new member brings."""

    member: Member
    heirs: dict[str, Member] = field(default_factory=dict)
    """The new members that stand for it, by subject."""
    classes: list[Classifier] = field(default_factory=list)
    """The old classes that lose it, or gain it."""


def members(releases: Releases) -> Iterator[Change]:
    old, new = releases.old, releases.new
    olds: dict[str, _Fate] = {}
    news: dict[str, _Fate] = {}
    for before, _ in releases.classes:
        had, has = (by_element(each, before.name) for each in (old, new))
        for element, member in had.items():
            fate = olds.setdefault(member.subject, _Fate(member))
            if element in has:
                fate.heirs[has[element].subject] = has[element]
            elif not _left_behind(member, before.name, old, new):
                fate.classes.append(before)
        for element, member in has.items():
            if element not in had and not _left_behind(member, before.name, new, old):
                news.setdefault(member.subject, _Fate(member)).classes.append(before)
    moved = {subject for fate in olds.values() for subject in fate.heirs}
    added = [fate for subject, fate in news.items() if subject not in moved]
    for fate in olds.values():
        for heir in fate.heirs.values():
            if heir.owner != fate.member.owner:
                yield _moved(releases, fate, heir, news.get(heir.subject))
            yield from changed_facts(releases, fate.member, heir)
    yield from (_added(releases, fate) for fate in added)
    yield from _removed(
        releases,
        [fate for fate in olds.values() if fate.classes and not fate.heirs],
        added,
    )


def by_element(model: Model, name: str) -> dict[str, Member]:
    return {each.element: each for each in model.members(name)}


def _left_behind(member: Member, name: str, here: Model, there: Model) -> bool:
    """The class lacks the member `there` for another reason than a change to the member."""
    line = there.lineage(name)
    if here[member.owner].placeholder or any(each.placeholder for each in line):
        return True
    return all(each.name != member.owner for each in line)


def _noun(member: Member) -> str:
    return "member" if member.kind is MemberKind.ATTRIBUTE else "relation"


def _shape(member: Member) -> str:
    return f"{member.type} [{member.multiplicity}]"


def _demanded(fate: _Fate | None) -> list[str]:
    """The concrete classes whose old objects lack a member that they now need."""
    return (
        [each.name for each in fate.classes if not each.abstract]
        if fate and fate.member.multiplicity.lower
        else []
    )


def _argument(releases: Releases, fate: _Fate | None) -> str:
    if not fate or not _demanded(fate) or fate.member.multiplicity.many:
        return ""
    return f"{listed([releases.new_names.types[each] for each in _demanded(fate)])}: the argument {releases.new_names.field(fate.member)} is required"


def _gone(releases: Releases, fate: _Fate) -> str:
    return f"{releases.old_names.types[fate.classes[0].name if fate.heirs else fate.member.owner]}.{releases.old_names.field(fate.member)} is gone"


def _moved(
    releases: Releases, fate: _Fate, heir: Member, gains: _Fate | None
) -> Change:
    losers = [each.name for each in fate.classes if not each.abstract]
    effects = [f"; now required of {listed(_demanded(gains))}"] * bool(
        _demanded(gains)
    ) + [f"; lost to {listed(losers)}"] * bool(losers)
    return Change(
        kind=f"{_noun(fate.member)}-moved",
        subject=fate.member.subject,
        old=fate.member.owner,
        new=heir.owner,
        breaking=bool(effects),
        message=f"moves to {heir.owner}{''.join(effects)}",
        python=_gone(releases, fate) if fate.classes else _argument(releases, gains),
    )


def _added(releases: Releases, fate: _Fate) -> Change:
    member = fate.member
    return Change(
        kind=f"{_noun(member)}-added",
        subject=member.subject,
        new=_shape(member),
        breaking=bool(_demanded(fate)),
        message=f"new {'required ' * bool(member.multiplicity.lower)}{member.kind}: {_shape(member)}",
        python=_argument(releases, fate),
    )


def _removed(
    releases: Releases, removed: list[_Fate], added: list[_Fate]
) -> Iterator[Change]:
    gone: dict[str, list[Member]] = defaultdict(list)
    come: dict[str, list[Member]] = defaultdict(list)
    for fates, owners in ((removed, gone), (added, come)):
        for fate in fates:
            owners[fate.member.owner].append(fate.member)
    renames = {
        owner: likely_renames(each, come[owner], _kinship)
        for owner, each in gone.items()
    }
    for fate in removed:
        member = fate.member
        yield Change(
            kind=f"{_noun(member)}-removed",
            subject=member.subject,
            old=_shape(member),
            breaking=any(not each.abstract for each in fate.classes),
            message=f"the {member.kind} is removed",
            python=_gone(releases, fate),
            hint=renames[member.owner].get(member.name, ""),
        )


def _kinship(old: Member, new: Member) -> float:
    same_text = bool(old.description) and plain(old.description) == plain(
        new.description
    )
    if (old.type, old.kind) != (new.type, new.kind):
        return 0.4 * same_text
    return (
        (0.25 if old.kind is MemberKind.ATTRIBUTE else 0.6)
        + 0.1 * (old.multiplicity == new.multiplicity)
        + 0.6 * same_text
    )
