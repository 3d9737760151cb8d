"""Interpret start tags for the quick reader. Tags recur, so the results are cached."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from ..objects.binding import Binding, Child, Class, Member, Reference
from ..objects.element import Element
from ..objects.values import SPACE
from .names import SCHEMA_HINTS, XSI_TYPE
from .tokens import QUOTED, Unusual, unescaped

STRING, VALUE, REFERENCE, CHILD = range(4)
"""The kinds of member. A string is a value that needs no conversion."""

NextElements = dict[str, tuple[int, str, bool, Any, "NextElements"]]
"""The elements that may come next. For each: the member's kind, its field, whether that is a
list, the member, and the table for what may follow it. So an element is not found if it is out
of order, is given twice, or leaves out a required one."""

MAY_END = ">"
"""A key of the tables after which nothing more is required. No element has this name."""

_NAME = r"[A-Za-z_][\w.-]*+"
_ATTRIBUTE = re.compile(rf"\s++(?:({_NAME}):)?({_NAME})\s*+=\s*+({QUOTED})", re.ASCII)
_FIELD_ATTRIBUTE = re.compile(
    rf"((?>(?:\s++[\w.-]++:[\w.-]++\s*+=\s*+{QUOTED})*))"
    rf"\s++(?!xmlns)([\w.-]++)\s*+=\s*+({QUOTED})",
    re.ASCII,
)
_LONGEST_REST = 2048
"""A tag is copied once for each attribute that is taken out, so a long one is left to the full reader."""
_RESERVED_NAMESPACES = "http://www.w3.org/XML/", "http://www.w3.org/2000/xmlns"


Shape = tuple[Callable[[], Element], NextElements, "Scope", str, Class]
"""All that the quick reader needs to know of an open object. A named tuple unpacks more slowly.

0. the function that makes it
1. the elements that may come first in it
2. the namespaces that hold inside it
3. the name in its end tag, which is empty where the start tag ends the object at once
4. its class
"""


class Scope:
    """A set of namespace declarations, and the start tags that were met under it."""

    def __init__(self, binding: Binding, namespaces: dict[str, str]) -> None:
        self.binding = binding
        self.namespaces = namespaces
        self.has_default = bool(namespaces.get(""))
        """Whether a default namespace is set. Only the root may be in a namespace."""
        self.shapes: dict[tuple[Member, str], Shape] = {}
        """By member, and by the text of the start tag without its name and id.

        It holds only the tags that are complete without an attribute for a field.
        """
        self._all_shapes: dict[tuple[Member, str], Shape] = {}
        """By member, and by the text of the start tag without its name, id and fields."""

    def shape(self, info: Class, tag: str) -> Shape:
        """The shape of an object of this class, inside which this scope holds."""
        return info.blank, _first_table(info), self, tag, info

    def new_object(self, member: Member, rest: str) -> tuple[Element, Shape]:
        """Make the object for a start tag that is not in `shapes`.

        `rest` is the tag without its name and id.
        """
        fields = {}
        # An attribute such as an IRI differs from tag to tag, so it is no part of the shape.
        while found := _FIELD_ATTRIBUTE.match(rest):
            before, name, quoted = found.groups()
            rest = before + rest[found.end() :]
            if name in fields or len(rest) > _LONGEST_REST:
                raise Unusual
            fields[name] = _attribute_value(quoted)
        shape = self._all_shapes.get((member, rest))
        if shape is None:
            shape = self._all_shapes[member, rest] = self._shape_of(member, rest)
        info = shape[-1]
        if not _required_attributes(info):
            self.shapes[member, rest] = shape
        return object_with(info, fields), shape

    def check_value_tag(self, attributes: str) -> None:
        """Raise Unusual unless a value's attributes are only namespaces and schema locations."""
        if (attributes or self.has_default) and self._entered(attributes)[1]:
            raise Unusual

    def _shape_of(self, member: Member, rest: str) -> Shape:
        if type(member) is not Child:
            raise Unusual
        scope, attributes = self._entered(rest.removesuffix("/").rstrip(SPACE))
        info = member.declared
        if XSI_TYPE in attributes:
            prefix, name = attributes.pop(XSI_TYPE).strip(SPACE).split(":")
            if not prefix or scope.namespaces[prefix] != self.binding.namespace:
                raise Unusual
            info = self.binding.classes[name]
        if attributes or info is None or info.abstract:
            raise Unusual
        if not issubclass(info.cls, member.classes):
            raise Unusual
        if rest.endswith("/"):
            if info.required:
                raise Unusual
            return scope.shape(info, "")
        if not info.members:
            # The schema allows not even white space in it, and tokens do not show that.
            raise Unusual
        return scope.shape(info, member.element)

    def _entered(self, text: str) -> "tuple[Scope, dict[str, str]]":
        """The scope inside a tag with these attributes, and those of them that carry data."""
        if _ATTRIBUTE.sub("", text):
            raise Unusual
        declared: dict[str, str] = {}
        others = []
        for prefix, name, quoted in _ATTRIBUTE.findall(text):
            value = _attribute_value(quoted)
            if prefix == "xmlns":
                if not value or name.lower().startswith("xml") or name in declared:
                    raise Unusual
                if " " in value or value.startswith(_RESERVED_NAMESPACES):
                    raise Unusual
                declared[name] = value
            elif (prefix, name) == ("", "xmlns") and "" not in declared:
                declared[""] = value
            else:
                others.append((prefix, name, value))
        namespaces = self.namespaces | declared
        scope = self
        if namespaces != self.namespaces:
            scope = Scope(self.binding, namespaces)
        attributes = {
            f"{namespaces[prefix]} {name}" if prefix else name: value
            for prefix, name, value in others
        }
        if scope.has_default or len(attributes) < len(others):
            raise Unusual
        for hint in SCHEMA_HINTS:
            attributes.pop(hint, None)
        return scope, attributes


def object_with(info: Class, attributes: dict[str, str]) -> Element:
    """Make an object, and set its XML attributes. These are given by their XML names."""
    element = info.blank()
    for name, value in attributes.items():
        setattr(element, info.attributes[name].name, value)
    for name in _required_attributes(info):
        if name not in attributes:
            raise Unusual
    return element


@cache
def _required_attributes(info: Class) -> list[str]:
    return [name for name, attribute in info.attributes.items() if attribute.required]


@cache
def _first_table(info: Class) -> NextElements:
    """The elements that may come first in an object."""
    table: NextElements = {}
    table[MAY_END] = (CHILD, "", False, None, table)
    for member in reversed(info.members):
        kind = _kind(member)
        # All the ids of a reference stand in one element.
        repeats = member.many and kind != REFERENCE
        following = dict(table) if repeats else table
        entry = (kind, member.name, member.many, member, following)
        if repeats:
            following[member.element] = entry
        table = {} if member.lower else dict(table)
        table[member.element] = entry
    return table


def _kind(member: Member) -> int:
    if type(member) is Child:
        return CHILD
    if type(member) is Reference:
        return REFERENCE
    return VALUE if member.read else STRING


def _attribute_value(quoted: str) -> str:
    """XML reads a tab or a line end in an attribute as a space."""
    return unescaped(quoted[1:-1].replace("\n", " ").replace("\t", " "))
