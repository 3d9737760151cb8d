"""The checks that both `dump` and `validate` make on objects in memory."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ..problems import Problem, Severity, shortened
from .binding import Attribute, Binding, Class, Member
from .classes import uml_bounds
from .element import Element, NoIds
from .ids import new_ids
from .tree import Tree
from .values import is_plain_id, is_schema_id, write_attribute, write_uri


class Inspection:
    """Collects the problems of one document, each with the path to its object."""

    def __init__(self, binding: Binding, root: Element) -> None:
        self.binding = binding
        self.root = root
        self.problems: list[Problem] = []
        self._by_id: dict[str, Element] = {}

    @cached_property
    def tree(self) -> Tree:
        """The document's objects. The writer needs them only for a problem or a new id."""
        return Tree(self.binding, self.root)

    @cached_property
    def new_ids(self) -> dict[Element, str]:
        """An id for each object that has none."""
        objects = self.tree.parents
        wanting = (element for element in objects if element.xml_id is None)
        return new_ids(self.binding, wanting, objects)

    def report(
        self,
        rule: str,
        owner: Element,
        field: str,
        message: str,
        severity: Severity = "error",
    ) -> None:
        """Add a problem. `field` may be empty, or have an index."""
        path = f"{self.tree.path(owner)}.{field}".rstrip(".")
        self.problems.append(
            Problem(rule, severity, message, owner, path, field=field.partition("[")[0])
        )

    def report_item(
        self,
        rule: str,
        owner: Element,
        member: Member,
        item: object,
        message: str,
        severity: Severity = "error",
    ) -> None:
        """Add a problem with one of a member's values."""
        place = member.name
        held = getattr(owner, member.name)
        if member.many and held is not item:
            position = [id(value) for value in held].index(id(item))
            place += f"[{position}]"
        self.report(rule, owner, place, message, severity)

    def bad_value(
        self, owner: Element, member: Member, item: object, error: Exception
    ) -> None:
        """Report a value that could not be written."""
        self.report_item(
            member.rule_for(error),
            owner,
            member,
            item,
            f"{member.element} {shortened(item)} {error}",
        )

    def wrong_class(self, owner: Element, member: Member, item: object) -> None:
        """Report what stands where an object of another class belongs."""
        self.bad_value(
            owner,
            member,
            item,
            TypeError(f"is not a {member.type} of {self.binding.package}"),
        )

    def missing(self, owner: Element, field: str, xml_name: str) -> None:
        """Report a required field that is empty."""
        self.report(
            "missing-required",
            owner,
            field,
            f"{self.binding.name_of(owner)} lacks the required {xml_name}",
        )

    def outside(self, owner: Element, member: Member, target: Element) -> None:
        """Report a reference to an object that the document does not contain."""
        message = f"{member.element} refers to {shortened(target)}, which is not in this document"
        self.report_item("outside-reference", owner, member, target, message)

    def duplicate_id(self, element: Element, first: Element) -> None:
        """Report an object that has the id of an earlier one."""
        self.report(
            "duplicate-id",
            element,
            "xml_id",
            f"the id {element.xml_id} belongs to {self.tree.path(first)} too",
        )

    def contained_twice(self, element: Element, again: Element | None) -> None:
        """Report an object with two places. `again` holds the second."""
        where = f", the second time in {self.tree.path(again)}" if again else ""
        self.report(
            "contained-twice",
            element,
            "",
            f"{shortened(element)} is contained twice{where}; give each place its own copy",
        )

    def claim_id(self, element: Element, xml_id: str) -> None:
        """Report an object's id if it is no XML name, or that of an earlier object."""
        if (type(xml_id) is str and is_plain_id(xml_id)) or self.sound_id(element):
            first = self._by_id.setdefault(xml_id, element)
            if first is not element:
                self.duplicate_id(element, first)

    def sound_id(self, element: Element) -> bool:
        """Whether the id is an XML name. If not, that is reported."""
        if isinstance(element.xml_id, str) and is_schema_id(element.xml_id):
            return True
        self.report(
            "bad-id",
            element,
            "xml_id",
            f"the id {shortened(element.xml_id)} is not an XML name that a schema allows",
        )
        return False

    def attribute(self, element: Element, attribute: Attribute) -> str:
        """An attribute as it stands in a start tag. Nothing if it is absent or unsound."""
        value = getattr(element, attribute.name)
        if value is None:
            if attribute.required:
                self.missing(element, attribute.name, attribute.xml_name)
            return ""
        write = write_uri if attribute.uri else write_attribute
        try:
            return f' {attribute.xml_name}="{write(value)}"'
        except (TypeError, ValueError) as error:
            message = f"{attribute.xml_name} {shortened(value)} {error}"
            self.report("bad-value", element, attribute.name, message)
            return ""

    def count_joints(self, owner: Element, info: Class) -> None:
        """Report the relations to a union that hold too few or too many objects in all."""
        for joint in info.joints:
            count = sum(
                len(member.items(getattr(owner, member.name)))
                for member in info.members
                if member.name in joint.names
            )
            if count < joint.lower or (joint.upper and count > joint.upper):
                bounds = uml_bounds(joint.lower, joint.upper)
                message = (
                    f"{joint.role} holds {count} in all; its multiplicity is {bounds}"
                )
                self.report("multiplicity", owner, "", message)

    def listed(
        self, owner: Element, member: Member, value: Any, *, count: bool
    ) -> Sequence[Any]:
        """The values of a field that holds many. `count` holds them to its multiplicity."""
        if not isinstance(value, list | tuple):
            self.report(
                "bad-value",
                owner,
                member.name,
                f"{member.element} {shortened(value)} is not a list",
            )
            return ()
        too_many = member.upper is not None and len(value) > member.upper
        if member.lower and not value and type(value) is not NoIds:
            self.missing(owner, member.name, member.element)
        elif count and (len(value) < member.lower or too_many):
            message = member.miscounted(len(value))
            self.report("multiplicity", owner, member.name, message)
        return value
