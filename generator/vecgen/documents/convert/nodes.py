"""A document in a form that belongs to no release, so that steps can reshape it."""

from collections.abc import Iterable, Iterator
from typing import Any

from ...runtime.objects.binding import Binding, Child, Reference
from ...runtime.objects.element import Element, NoIds
from ...runtime.objects.visiting import filled_members
from ...spec.metamodel.names import capitalized


class Targets(list["Node"]):
    """The value of a reference."""

    __slots__ = ()


class Parts(list["Node"]):
    """The value of a composition. A plain list is that of an attribute, and may hold objects too."""

    __slots__ = ()


class Node:
    """One object. Its fields go by the names of their XML elements, and each is a list."""

    __slots__ = ("attributes", "fields", "origin", "parent", "type", "xml_id")

    def __init__(
        self, type_: str, parent: "Node | None", xml_id: str | None = None
    ) -> None:
        self.type = type_
        self.parent = parent
        self.xml_id = xml_id
        self.origin: str | None = xml_id or (parent.origin if parent else None)
        """Its id in the input, or else that of its nearest ancestor. Messages point there."""
        self.fields: dict[str, list[Any]] = {}
        self.attributes: dict[str, str] = {}

    def get(self, member: str) -> list[Any]:
        """Return the values of a member, by its name on the pages."""
        return self.fields.get(capitalized(member), [])

    def take(self, member: str) -> list[Any]:
        """Remove the values of a member, and return them."""
        return self.fields.pop(capitalized(member), [])

    def add(self, member: str, items: list[Any]) -> None:
        """Append values. Objects become this one's own, unless `items` is a `Targets`."""
        if not items:
            return
        self.fields.setdefault(capitalized(member), type(items)()).extend(items)
        if type(items) is not Targets:
            for item in items:
                if type(item) is Node:
                    item.parent = self

    def children(self) -> Iterator["Node"]:
        """Yield the objects directly inside this one."""
        for items in self.fields.values():
            if items and type(items) is not Targets and type(items[0]) is Node:
                yield from items

    def walk(self) -> list["Node"]:
        """List this object and all inside it, each after its parent."""
        found = [self]
        # The list grows while it is read.
        for node in found:
            found += node.children()
        return found

    def clone(self) -> "Node":
        """Make a deep copy without ids. References inside it lead to the copies."""
        copies: dict[Node, Node] = {}
        for node in self.walk():
            parent = node.parent
            copy = copies[node] = Node(
                node.type, copies.get(parent, parent) if parent else None
            )
            copy.origin, copy.attributes = node.origin, dict(node.attributes)
        for node, copy in copies.items():
            for element, items in node.fields.items():
                copy.fields[element] = type(items)(
                    copies.get(item, item) if type(item) is Node else item
                    for item in items
                )
        return copies[self]


def lists_holding(nodes: Iterable[Node]) -> dict[Node, list[Node]]:
    """Return the list that holds each of these objects, and each other child of their parents."""
    return {
        child: items
        for parent in {node.parent for node in nodes if node.parent}
        for items in parent.fields.values()
        if type(items) is not Targets
        for child in items
        if type(child) is Node
    }


def remove_all(nodes: Iterable[Node]) -> None:
    """Take objects out of their parents, in one pass over each parent."""
    removed = set(nodes)
    for parent in {node.parent for node in removed if node.parent}:
        for element, items in list(parent.fields.items()):
            if type(items) is Targets:
                continue
            items[:] = [item for item in items if item not in removed]
            if not items:
                del parent.fields[element]


def content(items: list[Any]) -> tuple[Any, ...]:
    """Return a field's values as a key that is equal for objects that differ only in their ids."""
    if type(items) is Targets:
        return tuple(items)
    contents = []
    for item in items:
        if type(item) is Node:
            fields = ((name, content(held)) for name, held in item.fields.items())
            item = (item.type, frozenset(item.attributes.items()), frozenset(fields))
        contents.append(item)
    return tuple(contents)


def to_nodes(binding: Binding, root: Element) -> dict[Element, Node]:
    """Make a node for each object of a document. The root's comes first."""
    nodes = {root: Node(binding.name_of(root), None, root.xml_id)}
    references: list[tuple[Targets, Any]] = []
    class_of = binding.class_of
    pending = [root]
    # The list grows while it is read.
    for element in pending:
        node, info = nodes[element], class_of[type(element)]
        assert info
        fields = node.fields
        for attribute in info.attributes.values():
            if (text := getattr(element, attribute.name)) is not None:
                node.attributes[attribute.xml_name] = text
        for member, value in filled_members(info, element):
            if member.many and not value and type(value) is not NoIds:
                continue
            items = value if member.many else [value]
            kind = type(member)
            if kind is Reference:
                targets = fields[member.element] = Targets()
                references.append((targets, items))
            elif kind is Child:
                held = fields[member.element] = [] if member.attribute else Parts()
                for child in items:
                    child_info = class_of[type(child)]
                    assert child_info
                    held.append(
                        nodes.setdefault(
                            child, Node(child_info.name, node, child.xml_id)
                        )
                    )
                pending += items
            else:
                fields[member.element] = items
    for targets, items in references:
        targets.extend([nodes[target] for target in items])
    return nodes


def to_objects(binding: Binding, root: Node) -> Element:
    """Build the bindings' objects from nodes that fit them, and return the root."""
    classes = binding.classes
    objects = {node: classes[node.type].blank() for node in root.walk()}
    for node, element in objects.items():
        info = classes[node.type]
        element.xml_id = node.xml_id
        for name, text in node.attributes.items():
            setattr(element, info.attributes[name].name, text)
        by_element = info.by_element
        for name, items in node.fields.items():
            member = by_element[name]
            if member.classes:
                items = [objects[item] for item in items]
            if items:
                setattr(element, member.name, items if member.many else items[0])
            elif member.lower:
                setattr(element, member.name, NoIds())
    return next(iter(objects.values()))
