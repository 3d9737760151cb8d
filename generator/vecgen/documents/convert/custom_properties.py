"""Keep a value that has no place in the new release as a custom property of its owner."""

from datetime import datetime
from typing import Any

from ...runtime.objects.binding import Binding
from ...spec.metamodel.names import capitalized
from ...spec.profiles.steps import Keeping
from .nodes import Node, Parts, Targets

PYTHON_TYPES: dict[str, type] = {
    "xs:string": str,
    "xs:integer": int,
    "xs:double": float,
    "xs:boolean": bool,
    "xs:dateTime": datetime,
}
_XML_TYPES = {python: xml for xml, python in PYTHON_TYPES.items()}


class CustomProperties:
    """Makes the custom properties of one release."""

    def __init__(self, binding: Binding, keeping: Keeping | None) -> None:
        self._binding = binding
        self._keeping = keeping = keeping or Keeping("", "", "", "")
        self.element = capitalized(keeping.member)
        """The element that holds an object's custom properties."""
        self._class_for: dict[str, str] = {}
        """The class of property for each type of value."""
        holders = (
            info.by_element.get(self.element) for info in binding.classes.values()
        )
        base = next((member.classes for member in holders if member), ())
        for info in binding.classes.values():
            value = info.by_element.get(capitalized(keeping.value))
            if (
                value
                and not value.many
                and issubclass(info.cls, base)
                and not info.abstract
            ):
                self._class_for.setdefault(value.type, info.name)

    def property_for(self, owner: Node, name: str, value: Any) -> Node | None:
        """Wrap a value in a custom property. Return None if the owner or the release allows none."""
        if self.element not in self._binding.classes[owner.type].by_element:
            return None
        if not self._can_keep(value):
            return None
        return self._property(owner, name, value)

    def _type_of(self, value: Any) -> str:
        if type(value) is Node:
            return value.type
        return _XML_TYPES.get(type(value), "xs:string")

    def _can_keep(self, value: Any) -> bool:
        if self._type_of(value) in self._class_for:
            return True
        if type(value) is not Node or self._keeping.group not in self._binding.classes:
            return False
        return all(
            type(items) is not Targets and all(map(self._can_keep, items))
            for items in value.fields.values()
        )

    def _property(self, owner: Node, name: str, value: Any) -> Node:
        keeping = self._keeping
        if type_ := self._class_for.get(self._type_of(value)):
            made = Node(type_, owner)
            made.add(keeping.value, [value])
        else:
            made = Node(keeping.group, owner, value.xml_id)
            contents = [*value.attributes.items()]
            for element, items in value.fields.items():
                contents += ((element, item) for item in items)
            made.add(
                keeping.member, Parts(self._property(made, *pair) for pair in contents)
            )
        made.add(keeping.name, [name])
        return made
