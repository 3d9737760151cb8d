"""The checks that both `dump` and `validate` make on objects in memory."""

import warnings
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from ..problems import Problem, Severity, WriteWarning, shortened
from .binding import Attribute, Binding, Class, Member
from .classes import uml_bounds
from .element import Element, NoIds
from .ids import new_ids
from .ids_in_text import unknown_ids
from .tree import Tree
from .values import is_schema_id, write_attribute, write_uri


class Inspection:
    """Collects the problems of one document, each with the path to its object."""

    def __init__(self, binding: Binding, root: Element) -> None:
        self.binding = binding
        self.root = root
        self.problems: list[Problem] = []
        self._by_id: dict[str, Element] = {}
        self._indexed_list: Sequence[object] = ()
        self._positions: dict[int, int] = {}
        """By the `id` of each item in that list."""

    @cached_property
    def tree(self) -> Tree:
        """The document's objects. The writer needs them only for a problem or a new id."""
        return Tree(self.binding, self.root)

    @cached_property
    def new_ids(self) -> dict[Element, str]:
        """An id for each object that has none."""
        objects = self.tree.parents
        without_id = (element for element in objects if element.xml_id is None)
        return new_ids(self.binding, without_id, objects)

    def warn_of_lost_ids(self, written: Iterable[Element], stacklevel: int) -> None:
        """Warn of a text with an unknown id, if an object that it may have meant has no id.

        `stacklevel` leads from here to the user's line.
        """
        binding = self.binding
        named = tuple(binding.classes[rule.names].cls for rule in binding.ids_in_text)
        if not named or not isinstance(self.root, binding.root.cls):
            return
        if any(each.xml_id is None and isinstance(each, named) for each in written):
            for owner, rule, message in unknown_ids(binding, self.tree.parents):
                advice = f"give the {rule.names} that is meant its xml_id"
                text = f"{self.tree.path(owner)}: {message}; {advice} [id-in-text]"
                warnings.warn(WriteWarning(text), stacklevel=stacklevel)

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
            place += f"[{self._position(item, held)}]"
        self.report(rule, owner, place, message, severity)

    def _position(self, item: object, held: Sequence[object]) -> int:
        """Where a list first holds an item. It is indexed once, as each item may have a problem."""
        if held is not self._indexed_list:
            self._indexed_list, self._positions = held, {}
            for position, value in enumerate(held):
                self._positions.setdefault(id(value), position)
        return self._positions[id(item)]

    def bad_value(
        self, owner: Element, member: Member, item: object, error: Exception
    ) -> None:
        """Report a value that could not be written."""
        message = f"{member.element} {shortened(item)} {error}"
        self.report_item(member.rule_for(error), owner, member, item, message)

    def wrong_class(self, owner: Element, member: Member, item: object) -> None:
        """Report a value that is not of the member's class."""
        error = TypeError(f"is not a {member.type} of {self.binding.package}")
        self.bad_value(owner, member, item, error)

    def missing(self, owner: Element, field: str, xml_name: str) -> None:
        """Report a required field that is empty."""
        message = f"{self.binding.name_of(owner)} lacks the required {xml_name}"
        self.report("missing-required", owner, field, message)

    def visit_missing(self, owner: Element, member: Member) -> None:
        """Report a required member that is None, for the subclasses that are a `Visitor`."""
        self.missing(owner, member.name, member.element)

    def class_of_child(
        self, owner: Element, member: Member, child: object
    ) -> Class | None:
        """The class of a nested object. If the member cannot hold it, that is reported."""
        info = self.binding.class_of[type(child)]
        if info is None or info.abstract or not isinstance(child, member.classes):
            self.wrong_class(owner, member, child)
            return None
        return info

    def report_outside(self, targets: Iterable[Element]) -> None:
        """Report once each of these objects that the document lacks, and each that lies behind them."""
        absent = {id(target) for target in targets if target not in self.tree.parents}
        if not absent:
            return
        # Most documents are whole, and should not pay for this import.
        from .owners import find_ownerless, where_it_belongs

        for each in find_ownerless(self.tree):
            owner, member, target = each.start
            if id(target) not in absent:
                continue
            reference = each.reference.element
            if each.referrer is not owner:
                reference += f" of {shortened(each.referrer)}"
            advice = where_it_belongs(self.binding, each)
            if len(each.places) == 1:
                advice += ", and adopt(content) puts it there"
            message = f"{reference} refers to {shortened(each.element)}, which is not in this document; {advice}"
            self.report_item("outside-reference", owner, member, target, message)

    def outside(self, owner: Element, member: Member, target: Element) -> None:
        """Report a reference to an object that the document does not contain."""
        message = f"{member.element} refers to {shortened(target)}, which is not in this document"
        self.report_item("outside-reference", owner, member, target, message)

    def duplicate_id(self, element: Element, first: Element) -> None:
        """Report an object that has the id of an earlier one."""
        message = f"the id {element.xml_id} belongs to {self.tree.path(first)} too"
        self.report("duplicate-id", element, "xml_id", message)

    def contained_twice(self, element: Element, again: Element | None) -> None:
        """Report an object that is contained twice. `again` is its second parent."""
        where = f", the second time in {self.tree.path(again)}" if again else ""
        message = f"{shortened(element)} is contained twice{where}; give each place its own copy"
        self.report("contained-twice", element, "", message)

    def claim_id(self, element: Element, xml_id: str) -> None:
        """Record an object's id, and report it if it is invalid or already used."""
        # Most ids pass this test, which is quicker than the full one.
        is_plain = type(xml_id) is str and xml_id.isidentifier() and xml_id.isascii()
        if is_plain or self.check_id(element):
            first = self._by_id.setdefault(xml_id, element)
            if first is not element:
                self.duplicate_id(element, first)

    def check_id(self, element: Element) -> bool:
        """Whether the id is an XML name. If not, that is reported."""
        if isinstance(element.xml_id, str) and is_schema_id(element.xml_id):
            return True
        message = f"the id {shortened(element.xml_id)} is not an XML name that a schema allows"
        self.report("bad-id", element, "xml_id", message)
        return False

    def attribute(self, element: Element, attribute: Attribute) -> str:
        """Format an attribute for a start tag. It is empty if the value is absent or invalid."""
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
        """Check a list field and return its values. `count` checks its multiplicity too."""
        if type(value) is list and len(value) >= member.lower and not member.upper:
            return value
        if not isinstance(value, list | tuple):
            message = f"{member.element} {shortened(value)} is not a list"
            self.report("bad-value", owner, member.name, message)
            return ()
        too_many = member.upper is not None and len(value) > member.upper
        if member.lower and not value and type(value) is not NoIds:
            self.missing(owner, member.name, member.element)
        elif count and (len(value) < member.lower or too_many):
            message = member.miscounted(len(value))
            self.report("multiplicity", owner, member.name, message)
        return value
