"""Check the XPath 2.0 assertions of a data profile, as an XSD 1.1 validator would."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, cast
from xml.etree import ElementTree

from elementpath import ElementPathError, TextNode, XPathContext
from elementpath.datatypes import DateTime, Idref
from elementpath.exceptions import xpath_error
from elementpath.xpath_nodes import EtreeElementNode

from ...runtime.objects import values
from ...runtime.objects.binding import Binding, Child, Member, Reference
from ...runtime.objects.element import Element
from ...runtime.objects.tree import Tree
from ...runtime.objects.visiting import filled_members
from ...runtime.problems import Problem
from ...spec.metamodel import Assertion
from ...spec.readers.xpath import NAMESPACES, compile_test

# An element's attributes and namespaces take places in the order of nodes too.
_PLACES_PER_NODE = 16


def failed_assertions(
    binding: Binding, assertions: Sequence[Assertion], root: Element
) -> Iterator[Problem]:
    """A problem for each object that does not make a test of its class true."""
    tree = Tree(binding, root)
    for element in tree.parents:
        due = [
            assertion
            for assertion in assertions
            if isinstance(element, binding.classes[assertion.on].cls)
        ]
        if not due:
            continue
        # A test sees the object and what it contains, and nothing above or beside it.
        # Under a parent, elementpath finds nothing by a path that starts with `/`, as XSD 1.1 wants.
        outside = EtreeElementNode(ElementTree.Element("outside"), None, 0)
        node = _Builder(binding).node(element, tree.held_in.get(element), outside)
        # `resolve-QName` needs these to read the value of `xsi:type`.
        namespaces = {binding.prefix: binding.namespace, "xsi": NAMESPACES["xsi"]}
        node.tree.namespaces = namespaces
        for assertion in due:
            token = compile_test(assertion.test, assertion.namespaces)
            # XSD 1.1 binds `$value` to the empty sequence unless the content is simple.
            context = XPathContext(node, fragment=True, variables={"value": []})
            try:
                holds = token.boolean_value(token.select(context))
                found = "is false"
            except ElementPathError as error:
                holds, found = False, f"cannot be worked out ({error.message})"
            if not holds:
                message = f"{assertion.test} {found}"
                if assertion.text:
                    message = f"{assertion.text.removesuffix('.')}: {message}"
                yield Problem(
                    "assertion",
                    "error",
                    message,
                    element,
                    tree.path(element),
                    cause=assertion.test,
                )


class _Value(EtreeElementNode):
    """An element whose value has the type that the schema gives it."""

    typed: Sequence[Any] = ()

    @property
    def iter_typed_values(self) -> Iterator[Any]:
        return iter(self.typed)


class _NestedObject(EtreeElementNode):
    """An element that holds only elements. It has no value, unlike the untyped element of the test itself."""

    @property
    def iter_typed_values(self) -> Iterator[Any]:
        raise xpath_error("FOTY0012", f"{self.name} holds elements, and has no value")


class _Builder:
    def __init__(self, binding: Binding) -> None:
        self._binding = binding
        self._positions = count(1, _PLACES_PER_NODE)

    def node(
        self,
        element: Element,
        holder: Member | None,
        parent: EtreeElementNode,
        node_class: type[EtreeElementNode] = EtreeElementNode,
    ) -> EtreeElementNode:
        info = self._binding.info_of(element)
        attributes = {"id": element.xml_id or ""}
        if holder and info is not holder.declared:
            attributes[f"{{{NAMESPACES['xsi']}}}type"] = (
                f"{self._binding.prefix}:{info.name}"
            )
        for attribute in info.attributes.values():
            if (text := getattr(element, attribute.name)) is not None:
                attributes[attribute.xml_name] = text
        # Only the root element is in the standard's namespace.
        tag = holder.element if holder else f"{{{self._binding.namespace}}}{info.name}"
        xml = ElementTree.Element(tag, attributes)
        cast(ElementTree.Element, parent.value).append(xml)
        node = node_class(xml, parent, next(self._positions))
        for member, value in filled_members(info, element):
            items = member.items(value)
            if type(member) is Child:
                for child in items:
                    self.node(child, member, node, _NestedObject)
            elif type(member) is Reference and items:
                xml_ids = [target.xml_id or "" for target in items]
                references = [Idref(xml_id) for xml_id in xml_ids if xml_id]
                self._value(node, member, " ".join(xml_ids), references)
            else:
                for item in items:
                    text = values.as_text(item)
                    typed: Any = item
                    if member.type == "xs:dateTime":
                        typed = DateTime.fromstring(text)
                    elif member.type == "xs:double":
                        typed = float(item)
                    elif isinstance(item, str):
                        typed = text
                    self._value(node, member, text, [typed])
        return node

    def _value(
        self, parent: EtreeElementNode, member: Member, text: str, typed: Sequence[Any]
    ) -> None:
        xml = ElementTree.Element(member.element)
        xml.text = text
        cast(ElementTree.Element, parent.value).append(xml)
        node = _Value(xml, parent, next(self._positions))
        node.typed = typed
        if text:
            TextNode(text, node, next(self._positions))
