"""Bases, the order of elements, and the XML around them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ..metamodel import Model
from .changes import Change, Releases, guessed, listed
from .members import by_element


def bases(releases: Releases) -> Iterator[Change]:
    old, new = releases.old, releases.new
    for before, after in releases.classes:
        # Without its page, a listed base may have been taken for a union or the other way round.
        unsure = before.listed_bases == after.listed_bases and any(
            name in model.by_name and model[name].placeholder
            for model in (old, new)
            for name in before.listed_bases
        )
        if before.base == after.base or unsure:
            continue
        name = before.name
        was, now = ([each.name for each in model.lineage(name)] for model in (old, new))
        had, has = by_element(old, name), by_element(new, name)
        known = not any(
            each.placeholder for each in (*old.lineage(name), *new.lineage(name))
        )
        lost = [
            each
            for key, each in had.items()
            if known and key not in has and each.owner not in now
        ]
        gained = [
            each
            for key, each in has.items()
            if known and key not in had and each.owner not in was
        ]
        needed = [each for each in gained if each.multiplicity.lower]
        left = [each for each in was if each not in now]
        barred = [
            member.subject
            for base in left
            for member in old.incoming(base)
            if (heir := new.member(member.owner, member.name))
            and all(each.name != name for each in new.family(heir.type))
        ]
        effects = (
            ("it loses", [each.name for each in lost]),
            (
                "it gains",
                [each.name + " (required)" * (each in needed) for each in gained],
            ),
            ("it no longer fits", barred),
        )
        python = (
            (
                "is no subclass of",
                [
                    releases.old_names.types[each]
                    for each in left
                    if each in new.by_name
                ],
            ),
            ("loses", list(map(releases.old_names.field, lost))),
            (
                "requires",
                [
                    releases.new_names.field(each)
                    for each in needed
                    if not each.multiplicity.many
                ],
            ),
        )
        code = " and ".join(
            f"{verb} {listed(names)}" for verb, names in python if names
        )
        yield Change(
            kind="base-changed",
            subject=name,
            old=before.base,
            new=after.base,
            breaking=bool(lost or needed or barred) and releases.in_use(name),
            message=f"base {before.base or '(none)'} becomes {after.base or '(none)'}"
            + "".join(f"; {verb} {listed(names)}" for verb, names in effects if names),
            python=code and f"{releases.old_names.types[name]} {code}",
        )


def order(releases: Releases) -> Iterator[Change]:
    """On the topmost class in which two elements have changed places."""
    swaps = {
        before.name: _swaps(releases, before.name) for before, _ in releases.classes
    }
    for before, _ in releases.classes:
        inherited = {
            pair
            for each in releases.old.lineage(before.name)[:-1]
            for pair in swaps.get(each.name, ())
        }
        if own := [pair for pair in swaps[before.name] if pair not in inherited]:
            moved = {element for pair in own for element in pair}
            was, now = (
                ", ".join(
                    each for each in by_element(model, before.name) if each in moved
                )
                for model in (releases.old, releases.new)
            )
            yield Change(
                kind="order-changed",
                subject=before.name,
                old=was,
                new=now,
                breaking=releases.in_use(before.name),
                message=f"the elements {was} now come as {now}",
            )


def _swaps(releases: Releases, name: str) -> list[tuple[str, str]]:
    had, has = by_element(releases.old, name), by_element(releases.new, name)
    position = {element: at for at, element in enumerate(has)}
    # The order follows from the kind, so a guessed kind says nothing about it.
    shared = [
        key
        for key in had
        if key in has
        and not guessed(had[key], "kind")
        and not guessed(has[key], "kind")
    ]
    if shared == sorted(shared, key=position.__getitem__):
        return []
    return [
        (first, second)
        for first, second in combinations(shared, 2)
        if position[first] > position[second]
    ]


def xml_mapping(releases: Releases) -> Iterator[Change]:
    old, new = releases.old, releases.new
    for kind, was, now in (
        ("namespace", old.xml.namespace, new.xml.namespace),
        ("root", old.xml.root, new.xml.root),
    ):
        if was != now:
            yield Change(
                kind=f"{kind}-changed",
                subject=old.xml.root,
                old=was,
                new=now,
                breaking=True,
                message=f"the {kind} {was} becomes {now}",
            )
    for verb, lacking, having in (("added", old, new), ("removed", new, old)):
        for (name, required), classes in _attributes_only_in(
            having, lacking, releases
        ).items():
            # One that every class has is one change, filed under the root.
            everywhere = len(classes) == len(releases.classes) > 1
            for owner in (
                [old.xml.root]
                if everywhere
                else [each for each in classes if having[each].base not in classes]
            ):
                names = releases.new_names if having is new else releases.old_names
                field = f"{names.types[owner]}.{names.xml_attribute(owner, name)}"
                yield Change(
                    kind=f"xml-attribute-{verb}",
                    subject=f"{owner}.{name}",
                    old=name if having is old else None,
                    new=name if having is new else None,
                    breaking=required or having is old,
                    message=f"the XML attribute is {verb}"
                    + ", on every class" * everywhere,
                    python=(
                        f"{field} is gone"
                        if having is old
                        else f"{field} is required" * required
                    ),
                )


def _attributes_only_in(
    having: Model, lacking: Model, releases: Releases
) -> dict[tuple[str, bool], list[str]]:
    found = defaultdict(list)
    for before, _ in releases.classes:
        others = {each.name for each in lacking.xml_attributes(before.name)}
        for each in having.xml_attributes(before.name):
            if each.name not in others:
                found[each.name, each.required].append(before.name)
    return found
