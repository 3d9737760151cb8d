"""Find changes to base classes, the order of elements, the namespace and XML attributes."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from ...spec.metamodel import Classifier, Member, Model
from .changes import Change, ReleasePair, guessed, listed
from .members import by_element


def bases(releases: ReleasePair) -> Iterator[Change]:
    """Find the classes that have another base."""
    for before, after in releases.classes:
        # Without its page, a listed base may have been taken for a union or the other way round.
        unsure = before.listed_bases == after.listed_bases and any(
            name in model.by_name and model[name].placeholder
            for model in (releases.old, releases.new)
            for name in before.listed_bases
        )
        if before.base != after.base and not unsure:
            yield _base_changed(releases, before, after)


def _base_changed(
    releases: ReleasePair, before: Classifier, after: Classifier
) -> Change:
    old, new, name = releases.old, releases.new, before.name
    lost = _inherited_only_in(old, new, name)
    gained = _inherited_only_in(new, old, name)
    needed = [member for member in gained if member.multiplicity.lower]
    new_lineage = {class_.name for class_ in new.lineage(name)}
    former_bases = [
        base.name for base in old.lineage(name) if base.name not in new_lineage
    ]
    barred = _members_refusing(releases, name, former_bases)

    message = f"base {before.base or '(none)'} becomes {after.base or '(none)'}"
    if lost:
        message += f"; it loses {listed([member.name for member in lost])}"
    if gained:
        labels = [
            f"{member.name} (required)" if member in needed else member.name
            for member in gained
        ]
        message += f"; it gains {listed(labels)}"
    if barred:
        message += f"; it no longer fits {listed(barred)}"
    breaking = bool(lost or needed or barred) and releases.in_use(name)
    return Change(
        kind="base-changed",
        subject=name,
        old=before.base,
        new=after.base,
        breaking=breaking,
        breaking_strict=breaking,
        message=message,
        python=_effect_on_code(releases, name, former_bases, lost, needed),
    )


def _inherited_only_in(having: Model, lacking: Model, name: str) -> list[Member]:
    """Return the members that a class has from bases which it has in only one release."""
    lineage = lacking.lineage(name)
    if any(class_.placeholder for class_ in (*having.lineage(name), *lineage)):
        return []
    owners = {class_.name for class_ in lineage}
    elements = by_element(lacking, name)
    return [
        member
        for element, member in by_element(having, name).items()
        if element not in elements and member.owner not in owners
    ]


def _members_refusing(
    releases: ReleasePair, name: str, former_bases: list[str]
) -> list[str]:
    """Return the members that accepted the class through a former base, and no longer do."""
    barred = []
    for base in former_bases:
        for member in releases.old.incoming(base):
            successor = releases.new.member(member.owner, member.name)
            if successor is None or not releases.in_use(member.owner):
                continue
            family = releases.new.family(successor.type)
            if all(class_.name != name for class_ in family):
                barred.append(member.subject)
    return barred


def _effect_on_code(
    releases: ReleasePair,
    name: str,
    former_bases: list[str],
    lost: list[Member],
    needed: list[Member],
) -> str:
    old_names, new_names = releases.old_names, releases.new_names
    superclasses = [
        old_names.types[base] for base in former_bases if base in releases.new.by_name
    ]
    arguments = [new_names.field(member) for member in needed]
    effects = []
    if superclasses:
        effects.append(f"is no subclass of {listed(superclasses)}")
    if lost:
        effects.append(f"loses {listed([old_names.field(member) for member in lost])}")
    if arguments:
        effects.append(f"requires {listed(arguments)}")
    if not effects:
        return ""
    return f"{old_names.types[name]} {' and '.join(effects)}"


def order(releases: ReleasePair) -> Iterator[Change]:
    """Find elements that changed places, on the topmost class in which they did."""
    swaps = {
        before.name: _swaps(releases, before.name) for before, _ in releases.classes
    }
    for name, pairs in swaps.items():
        *ancestors, _ = releases.old.lineage(name)
        inherited = {pair for base in ancestors for pair in swaps.get(base.name, ())}
        moved = {element for pair in pairs if pair not in inherited for element in pair}
        if not moved:
            continue
        was = _in_order(releases.old, name, moved)
        now = _in_order(releases.new, name, moved)
        yield Change(
            kind="order-changed",
            subject=name,
            old=was,
            new=now,
            breaking=releases.in_use(name),
            breaking_strict=releases.in_use(name),
            message=f"the elements {was} now come as {now}",
        )


def _in_order(model: Model, name: str, elements: set[str]) -> str:
    return ", ".join(
        element for element in by_element(model, name) if element in elements
    )


def _swaps(releases: ReleasePair, name: str) -> list[tuple[str, str]]:
    had, has = by_element(releases.old, name), by_element(releases.new, name)
    position = {element: at for at, element in enumerate(has)}
    # The order follows from the kind, so a guessed kind says nothing about it.
    shared = [
        element
        for element in had
        if element in has
        and not guessed(had[element], "kind")
        and not guessed(has[element], "kind")
    ]
    if shared == sorted(shared, key=position.__getitem__):
        return []
    return [
        (first, second)
        for first, second in combinations(shared, 2)
        if position[first] > position[second]
    ]


def xml_mapping(releases: ReleasePair) -> Iterator[Change]:
    """Find changes to the namespace, the root and the XML attributes."""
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
                breaking_strict=True,
                message=f"the {kind} {was} becomes {now}",
            )
    for owner, name, required, scope in _attributes_only_in(new, old, releases):
        names = releases.new_names
        field = f"{names.types[owner]}.{names.xml_attribute(owner, name)}"
        breaking = required and releases.in_use(owner)
        yield Change(
            kind="xml-attribute-added",
            subject=f"{owner}.{name}",
            new=name,
            breaking=breaking,
            breaking_strict=breaking,
            message=f"the XML attribute is added{scope}",
            python=f"{field} is required" if required else "",
        )
    for owner, name, _, scope in _attributes_only_in(old, new, releases):
        names = releases.old_names
        field = f"{names.types[owner]}.{names.xml_attribute(owner, name)}"
        yield Change(
            kind="xml-attribute-removed",
            subject=f"{owner}.{name}",
            old=name,
            breaking=releases.in_use(owner),
            breaking_strict=releases.in_use(owner),
            message=f"the XML attribute is removed{scope}",
            python=f"{field} is gone",
        )


def _attributes_only_in(
    having: Model, lacking: Model, releases: ReleasePair
) -> Iterator[tuple[str, str, bool, str]]:
    """Yield the XML attributes of only one release, on the topmost classes that have them.

    Each comes as its class, its name, whether it is required, and its scope for a message.
    """
    holders = defaultdict(list)
    for before, _ in releases.classes:
        others = {attribute.name for attribute in lacking.xml_attributes(before.name)}
        for attribute in having.xml_attributes(before.name):
            if attribute.name not in others:
                holders[attribute.name, attribute.required].append(before.name)
    for (name, required), classes in holders.items():
        # An attribute that every class has is one change, filed under the root.
        if len(classes) > 1 and len(classes) == len(releases.classes):
            yield releases.old.xml.root, name, required, ", on every class"
            continue
        for owner in classes:
            if having[owner].base not in classes:
                yield owner, name, required, ""
