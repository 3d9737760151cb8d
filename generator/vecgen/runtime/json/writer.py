"""Objects to JSON data. It refuses what `dump` refuses."""

import math
from typing import Any, cast

from ..limits import MAX_DEPTH, TOO_DEEP
from ..objects.binding import Binding, Child, Class, Member, Value
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import write_double, write_string
from ..problems import WriteError
from . import FORMAT, FORMAT_KEY, ID_KEY, RELEASE_KEY, TYPE_KEY


def to_dict(binding: Binding, top: Element) -> dict[str, Any]:
    """An object and all that it contains, or WriteError."""
    with collector_paused():
        return _Writer(binding, top).data()


class _Writer(Inspection):
    def __init__(self, binding: Binding, top: Element) -> None:
        super().__init__(binding, top)
        self._written: dict[Element, dict[str, Any]] = {}
        self._forward: list[tuple[Element, Member, Element]] = []
        """References to objects that were not written yet."""

    def data(self) -> dict[str, Any]:
        top = self._object(self.root, self.binding.info_of(self.root), 1)
        is_whole = isinstance(self.root, self.binding.root.cls)
        for owner, member, target in self._forward:
            if target in self._written:
                if target.xml_id is None:
                    self._written[target][ID_KEY] = self.new_ids[target]
            elif is_whole or target.xml_id is None:
                self.outside(owner, member, target)
        if self.problems:
            raise WriteError(self.problems)
        return {FORMAT_KEY: FORMAT, RELEASE_KEY: self.binding.release, **top}

    def _object(self, element: Element, info: Class, depth: int) -> dict[str, Any]:
        data: dict[str, Any] = {TYPE_KEY: info.name}
        if self._written.setdefault(element, data) is not data:
            self.contained_twice(element, None)
            return data
        if element.xml_id is not None:
            data[ID_KEY] = element.xml_id
            self.claim_id(element, element.xml_id)
        for attribute in info.attributes.values():
            value = getattr(element, attribute.name)
            is_expected = attribute.required or value is not None
            if is_expected and self.attribute(element, attribute):
                data[attribute.xml_name] = str.__str__(cast(str, value))

        for member, value in info.everything.filled(element):
            kind = type(member)
            if not member.many:
                if value is None:
                    self.missing(element, member.name, member.element)
                elif kind is Value:
                    is_string = type(value) is str and member.write is write_string
                    if not (is_string and value.isprintable()):
                        value = self._value(element, member, value)
                    data[member.spec_name] = value
                elif kind is Child:
                    data[member.spec_name] = self._child(element, member, value, depth)
                else:
                    data[member.spec_name] = self._target(element, member, value)
                continue
            items = value
            if type(value) is not list or member.lower > len(value) or member.upper:
                items = self.listed(
                    element, member, value, count=kind in (Value, Child)
                )
            if kind is Value:
                listed = [self._value(element, member, item) for item in items]
            elif kind is Child:
                listed = [self._child(element, member, item, depth) for item in items]
            else:
                listed = [self._target(element, member, item) for item in items]
            if listed or type(value) is NoIds:
                data[member.spec_name] = listed
        return data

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
        if member.type == "xs:double":
            return float(value) if math.isfinite(value) else text
        if member.type == "xs:integer":
            return int(value)
        return value if isinstance(value, bool) else text

    def _child(self, owner: Element, member: Member, child: Any, depth: int) -> Any:
        info = self.binding.class_of[type(child)]
        if info is None or info.abstract or not isinstance(child, member.classes):
            self.wrong_class(owner, member, child)
        elif depth >= MAX_DEPTH:
            self.report("too-deep", owner, member.name, TOO_DEEP)
        else:
            return self._object(child, info, depth + 1)
        return None

    def _target(self, owner: Element, member: Member, target: Any) -> Any:
        if not isinstance(target, Element):
            self.wrong_class(owner, member, target)
            return None
        if target.xml_id is None or target not in self._written:
            self._forward.append((owner, member, target))
        return target.xml_id or self.new_ids.get(target)
