"""XML to objects with expat, in one streaming pass. It takes any XML and reports every problem."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from xml.parsers import expat

from ..limits import MAX_ATTRIBUTES, MAX_DEPTH, TOO_MANY_ATTRIBUTES, Refused
from ..objects.binding import Binding, Child, Class, Member, Reference
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.references import Resolver
from ..objects.values import PLUS_INF, SPACE, DistantDate, OtherVersion
from ..problems import Problem, Severity, shortened
from .encodings import decoded
from .names import SCHEMA_HINTS, XSI_TYPE, has_non_xml_space, ids_in, shown
from .value_types import fits


@dataclass(slots=True)
class _OpenObject:
    """An object whose end tag is still to come."""

    element: Element
    info: Class
    line: int
    last_member: Member | None = None
    """The member of the last element that was read in it."""


class Reader:
    """Reads one file. It leaves out what it cannot represent, and says so in `problems`.

    An error is something left out. A warning is something kept that breaks the standard.
    """

    def __init__(
        self, binding: Binding, file: str, *, keep_lines: bool = False
    ) -> None:
        self.binding = binding
        self.file = file
        self.problems: list[Problem] = []
        self.tolerated: list[Problem] = []
        """What the schema refuses, though nothing is lost in reading it. `validate` reports it."""
        self.root: Element | None = None
        """None unless the XML was well-formed to its end."""
        self.stated_version = ""
        """The version that the file says it has."""
        self.lines: dict[Element | tuple[Element, str], int] = {}
        """With `keep_lines`, the line of each object, and of each field of values or references."""
        self.spoiled: set[tuple[Element, str]] = set()
        """Fields whose value could not be read. They are not reported again as missing."""

        self._keep_lines = keep_lines
        self._parser = expat.ParserCreate("utf-8", " ")
        self._resolver = Resolver(binding)
        self._references: list[tuple[Element, Member, str, int]] = []
        """Each reference's owner, member, text and line, until every id is known."""
        self._namespaces: dict[str | None, list[str]] = {}
        """For each prefix, its declarations from the outermost to the innermost."""
        self._open_objects: list[_OpenObject] = []
        self._open_value: Member | None = None
        """The value or reference whose text is being read."""
        self._value_line = 0
        self._value_type: str | None = None
        """Its `xsi:type`, as written."""
        self._text: list[str] = []
        self._skipped_depth = 0
        """How many elements deep we are in one that is left out."""
        self._finished_root: Element | None = None

    def read(self, chunks: Iterable[bytes], encoding: str | None = None) -> None:
        """Read the whole file, and set `root` and `problems`."""
        parser = self._parser
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartNamespaceDeclHandler = self._enter_namespace
        parser.EndNamespaceDeclHandler = self._leave_namespace
        parser.StartElementHandler = self._start_element
        parser.EndElementHandler = self._end_element
        parser.StartCdataSectionHandler = self._start_cdata
        parser.CharacterDataHandler = self._text.append
        try:
            with collector_paused():
                for text in decoded(chunks, encoding):
                    parser.Parse(text.encode("utf-8", "surrogatepass"))
                parser.Parse(b"", True)
                self._resolve_references()
            self.root = self._finished_root
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            message = f"malformed XML: {reason}, at column {error.offset + 1}"
            self._report("malformed-xml", message, None, error.lineno)
        except Refused as error:
            line = error.line or parser.CurrentLineNumber
            self._report(error.rule, str(error), None, line)
        finally:
            # The parser's handlers refer back to us, and that cycle would keep the document alive.
            del self._parser
            self._references.clear()
        self.problems.sort(key=lambda problem: problem.line or 0)

    # Expat's handlers

    def _enter_namespace(self, prefix: str | None, uri: str) -> None:
        self._namespaces.setdefault(prefix, []).append(uri)

    def _leave_namespace(self, prefix: str | None) -> None:
        self._namespaces[prefix].pop()

    def _start_cdata(self) -> None:
        if not self._open_value and not self._skipped_depth:
            owner = self._open_objects[-1].element
            name = self.binding.name_of(owner)
            message = f"{name} holds a CDATA section between its elements"
            self._tolerate("stray-text", message, owner, self._parser.CurrentLineNumber)

    def _start_element(self, tag: str, attributes: dict[str, str]) -> None:
        line = self._parser.CurrentLineNumber
        if attributes and len(attributes) > MAX_ATTRIBUTES:
            raise Refused("too-large", TOO_MANY_ATTRIBUTES)
        if self._skipped_depth:
            self._skip(attributes)
        elif not self._open_objects:
            self._start_root(tag, attributes, line)
        elif not self._start_member(tag, attributes, line):
            self._skip(attributes)

    def _end_element(self, tag: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= 1
            if not self._skipped_depth:
                self._parser.CharacterDataHandler = self._text.append
        elif self._open_value:
            self._end_value(self._open_value)
        else:
            self._end_object()

    # Start tags

    def _start_root(self, tag: str, attributes: dict[str, str], line: int) -> None:
        info = self.binding.root
        expected = f"{self.binding.namespace} {info.name}"
        if tag != expected:
            message = f"the root is {shown(tag)}; it must be {shown(expected)}"
            raise Refused("unknown-element", message)
        # The root's type is found as that of any child is.
        member = Child(info.name, "", info.name, 1, 1)
        member.declared, member.classes = info, (info.cls,)
        try:
            info = self._class_of_child(member, attributes)
        except LookupError as error:
            raise Refused("unknown-type", str(error)) from None
        self._start_object(info, attributes, line)

    def _start_member(self, tag: str, attributes: dict[str, str], line: int) -> bool:
        """Open an element of the current object. False if it has to be left out."""
        current = self._open_objects[-1]
        owner = current.element
        member = current.info.by_element.get(tag)
        if member is None or self._open_value:
            self._report_unknown_element(tag, line)
            return False
        self._check_text_between_elements(current, line)
        holds_one_element = not member.many or type(member) is Reference
        if holds_one_element and getattr(owner, member.name) not in (None, []):
            message = f"{member.element} is given twice in one {current.info.name}"
            self._report("repeated-element", message, owner, line)
            return False
        self._check_order(current, member, line)
        if type(member) is not Child:
            self._open_value = member
            self._value_type = attributes.pop(XSI_TYPE, None)
            self._value_line = line
            for name in attributes:
                self._report_unknown_attribute(name, member.element, owner, line)
            return True
        try:
            info = self._class_of_child(member, attributes)
        except LookupError as error:
            self.spoiled.add((owner, member.name))
            self._report("unknown-type", str(error), owner, line)
            return False
        _store(owner, member, self._start_object(info, attributes, line))
        return True

    def _class_of_child(self, member: Member, attributes: dict[str, str]) -> Class:
        """Take the `xsi:type` out of the attributes. LookupError says why it does not fit."""
        info = member.declared
        written = attributes.pop(XSI_TYPE, None)
        if written is not None:
            unknown = f"{member.element} has the unknown xsi:type {shortened(written)}"
            found_namespace, name = self._type_name(written)
            namespace = self.binding.namespace
            if found_namespace != namespace:
                raise LookupError(
                    f"{unknown}, whose prefix does not stand for {namespace}"
                )
            if name not in self.binding.classes:
                raise LookupError(unknown)
            info = self.binding.classes[name]
        assert info, "only a reference can have a union as its type"
        if not issubclass(info.cls, member.classes):
            raise LookupError(
                f"{member.element} is a {info.name}; it must be a {member.type}"
            )
        if info.abstract:
            raise LookupError(
                f"{member.element} needs an xsi:type that names a subclass of the abstract {info.name}"
            )
        return info

    def _type_name(self, written: str) -> tuple[str, str]:
        """The namespace and the local name that an `xsi:type` stands for."""
        prefix, _, name = written.strip(SPACE).rpartition(":")
        declarations = self._namespaces.get(prefix or None)
        return (declarations[-1] if declarations else ""), name

    def _start_object(
        self, info: Class, attributes: dict[str, str], line: int
    ) -> Element:
        element = info.blank()
        problem = self._resolver.identify(
            element, attributes.pop("id", "").strip(SPACE)
        )
        if problem:
            self._report(problem.rule, problem.message, element, line)
        self._set_attributes(element, info, attributes, line)
        if self._keep_lines:
            self.lines[element] = line
        self._open_objects.append(_OpenObject(element, info, line))
        if len(self._open_objects) > MAX_DEPTH:
            raise _too_deep()
        return element

    def _set_attributes(
        self, element: Element, info: Class, given: dict[str, str], line: int
    ) -> None:
        for name, value in given.items():
            attribute = info.attributes.get(name)
            if attribute is None:
                self._report_unknown_attribute(name, info.name, element, line)
                continue
            setattr(element, attribute.name, value)
            if attribute.name == self.binding.version_field:
                self.stated_version = value
        for name, attribute in info.attributes.items():
            if attribute.required and name not in given:
                self.spoiled.add((element, attribute.name))
                message = f"{info.name} lacks the attribute {name}"
                self._report("missing-required", message, element, line)

    def _skip(self, attributes: dict[str, str]) -> None:
        """Enter an element that is left out, or one inside it."""
        self._parser.CharacterDataHandler = None
        self._skipped_depth += 1
        if xml_id := attributes.get("id"):
            self._resolver.unread.add(xml_id)
        if len(self._open_objects) + self._skipped_depth > MAX_DEPTH + 1:
            raise _too_deep()

    # End tags

    def _end_value(self, member: Member) -> None:
        owner, line = self._open_objects[-1].element, self._value_line
        text = "".join(self._text)
        self._text.clear()
        self._open_value = None
        if self._keep_lines:
            self.lines.setdefault((owner, member.name), line)
        self._check_spelling(owner, member, text, line)
        if type(member) is Reference:
            # The text is a placeholder, so that the field does not count as missing.
            _store(owner, member, text)
            self._references.append((owner, member, text, line))
            return
        in_root = len(self._open_objects) == 1
        is_version = in_root and member.name == self.binding.version_field
        if is_version:
            self.stated_version = text
        try:
            _store(owner, member, member.read(text) if member.read else text)
        except DistantDate as error:
            _store(owner, member, text)
            message = (
                f"{member.element} {shortened(text)} {error}, and is kept as a str"
            )
            self._report("distant-date", message, owner, line, "warning")
        except ValueError as error:
            if is_version:
                _store(owner, member, OtherVersion(text))
            self.spoiled.add((owner, member.name))
            message = f"{member.element} {shortened(text)} {error}"
            self._report(
                member.rule_for(error), message, owner, line, field=member.name
            )

    def _end_object(self) -> None:
        current = self._open_objects.pop()
        element = current.element
        self._check_text_between_elements(current, self._parser.CurrentLineNumber)
        for member in current.info.required:
            is_empty = getattr(element, member.name) in (None, [])
            if is_empty and (element, member.name) not in self.spoiled:
                self.spoiled.add((element, member.name))
                message = f"{current.info.name} lacks the required {member.element}"
                self._report("missing-required", message, element, current.line)
        if not self._open_objects:
            self._finished_root = element

    def _resolve_references(self) -> None:
        for owner, member, text, line in self._references:
            for problem in self._resolver.resolve(owner, member, ids_in(member, text)):
                if problem.severity == "error":
                    self.spoiled.add((owner, member.name))
                self._report(
                    problem.rule,
                    problem.message,
                    owner,
                    line,
                    problem.severity,
                    member.name,
                )

    # Problems

    def _check_order(self, current: _OpenObject, member: Member, line: int) -> None:
        previous, current.last_member = current.last_member, member
        if previous is None or previous is member:
            return
        order = current.info.members
        if order.index(member) < order.index(previous):
            message = f"{member.element} must come before {previous.element} in a {current.info.name}"
            self._tolerate("element-order", message, current.element, line)

    def _check_spelling(
        self, owner: Element, member: Member, text: str, line: int
    ) -> None:
        """Record schema violations in a value or a reference that can still be read."""
        written = self._value_type
        if written is not None:
            namespace, name = self._type_name(written)
            if not fits(self.binding, member, namespace, name, text):
                message = f"{member.element} {shortened(text)} cannot have the xsi:type {shortened(written)}"
                self._tolerate("unknown-type", message, owner, line)
        if member.type == "xs:double" and text.strip(SPACE) == PLUS_INF:
            message = f"{member.element} is {PLUS_INF}, which the schema spells INF"
            self._tolerate("bad-value", message, owner, line)
        if type(member) is Reference and member.many and has_non_xml_space(text):
            message = f"{member.element} {shortened(text)} holds a space that is no white space in XML"
            self._tolerate("bad-value", message, owner, line)

    def _check_text_between_elements(self, current: _OpenObject, line: int) -> None:
        """`line` is that of the tag after the text."""
        if not self._text:
            return
        text = "".join(self._text).lstrip(SPACE)
        self._text.clear()
        owner, name = current.element, current.info.name
        if text:
            quoted = shortened(text.rstrip(SPACE))
            message = f"{name} holds the text {quoted} between its elements"
            line = max(line - text.count("\n"), 1)
            if text.isspace():
                # A no-break space, say. No data is lost with it.
                self._tolerate("stray-text", message, owner, line)
            else:
                self._report("stray-text", message, owner, line)
        elif not current.info.members:
            message = f"{name} must be empty, even of white space"
            self._tolerate("stray-text", message, owner, line)

    def _report_unknown_element(self, tag: str, line: int) -> None:
        current = self._open_objects[-1]
        holder = self._open_value.element if self._open_value else current.info.name
        message = f"{holder} has no element {shown(tag)}"
        if tag.startswith(f"{self.binding.namespace} "):
            message += "; only the root is in a namespace"
        self._report("unknown-element", message, current.element, line)

    def _report_unknown_attribute(
        self, name: str, holder: str, element: Element, line: int
    ) -> None:
        if name not in SCHEMA_HINTS:
            message = f"{holder} has no attribute {shown(name)}"
            self._report("unknown-attribute", message, element, line)

    def _tolerate(self, rule: str, message: str, element: Element, line: int) -> None:
        self.tolerated.append(
            Problem(rule, "error", message, element, file=self.file, line=line)
        )

    def _report(
        self,
        rule: str,
        message: str,
        element: Element | None,
        line: int,
        severity: Severity = "error",
        field: str = "",
    ) -> None:
        self.problems.append(
            Problem(
                rule, severity, message, element, file=self.file, line=line, field=field
            )
        )


def _store(owner: Element, member: Member, value: Any) -> None:
    if member.many:
        getattr(owner, member.name).append(value)
    else:
        setattr(owner, member.name, value)


def _refuse_doctype(*declaration: object) -> None:
    raise Refused("doctype", "a DOCTYPE is not allowed; remove it")


def _too_deep() -> Refused:
    return Refused("too-deep", f"elements are nested more than {MAX_DEPTH} deep")
