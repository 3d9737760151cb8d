"""How a member that both releases have differs."""

from collections.abc import Iterator
from dataclasses import replace

from ..metamodel import Kind, Member, MemberKind
from .changes import Change, Releases, guessed
from .types import accepts_all, deprecation


def changed_facts(releases: Releases, old: Member, new: Member) -> Iterator[Change]:
    old_names, new_names = releases.old_names, releases.new_names
    field = f"{old_names.types[old.owner]}.{old_names.field(old)}"
    before, after = old_names.annotation(old), new_names.annotation(new)
    retyped = f"{field}: {before} becomes {after}" * (before != after)

    def change(
        kind: str, was: object, now: object, breaking: bool, python: str = ""
    ) -> Change:
        return Change(
            kind=f"{kind}-changed",
            subject=old.subject,
            old=str(was),
            new=str(now),
            breaking=breaking and releases.in_use(old.owner),
            message=f"{kind}: {was} becomes {now}",
            python=python,
        )

    if old_names.field(old) != new_names.field(new):
        yield change(
            "name",
            old_names.field(old),
            new_names.field(new),
            False,
            f"{field} becomes {new_names.field(new)}",
        )
    types = releases.old[old.type], releases.new[new.type]
    if (types[0].xml_type or old.type) != (types[1].xml_type or new.type):
        # A StrEnum is a str, so code that knew the field as one goes on working.
        still_text = (
            types[0].xml_type == "string" or types[0].kind is Kind.STRING
        ) and (
            types[1].open
            or types[1].kind is Kind.STRING
            or types[1].xml_type == "string"
        )
        yield change(
            "type",
            old.type,
            new.type,
            not _admits(releases, old, new),
            retyped * (not still_text),
        )
    was, now = old.multiplicity, new.multiplicity
    if was != now:
        narrower = now.lower > was.lower or (
            now.upper is not None and (was.upper is None or now.upper < was.upper)
        )
        reshaped = was.many != now.many or (not was.many and was.lower != now.lower)
        yield change("multiplicity", was, now, narrower, retyped * reshaped)
    if old.joint and new.joint and old.joint.lower != new.joint.lower:
        joint = change(
            "multiplicity", old.joint, new.joint, new.joint.lower > old.joint.lower
        )
        yield replace(joint, subject=f"{old.owner}.{old.role}")
    nested = old.kind is not MemberKind.REFERENCE, new.kind is not MemberKind.REFERENCE
    if nested[0] != nested[1] and not guessed(old, "kind") and not guessed(new, "kind"):
        duty = (
            "now owns its objects, which may stand nowhere else"
            if nested[1]
            else "only refers to its objects, which must be contained elsewhere"
        )
        yield change("containment", old.kind, new.kind, True, f"{field} {duty}")
    # Older pages have no such columns, and a single value is neither ordered nor unique.
    if was.many and now.many:
        if None not in (old.ordered, new.ordered) and old.ordered != new.ordered:
            words = ["ordered" if each.ordered else "unordered" for each in (old, new)]
            yield change("ordering", words[0], words[1], False)
        if None not in (old.unique, new.unique) and old.unique != new.unique:
            words = ["unique" if each.unique else "not unique" for each in (old, new)]
            yield change(
                "uniqueness",
                words[0],
                words[1],
                bool(new.unique) and new.kind is not MemberKind.COMPOSITION,
            )
    yield from deprecation(old.subject, old.deprecation, new.deprecation)


def _admits(releases: Releases, old: Member, new: Member) -> bool:
    """Whether the new type takes all that a document may have given for the old one."""
    before, after = releases.old[old.type], releases.new[new.type]
    if not {before.kind, after.kind} <= {Kind.CLASS, Kind.UNION}:
        return accepts_all(after, before)
    allowed = {each.name for each in releases.new.concrete(new.type)}
    if any(each.name not in allowed for each in releases.old.concrete(old.type)):
        return False
    if old.kind is MemberKind.REFERENCE or before.abstract:
        return True
    # An element of the declared type itself has no xsi:type, and is now read as the new type.
    elements = {each.element for each in releases.new.members(new.type)}
    return not after.abstract and all(
        each.element in elements for each in releases.old.members(old.type)
    )
