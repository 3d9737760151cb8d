"""Compare the old and the new form of a member that both releases have."""

from collections.abc import Iterator
from dataclasses import replace

from ...common.counting import counted
from ...spec.metamodel import Classifier, Kind, Member, MemberKind
from .changes import Change, ReleasePair, guessed
from .types import accepts_all, deprecation


def changed_facts(releases: ReleasePair, old: Member, new: Member) -> Iterator[Change]:
    """Find the changes to a member's name, type, bounds, containment and flags."""
    in_use = releases.in_use(old.owner)
    for search in (_name, _type, _multiplicity, _containment, _list_flags):
        for change in search(releases, old, new):
            # No document breaks over a class that none can hold.
            if in_use:
                yield change
            else:
                yield replace(change, breaking=False, breaking_strict=False)
    yield from deprecation(old.subject, old.deprecation, new.deprecation)


def _change(
    member: Member,
    fact: str,
    was: object,
    now: object,
    *,
    breaking: bool = False,
    python: str = "",
) -> Change:
    return Change(
        kind=f"{fact}-changed",
        subject=member.subject,
        old=str(was),
        new=str(now),
        breaking=breaking,
        breaking_strict=breaking,
        message=f"{fact}: {was} becomes {now}",
        python=python,
    )


def _field(releases: ReleasePair, old: Member) -> str:
    return f"{releases.old_names.types[old.owner]}.{releases.old_names.field(old)}"


def _new_annotation(releases: ReleasePair, old: Member, new: Member) -> str:
    """Say how the field's annotation changes, or return ""."""
    before = releases.old_names.annotation(old)
    after = releases.new_names.annotation(new)
    if before == after:
        return ""
    return f"{_field(releases, old)}: {before} becomes {after}"


def _name(releases: ReleasePair, old: Member, new: Member) -> Iterator[Change]:
    was, now = releases.old_names.field(old), releases.new_names.field(new)
    if was != now:
        python = f"{_field(releases, old)} becomes {now}"
        yield _change(old, "name", was, now, python=python)


def _type(releases: ReleasePair, old: Member, new: Member) -> Iterator[Change]:
    before, after = releases.old[old.type], releases.new[new.type]
    if (before.xml_type or old.type) == (after.xml_type or new.type):
        return
    # An open enumeration's field takes any str, so code that gives it one goes on working.
    still_text = _is_text(before) and (_is_text(after) or after.open)
    python = "" if still_text else _new_annotation(releases, old, new)
    yield replace(
        _change(old, "type", old.type, new.type, python=python),
        breaking=not _admits(releases, old, new, strict=False),
        breaking_strict=not _admits(releases, old, new, strict=True),
    )


def _is_text(classifier: Classifier) -> bool:
    return classifier.xml_type == "string" or classifier.kind is Kind.STRING


def _multiplicity(releases: ReleasePair, old: Member, new: Member) -> Iterator[Change]:
    was, now = old.multiplicity, new.multiplicity
    if was != now:
        needs_more = now.lower > was.lower
        allows_fewer = now.upper is not None and (
            was.upper is None or now.upper < was.upper
        )
        reshaped = was.many != now.many or (not was.many and was.lower != now.lower)
        python = _new_annotation(releases, old, new) if reshaped else ""
        # Writing checks how often an element occurs, and not how many ids it holds.
        if new.occurs.lower > old.occurs.lower and not python:
            python = f"{_field(releases, old)} {needs_values(new)}"
        breaking = needs_more or allows_fewer
        yield _change(old, "multiplicity", was, now, breaking=breaking, python=python)
    # A contained union is one member for each of its classes, with bounds on them all together.
    if old.joint and new.joint and old.joint.lower != new.joint.lower:
        breaking = new.joint.lower > old.joint.lower
        change = _change(old, "multiplicity", old.joint, new.joint, breaking=breaking)
        yield replace(change, subject=f"{old.owner}.{old.role}")


def needs_values(member: Member) -> str:
    """Say how many values code must put in a required list. The constructor does not check it."""
    return f"needs at least {counted(member.multiplicity.lower, 'value')}"


def _containment(releases: ReleasePair, old: Member, new: Member) -> Iterator[Change]:
    referred = old.kind is MemberKind.REFERENCE
    refers = new.kind is MemberKind.REFERENCE
    if referred == refers or guessed(old, "kind") or guessed(new, "kind"):
        return
    if refers:
        duty = "only refers to its objects, which must be contained elsewhere"
    else:
        duty = "now owns its objects, which may stand nowhere else"
    python = f"{_field(releases, old)} {duty}"
    yield _change(old, "containment", old.kind, new.kind, breaking=True, python=python)


def _list_flags(releases: ReleasePair, old: Member, new: Member) -> Iterator[Change]:
    # A single value is neither ordered nor unique.
    if not old.multiplicity.many or not new.multiplicity.many:
        return
    # A flag is None where the pages have no column for it.
    if None not in (old.ordered, new.ordered) and old.ordered != new.ordered:
        was = "ordered" if old.ordered else "unordered"
        now = "ordered" if new.ordered else "unordered"
        yield _change(old, "ordering", was, now)
    if new.unique and releases.new.may_repeat(new):
        return
    if None not in (old.unique, new.unique) and old.unique != new.unique:
        was = "unique" if old.unique else "not unique"
        now = "unique" if new.unique else "not unique"
        # A document cannot contain one object twice anyway.
        breaking = bool(new.unique) and new.kind is not MemberKind.COMPOSITION
        yield _change(old, "uniqueness", was, now, breaking=breaking)


def _admits(releases: ReleasePair, old: Member, new: Member, *, strict: bool) -> bool:
    """Tell whether the new type takes all that a document may have given for the old one."""
    before, after = releases.old[old.type], releases.new[new.type]
    if not {before.kind, after.kind} <= {Kind.CLASS, Kind.UNION}:
        return accepts_all(after, before, strict=strict)
    allowed = {class_.name for class_ in releases.new.concrete(new.type)}
    if any(
        class_.name not in allowed and releases.can_hold(class_.name)
        for class_ in releases.old.concrete(old.type)
    ):
        return False
    if old.kind is MemberKind.REFERENCE or before.abstract:
        return True
    # An element of the declared type itself has no xsi:type, and so is read as the new type.
    elements = {member.element for member in releases.new.members(new.type)}
    return not after.abstract and all(
        member.element in elements for member in releases.old.members(old.type)
    )
