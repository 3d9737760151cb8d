"""Objects to XML. What could not be valid against the schema is refused."""

from collections.abc import Sequence
from functools import cached_property
from itertools import count
from typing import Any

from .binding import Binding, Child, Class, Member, Value
from .collector import collector_paused
from .element import Element
from .problems import Problem, WriteError, shortened
from .streams import MAX_DEPTH
from .tree import Tree
from .values import is_id, is_plain_id, write_attribute, write_uri

_LINES_A_PIECE = 8192


class Writer:
    """Writes one document, and changes nothing in it."""

    def __init__(self, binding: Binding, root: Element) -> None:
        self.binding = binding
        self.root = root
        self.problems: list[Problem] = []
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
                and target not in self._tree.parents
            ):
                self._refuse(
                    "outside-reference",
                    owner,
                    member.name,
                    f"{shortened(target)} is not in this document; add it, or drop the reference",
                )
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
                return self._contained_twice(element)
            first = self._tree.path(written[xml_id])
            self._refuse(
                "duplicate-id", element, "xml_id", f"{xml_id} is the id of {first} too"
            )
        written[xml_id] = element
        for attribute in info.attributes.values():
            value = getattr(element, attribute.name)
            if value is not None:
                try:
                    attributes += f' {attribute.xml_name}="{(write_uri if attribute.uri else write_attribute)(value)}"'
                except (TypeError, ValueError) as error:
                    self._refuse(
                        "bad-value",
                        element,
                        attribute.name,
                        f"{shortened(value)} {error}",
                    )
            elif attribute.required:
                self._refuse(
                    "missing-required", element, attribute.name, "a value is required"
                )

        lines, class_of = self._lines, self.binding.class_of
        lines.append(f'{margin}<{tag} id="{xml_id}"{attributes}>\n')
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
                values = value if plain else self._listed(element, member, value)
            elif value is None:
                self._refuse(
                    "missing-required", element, member.name, "a value is required"
                )
                continue
            else:
                values = (value,)
            if kind is Value:
                write = member.write
                for each in values:
                    try:
                        lines.append(f"{inner}<{name}>{write(each)}</{name}>\n")
                    except (TypeError, ValueError) as error:
                        self._refuse_item(element, member, each, str(error))
            elif kind is Child:
                for each in values:
                    found = class_of[type(each)]
                    if (
                        found is None
                        or found.abstract
                        or not isinstance(each, member.classes)
                    ):
                        self._refuse_class(element, member, each)
                    elif len(inner) >= 2 * MAX_DEPTH:
                        self._refuse(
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
            elif values:
                # A target of the wrong class passes: that is valid XML, and real files have it.
                ids = []
                for each in values:
                    try:
                        target_id = each.xml_id
                        if written.get(target_id) is not each:
                            target_id = self._later(element, member, each)
                        ids.append(target_id)
                    except (AttributeError, TypeError):
                        self._refuse_class(element, member, each)
                lines.append(f"{inner}<{name}>{' '.join(ids)}</{name}>\n")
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

    def _listed(self, owner: Element, member: Member, value: Any) -> Sequence[Any]:
        if not isinstance(value, list | tuple):
            self._refuse(
                "bad-value", owner, member.name, f"{shortened(value)} is not a list"
            )
            return ()
        # The schema cannot count the ids of a reference, so only their absence is invalid.
        counted = type(member) in (Value, Child)
        if member.lower and not value:
            self._refuse(
                "missing-required",
                owner,
                member.name,
                f"it is empty, and its multiplicity is {member.bounds}",
            )
        elif counted and not member.lower <= len(value) <= (member.upper or len(value)):
            self._refuse(
                "multiplicity",
                owner,
                member.name,
                f"it holds {len(value)}, and its multiplicity is {member.bounds}",
            )
        return value

    def _checked_id(self, element: Element) -> str:
        xml_id = element.xml_id
        if xml_id is None:
            return self._new_ids[element]
        if isinstance(xml_id, str) and is_id(xml_id):
            return xml_id
        self._refuse(
            "bad-id", element, "xml_id", f"{shortened(xml_id)} is not an XML name"
        )
        return f" {id(element)}"

    @cached_property
    def _tree(self) -> Tree:
        """Made only where an id is lacking or something is wrong."""
        return Tree(self.binding, self.root)

    @cached_property
    def _new_ids(self) -> dict[Element, str]:
        taken = {
            each.xml_id for each in self._tree.parents if isinstance(each.xml_id, str)
        }
        numbers = count(1)
        result = {}
        for element in self._tree.parents:
            if element.xml_id is None:
                stem = self.binding.name_of(element)
                while (xml_id := f"{stem}_{next(numbers):05}") in taken:
                    pass
                result[element] = xml_id
        return result

    @cached_property
    def _second_owners(self) -> dict[Element, Element]:
        return dict(self._tree.repeated)

    def _contained_twice(self, element: Element) -> None:
        owner = self._second_owners.get(element)
        again = f": {self._tree.path(owner)} contains it again" if owner else ""
        self._refuse(
            "contained-twice",
            element,
            "",
            f"{shortened(element)} is contained twice{again}; give each place its own copy",
        )

    def _refuse_class(self, owner: Element, member: Member, item: object) -> None:
        self._refuse_item(
            owner, member, item, f"is not a {member.type} of {self.binding.package}"
        )

    def _refuse_item(
        self, owner: Element, member: Member, item: object, complaint: str
    ) -> None:
        place = member.name
        if member.many:
            place += f"[{next(at for at, each in enumerate(getattr(owner, place)) if each is item)}]"
        rule = "bad-value"
        if member.simple and complaint == member.simple.complaint:
            rule = "unknown-literal" if member.simple.literals else "pattern"
        self._refuse(rule, owner, place, f"{shortened(item)} {complaint}")

    def _refuse(self, rule: str, owner: Element, field: str, message: str) -> None:
        path = f"{self._tree.path(owner)}.{field}".rstrip(".")
        self.problems.append(Problem(rule, "error", message, owner, path))

    def _flush(self) -> None:
        if not self.problems:
            self._pieces.append("".join(self._lines).encode())
        self._lines.clear()
