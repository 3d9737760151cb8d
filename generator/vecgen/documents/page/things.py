"""The things of one harness as the page has them. They refer to each other by index."""

from collections.abc import Iterable, Mapping, Sequence

from ...harness import topology
from ...harness.bindings import vec
from ...harness.cells import natural_order, text
from ...harness.connectors import CavityIndexes
from ...harness.curves import Point
from ...harness.drawing import Shape
from ...harness.items import Item, items
from ...harness.listing import Listing
from ...harness.lookups import Lookups
from ...harness.occurrences import Occurrence
from ...harness.part_data import PartData
from ...harness.parts import part_columns
from ...harness.records import Cavity
from ...harness.stretches import segment_length
from ...harness.wire_ends import End
from ...harness.wires import WireRow
from ..tables.run import row_of

Data = dict[str, object]


def indexes(things: Iterable[object]) -> dict[object, int]:
    """Number things, each once."""
    return {thing: index for index, thing in enumerate(dict.fromkeys(things))}


class Things:
    """The nodes, segments, components, parts and wires of a harness, or of a file without one."""

    def __init__(
        self,
        lookups: Lookups,
        listing: Listing | None,
        shapes: Sequence[Shape],
        is_alone: bool,
    ) -> None:
        """Unless it `is_alone` in its file, it has only its own segments and parts."""
        self._lookups, self._listing, self._shapes = lookups, listing, shapes
        self._items = items(listing) if listing else []
        self.wire_rows = listing.wires if listing else []
        self._part_rows = listing.parts if listing else []
        self._segments = (
            listing.build.design.segments if listing else [*lookups.segments]
        )
        self._has_routes = any(row.route for row in self.wire_rows)
        self._only_drawn = []
        self._other_parts = []
        if is_alone:
            drawn = dict.fromkeys(each for shape in shapes for each in shape.lines)
            self._only_drawn = [each for each in drawn if each not in lookups.segments]
            used = {row.version for row in self._part_rows}
            unused = (part for part in lookups.content.part_version if part not in used)
            self._other_parts = sorted(
                unused, key=lambda p: natural_order(p.part_number)
            )
            all_nodes = [
                *topology.nodes(lookups.content),
                *(n for s in shapes for n in s.nodes),
            ]
        else:
            all_nodes = [n for s in self._segments for n in (s.start_node, s.end_node)]
        self.nodes = indexes(all_nodes)
        self.segments = indexes([*self._segments, *self._only_drawn])
        self.items = indexes(item.occurrence for item in self._items)
        self._cavity_indexes = {
            item.occurrence: CavityIndexes(self._cavities(item.occurrence))
            for item in self._items
        }
        self.parts = indexes(
            [*(row.version for row in self._part_rows), *self._other_parts]
        )
        self.wires = indexes(row.subject for row in self.wire_rows)
        self.part_of = {
            occurrence: index
            for index, row in enumerate(self._part_rows)
            for occurrence in row.occurrences
        }
        """The index of each occurrence's part. Equal parts with one key have one."""

    def data(self) -> Data:
        """Return all things, and the ways to draw them."""
        return {
            "nodes": [{"name": _name(node)} for node in self.nodes],
            "segments": self._all_segments(),
            "items": list(map(self._item, self._items)),
            "wires": list(map(self.wire, self.wire_rows)),
            **self._parts(),
            **self._views(),
        }

    def _all_segments(self) -> list[Data]:
        found: list[Data] = [
            {
                "name": _name(segment),
                "length": segment_length(segment),
                "ends": [
                    self.nodes.get(n) for n in (segment.start_node, segment.end_node)
                ],
            }
            for segment in self._segments
        ]
        return found + [{"name": _name(each), "ends": []} for each in self._only_drawn]

    def segments_needed(
        self, routes: Iterable[object], components: Iterable[object]
    ) -> list[int] | None:
        """Return the segments that some routes and components lie on.

        Without any route, the file does not say which a variant needs, and the result is None.
        """
        if not self._has_routes:
            return None
        found = set(routes)
        for each in components:
            places = self._items[self.items[each]].places
            found.update(getattr(place, "segment", None) for place in places)
        return sorted(self.segments[each] for each in found if each in self.segments)

    def _cavities(self, occurrence: Occurrence) -> Sequence[Cavity]:
        connector = self._listing.connectors.get(occurrence) if self._listing else None
        return connector.cavities if connector else ()

    def _item(self, item: Item) -> Data:
        at_nodes, points, stretches = [], [], []
        for place in item.places:
            if not isinstance(place, topology.OnSegment | topology.Stretch):
                if place in self.nodes:
                    at_nodes.append(self.nodes[place])
            elif place.segment in self.segments:
                entry = {**place._asdict(), "segment": self.segments[place.segment]}
                if isinstance(place, topology.Stretch):
                    stretches.append(entry)
                else:
                    points.append(entry)
        cavities = self._cavities(item.occurrence)
        # Where numbers repeat, the slot tells them apart.
        needs_slot = len({each.number for each in cavities}) < len(cavities)
        return {
            "name": item.name,
            "kind": item.kind,
            "description": item.description,
            "part": self.part_of.get(item.occurrence),
            "nodes": at_nodes,
            "points": points,
            "stretches": stretches,
            "cavities": [
                ".".join(filter(None, (each.slot if needs_slot else None, each.number)))
                for each in cavities
            ],
            "seats": self._seats(End(cavities=item.plugged)),
        }

    def wire(self, row: WireRow) -> Data:
        """Return a wire as the whole harness or one of its variants has it."""
        return {
            "name": row.wire.wire,
            "row": row_of("wires", row.wire),
            "item": self.items.get(row.occurrence),
            "segments": [self.segments[s] for s in row.route if s in self.segments],
            "ends": [
                {
                    "seats": self._seats(end),
                    "text": " : ".join(filter(None, (end.name, end.cavity))),
                    "fitted": [self.items[e] for e in end.fitted if e in self.items],
                }
                for end in row.ends
            ],
        }

    def _seats(self, end: End) -> list[tuple[int, int | None]]:
        """Return the index of each connector that an end goes to, with that of the cavity in it."""
        if not self._listing:
            return []
        found: dict[tuple[int, int | None], None] = {}
        for cavity in end.cavities:
            place = self._lookups.cavities[cavity]
            for connector in self._listing.build.in_place_of(place.connector):
                if connector in self.items:
                    index = self._cavity_indexes[connector].of(place)
                    found[self.items[connector], index] = None
        with_cavity = {item for item, _ in found}
        for connector in end.connectors:
            if connector in self.items and self.items[connector] not in with_cavity:
                found[self.items[connector], None] = None
        return list(found)

    def _parts(self) -> Data:
        """The parts in use come first. A problem may be about one of the others."""
        data = PartData(self._lookups)
        rows: list[tuple[vec.PartVersion, Mapping[str, object]]] = [
            *((row.version, row_of("parts", row.part)) for row in self._part_rows),
            *((part, part_columns(part)) for part in self._other_parts),
        ]
        is_master_data = not self._listing and not self._segments
        parts = []
        for index, (part, row) in enumerate(rows):
            is_listed = is_master_data or index < len(self._part_rows)
            sections = data.of(part) if is_listed else []
            parts.append(
                {
                    "name": row["part_number"],
                    "row": row,
                    "isListed": is_listed,
                    "sections": sections,
                }
            )
        return {"parts": parts, "sections": data.sections()}

    def _views(self) -> Data:
        shapes = [
            s
            for s in self._shapes
            if not self.segments.keys().isdisjoint(s.lines) or not s.lines
        ]
        return {
            "shapes": list(map(self._shape, shapes)),
            "views": [
                {"shape": index, **projection._asdict()}
                for index, shape in enumerate(shapes)
                for projection in shape.projections
            ],
        }

    def _shape(self, shape: Shape) -> Data:
        points = dict[object, Point](shape.nodes.items())
        lines = dict[object, list[Point]](shape.lines.items())
        return {
            "nodes": [_rounded(points[n]) if n in points else None for n in self.nodes],
            "lines": [
                list(map(_rounded, lines[s])) if s in lines else None
                for s in self.segments
            ],
            "items": {
                self.items[occurrence]: _rounded(point)
                for occurrence, point in shape.occurrences.items()
                if occurrence in self.items
            },
        }


def _name(thing: object) -> str:
    return text(getattr(thing, "identification", None)) or ""


def _rounded(point: Point) -> Sequence[float]:
    return [round(value, 2) for value in point]
