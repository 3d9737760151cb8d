"""Check objects in memory against the standard's tables and rules."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..files.versions import stated_version, version_note
from ..objects.binding import Binding, Child, Class, Member, Reference
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..problems import Problem, Severity, shortened
from .iris import shared_iris
from .rule_checks import RuleCheck
from .rule_paths import PathContext
from .rules import Rule

_PendingRule = tuple[RuleCheck, str]
"""A rule to apply to an object, with the field whose children it compares, if it does."""


class _Checks(NamedTuple):
    """The rules for one class, grouped by field so that those of an empty field are skipped."""

    always: list[_PendingRule]
    by_field: dict[str, list[_PendingRule]]


def validate(
    binding: Binding, rules: Sequence[Rule], root: Element, strict: bool
) -> list[Problem]:
    """Every problem of an object and of all that it contains."""
    problems = check_objects(binding, rules, root, strict)
    note = version_note(binding, stated_version(binding, root), "document")
    if note and isinstance(root, binding.root.cls):
        field = binding.version_field
        path = f"{type(root).__name__}.{field}"
        problems.insert(
            0, Problem("other-version", "warning", note, root, path, field=field)
        )
    return problems


def check_objects(
    binding: Binding, rules: Sequence[Rule], root: Element, strict: bool
) -> list[Problem]:
    """Do as `validate`, for a caller that checks the stated version itself."""
    with collector_paused():
        return _Validator(binding, root, rules, strict).run()


class _Validator(Inspection):
    def __init__(
        self, binding: Binding, root: Element, rules: Sequence[Rule], strict: bool
    ) -> None:
        super().__init__(binding, root)
        document = PathContext(self.tree)
        self.checks = [RuleCheck(rule, document) for rule in rules]
        self.strict = strict
        self.whole = isinstance(root, binding.root.cls)
        """Whether the root is a whole document. A part of one may refer outside itself."""

    def run(self) -> list[Problem]:
        checks_by_class: dict[Class, _Checks] = {}
        for element in self.tree.parents:
            info = self.binding.class_of[type(element)]
            assert info
            if info not in checks_by_class:
                checks_by_class[info] = self._checks_for(info)
            checks = checks_by_class[info]
            self._check_start_tag(element, info)
            pending = self._check_members(element, info, checks)
            if info.joints:
                self.count_joints(element, info)
            if pending:
                self._apply_rules(element, pending)
        for element, again in self.tree.repeated:
            self.contained_twice(element, again)
        for element, field, message in shared_iris(self.binding, self.tree.parents):
            self.report("duplicate-iri", element, field, message)
        return self.problems

    def _checks_for(self, info: Class) -> _Checks:
        checks = _Checks([], {})
        for check in self.checks:
            fields = check.required_fields(info)
            if fields is None:
                checks.always.append((check, ""))
            for name in fields or ():
                field = name if check.among_siblings else ""
                checks.by_field.setdefault(name, []).append((check, field))
        return checks

    def _check_start_tag(self, element: Element, info: Class) -> None:
        """Check an object's id, class and XML attributes."""
        if element.xml_id is not None:
            self.claim_id(element, element.xml_id)
        if info.deprecated:
            message = f"{info.name}. {info.deprecated}"
            self.report("deprecated", element, "", message, "warning")
        for attribute in info.attributes.values():
            if attribute.required or getattr(element, attribute.name) is not None:
                self.attribute(element, attribute)

    def _check_members(
        self, element: Element, info: Class, checks: _Checks
    ) -> list[_PendingRule]:
        """Check an object's members, and return the rules that apply to the filled ones.

        The loops run for every value of a document, so a valid one costs few calls.
        """
        inside = self.tree.parents
        pending = checks.always.copy()
        for member, content in info.everything.filled(element):
            if not member.many:
                if content is None:
                    self.missing(element, member.name, member.element)
                    continue
                values: Sequence[Any] = (content,)
            elif (
                type(content) is list
                and len(content) >= member.lower
                and not member.upper
            ):
                values = content
            else:
                values = self.listed(element, member, content, count=True)

            kind = type(member)
            for value in values:
                if kind is Reference:
                    if not isinstance(value, member.classes) or value not in inside:
                        self._target(element, member, value)
                elif kind is Child:
                    if not isinstance(value, member.classes):
                        self.wrong_class(element, member, value)
                else:
                    try:
                        member.write(value)
                    except (TypeError, ValueError) as error:
                        self.bad_value(element, member, value, error)
                    else:
                        if member.simple:
                            self._literal(element, member, value)

            if member.unique and len(values) > 1:
                self._unique(element, member, values)
            if member.deprecated and values:
                message = f"{member.element}. {member.deprecated}"
                self.report("deprecated", element, member.name, message, "warning")
            if member.name in checks.by_field:
                pending += checks.by_field[member.name]
        return pending

    def _apply_rules(self, element: Element, pending: list[_PendingRule]) -> None:
        found = set()
        for check, field in dict.fromkeys(pending):
            for offender, message in check.violations(element, field):
                rule = check.rule
                # A general rule does not repeat what a particular one has just found.
                if rule.kind == "identifiers" and (offender, message) in found:
                    continue
                found.add((offender, message))
                if rule.text:
                    message = f"{rule.text.removesuffix('.')}: {message}"
                if offender not in self.tree.parents:
                    offender = element
                severity: Severity = "warning" if rule.warning else "error"
                self.report(rule.name, offender, "", message, severity)

    def _target(self, owner: Element, member: Member, target: object) -> None:
        if not isinstance(target, Element):
            self.wrong_class(owner, member, target)
        elif not isinstance(target, member.classes):
            message = self.binding.wrong_target(member, target)
            self.report_item("reference-type", owner, member, target, message)
        elif self.whole:
            self.outside(owner, member, target)

    def _literal(self, owner: Element, member: Member, value: str) -> None:
        simple = member.simple
        assert simple
        if self.strict and simple.open and not simple.knows(value):
            self.bad_value(owner, member, value, ValueError(simple.complaint))
        if note := simple.deprecated or simple.deprecated_literals.get(value):
            message = f"{member.element} {shortened(value)}. {note}"
            self.report_item("deprecated", owner, member, value, message, "warning")

    def _unique(self, owner: Element, member: Member, values: Sequence[Any]) -> None:
        seen = set()
        for value in values:
            if id(value) in seen and isinstance(value, Element):
                target = value.xml_id or shortened(value)
                message = f"{member.element} refers to {target} more than once"
                self.report("not-unique", owner, member.name, message)
                return
            seen.add(id(value))
