"""Make a document's nodes fit a release, and report each value that does not."""

from typing import Any

from ...runtime.objects import values
from ...runtime.objects.binding import Binding, Class, Member, Reference, Value
from ...spec.metamodel import Model
from .custom_properties import PYTHON_TYPES, CustomProperties
from .ledger import Ledger, spelled
from .nodes import Node, Parts, Targets
from .settings import Settings


class Fitting:
    """Fits the values and children of each object. References are left to `Pruning`."""

    def __init__(
        self,
        old: Model,
        new: Model,
        binding: Binding,
        properties: CustomProperties,
        settings: Settings,
        ledger: Ledger,
    ) -> None:
        self._old, self._new = old, new
        self._binding = binding
        self._properties = properties
        self._settings = settings
        self._ledger = ledger
        self._members: dict[str, dict[str, Member]] = {}
        self._former_class: dict[Node, str] = {}
        """The original class of each object that was changed to a base class."""

    def run(self, root: Node) -> list[Node]:
        """Fit each object, and return those that the document then holds."""
        nodes = [root]
        # The list grows while it is read.
        for node in nodes:
            self._fit(node, self._binding.classes[node.type])
            nodes += node.children()
        return nodes

    def _fit(self, node: Node, info: Class) -> None:
        members = self._members.get(node.type) or self._members_of(info)
        leftovers: list[tuple[str, list[Any]]] = []
        fields = node.fields
        for element, items in fields.items():
            member = members.get(element)
            kind = type(member)
            if member is None or (kind is Reference) != (type(items) is Targets):
                leftovers.append((element, items))
            elif kind is not Reference:
                is_plain = len(items) == 1 and type(items[0]) is PYTHON_TYPES.get(
                    member.type
                )
                if not is_plain and (rest := self._fit_items(node, member, items)):
                    leftovers.append((element, rest))
        for element, items in leftovers:
            if fields[element] is items or not fields[element]:
                del fields[element]
        if node.attributes:
            leftovers += self._take_invalid_attributes(node, info)
        if former := self._former_class.get(node):
            leftovers.append(("xsi:type", [former]))
        for element, items in leftovers:
            self._keep_or_lose(node, element, items)
        if (
            node.xml_id
            and not values.is_plain_id(node.xml_id)
            and not values.is_schema_id(node.xml_id)
        ):
            self._ledger.change(
                node, node.type, "validators refuse its id, so it gets another"
            )
            node.xml_id = None
        for member in info.required:
            if len(fields.get(member.element, ())) < member.lower:
                self._fill_required(node, info, member)

    def _members_of(self, info: Class) -> dict[str, Member]:
        """Return a class's members by element name, except those that the official schema lacks."""
        lineage = {class_.name for class_ in self._new.lineage(info.name)}
        lacking = {
            name
            for rule in self._new.rules
            if rule.name.startswith("xsd-lacks-") and rule.on in lineage
            for name in rule.members
        }
        members = {
            member.element: member
            for member in info.members
            if member.spec_name not in lacking
        }
        self._members[info.name] = members
        return members

    def _fit_items(self, node: Node, member: Member, items: list[Any]) -> list[Any]:
        """Leave in `items` what the member takes, and return the rest."""
        kept: list[Any] = []
        rest = type(items)()
        for item in items:
            fitted = None
            has_room = len(kept) != member.upper
            if has_room and type(item) is Node and type(member) is not Value:
                fitted = self._child(member, item)
            elif has_room and type(item) is not Node and type(member) is Value:
                fitted = self._value(node, member, item)
            if fitted is None:
                rest.append(item)
            else:
                kept.append(fitted)
        items[:] = kept
        return rest

    def _child(self, member: Member, child: Node) -> Node | None:
        info = self._binding.classes.get(child.type)
        if info and not info.abstract and issubclass(info.cls, member.classes):
            return child
        if info or child.type not in self._old.by_name:
            return None
        # Use the nearest base class. The former class is then kept as a custom property, or lost.
        for base in reversed(self._old.lineage(child.type)):
            info = self._binding.classes.get(base.name)
            if info and not info.abstract and issubclass(info.cls, member.classes):
                self._former_class[child] = child.type
                child.type = base.name
                return child
        return None

    def _value(self, node: Node, member: Member, value: Any) -> Any:
        """Convert a value to the member's type. Return None if that fails."""
        if type(value) is PYTHON_TYPES.get(member.type):
            return value
        try:
            is_whole = isinstance(value, float) and value.is_integer()
            text = values.as_text(int(value) if is_whole else value)
            fitted = member.read(text) if member.read else text
        except values.DistantDate:
            return value
        except ValueError:
            return None
        if isinstance(value, str) != isinstance(fitted, str) and node.xml_id:
            subject = f"{node.type}.{member.spec_name}"
            self._ledger.change(
                node, subject, f"{spelled(value)} is read as {spelled(fitted)}"
            )
        return fitted

    def _take_invalid_attributes(
        self, node: Node, info: Class
    ) -> list[tuple[str, list[Any]]]:
        invalid = []
        for name, text in list(node.attributes.items()):
            try:
                if info.attributes[name].uri:
                    values.write_uri(text)
            except (KeyError, ValueError):
                invalid.append((name, [node.attributes.pop(name)]))
        return invalid

    def _keep_or_lose(self, node: Node, element: str, items: list[Any]) -> None:
        subject = self._subject(node, element)
        reason = f"{self._new.title} has no place for it"
        for item in items:
            made = None
            if type(items) is list:
                made = self._properties.property_for(node, subject, item)
            if made:
                node.add(self._properties.element, Parts([made]))
                message = f"{spelled(item)} is kept as the custom property {subject}"
                self._ledger.change(node, subject, message)
            elif type(items) is Targets:
                message = f"the reference to {spelled(item)} is dropped: {reason}"
                self._ledger.loss(node, subject, message)
            elif type(item) is Node:
                self._ledger.lose_objects(item.walk(), subject, reason)
            else:
                self._ledger.loss(
                    node, subject, f"{spelled(item)} is dropped: {reason}"
                )

    def _subject(self, node: Node, element: str) -> str:
        """Return `Class.member` by the old release's names, which `diff` uses too."""
        name = self._former_class.get(node, node.type)
        for model in (self._old, self._new):
            if name in model.by_name:
                for class_ in model.lineage(name):
                    for member in class_.members:
                        if member.element == element:
                            return member.subject
        return f"{name}.{element}"

    def _fill_required(self, node: Node, info: Class, member: Member) -> None:
        """Take a required value from `--set`, or report that it is missing."""
        if type(member) is Reference and member.element in node.fields:
            # `Pruning` counts the targets.
            return
        subject = f"{info.name}.{member.spec_name}"
        given = self._settings.values_for(node, member)
        if given and len(given) >= member.lower:
            node.fields[member.element] = given
            self._ledger.change(
                node, subject, f"it is set to {', '.join(map(spelled, given))}"
            )
            return
        advice = self._settings.advice(subject, member)
        message = f"{self._new.title} requires a value here; {advice}"
        can_be_set = self._settings.can_give(subject, member)
        self._ledger.need(node, subject, message, can_be_set=can_be_set)
