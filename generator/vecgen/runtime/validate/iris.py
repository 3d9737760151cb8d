"""Find different objects that claim one global IRI."""

from collections.abc import Iterable, Iterator
from importlib import import_module

from ..objects.binding import Binding, Class, Value
from ..objects.element import Element
from ..problems import shortened


def shared_iris(
    binding: Binding, objects: Iterable[Element]
) -> Iterator[tuple[Element, str, str]]:
    """Yield each object that has the IRI of a different earlier one, with its field and a message.

    The standard lets one object be represented twice, even in different states. So two count
    as different only if their classes or their identifying values differ.
    """
    field = _iri_field(binding)
    if not field:
        return
    first_by_iri: dict[str, Element] = {}
    for element in objects:
        iri = getattr(element, field, None)
        if not isinstance(iri, str) or not iri.strip():
            continue
        first = first_by_iri.setdefault(iri.strip(), element)
        if first is not element and _differ(binding, first, element):
            other = f"a different {binding.name_of(first)}"
            if first.xml_id:
                other = f"{first.xml_id}, {other},"
            message = (
                f"the {binding.iri_attribute} {shortened(iri)} belongs to {other} too"
            )
            yield element, field, message


def _iri_field(binding: Binding) -> str:
    for info in binding.classes.values():
        for attribute in info.attributes.values():
            if attribute.xml_name == binding.iri_attribute:
                return attribute.name
    return ""


def _differ(binding: Binding, first: Element, second: Element) -> bool:
    info = binding.info_of(first)
    if info is not binding.info_of(second):
        return True
    return any(
        getattr(first, field) != getattr(second, field)
        for field in _identifying_fields(binding, info)
    )


def _identifying_fields(binding: Binding, info: Class) -> list[str]:
    """Return the fields of a class's identity, or all its plain values if it has none."""
    identity: dict[str, list[str]] = import_module(f"{binding.package}._rules").IDENTITY
    ancestor: Class | None = info
    while ancestor:
        if ancestor.name in identity:
            return identity[ancestor.name]
        ancestor = ancestor.base
    return [member.name for member in info.members if type(member) is Value]
