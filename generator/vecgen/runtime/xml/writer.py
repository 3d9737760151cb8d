"""Objects to XML. What could not be valid against the schema is refused."""

from functools import cached_property
from itertools import count

from ..limits import MAX_DEPTH
from ..objects.binding import Binding, Child, Class, Member, Value
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element, NoIds
from ..objects.values import is_plain_id, write_attribute
from ..problems import Problem, WriteError, shortened

_LINES_A_PIECE = 8192


class Writer(Inspection):
    """Writes one document, and changes nothing in it."""

    def __init__(self, binding: Binding, root: Element) -> None:
        super().__init__(binding, root)
        self._types = {
            each: f' xsi:type="{binding.prefix}:{each.name}"'
            for each in binding.classes.values()
        }
        self._pieces: list[bytes] = []
        self._lines = ['<?xml version="1.0" encoding="UTF-8"?>\n']
        self._written: dict[str, Element] = {}
        self._forward: list[tuple[Element, Member, Element, str]] = []

    def pieces(self) -> list[bytes]:
        """The whole file, or WriteError."""
        binding = self.binding
        info = binding.class_of[type(self.root)]
        if info is None or not isinstance(self.root, binding.root.cls):
            message = f"the root must be a {binding.root.python} of {binding.package}, not {shortened(self.root)}"
            raise WriteError(
                [Problem("bad-value", "error", message, path=type(self.root).__name__)]
            )
        namespaces = f' xmlns:{binding.prefix}="{write_attribute(binding.namespace)}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        with collector_paused():
            self._element(
                self.root,
                info,
                f"{binding.prefix}:{binding.root.name}",
                namespaces + ("" if info is binding.root else self._types[info]),
                "",
            )
        for owner, member, target, xml_id in self._forward:
            if (
                self._written.get(xml_id) is not target
                and target not in self.tree.parents
            ):
                self.outside(owner, member, target)
        if self.problems:
            raise WriteError(self.problems)
        self._flush()
        return self._pieces

    def _element(
        self, element: Element, info: Class, tag: str, attributes: str, margin: str
    ) -> None:
        xml_id = element.xml_id
        if type(xml_id) is not str or not is_plain_id(xml_id):
            xml_id = self._checked_id(element)
        written = self._written
        if xml_id in written:
            if written[xml_id] is element:
                return self.contained_twice(element, self._second_owners.get(element))
            self.duplicate_id(element, written[xml_id])
        written[xml_id] = element
        for attribute in info.attributes.values():
            if attribute.required or getattr(element, attribute.name) is not None:
                attributes += self.attribute(element, attribute)

        lines, class_of = self._lines, self.binding.class_of
        start = f'{margin}<{tag} id="{xml_id}"{attributes}>\n'
        lines.append(start)
        inner = margin + "  "
        for member, value in info.everything.filled(element):
            name, kind = member.element, type(member)
            if member.many:
                plain = (
                    type(value) is list
                    and value
                    and member.lower <= 1
                    and not member.upper
                )
                # The schema cannot count the ids of a reference.
                values = (
                    value
                    if plain
                    else self.listed(
                        element, member, value, count=kind in (Value, Child)
                    )
                )
            elif value is None:
                self.missing(element, member.name, member.element)
                continue
            else:
                values = (value,)
            if kind is Value:
                write = member.write
                for each in values:
                    try:
                        lines.append(f"{inner}<{name}>{write(each)}</{name}>\n")
                    except (TypeError, ValueError) as error:
                        self.bad_value(element, member, each, error)
            elif kind is Child:
                for each in values:
                    found = class_of[type(each)]
                    if (
                        found is None
                        or found.abstract
                        or not isinstance(each, member.classes)
                    ):
                        self.wrong_class(element, member, each)
                    elif len(inner) >= 2 * MAX_DEPTH:
                        self.report(
                            "too-deep",
                            element,
                            member.name,
                            f"objects are nested more than {MAX_DEPTH} deep",
                        )
                    else:
                        self._element(
                            each,
                            found,
                            name,
                            "" if found is member.declared else self._types[found],
                            inner,
                        )
            elif values or type(value) is NoIds:
                # A target of the wrong class passes: that is valid XML, and real files have it.
                ids = []
                for each in values:
                    try:
                        target_id = each.xml_id
                        if written.get(target_id) is not each:
                            target_id = self._later(element, member, each)
                        ids.append(target_id)
                    except (AttributeError, TypeError):
                        self.wrong_class(element, member, each)
                lines.append(f"{inner}<{name}>{' '.join(ids)}</{name}>\n")
        if lines and lines[-1] is start:
            # A type without elements may not even hold white space.
            lines[-1] = f"{start[:-2]}/>\n"
        else:
            lines.append(f"{margin}</{tag}>\n")
        if len(lines) > _LINES_A_PIECE:
            self._flush()
        return None

    def _later(self, owner: Element, member: Member, target: Element) -> str:
        """The id of a target that is not written yet, and must turn up before the end."""
        xml_id = target.xml_id
        if not isinstance(xml_id, str):
            xml_id = self._new_ids.get(target, "")
        self._forward.append((owner, member, target, xml_id))
        return xml_id

    def _checked_id(self, element: Element) -> str:
        if element.xml_id is None:
            return self._new_ids[element]
        return element.xml_id if self.sound_id(element) else f" {id(element)}"

    @cached_property
    def _new_ids(self) -> dict[Element, str]:
        taken = {
            each.xml_id for each in self.tree.parents if isinstance(each.xml_id, str)
        }
        numbers = count(1)
        result = {}
        for element in self.tree.parents:
            if element.xml_id is None:
                stem = self.binding.name_of(element)
                while (xml_id := f"{stem}_{next(numbers):05}") in taken:
                    pass
                result[element] = xml_id
        return result

    @cached_property
    def _second_owners(self) -> dict[Element, Element]:
        return dict(self.tree.repeated)

    def _flush(self) -> None:
        if not self.problems:
            self._pieces.append("".join(self._lines).encode())
        self._lines.clear()
