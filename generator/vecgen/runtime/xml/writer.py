"""Objects to XML. A document that the schema would reject is refused."""

import io
from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from operator import attrgetter, is_not
from typing import Any

from ..limits import MAX_DEPTH, TOO_DEEP
from ..objects.binding import Attribute, Binding, Child, Class, Member
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import write_attribute, write_string
from ..objects.visiting import Visit, Visitor, visit_function
from ..problems import Problem, WriteError, shortened
from .names import XSI

_LINES_PER_FLUSH = 1024
_INDENT = "  "
_MARGIN_LIMIT = len(_INDENT) * MAX_DEPTH

_ObjectFormat = tuple[Visit, str, str]
"""How to write an object: the function for its fields, and its start tag before and after the id."""


class Writer(Inspection, Visitor[str]):
    """Writes one document, and changes nothing in it.

    The state that it passes to the `visit_` methods is the indentation.
    """

    def __init__(
        self, binding: Binding, root: Element, *, lenient: bool = False
    ) -> None:
        """With `lenient`, `root` may be any object, and invalid values are left out."""
        super().__init__(binding, root)
        self._lenient = lenient
        self._output = io.BytesIO()
        self._lines = ['<?xml version="1.0" encoding="UTF-8"?>\n']
        """The lines that are not in the output yet."""
        self._start_tag = ""
        """The line of the latest start tag."""
        self._formats: dict[tuple[Member, type], _ObjectFormat] = {}
        """By the member that holds an object, and by the object's Python class."""
        self._written: dict[str, Element] = {}
        """By id."""
        self._forward: list[Element] = []
        """The targets of references that were not written yet, and must turn up before the end."""

    def document(self) -> bytes:
        """The whole file, or WriteError."""
        with collector_paused():
            self.visit_child(self.root, self._root_member(), self.root, "")
        # This is a loop over most references of the document, so it is left to built-in functions.
        found = map(self._written.get, map(attrgetter("xml_id"), self._forward))
        self.report_outside(compress(self._forward, map(is_not, found, self._forward)))
        if self.problems and not self._lenient:
            raise WriteError(self.problems)
        self.warn_of_lost_ids(self._written.values(), stacklevel=6)
        self._flush()
        return self._output.getvalue()

    def _root_member(self) -> Member:
        """Make a member to hold the root, so that it is written like any other object."""
        binding = self.binding
        info = binding.class_of[type(self.root)]
        is_root = isinstance(self.root, binding.root.cls)
        if info is None or not (is_root or self._lenient):
            message = f"the root must be a {binding.root.python} of {binding.package}, not {shortened(self.root)}"
            path = type(self.root).__name__
            raise WriteError([Problem("bad-value", "error", message, path=path)])
        declared = binding.root if is_root else info
        member = Child(f"{binding.prefix}:{declared.name}", "", declared.name, 1, 1)
        member.declared = declared
        namespace = write_attribute(binding.namespace)
        declarations = f' xmlns:{binding.prefix}="{namespace}" xmlns:xsi="{XSI}"'
        self._formats[member, type(self.root)] = self._format(
            member, info, declarations
        )
        return member

    def _format(self, member: Member, info: Class, more: str = "") -> _ObjectFormat:
        """`more` is the text of further attributes."""
        if info is not member.declared:
            more += f' xsi:type="{self.binding.prefix}:{info.name}"'
        return visit_function(info), f'<{member.element} id="', f'"{more}>\n'

    def visit_child(
        self, owner: Element, member: Member, child: Any, margin: str
    ) -> None:
        self._write_objects(owner, member, (child,), margin)

    def visit_children(
        self, owner: Element, member: Member, children: Any, margin: str
    ) -> None:
        listed = self.listed(owner, member, children, count=True)
        self._write_objects(owner, member, listed, margin)

    def _write_objects(
        self, owner: Element, member: Member, children: Sequence[Any], margin: str
    ) -> None:
        """Write the objects of one member. The loop runs for every object, so it makes few calls."""
        lines, written = self._lines, self._written
        inner_margin, end_tag = margin + _INDENT, margin + member.end_tag
        is_too_deep = len(margin) >= _MARGIN_LIMIT
        for child in children:
            known = self._formats.get((member, type(child)))
            if known is None:
                info = self.class_of_child(owner, member, child)
                if info is None:
                    continue
                known = self._formats[member, type(child)] = self._format(member, info)
            if is_too_deep:
                self.report("too-deep", owner, member.name, TOO_DEEP)
                continue

            xml_id = child.xml_id
            # Most ids pass this test, which is quicker than the full one.
            if not (type(xml_id) is str and xml_id.isidentifier() and xml_id.isascii()):
                xml_id = self._checked_id(child)
            if xml_id in written:
                if written[xml_id] is child:
                    self.contained_twice(child, self._second_owners.get(child))
                    continue
                self.duplicate_id(child, written[xml_id])
            written[xml_id] = child

            visit, before_id, after_id = known
            self._start_tag = f"{margin}{before_id}{xml_id}{after_id}"
            lines.append(self._start_tag)
            visit(self, child, inner_margin)
            if lines and lines[-1] is self._start_tag:
                # A type without elements may not even hold white space.
                lines[-1] = lines[-1].removesuffix(">\n") + "/>\n"
            else:
                lines.append(end_tag)
            if len(lines) > _LINES_PER_FLUSH:
                self._flush()

    def visit_attribute(
        self, owner: Element, attribute: Attribute, value: Any, margin: str
    ) -> None:
        # Attributes are visited first, so the last line is still the start tag.
        opened = self._start_tag.removesuffix(">\n")
        self._start_tag = f"{opened}{self.attribute(owner, attribute)}>\n"
        self._lines[-1] = self._start_tag

    def visit_value(
        self, owner: Element, member: Member, value: Any, margin: str
    ) -> None:
        write = member.write
        # Most values are strings that need no escaping, and so no call.
        is_plain = write is write_string and type(value) is str and value.isprintable()
        if not is_plain or "&" in value or "<" in value or ">" in value:
            try:
                value = write(value)
            except (TypeError, ValueError) as error:
                self.bad_value(owner, member, value, error)
                return
        self._lines.append(f"{margin}{member.start_tag}{value}{member.end_tag}")

    def visit_values(
        self, owner: Element, member: Member, values: Any, margin: str
    ) -> None:
        for value in self.listed(owner, member, values, count=True):
            self.visit_value(owner, member, value, margin)

    def visit_reference(
        self, owner: Element, member: Member, target: Any, margin: str
    ) -> None:
        text = self._id_of_target(owner, member, target)
        self._lines.append(f"{margin}{member.start_tag}{text}{member.end_tag}")

    def visit_references(
        self, owner: Element, member: Member, targets: Any, margin: str
    ) -> None:
        # The schema cannot count the ids of a reference, so neither do we.
        listed = self.listed(owner, member, targets, count=False)
        if not listed and type(targets) is not NoIds:
            return
        xml_ids = []
        for target in listed:
            if xml_id := self._id_of_target(owner, member, target):
                xml_ids.append(xml_id)
        text = " ".join(xml_ids)
        self._lines.append(f"{margin}{member.start_tag}{text}{member.end_tag}")

    def _id_of_target(self, owner: Element, member: Member, target: Any) -> str:
        """A target of the wrong class is valid XML, and real files have it. So it is written."""
        try:
            xml_id = target.xml_id
            if self._written.get(xml_id) is target:
                return xml_id  # type: ignore[no-any-return]
        except (AttributeError, TypeError):
            self.wrong_class(owner, member, target)
            return ""
        self._forward.append(target)
        if isinstance(xml_id, str):
            return xml_id
        return self.new_ids.get(target, "?")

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
            self._output.write("".join(self._lines).encode())
        self._lines.clear()
