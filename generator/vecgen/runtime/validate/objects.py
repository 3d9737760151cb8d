"""Check objects in memory against the standard's tables and rules."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..files.versions import stated_version, version_note
from ..objects.binding import Attribute, Binding, Class, Member
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.ids_in_text import unknown_ids
from ..objects.values import write_string
from ..objects.visiting import Visit, Visitor, visit_function
from ..problems import Problem, Severity, shortened
from .iris import shared_iris
from .rule_checks import RuleCheck
from .rule_paths import PathContext
from .rules import Rule

_Rules = dict[tuple[RuleCheck, str], None]
"""An ordered set of rules, each with the field whose children it compares, if it does."""

_ByMember = dict[Member, _Rules]


class _Checks(NamedTuple):
    """What is checked on the objects of one class."""

    info: Class
    visit: Visit
    always: _Rules
    by_member: _ByMember
    """The rules that need a member to be filled. Each deprecated member has an entry too."""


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


class _Validator(Inspection, Visitor[_ByMember]):
    """The state that it passes to the `visit_` methods is `by_member` of the owner's class."""

    def __init__(
        self, binding: Binding, root: Element, rules: Sequence[Rule], strict: bool
    ) -> None:
        super().__init__(binding, root)
        document = PathContext(self.tree)
        self.checks = [RuleCheck(rule, document) for rule in rules]
        self.strict = strict
        self.whole = isinstance(root, binding.root.cls)
        """Whether the root is a whole document. A part of one may refer outside itself."""
        self._inside = self.tree.parents
        self._outside: list[Element] = []
        self._pending: _Rules = {}
        """The rules to apply to the current object, once its fields are checked."""
        self._with_attributes: dict[Element, None] = {}
        """The objects that have an XML attribute, in order. Only those can have an IRI."""

    def run(self) -> list[Problem]:
        checks_by_class: dict[type, _Checks] = {}
        pending = self._pending
        for element in self._inside:
            checks = checks_by_class.get(type(element))
            if checks is None:
                checks = self._checks_for(self.binding.info_of(element))
                checks_by_class[type(element)] = checks
            info, visit, always, by_member = checks
            xml_id = element.xml_id
            if xml_id is not None:
                self.claim_id(element, xml_id)
            if info.deprecated:
                message = f"{info.name}. {info.deprecated}"
                self.report("deprecated", element, "", message, "warning")
            if always:
                pending |= always
            visit(self, element, by_member)
            if info.joints:
                self.count_joints(element, info)
            if pending:
                self._apply_rules(element, pending)
                pending.clear()
        self.report_outside(self._outside)
        for element, again in self.tree.repeated:
            self.contained_twice(element, again)
        for element, field, message in shared_iris(self.binding, self._with_attributes):
            self.report("duplicate-iri", element, field, message)
        if self.whole:
            for element, rule, message in unknown_ids(self.binding, self._inside):
                self.report("id-in-text", element, rule.member, message, "warning")
        return self.problems

    def _checks_for(self, info: Class) -> _Checks:
        always: _Rules = {}
        by_field: dict[str, _Rules] = {}
        for check in self.checks:
            fields = check.required_fields(info)
            if fields is None:
                always[check, ""] = None
            for name in fields or ():
                field = name if check.among_siblings else ""
                by_field.setdefault(name, {})[check, field] = None
        by_member = {
            member: by_field.get(member.name, {})
            for member in info.members
            if member.name in by_field or member.deprecated
        }
        return _Checks(info, visit_function(info), always, by_member)

    def visit_attribute(
        self, owner: Element, attribute: Attribute, value: Any, rules: _ByMember
    ) -> None:
        self.attribute(owner, attribute)
        self._with_attributes[owner] = None

    def visit_value(
        self, owner: Element, member: Member, value: Any, rules: _ByMember
    ) -> None:
        is_string = type(value) is str and member.write is write_string
        if not (is_string and value.isprintable()):
            self._value(owner, member, value)
        if member in rules:
            self._note_filled(owner, member, rules)

    def visit_values(
        self, owner: Element, member: Member, values: Any, rules: _ByMember
    ) -> None:
        listed = self.listed(owner, member, values, count=True)
        for value in listed:
            self._value(owner, member, value)
        self._end_list(owner, member, listed, rules)

    def visit_child(
        self, owner: Element, member: Member, child: Any, rules: _ByMember
    ) -> None:
        if not isinstance(child, member.classes):
            self.wrong_class(owner, member, child)
        if member in rules:
            self._note_filled(owner, member, rules)

    def visit_children(
        self, owner: Element, member: Member, children: Any, rules: _ByMember
    ) -> None:
        listed = self.listed(owner, member, children, count=True)
        for child in listed:
            if not isinstance(child, member.classes):
                self.wrong_class(owner, member, child)
        self._end_list(owner, member, listed, rules)

    def visit_reference(
        self, owner: Element, member: Member, target: Any, rules: _ByMember
    ) -> None:
        if not isinstance(target, member.classes) or target not in self._inside:
            self._target(owner, member, target)
        if member in rules:
            self._note_filled(owner, member, rules)

    def visit_references(
        self, owner: Element, member: Member, targets: Any, rules: _ByMember
    ) -> None:
        listed = self.listed(owner, member, targets, count=True)
        for target in listed:
            if not isinstance(target, member.classes) or target not in self._inside:
                self._target(owner, member, target)
        self._end_list(owner, member, listed, rules)

    def _end_list(
        self, owner: Element, member: Member, items: Sequence[Any], rules: _ByMember
    ) -> None:
        if member.unique and len(items) > 1:
            self._unique(owner, member, items)
        if member in rules:
            if items:
                self._note_filled(owner, member, rules)
            else:
                self._pending |= rules[member]

    def _note_filled(self, owner: Element, member: Member, rules: _ByMember) -> None:
        if member.deprecated:
            message = f"{member.element}. {member.deprecated}"
            self.report("deprecated", owner, member.name, message, "warning")
        self._pending |= rules[member]

    def _value(self, owner: Element, member: Member, value: Any) -> None:
        try:
            member.write(value)
        except (TypeError, ValueError) as error:
            self.bad_value(owner, member, value, error)
        else:
            if member.simple:
                self._literal(owner, member, value)

    def _apply_rules(self, element: Element, pending: _Rules) -> None:
        found = set()
        for check, field in pending:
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
            self._outside.append(target)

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
