"""The checks that both `dump` and `validate` make on objects in memory."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from ..problems import Problem, Severity, shortened
from .binding import Attribute, Binding, Member
from .element import Element, NoIds
from .tree import Tree
from .values import is_id, write_attribute, write_uri


class Inspection:
    def __init__(self, binding: Binding, root: Element) -> None:
        self.binding = binding
        self.root = root
        self.problems: list[Problem] = []

    @cached_property
    def tree(self) -> Tree:
        return Tree(self.binding, self.root)

    def report(
        self,
        rule: str,
        owner: Element,
        field: str,
        message: str,
        severity: Severity = "error",
    ) -> None:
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
        place, held = member.name, getattr(owner, member.name)
        if member.many and held is not item:
            place += f"[{next(at for at, each in enumerate(held) if each is item)}]"
        self.report(rule, owner, place, message, severity)

    def bad_value(
        self, owner: Element, member: Member, item: object, error: Exception
    ) -> None:
        self.report_item(
            member.rule_for(error),
            owner,
            member,
            item,
            f"{member.element} {shortened(item)} {error}",
        )

    def wrong_class(self, owner: Element, member: Member, item: object) -> None:
        self.bad_value(
            owner,
            member,
            item,
            TypeError(f"is not a {member.type} of {self.binding.package}"),
        )

    def missing(self, owner: Element, field: str, xml_name: str) -> None:
        self.report(
            "missing-required",
            owner,
            field,
            f"{self.binding.name_of(owner)} lacks the required {xml_name}",
        )

    def outside(self, owner: Element, member: Member, target: Element) -> None:
        message = f"{member.element} refers to {shortened(target)}, which is not in this document"
        self.report_item("outside-reference", owner, member, target, message)

    def duplicate_id(self, element: Element, first: Element) -> None:
        self.report(
            "duplicate-id",
            element,
            "xml_id",
            f"the id {element.xml_id} belongs to {self.tree.path(first)} too",
        )

    def contained_twice(self, element: Element, again: Element | None) -> None:
        where = f", the second time in {self.tree.path(again)}" if again else ""
        self.report(
            "contained-twice",
            element,
            "",
            f"{shortened(element)} is contained twice{where}; give each place its own copy",
        )

    def sound_id(self, element: Element) -> bool:
        if isinstance(element.xml_id, str) and is_id(element.xml_id):
            return True
        self.report(
            "bad-id",
            element,
            "xml_id",
            f"the id {shortened(element.xml_id)} is not an XML name",
        )
        return False

    def attribute(self, element: Element, attribute: Attribute) -> str:
        """As it stands in a start tag, if it has a sound value."""
        value = getattr(element, attribute.name)
        if value is not None:
            try:
                return f' {attribute.xml_name}="{(write_uri if attribute.uri else write_attribute)(value)}"'
            except (TypeError, ValueError) as error:
                self.report(
                    "bad-value",
                    element,
                    attribute.name,
                    f"{attribute.xml_name} {shortened(value)} {error}",
                )
        elif attribute.required:
            self.missing(element, attribute.name, attribute.xml_name)
        return ""

    def listed(
        self, owner: Element, member: Member, value: Any, *, count: bool
    ) -> Sequence[Any]:
        """The values of a field that holds many."""
        if not isinstance(value, list | tuple):
            self.report(
                "bad-value",
                owner,
                member.name,
                f"{member.element} {shortened(value)} is not a list",
            )
            return ()
        if member.lower and not value and type(value) is not NoIds:
            self.missing(owner, member.name, member.element)
        elif count and not member.lower <= len(value) <= (member.upper or len(value)):
            self.report(
                "multiplicity",
                owner,
                member.name,
                f"{member.element} holds {len(value)}; its multiplicity is {member.bounds}",
            )
        return value
