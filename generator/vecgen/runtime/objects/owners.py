"""Find an owner for each object that a document refers to and does not contain."""

from collections import deque
from collections.abc import Iterator
from importlib import import_module
from typing import Any, NamedTuple

from .binding import Binding, Child, Member
from .element import Element
from .tree import Tree
from .visiting import filled_references


class Ownerless(NamedTuple):
    """An object that is referred to, and that nothing contains."""

    element: Element
    referrer: Element
    """The first object that refers to it and has a place for it above, or else the first of all."""
    reference: Member
    start: tuple[Element, Member, Element]
    """The reference in the document itself that leads to it: its owner, its member and its target."""
    owner: Element | None
    """The nearest object above the referrer that can hold it."""
    places: list[Member]
    """The owner's members that can hold it."""


def find_ownerless(tree: Tree) -> list[Ownerless]:
    """List the objects that need an owner, each after the one through which it is reached."""
    binding = tree.binding
    parents = dict(tree.parents)
    root = next(iter(parents))
    inside_another = _inside_others(tree)
    starts: dict[Element, tuple[Element, Member, Element]] = {}
    to_visit = deque(parents)
    found: list[Ownerless] = []
    waiting: dict[int, Ownerless] = {}
    """Those for which no referrer has had a place yet, by their `id`."""

    def is_placed(element: Element) -> bool:
        return binding.class_of[type(element)] is not None and element in parents

    def accept(each: Ownerless) -> None:
        found.append(each)
        if binding.class_of[type(each.element)]:
            contents = Tree(binding, each.element).parents
            parents.update(contents)
            # Without an owner, what lies behind it can still go to the root.
            parents[each.element] = each.owner or root
            starts.update(dict.fromkeys(contents, each.start))
            to_visit.extend(contents)

    while to_visit:
        referrer = to_visit.popleft()
        for member, target in _references(binding, referrer):
            if is_placed(target):
                continue
            start = starts.get(referrer, (referrer, member, target))
            owner, places = _place(binding, target, parents[referrer] or root, parents)
            # What another object contains comes along with that, if anything refers to it.
            if owner and id(target) not in inside_another:
                accept(Ownerless(target, referrer, member, start, owner, places))
            else:
                each = Ownerless(target, referrer, member, start, None, [])
                waiting.setdefault(id(target), each)
        if not to_visit:
            outermost = [key for key in waiting if key not in inside_another]
            for each in map(waiting.pop, outermost):
                if not is_placed(each.element):
                    accept(each)
    return found + [each for each in waiting.values() if not is_placed(each.element)]


def where_it_belongs(binding: Binding, ownerless: Ownerless) -> str:
    """Say which lists can hold an object, such as `it belongs in VecContent.unit`."""
    if binding.class_of[type(ownerless.element)] is None:
        return f"it is no object of {binding.package}"
    places = [
        f"{info.python}.{member.name}"
        for info in binding.classes.values()
        for member in info.own
        if type(member) is Child
        and (
            member in ownerless.places
            if ownerless.owner
            else _fits(member, ownerless.element)
        )
    ]
    if not places:
        return "it is a value of the object that has it, so add that object"
    return f"it belongs in {' or '.join(places)}"


def _references(binding: Binding, element: Element) -> Iterator[tuple[Member, Any]]:
    for member, value in filled_references(binding.info_of(element), element):
        for target in member.items(value):
            if hasattr(target, "xml_id"):
                yield member, target


def _inside_others(tree: Tree) -> set[int]:
    """Return the `id` of each object outside the document that another such object contains."""
    binding = tree.binding
    seen = set(tree.parents)
    inside: set[int] = set()
    to_visit = list(tree.parents)
    while to_visit:
        for _, target in _references(binding, to_visit.pop()):
            if binding.class_of[type(target)] and target not in seen:
                contents = list(Tree(binding, target).parents)
                inside.update(map(id, contents[1:]))
                to_visit += (each for each in contents if each not in seen)
                seen.update(contents)
    return inside


def _fits(member: Member, element: Element) -> bool:
    return not member.attribute and isinstance(element, member.classes)


def _place(
    binding: Binding,
    element: Element,
    above: Element | None,
    parents: dict[Element, Element | None],
) -> tuple[Element | None, list[Member]]:
    # A role is part of its own occurrence, and never of the one that refers to it.
    if isinstance(element, _role_classes(binding)):
        return None, []
    while above is not None:
        places = [
            member
            for member in binding.info_of(above).children
            if _fits(member, element)
            and (member.many or getattr(above, member.name) is None)
        ]
        if places:
            return above, places
        above = parents[above]
    return None, []


def _role_classes(binding: Binding) -> tuple[type[Element], ...]:
    facts = getattr(import_module(f"{binding.package}._rules"), "INSTANCES", {})
    if not facts:
        return ()
    members = binding.classes[facts["occurrence"][0]].members
    return next(m.classes for m in members if m.spec_name == facts["roles"][0])
