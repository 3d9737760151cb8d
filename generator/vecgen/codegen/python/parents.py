"""Which classes can hold an object of each class, for the annotations of `Index.parent`."""

from collections import defaultdict

from ...spec.metamodel import MemberKind, Model

_NO_PARENT = ""


def possible_parents(model: Model) -> dict[str, list[str]]:
    """Map each class to the classes that can contain it, unless its base has the same.

    Subclasses come first. An empty name stands for None, the parent of the root.
    """
    holders: dict[str, set[str]] = defaultdict(set)
    holders[model.xml.root].add(_NO_PARENT)
    for member in model.own_members():
        if member.kind is not MemberKind.REFERENCE:
            for held in model.family(member.type):
                holders[held.name].add(member.owner)
    # An object that is known by its base class may be of any subclass.
    parents = {
        class_.name: _most_general(
            model,
            set().union(*(holders[sub.name] for sub in model.family(class_.name))),
        )
        for class_ in model.classes
    }
    deepest_first = sorted(
        model.classes, key=lambda class_: -len(model.lineage(class_.name))
    )
    return {
        class_.name: parents[class_.name]
        for class_ in deepest_first
        if parents[class_.name]
        and parents[class_.name] != parents.get(class_.base or "")
    }


def _most_general(model: Model, names: set[str]) -> list[str]:
    """Leave out each class whose base is listed too."""
    return sorted(
        name
        for name in names
        if name == _NO_PARENT
        or names.isdisjoint(base.name for base in model.lineage(name)[:-1])
    )
