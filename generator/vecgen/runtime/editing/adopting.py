"""Give an owner to each object that is referred to and has none."""

from collections import Counter

from ..objects.binding import Binding
from ..objects.checks import Inspection
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.owners import find_ownerless, where_it_belongs
from ..problems import EditError, shortened


@collector_paused()
def adopt(binding: Binding, root: Element) -> list[Element]:
    """Place the objects and return them. On EditError nothing has changed."""
    if not isinstance(root, binding.root.cls):
        raise TypeError(f"adopt takes a {binding.root.python} of {binding.package}")
    inspection = Inspection(binding, root)
    found = find_ownerless(inspection.tree)
    added: Counter[object] = Counter()
    for each in found:
        reason = ""
        if len(each.places) != 1:
            reason = "no one place above what refers to it fits"
        else:
            member = each.places[0]
            added[each.owner, member] += 1
            present = member.items(getattr(each.owner, member.name))
            if member.upper and len(present) + added[each.owner, member] > member.upper:
                reason = "its place is full"
        if reason:
            message = f"{shortened(each.element)} has no owner, and {reason}; {where_it_belongs(binding, each)}"
            inspection.report_item("outside-reference", *each.start, message)
    if inspection.problems:
        raise EditError(inspection.problems, "Nothing was placed.")
    for each in found:
        member = each.places[0]
        present = getattr(each.owner, member.name)
        if not member.many:
            setattr(each.owner, member.name, each.element)
        elif isinstance(present, list):
            present.append(each.element)
        else:
            setattr(each.owner, member.name, [*member.items(present), each.element])
    return [each.element for each in found]
