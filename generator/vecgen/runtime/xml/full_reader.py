"""XML to objects, in one streaming pass that builds no tree."""

from collections.abc import Iterable
from typing import Any
from xml.parsers import expat

from ..limits import MAX_DEPTH, Refused
from ..objects.binding import Binding, Child, Class, Member, Value
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import SPACE, DistantDate, is_id
from ..problems import Problem, Severity, shortened
from .encodings import as_utf8

_XSI = "http://www.w3.org/2001/XMLSchema-instance "
_XSI_TYPE = _XSI + "type"
_HINTS = {_XSI_TYPE, _XSI + "schemaLocation", _XSI + "noNamespaceSchemaLocation"}
_NOTHING: dict[str, Member] = {}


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
        self.root: Element | None = None
        """None unless the XML was well-formed to its end."""
        self.stated_version = ""
        self.lines: dict[Element | tuple[Element, str], int] | None = (
            {} if keep_lines else None
        )
        """The line of each object, and of each field of values or references."""
        self.spoiled: set[tuple[Element, str]] = set()
        """Fields that lost a value, so that their emptiness is no further problem."""
        self._ids: dict[str, Element] = {}
        self._skipped_ids: set[str] = set()
        self._forward: list[tuple[Element, Member, str, int]] = []
        self._namespaces: dict[str | None, list[str]] = {}
        self._types: dict[str, Class] = {}

    def read(self, chunks: Iterable[bytes], encoding: str | None = None) -> None:
        parser = expat.ParserCreate("utf-8", " ")
        try:
            holder = self._listen(parser)
            with collector_paused():
                for chunk in as_utf8(chunks, encoding):
                    parser.Parse(chunk)
                parser.Parse(b"", True)
                for reference in self._forward:
                    self._resolve(*reference)
            self.root = holder.content
        except expat.ExpatError as error:
            self._report(
                "malformed-xml",
                f"malformed XML: {expat.ErrorString(error.code)}, at column {error.offset + 1}",
                None,
                error.lineno,
            )
        except Refused as error:
            self._report(
                error.rule, str(error), None, error.line or parser.CurrentLineNumber
            )
        finally:
            self._ids.clear()
            self._forward.clear()
            parser.StartElementHandler = parser.EndElementHandler = None
        self.problems.sort(key=lambda each: each.line or 0)

    def _listen(self, parser: Any) -> "_Holder":
        """Set the handlers. They run for every element, so their state is in closures."""
        root, ids, types, lines = self.binding.root, self._ids, self._types, self.lines
        top = Child(root.name, "content", root.name, 1, 1)
        top.declared, top.classes = root, (root.cls,)
        holder = _Holder()
        owner: Element = holder
        info = root
        table: dict[str, Member] = {f"{self.binding.namespace} {root.name}": top}
        leaf: Member | None = None
        owner_line = line = skipping = 0
        stack: list[tuple[Element, Class, dict[str, Member], int]] = []
        text: list[str] = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal owner, info, table, leaf, owner_line, line
            member = table.get(tag)
            line = parser.CurrentLineNumber
            if member is None:
                self._unknown_element(
                    tag,
                    owner if stack else None,
                    leaf.element if leaf else info.name,
                    line,
                )
                return skip(attributes)
            if text:
                if len(text) > 1 or not text[0].isspace():
                    self._stray_text(text, owner, line)
                text.clear()
            if not member.many and getattr(owner, member.name) is not None:
                self._twice(member, owner, line)
                return skip(attributes)
            if type(member) is not Child:
                leaf, table = member, _NOTHING
                if attributes:
                    self._other_attributes(
                        attributes, None, owner, member.element, line
                    )
                return None

            written = attributes.pop(_XSI_TYPE, None)
            found = member.declared if written is None else types.get(written)
            if (
                found is None
                or found.abstract
                or (written and not issubclass(found.cls, member.classes))
            ):
                found = self._class_for(member, written, owner, line)
                if found is None:
                    return skip(attributes)
            child = found.blank()
            xml_id = attributes.pop("id", "")
            if xml_id.isidentifier() and xml_id.isascii() and xml_id not in ids:
                ids[xml_id] = child
                child.xml_id = xml_id
            else:
                self._identify(child, xml_id, line)
            if attributes or not stack:
                self._other_attributes(attributes, found, child, found.name, line)
            if member.many:
                getattr(owner, member.name).append(child)
            else:
                setattr(owner, member.name, child)
            if lines is not None:
                lines[child] = line
            stack.append((owner, info, table, owner_line))
            if len(stack) > MAX_DEPTH:
                raise _too_deep()
            owner, info, table, owner_line = child, found, found.by_element, line
            return None

        def end(tag: str) -> None:
            nonlocal owner, info, table, leaf, owner_line
            member = leaf
            if member is None:
                if text:
                    if len(text) > 1 or not text[0].isspace():
                        self._stray_text(text, owner, parser.CurrentLineNumber)
                    text.clear()
                for required in info.required:
                    value = getattr(owner, required.name)
                    if value is None or (required.many and not value):
                        self._missing(required, owner, owner_line)
                owner, info, table, owner_line = stack.pop()
                return

            value = "".join(text)
            text.clear()
            leaf, table = None, info.by_element
            if lines is not None:
                lines.setdefault((owner, member.name), line)
            if type(member) is not Value:
                target = ids.get(value)
                if target is None or not isinstance(target, member.classes):
                    self._defer(owner, member, value, line)
                    return
                if member.many and getattr(owner, member.name):
                    self._twice(member, owner, line)
                    return
                value = target
            else:
                if len(stack) == 1 and member.name == self.binding.version_field:
                    self.stated_version = value
                if member.read is not None:
                    try:
                        value = member.read(value)
                    except ValueError as error:
                        if not self._bad_value(member, value, error, owner, line):
                            return
            if member.many:
                getattr(owner, member.name).append(value)
            else:
                setattr(owner, member.name, value)

        def skip(attributes: dict[str, str]) -> None:
            parser.StartElementHandler, parser.EndElementHandler = (
                start_skipped,
                end_skipped,
            )
            parser.CharacterDataHandler = None
            start_skipped("", attributes)

        def start_skipped(tag: str, attributes: dict[str, str]) -> None:
            nonlocal skipping
            skipping += 1
            self._skipped_ids.add(attributes.get("id", ""))
            if len(stack) + skipping > MAX_DEPTH + 1:
                raise _too_deep()

        def end_skipped(tag: str) -> None:
            nonlocal skipping
            skipping -= 1
            if not skipping:
                listen()

        def listen() -> None:
            parser.StartElementHandler, parser.EndElementHandler = start, end
            parser.CharacterDataHandler = text.append

        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = _refuse_doctype
        parser.StartNamespaceDeclHandler = self._enter_namespace
        parser.EndNamespaceDeclHandler = self._leave_namespace
        listen()
        return holder

    def _enter_namespace(self, prefix: str | None, uri: str) -> None:
        self._namespaces.setdefault(prefix, []).append(uri)
        self._types.clear()

    def _leave_namespace(self, prefix: str | None) -> None:
        self._namespaces[prefix].pop()
        self._types.clear()

    def _class_for(
        self, member: Member, written: str | None, owner: Element, line: int
    ) -> Class | None:
        found = member.declared
        if written is not None:
            prefix, _, name = written.strip(SPACE).rpartition(":")
            ours = self._namespaces.get(prefix or None, [])[-1:] == [
                self.binding.namespace
            ]
            found = self.binding.classes.get(name) if ours else None
            if found:
                self._types[written] = found
        if found is None:
            message = f"{member.element} has the unknown xsi:type {shortened(written)}"
            message += (
                ""
                if ours
                else f", whose prefix does not stand for {self.binding.namespace}"
            )
        elif not issubclass(found.cls, member.classes):
            message = f"{member.element} is a {found.name}; it must be a {member.type}"
        elif found.abstract:
            message = f"{member.element} needs an xsi:type that names a subclass of the abstract {found.name}"
        else:
            return found
        if isinstance(owner, _Holder):
            raise Refused("unknown-type", message)
        self.spoiled.add((owner, member.name))
        self._report("unknown-type", message, owner, line)
        return None

    def _identify(self, element: Element, xml_id: str, line: int) -> None:
        xml_id = xml_id.strip(SPACE)
        if not xml_id:
            self._report(
                "missing-id",
                f"{self.binding.name_of(element)} has no id",
                element,
                line,
            )
        elif self._ids.setdefault(xml_id, element) is not element:
            first = self.binding.name_of(self._ids[xml_id])
            self._report(
                "duplicate-id",
                f"the id {xml_id} belongs to an earlier {first}",
                element,
                line,
            )
        elif is_id(xml_id):
            element.xml_id = xml_id
        else:
            self._report(
                "bad-id",
                f"the id {shortened(xml_id)} is not an XML name",
                element,
                line,
            )

    def _other_attributes(
        self,
        given: dict[str, str],
        info: Class | None,
        element: Element,
        where: str,
        line: int,
    ) -> None:
        known = info.attributes if info else {}
        for name, value in given.items():
            if name in known:
                setattr(element, known[name].name, value)
                if known[name].name == self.binding.version_field:
                    self.stated_version = value
            elif name not in _HINTS:
                self._report(
                    "unknown-attribute",
                    f"{where} has no attribute {_shown(name)}",
                    element,
                    line,
                )
        for name, attribute in known.items():
            if attribute.required and name not in given:
                self.spoiled.add((element, attribute.name))
                self._report(
                    "missing-required",
                    f"{where} lacks the attribute {name}",
                    element,
                    line,
                )

    def _defer(self, owner: Element, member: Member, text: str, line: int) -> None:
        """Hold the field's place with the text until every id is known."""
        if member.many and getattr(owner, member.name):
            self._twice(member, owner, line)
        else:
            setattr(owner, member.name, [text] if member.many else text)
            self._forward.append((owner, member, text, line))

    def _resolve(self, owner: Element, member: Member, text: str, line: int) -> None:
        if member.many and member.lower and not text.strip(SPACE):
            setattr(owner, member.name, NoIds())
            self._report(
                "multiplicity", self.binding.no_ids(member), owner, line, "warning"
            )
            return
        targets = []
        for xml_id in text.split() if member.many else [text.strip(SPACE)]:
            target = self._ids.get(xml_id)
            if target is None:
                self.spoiled.add((owner, member.name))
                where = (
                    "which lies in what could not be read"
                    if xml_id and xml_id in self._skipped_ids
                    else "which is no id in this file"
                )
                self._report(
                    "dangling-reference",
                    f"{member.element} refers to {shortened(xml_id)}, {where}",
                    owner,
                    line,
                )
                continue
            if not isinstance(target, member.classes):
                self._report(
                    "reference-type",
                    self.binding.wrong_target(member, target),
                    owner,
                    line,
                    "warning",
                )
            targets.append(target)
        setattr(
            owner,
            member.name,
            targets if member.many else targets[0] if targets else None,
        )
        if member.lower and not targets:
            self._missing(member, owner, line)

    def _bad_value(
        self, member: Member, text: str, error: ValueError, owner: Element, line: int
    ) -> bool:
        """Report it, and say whether its text is kept in its place."""
        message = f"{member.element} {shortened(text)} {error}"
        if isinstance(error, DistantDate):
            self._report(
                "distant-date",
                f"{message}, and is kept as a str",
                owner,
                line,
                "warning",
            )
            return True
        self.spoiled.add((owner, member.name))
        self._report(member.rule_for(error), message, owner, line)
        return False

    def _missing(self, member: Member, owner: Element, line: int) -> None:
        if (owner, member.name) not in self.spoiled:
            self.spoiled.add((owner, member.name))
            self._report(
                "missing-required",
                f"{self.binding.name_of(owner)} lacks the required {member.element}",
                owner,
                line,
            )

    def _twice(self, member: Member, owner: Element, line: int) -> None:
        self._report(
            "repeated-element",
            f"{member.element} is given twice in one {self.binding.name_of(owner)}",
            owner,
            line,
        )

    def _unknown_element(
        self, tag: str, owner: Element | None, where: str, line: int
    ) -> None:
        if owner is None:
            expected = f"{self.binding.namespace} {self.binding.root.name}"
            raise Refused(
                "unknown-element",
                f"the root is {_shown(tag)}; it must be {_shown(expected)}",
            )
        hint = (
            "; only the root is in a namespace"
            if tag.startswith(f"{self.binding.namespace} ")
            else ""
        )
        self._report(
            "unknown-element",
            f"{where} has no element {_shown(tag)}{hint}",
            owner,
            line,
        )

    def _stray_text(self, pieces: list[str], owner: Element, line: int) -> None:
        if text := "".join(pieces).lstrip(SPACE):
            message = f"{self.binding.name_of(owner)} holds the text {shortened(text.strip())} between its elements"
            self._report("stray-text", message, owner, max(line - text.count("\n"), 1))

    def _report(
        self,
        rule: str,
        message: str,
        element: Element | None,
        line: int,
        severity: Severity = "error",
    ) -> None:
        self.problems.append(
            Problem(rule, severity, message, element, "", self.file, line)
        )


class _Holder(Element):
    """The root's parent while it is read, so that the root needs no case of its own."""

    content: Element | None = None


def _refuse_doctype(*declaration: object) -> None:
    raise Refused("doctype", "a DOCTYPE is not allowed; remove it")


def _too_deep() -> Refused:
    return Refused("too-deep", f"elements are nested more than {MAX_DEPTH} deep")


def _shown(name: str) -> str:
    namespace, _, local = name.rpartition(" ")
    return f"{{{namespace}}}{local}" if namespace else local
