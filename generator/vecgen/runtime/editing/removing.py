"""Take objects out of a document, so that no reference is left dangling."""

from collections.abc import Iterable

from ..objects.binding import Binding, Member
from ..objects.checks import Inspection
from ..objects.classes import uml_bounds
from ..objects.collector import collector_paused
from ..objects.element import Element
from ..objects.ids_in_text import find_id_texts
from ..objects.visiting import filled_references
from ..problems import EditError, shortened


@collector_paused()
def remove(binding: Binding, objects: Iterable[Element], root: Element) -> None:
    """Remove objects with all that they contain. On EditError nothing has changed."""
    inspection = Inspection(binding, root)
    tree = inspection.tree
    named = set(objects)
    for element in named:
        if tree.parents.get(element) is None:
            raise ValueError(f"{shortened(element)} is not inside this document")
    gone: set[Element] = set()
    for element, parent in tree.parents.items():
        if element in named or parent in gone:
            gone.add(element)

    def is_gone(value: object) -> bool:
        return isinstance(value, Element) and value in gone

    def report_needed(
        owner: Element, field: str, role: str, bounds: str, lost: Element
    ) -> None:
        message = (
            f"{role} of {owner.xml_id or binding.name_of(owner)} needs "
            f"{lost.xml_id or shortened(lost)}; its multiplicity is {bounds}"
        )
        inspection.report("missing-required", owner, field, message)

    holders = {tree.parents[element] for element in named}
    changes: list[tuple[Element, Member, list[Element]]] = []
    for owner in tree.parents:
        if owner in gone:
            continue
        info = binding.info_of(owner)
        fields = filled_references(info, owner)
        if owner in holders:
            fields += (
                (member, getattr(owner, member.name)) for member in info.children
            )
        for member, value in fields:
            items = member.items(value)
            kept = [item for item in items if not is_gone(item)]
            if len(kept) == len(items):
                continue
            changes.append((owner, member, kept))
            if len(kept) < member.lower:
                lost = next(filter(is_gone, items))
                report_needed(owner, member.name, member.element, member.bounds, lost)
        for joint in info.joints:
            items = [
                item
                for member in info.members
                if member.name in joint.names
                for item in member.items(getattr(owner, member.name))
            ]
            removed = list(filter(is_gone, items))
            if removed and len(items) - len(removed) < joint.lower:
                bounds = uml_bounds(joint.lower, joint.upper)
                report_needed(owner, "", joint.role, bounds, removed[0])
    new_texts = []
    for owner, text in find_id_texts(binding, tree.parents).items():
        removed = list(filter(is_gone, text.targets))
        if owner in gone or not removed:
            continue
        words = [
            word if isinstance(word, str) else str(word.xml_id)
            for word in text.pieces[1::2]
            if not is_gone(word)
        ]
        if words and text.is_list:
            new_texts.append((owner, text.rule.member, " ".join(words)))
        else:
            message = (
                f"the text {shortened(text.with_ids({}))} needs {removed[0].xml_id}"
            )
            inspection.report("missing-required", owner, text.rule.member, message)
    if inspection.problems:
        raise EditError(inspection.problems, "Nothing was removed.")
    for owner, field, new_text in new_texts:
        setattr(owner, field, new_text)
    for owner, member, kept in changes:
        value = getattr(owner, member.name)
        if isinstance(value, list):
            value[:] = kept
        else:
            setattr(owner, member.name, kept if member.many else None)
