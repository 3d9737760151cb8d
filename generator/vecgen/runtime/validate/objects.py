"""Check a document against the standard's tables and rules."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..objects.binding import Binding, Child, Class, Member, Reference
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.values import is_plain_id
from ..problems import Problem, shortened
from .rules import Check, Rule


class _Checks(NamedTuple):
    """The rules for one class, filed so that an empty field costs none of them."""

    always: list[Check]
    by_field: dict[str, list[Check]]


def validate(
    binding: Binding, rules: Sequence[Rule], root: Element, strict: bool
) -> list[Problem]:
    with collector_paused():
        return _Validation(
            binding, root, [Check(each, binding) for each in rules], strict
        ).run()


class _Validation(Inspection):
    def __init__(
        self, binding: Binding, root: Element, checks: list[Check], strict: bool
    ) -> None:
        super().__init__(binding, root)
        self.checks = checks
        self.strict = strict
        self.whole = isinstance(root, binding.root.cls)
        """A part of a document may refer to the rest of it."""

    def run(self) -> list[Problem]:
        inside, class_of = self.tree.parents, self.binding.class_of
        ids: dict[str, Element] = {}
        filed: dict[Class, _Checks] = {}
        for element in inside:
            info = class_of[type(element)]
            assert info
            xml_id = element.xml_id
            sound = xml_id is not None and (
                (type(xml_id) is str and is_plain_id(xml_id)) or self.sound_id(element)
            )
            if sound and xml_id and ids.setdefault(xml_id, element) is not element:
                self.duplicate_id(element, ids[xml_id])
            if info.deprecated:
                self.report(
                    "deprecated",
                    element,
                    "",
                    f"{info.name}. {info.deprecated}",
                    "warning",
                )
            for attribute in info.attributes.values():
                if attribute.required or getattr(element, attribute.name) is not None:
                    self.attribute(element, attribute)
            always, by_field = filed.get(info) or filed.setdefault(
                info, self._file(info)
            )
            due = [(check, "") for check in always] if always else []

            for member, value in info.everything.filled(element):
                if member.many:
                    plain = (
                        type(value) is list
                        and len(value) >= member.lower
                        and not member.upper
                    )
                    values = (
                        value
                        if plain
                        else self.listed(element, member, value, count=True)
                    )
                elif value is None:
                    self.missing(element, member.name, member.element)
                    continue
                else:
                    values = (value,)
                kind = type(member)
                for each in values:
                    if kind is Reference:
                        if not isinstance(each, member.classes) or each not in inside:
                            self._target(element, member, each)
                    elif kind is Child:
                        if not isinstance(each, member.classes):
                            self.wrong_class(element, member, each)
                    else:
                        try:
                            member.write(each)
                        except (TypeError, ValueError) as error:
                            self.bad_value(element, member, each, error)
                        else:
                            if member.simple:
                                self._literal(element, member, each)
                if member.unique and len(values) > 1:
                    self._unique(element, member, values)
                if member.deprecated and values:
                    self.report(
                        "deprecated",
                        element,
                        member.name,
                        f"{member.element}. {member.deprecated}",
                        "warning",
                    )
                if member.name in by_field:
                    due += (
                        (check, member.name if check.among_siblings else "")
                        for check in by_field[member.name]
                    )

            for check, field in dict.fromkeys(due) if due else ():
                for culprit, found in check.breaches(element, field):
                    rule = check.rule
                    message = (
                        f"{rule.text.removesuffix('.')}: {found}"
                        if rule.text
                        else found
                    )
                    self.report(
                        rule.name,
                        culprit if culprit in inside else element,
                        "",
                        message,
                        "warning" if rule.warning else "error",
                    )
        for element, again in self.tree.repeated:
            self.contained_twice(element, again)
        return self.problems

    def _file(self, info: Class) -> _Checks:
        filed = _Checks([], {})
        for check in self.checks:
            fields = check.trigger(info)
            if fields is None:
                filed.always.append(check)
            for name in fields or ():
                filed.by_field.setdefault(name, []).append(check)
        return filed

    def _target(self, owner: Element, member: Member, target: object) -> None:
        if not isinstance(target, Element):
            self.wrong_class(owner, member, target)
        elif not isinstance(target, member.classes):
            self.report_item(
                "reference-type",
                owner,
                member,
                target,
                self.binding.wrong_target(member, target),
            )
        elif self.whole:
            self.outside(owner, member, target)

    def _literal(self, owner: Element, member: Member, value: str) -> None:
        simple = member.simple
        assert simple
        if self.strict and simple.open and not simple.knows(value):
            self.bad_value(owner, member, value, ValueError(simple.complaint))
        if note := simple.deprecated or simple.deprecated_literals.get(value):
            self.report_item(
                "deprecated",
                owner,
                member,
                value,
                f"{member.element} {shortened(value)}. {note}",
                "warning",
            )

    def _unique(self, owner: Element, member: Member, values: Sequence[Any]) -> None:
        seen = set()
        for each in values:
            if id(each) in seen and isinstance(each, Element):
                self.report(
                    "not-unique",
                    owner,
                    member.name,
                    f"{member.element} refers to {each.xml_id or shortened(each)} more than once",
                )
                return
            seen.add(id(each))
