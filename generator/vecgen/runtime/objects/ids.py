"""Ids for the objects that have none."""

from collections.abc import Iterable
from itertools import count

from .binding import Binding
from .element import Element


def new_ids(
    binding: Binding, wanting: Iterable[Element], present: Iterable[Element]
) -> dict[Element, str]:
    """An id for each of some objects, which none of the present ones has."""
    taken = {element.xml_id for element in present if isinstance(element.xml_id, str)}
    numbers = count(1)
    result = {}
    for element in wanting:
        stem = binding.name_of(element)
        candidates = (f"{stem}_{number:05}" for number in numbers)
        result[element] = next(name for name in candidates if name not in taken)
    return result
