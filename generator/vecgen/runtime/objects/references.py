"""Turn ids into objects. Every reader of a document does it through this module."""

from collections.abc import Sequence
from typing import NamedTuple

from ..problems import Severity, shortened
from .binding import Binding, Member
from .element import Element, NoIds
from .values import is_id


class IdProblem(NamedTuple):
    """What is wrong with an id or a reference. The reader adds the location."""

    rule: str
    severity: Severity
    message: str


class Resolver:
    """The ids of one document."""

    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self.objects: dict[str, Element] = {}
        """By id."""
        self.unread: set[str] = set()
        """The ids in those parts of the document that could not be read."""

    def identify(self, element: Element, xml_id: str) -> IdProblem | None:
        """Give an object its id. If the id is missing, taken or invalid, return the problem."""
        if not xml_id:
            message = f"{self.binding.name_of(element)} has no id"
            return IdProblem("missing-id", "error", message)
        holder = self.objects.setdefault(xml_id, element)
        if holder is not element:
            earlier = self.binding.name_of(holder)
            message = f"the id {xml_id} belongs to an earlier {earlier}"
            return IdProblem("duplicate-id", "error", message)
        if not is_id(xml_id):
            message = f"the id {shortened(xml_id)} is not an XML name"
            return IdProblem("bad-id", "error", message)
        element.xml_id = xml_id
        return None

    def resolve(
        self, owner: Element, member: Member, xml_ids: Sequence[str]
    ) -> list[IdProblem]:
        """Set a field to the objects with these ids, once all objects are identified.

        An id that names nothing is left out, which is an error. An object of the wrong
        class is kept with a warning, since no schema refuses it and real files have it.
        """
        if member.lower and not xml_ids:
            setattr(owner, member.name, NoIds())
            return [IdProblem("multiplicity", "warning", member.miscounted(0))]
        problems = []
        targets = []
        for xml_id in xml_ids:
            target = self.objects.get(xml_id)
            if target is None:
                problems.append(self._dangling(member, xml_id))
                continue
            if not isinstance(target, member.classes):
                message = self.binding.wrong_target(member, target)
                problems.append(IdProblem("reference-type", "warning", message))
            targets.append(target)
        if member.many:
            setattr(owner, member.name, targets)
            if member.upper and len(targets) > member.upper:
                message = member.miscounted(len(targets))
                problems.append(IdProblem("multiplicity", "warning", message))
        else:
            setattr(owner, member.name, targets[0] if targets else None)
        return problems

    def _dangling(self, member: Member, xml_id: str) -> IdProblem:
        if xml_id in self.unread:
            reason = "which lies in what could not be read"
        else:
            reason = "which is no id in this file"
        message = f"{member.element} refers to {shortened(xml_id)}, {reason}"
        return IdProblem("dangling-reference", "error", message)
