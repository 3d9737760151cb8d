"""Ids for the objects that have none."""

from collections.abc import Collection, Iterable
from itertools import count

from .binding import Binding
from .element import Element
from .ids_in_text import find_id_texts


def new_ids(
    binding: Binding, without_id: Iterable[Element], present: Collection[Element]
) -> dict[Element, str]:
    """Make an id for each object in `without_id`, avoiding the ids of those in `present`."""
    taken = {element.xml_id for element in present if isinstance(element.xml_id, str)}
    # A new id must not give a meaning to a word that named nothing.
    for text in find_id_texts(binding, present).values():
        taken.update(text.words)
    numbers = count(1)
    result = {}
    for element in without_id:
        stem = binding.name_of(element)
        candidates = (f"{stem}_{number:05}" for number in numbers)
        result[element] = next(name for name in candidates if name not in taken)
    return result
