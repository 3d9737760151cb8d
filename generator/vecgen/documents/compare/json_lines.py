"""Find the places of differences in a JSON document."""

from collections.abc import Collection
from typing import Any

from ...runtime.compare.results import Place
from ...runtime.json import ID_KEY
from ..opening.document import Document
from ..opening.json_text import lines_of_paths


def lines_in_json(document: Document, wanted: Collection[Place]) -> dict[Place, int]:
    """Give the lines of those of the places that the document has."""
    paths: dict[Place, str] = {}

    def visit(value: Any, path: str, place: Place | None) -> None:
        if isinstance(value, dict) and ID_KEY in value and path != "$":
            place = Place(value[ID_KEY])
        if place and place in wanted:
            paths[place] = path
        else:
            place = None
        if not isinstance(value, dict):
            return
        for key, held in value.items():
            is_list = isinstance(held, list)
            for at, item in enumerate(held if is_list else [held]):
                inner = place and Place(place.xml_id, (*place.steps, (key.lower(), at)))
                if inner or isinstance(item, dict):
                    step = f".{key}[{at}]" if is_list else f".{key}"
                    visit(item, path + step, inner)

    visit(document.json_data, "$", Place(None))
    lines = lines_of_paths(document.source, set(paths.values()))
    return {place: lines[path] for place, path in paths.items() if path in lines}
