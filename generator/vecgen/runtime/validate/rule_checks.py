"""Decide which objects a rule applies to, and apply it to them."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ..objects.binding import Class, Member
from ..objects.element import Element
from .rule_kinds import ChecksByKind, Violation
from .rule_paths import Path, PathContext, follow_all
from .rule_values import content, spelled
from .rules import Rule


class RuleCheck:
    """A rule applied to one document."""

    def __init__(self, rule: Rule, document: PathContext) -> None:
        self.rule = rule
        self.binding = document.binding
        self.cls: type[Element] = self.binding.classes[rule.on].cls
        if rule.kind == "identifiers":
            self.cls = Element
        self.among_siblings = rule.kind == "identifiers" or (
            rule.kind == "unique" and not rule.members
        )
        """Whether the rule is about the objects of its class in any one list, whoever owns it."""
        self._conditions = [
            (Path(text, document), values) for text, values in rule.when.items()
        ]
        self._exceptions = [
            (Path(text, document), values) for text, values in rule.unless.items()
        ]
        self._alike = [Path(text, document) for text in rule.alike]
        self._is_conditional = bool(rule.when or rule.unless or rule.alike)
        self._document = document

    def required_fields(self, info: Class) -> set[str] | None:
        """Return the fields of a class of which one must be filled for the rule to be broken.

        An empty set means that the class cannot break it, and None that any of its objects can.
        """
        if self.among_siblings:
            return {child.name for child in info.children if self._may_hold(child)}
        if not issubclass(info.cls, self.cls):
            return set()
        paths: Sequence[str]
        if self.rule.when:
            # All conditions must hold, so the first one is enough.
            paths = list(self.rule.when)[:1]
        elif self.rule.kind in ("at-least-one", "count", "same-by-key"):
            return None
        else:
            paths = self.rule.members
        first_steps = {path.partition(".")[0] for path in paths}
        if first_steps and all(step.isidentifier() for step in first_steps):
            return first_steps
        return None

    def violations(self, element: Element, filled: str) -> Iterable[Violation]:
        """Check one object. For a rule among siblings, `filled` names the list to check."""
        if self.among_siblings:
            return self._check_siblings(getattr(element, filled))
        if self._is_conditional and not self._applies_to(element):
            return ()
        return self._kinds.check(element)

    @cached_property
    def _kinds(self) -> ChecksByKind:
        """Made on first use, since most rules meet no object of their class."""
        return ChecksByKind(self.rule, self._document)

    @cached_property
    def _identified(self) -> set[type]:
        """The classes that have one of the rule's identifiers, and their base classes."""
        return {
            base
            for info in self.binding.classes.values()
            if any(name in info.cls.__dataclass_fields__ for name in self.rule.members)
            for base in info.cls.__mro__
        }

    def _may_hold(self, child: Member) -> bool:
        """Tell whether a member is a list that can hold objects of the rule's class."""
        if not child.many:
            return False
        if self.rule.kind == "identifiers":
            return not self._identified.isdisjoint(child.classes)
        if issubclass(self.cls, child.classes):
            return True
        return any(issubclass(option, self.cls) for option in child.classes)

    def _check_siblings(self, values: object) -> Iterable[Violation]:
        if not isinstance(values, (list, tuple)) or len(values) < 2:
            return ()
        siblings = [value for value in values if isinstance(value, self.cls)]
        if self._is_conditional:
            siblings = [sibling for sibling in siblings if self._applies_to(sibling)]
        return self._kinds.check_siblings(siblings)

    def _applies_to(self, element: Element) -> bool:
        for path, wanted in self._conditions:
            if not _leads_to(path, element, wanted):
                return False
        for path, unwanted in self._exceptions:
            if _leads_to(path, element, unwanted):
                return False
        if self._alike:
            contents = {content(value) for value in follow_all(self._alike, element)}
            return len(contents) <= 1
        return True


def _leads_to(path: Path, element: Element, values: Sequence[str]) -> bool:
    """Tell whether a path leads to one of the values, or to anything if there are none."""
    found = path.follow(element)
    if not values:
        return bool(found)
    return any(spelled(value) in values for value in found)
