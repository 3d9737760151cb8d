"""Objects to XML. A document that the schema would reject is refused."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ..limits import MAX_DEPTH, TOO_DEEP
from ..objects.binding import Binding, Child, Class, Member, Value
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import is_plain_id, write_attribute
from ..problems import Problem, WriteError, shortened
from .names import XSI

_LINES_PER_PIECE = 8192
_INDENT = "  "


class Writer(Inspection):
    """Writes one document, and changes nothing in it."""

    def __init__(
        self, binding: Binding, root: Element, *, lenient: bool = False
    ) -> None:
        """With `lenient`, `root` may be any object, and invalid values are left out."""
        super().__init__(binding, root)
        self._lenient = lenient
        self._xsi_types = {
            info: f' xsi:type="{binding.prefix}:{info.name}"'
            for info in binding.classes.values()
        }
        self._pieces: list[bytes] = []
        self._lines = ['<?xml version="1.0" encoding="UTF-8"?>\n']
        """The lines that are not yet joined into a piece."""
        self._written: dict[str, Element] = {}
        """By id."""
        self._forward: list[tuple[Element, Member, Element, str]] = []
        """References to objects that were not written yet: owner, member, target and its id."""

    def pieces(self) -> list[bytes]:
        """The whole file, or WriteError."""
        binding = self.binding
        info = binding.class_of[type(self.root)]
        is_root = isinstance(self.root, binding.root.cls)
        if info is None or not (is_root or self._lenient):
            message = f"the root must be a {binding.root.python} of {binding.package}, not {shortened(self.root)}"
            path = type(self.root).__name__
            raise WriteError([Problem("bad-value", "error", message, path=path)])
        namespace = write_attribute(binding.namespace)
        attributes = f' xmlns:{binding.prefix}="{namespace}" xmlns:xsi="{XSI}"'
        if is_root and info is not binding.root:
            attributes += self._xsi_types[info]
        tag = f"{binding.prefix}:{binding.root.name if is_root else info.name}"
        with collector_paused():
            self._write_object(self.root, info, tag, attributes, "")
        for owner, member, target, xml_id in self._forward:
            was_written = self._written.get(xml_id) is target
            if not was_written and target not in self.tree.parents:
                self.outside(owner, member, target)
        if self.problems and not self._lenient:
            raise WriteError(self.problems)
        self._flush()
        return self._pieces

    def _write_object(
        self, element: Element, info: Class, tag: str, attributes: str, margin: str
    ) -> None:
        xml_id = element.xml_id
        if type(xml_id) is not str or not is_plain_id(xml_id):
            xml_id = self._checked_id(element)
        if xml_id in self._written:
            if self._written[xml_id] is element:
                self.contained_twice(element, self._second_owners.get(element))
                return
            self.duplicate_id(element, self._written[xml_id])
        self._written[xml_id] = element
        for attribute in info.attributes.values():
            if attribute.required or getattr(element, attribute.name) is not None:
                attributes += self.attribute(element, attribute)

        lines = self._lines
        start_tag = f'{margin}<{tag} id="{xml_id}"{attributes}>\n'
        lines.append(start_tag)
        self._write_members(element, info, margin + _INDENT)
        if lines and lines[-1] is start_tag:
            # A type without elements may not even hold white space.
            lines[-1] = start_tag.removesuffix(">\n") + "/>\n"
        else:
            lines.append(f"{margin}</{tag}>\n")
        if len(lines) > _LINES_PER_PIECE:
            self._flush()

    def _write_members(self, owner: Element, info: Class, margin: str) -> None:
        for member, value in info.everything.filled(owner):
            kind = type(member)
            items: Sequence[Any] = value
            if not member.many:
                if value is None:
                    self.missing(owner, member.name, member.element)
                    continue
                items = (value,)
            elif type(value) is not list or member.lower > len(value) or member.upper:
                # The schema cannot count the ids of a reference, so neither do we.
                items = self.listed(owner, member, value, count=kind in (Value, Child))
            if kind is Value:
                name = member.element
                for item in items:
                    try:
                        text = member.write(item)
                        self._lines.append(f"{margin}<{name}>{text}</{name}>\n")
                    except (TypeError, ValueError) as error:
                        self.bad_value(owner, member, item, error)
            elif kind is Child:
                self._write_children(owner, member, items, margin)
            elif items or type(value) is NoIds:
                self._write_reference(owner, member, items, margin)

    def _write_children(
        self, owner: Element, member: Member, children: Sequence[Any], margin: str
    ) -> None:
        for child in children:
            info = self.binding.class_of[type(child)]
            if info is None or info.abstract or not isinstance(child, member.classes):
                self.wrong_class(owner, member, child)
            elif len(margin) >= len(_INDENT) * MAX_DEPTH:
                self.report("too-deep", owner, member.name, TOO_DEEP)
            else:
                xsi_type = "" if info is member.declared else self._xsi_types[info]
                self._write_object(child, info, member.element, xsi_type, margin)

    def _write_reference(
        self, owner: Element, member: Member, targets: Sequence[Any], margin: str
    ) -> None:
        """Write the ids. A target of the wrong class is valid XML, and real files have it."""
        xml_ids = []
        for target in targets:
            try:
                xml_id = target.xml_id
                if self._written.get(xml_id) is not target:
                    xml_id = self._forward_id(owner, member, target)
                xml_ids.append(xml_id)
            except (AttributeError, TypeError):
                self.wrong_class(owner, member, target)
        name = member.element
        self._lines.append(f"{margin}<{name}>{' '.join(xml_ids)}</{name}>\n")

    def _forward_id(self, owner: Element, member: Member, target: Element) -> str:
        """The id of a target that is not written yet, and must turn up before the end."""
        xml_id = target.xml_id
        if not isinstance(xml_id, str):
            xml_id = self.new_ids.get(target, "?")
        self._forward.append((owner, member, target, xml_id))
        return xml_id

    def _checked_id(self, element: Element) -> str:
        if element.xml_id is None:
            return self.new_ids[element]
        if self.check_id(element):
            return element.xml_id
        if self._lenient:
            return write_attribute(ascii(element.xml_id)[1:-1])
        # Writing goes on to find the other problems, under an id that nothing else has.
        return f" {id(element)}"

    @cached_property
    def _second_owners(self) -> dict[Element, Element]:
        return dict(self.tree.repeated)

    def _flush(self) -> None:
        if self._lenient or not self.problems:
            self._pieces.append("".join(self._lines).encode())
        self._lines.clear()
