"""Give each difference its line in both files."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from xml.parsers import expat

from ..xml.encodings import decoded
from .results import Comparison, Difference, Place

FindLines = Callable[[Collection[Place]], Mapping[Place, int]]
"""Gives the lines of those of the places that a file has."""


def with_lines(
    items: list[Comparison], in_a: FindLines, in_b: FindLines
) -> list[Comparison]:
    """Fill in `line_a` and `line_b`. What a file lacks gets the line of the nearest object around it."""
    differences = [difference for item in items for difference in item.differences]
    if not differences:
        return items
    lines_a = in_a(_with_enclosing(each.place_a for each in differences))
    lines_b = in_b(_with_enclosing(each.place_b for each in differences))

    def placed(difference: Difference) -> Difference:
        return replace(
            difference,
            line_a=_line(difference.place_a, lines_a),
            line_b=_line(difference.place_b, lines_b),
        )

    return [
        replace(item, differences=list(map(placed, item.differences))) for item in items
    ]


def _with_enclosing(places: Iterable[Place | None]) -> set[Place]:
    return {each for place in places if place for each in place.outwards()}


def _line(place: Place | None, lines: Mapping[Place, int]) -> int | None:
    if place is None:
        return None
    return next((lines[each] for each in place.outwards() if each in lines), None)


def lines_in_xml(
    chunks: Iterable[bytes], wanted: Collection[Place]
) -> dict[Place, int]:
    """Find places in XML that has been read without an error before."""
    lines: dict[Place, int] = {}
    ids = {place.xml_id for place in wanted}
    # A wanted element is held with the count of its children so far, and any other as None.
    open_elements: list[tuple[Place, Counter[str]] | None] = []
    parser = expat.ParserCreate("utf-8")

    def start(tag: str, attributes: dict[str, str]) -> None:
        xml_id = attributes.get("id", "").strip()
        if not open_elements:
            place = Place(None)
        elif xml_id in ids:
            place = Place(xml_id)
        elif parent := open_elements[-1]:
            above, counts = parent
            place = Place(above.xml_id, (*above.steps, (tag.lower(), counts[tag])))
            counts[tag] += 1
        else:
            open_elements.append(None)
            return
        if place in wanted:
            lines.setdefault(place, parser.CurrentLineNumber)
            open_elements.append((place, Counter()))
        else:
            open_elements.append(None)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: open_elements.pop()
    for text in decoded(chunks):
        parser.Parse(text.encode("utf-8", "surrogatepass"))
    return lines
