"""Turn ids into objects. Every reader of a document does it through this module."""

from collections.abc import Sequence
from typing import NamedTuple

from ..problems import Severity, shortened
from .binding import Binding, Member
from .element import Element, NoIds
from .values import is_id


class Flaw(NamedTuple):
    """What is wrong with an id or a reference. The reader knows where it stands."""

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

    def identify(self, element: Element, xml_id: str) -> Flaw | None:
        """Give an object its id. One that is missing, taken or no name is not given."""
        if not xml_id:
            message = f"{self.binding.name_of(element)} has no id"
            return Flaw("missing-id", "error", message)
        holder = self.objects.setdefault(xml_id, element)
        if holder is not element:
            earlier = self.binding.name_of(holder)
            message = f"the id {xml_id} belongs to an earlier {earlier}"
            return Flaw("duplicate-id", "error", message)
        if not is_id(xml_id):
            message = f"the id {shortened(xml_id)} is not an XML name"
            return Flaw("bad-id", "error", message)
        element.xml_id = xml_id
        return None

    def resolve(
        self, owner: Element, member: Member, xml_ids: Sequence[str]
    ) -> list[Flaw]:
        """Set a field to the objects with these ids, once all objects are identified.

        An id that names nothing is left out, which is an error. An object of the wrong
        class is kept with a warning, since no schema refuses it and real files have it.
        """
        if member.lower and not xml_ids:
            setattr(owner, member.name, NoIds())
            return [Flaw("multiplicity", "warning", member.miscounted(0))]
        flaws = []
        targets = []
        for xml_id in xml_ids:
            target = self.objects.get(xml_id)
            if target is None:
                flaws.append(self._dangling(member, xml_id))
                continue
            if not isinstance(target, member.classes):
                message = self.binding.wrong_target(member, target)
                flaws.append(Flaw("reference-type", "warning", message))
            targets.append(target)
        if member.many:
            setattr(owner, member.name, targets)
        else:
            setattr(owner, member.name, targets[0] if targets else None)
        return flaws

    def _dangling(self, member: Member, xml_id: str) -> Flaw:
        if xml_id in self.unread:
            reason = "which lies in what could not be read"
        else:
            reason = "which is no id in this file"
        message = f"{member.element} refers to {shortened(xml_id)}, {reason}"
        return Flaw("dangling-reference", "error", message)
