"""Objects to JSON data. It refuses what `dump` refuses."""

import math
from typing import Any

from ..limits import MAX_DEPTH, TOO_DEEP
from ..objects.binding import Attribute, Binding, Class, Member
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import plain_value, write_double, write_string
from ..objects.visiting import Visitor, visit_function
from ..problems import WriteError
from . import FORMAT, FORMAT_KEY, ID_KEY, RELEASE_KEY, TYPE_KEY

_Data = dict[str, Any]


def to_dict(binding: Binding, top: Element) -> dict[str, Any]:
    """An object and all that it contains, or WriteError."""
    with collector_paused():
        return _Writer(binding, top).data()


class _Writer(Inspection, Visitor[_Data]):
    """The state that it passes to the `visit_` methods is the owner's data, which they add to."""

    def __init__(self, binding: Binding, top: Element) -> None:
        super().__init__(binding, top)
        self._written: dict[Element, _Data] = {}
        self._forward: list[Element] = []
        """The targets of references that were not written yet, or that need an id."""
        self._depth = 0

    def data(self) -> _Data:
        top = self._object(self.root, self.binding.info_of(self.root))
        is_whole = isinstance(self.root, self.binding.root.cls)
        outside = []
        for target in self._forward:
            if target in self._written:
                if target.xml_id is None:
                    self._written[target][ID_KEY] = self.new_ids[target]
            elif is_whole or target.xml_id is None:
                outside.append(target)
        self.report_outside(outside)
        if self.problems:
            raise WriteError(self.problems)
        self.warn_of_lost_ids(self._written, stacklevel=5)
        return {FORMAT_KEY: FORMAT, RELEASE_KEY: self.binding.release, **top}

    def _object(self, element: Element, info: Class) -> _Data:
        data: _Data = {TYPE_KEY: info.name}
        if self._written.setdefault(element, data) is not data:
            self.contained_twice(element, None)
            return data
        xml_id = element.xml_id
        if xml_id is not None:
            data[ID_KEY] = xml_id
            self.claim_id(element, xml_id)
        self._depth += 1
        visit_function(info)(self, element, data)
        self._depth -= 1
        return data

    def _class_to_write(
        self, owner: Element, member: Member, child: Any
    ) -> Class | None:
        """A child's class, or None if the child is refused."""
        info = self.class_of_child(owner, member, child)
        if info and self._depth >= MAX_DEPTH:
            self.report("too-deep", owner, member.name, TOO_DEEP)
            return None
        return info

    def visit_child(
        self, owner: Element, member: Member, child: Any, data: _Data
    ) -> None:
        if info := self._class_to_write(owner, member, child):
            data[member.spec_name] = self._object(child, info)

    def visit_children(
        self, owner: Element, member: Member, children: Any, data: _Data
    ) -> None:
        objects = []
        for child in self.listed(owner, member, children, count=True):
            if info := self._class_to_write(owner, member, child):
                objects.append(self._object(child, info))
        if objects:
            data[member.spec_name] = objects

    def visit_attribute(
        self, owner: Element, attribute: Attribute, value: Any, data: _Data
    ) -> None:
        if self.attribute(owner, attribute):
            data[attribute.xml_name] = str.__str__(value)

    def visit_value(
        self, owner: Element, member: Member, value: Any, data: _Data
    ) -> None:
        is_string = type(value) is str and member.write is write_string
        if not (is_string and value.isprintable()):
            value = self._value(owner, member, value)
        data[member.spec_name] = value

    def visit_values(
        self, owner: Element, member: Member, values: Any, data: _Data
    ) -> None:
        items = []
        for value in self.listed(owner, member, values, count=True):
            items.append(self._value(owner, member, value))
        if items:
            data[member.spec_name] = items

    def visit_reference(
        self, owner: Element, member: Member, target: Any, data: _Data
    ) -> None:
        data[member.spec_name] = self._id_of_target(owner, member, target)

    def visit_references(
        self, owner: Element, member: Member, targets: Any, data: _Data
    ) -> None:
        xml_ids = []
        for target in self.listed(owner, member, targets, count=False):
            xml_ids.append(self._id_of_target(owner, member, target))
        if xml_ids or type(targets) is NoIds:
            data[member.spec_name] = xml_ids

    def _value(self, owner: Element, member: Member, value: Any) -> Any:
        is_double = type(value) is float and member.write is write_double
        if is_double and math.isfinite(value):
            return value
        try:
            text = member.write(value)
        except (TypeError, ValueError) as error:
            self.bad_value(owner, member, value, error)
            return None
        if isinstance(value, str):
            return str.__str__(value)
        value = plain_value(value)
        if member.type == "xs:double":
            return float(value) if math.isfinite(value) else text
        if member.type == "xs:integer":
            return int(value)
        return value if isinstance(value, bool) else text

    def _id_of_target(self, owner: Element, member: Member, target: Any) -> str | None:
        if not isinstance(target, Element):
            self.wrong_class(owner, member, target)
            return None
        xml_id = target.xml_id
        if xml_id is None or target not in self._written:
            self._forward.append(target)
        return xml_id or self.new_ids.get(target)
