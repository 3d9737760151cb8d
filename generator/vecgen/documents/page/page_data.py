"""The data of the page, as `templates/page/data.js` reads it. Things refer to each other by index.

Import this only once `harness/` has its bindings.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields
from pathlib import PurePath

from ...harness import topology
from ...harness.cells import text
from ...harness.contents import Contents
from ...harness.curves import Point
from ...harness.drawing import Shape, shapes
from ...harness.items import Item
from ...harness.stretches import segment_length
from ...harness.summary import all_parts, part_columns
from ..harness_file import HarnessFile
from .problem_subjects import ProblemSubjects
from .result import Summary, origin_facts, part_title, wire_length

_Data = dict[str, object]
_Indexes = Mapping[object, int]
_MAX_NOTES = 20


def page_data(opened: HarnessFile, harness: Contents, summary: Summary) -> _Data:
    """Return all that the page shows."""
    drawn = shapes(harness.root)
    all_nodes = [*topology.nodes(harness.root), *(n for s in drawn for n in s.nodes)]
    all_segments = [*harness.segments, *(each for s in drawn for each in s.lines)]
    nodes, segments = _indexes(all_nodes), _indexes(all_segments)
    items = _indexes(item.occurrence for item in harness.items)
    parts = _indexes([*(row.part for row in harness.parts), *all_parts(harness.root)])
    wires = _indexes(row.reference for row in harness.wires)
    things = {
        "nodes": nodes,
        "segments": segments,
        "items": items,
        "parts": parts,
        "wires": wires,
    }
    return {
        **_heading(summary),
        "nodes": [{"name": _name(node)} for node in nodes],
        "segments": list(_segments(harness, segments, nodes)),
        "items": [_item(item, nodes, segments, parts) for item in harness.items],
        "parts": list(_parts(harness, summary)),
        "wires": list(_wires(harness, segments, items)),
        "variants": [
            {**row, "items": sorted(items[each] for each in variant.occurrences)}
            for row, variant in zip(summary.variants, harness.variants, strict=True)
        ],
        "problems": list(_problems(opened, harness, summary, things)),
        "shapes": [_shape(shape, nodes, segments, items) for shape in drawn],
        "views": [
            {"shape": index, **projection._asdict()}
            for index, shape in enumerate(drawn)
            for projection in shape.projections
        ],
    }


def _indexes(things: Iterable[object]) -> _Indexes:
    return {thing: index for index, thing in enumerate(dict.fromkeys(things))}


def _name(thing: object) -> str:
    return text(getattr(thing, "identification", None)) or ""


def _heading(summary: Summary) -> _Data:
    # The page gets mailed, so it does not tell the folder.
    file = PurePath(summary.file).name
    title = file
    if len(summary.harnesses) == 1:
        title = part_title(summary.harnesses[0]) or file
    figures = {
        name.title(): str(summary.counts[name])
        for name in ("parts", "connectors", "wires")
        if name == "parts" or not summary.master_parts
    }
    if length := wire_length(summary):
        name = "Known wire length" if summary.wires_without_length else "Wire length"
        figures[name] = length
    kinds = Counter(f"{variant['kind']}s".title() for variant in summary.variants)
    notes = list(summary.notes[:_MAX_NOTES])
    if len(summary.notes) > _MAX_NOTES:
        notes.append(f"and {len(summary.notes) - _MAX_NOTES} more")
    subtitle = (file != title and file, summary.release, summary.sender)
    return {
        "title": title,
        "subtitle": " · ".join(each for each in subtitle if isinstance(each, str)),
        "figures": list(figures.items()),
        "facts": [*origin_facts(summary), *kinds.items()],
        "notes": notes,
    }


def _segments(
    harness: Contents, segments: _Indexes, nodes: _Indexes
) -> Iterator[_Data]:
    for segment in harness.segments:
        yield {
            "name": _name(segment),
            "length": segment_length(segment),
            "ends": [nodes.get(segment.start_node), nodes.get(segment.end_node)],
        }
    for geometry_only in list(segments)[len(harness.segments) :]:
        yield {"name": _name(geometry_only), "ends": []}


def _item(item: Item, nodes: _Indexes, segments: _Indexes, parts: _Indexes) -> _Data:
    at_nodes, points, stretches = [], [], []
    for place in item.places:
        if not isinstance(place, topology.OnSegment | topology.Stretch):
            if place in nodes:
                at_nodes.append(nodes[place])
        elif place.segment in segments:
            entry = {**place._asdict(), "segment": segments[place.segment]}
            if isinstance(place, topology.Stretch):
                stretches.append(entry)
            else:
                points.append(entry)
    return {
        "name": item.name,
        "kind": item.kind,
        "description": item.description,
        "part": parts.get(item.part),
        "cavities": item.cavities,
        "nodes": at_nodes,
        "points": points,
        "stretches": stretches,
    }


def _parts(harness: Contents, summary: Summary) -> Iterator[_Data]:
    """Yield the parts in use, and then the others, which a problem may be about."""
    for row in harness.parts:
        columns = {**part_columns(row.part), "quantity": row.quantity, "unit": row.unit}
        yield {"name": row.part_number, "row": columns, "isListed": True}
    used = {row.part for row in harness.parts}
    for part in all_parts(harness.root):
        if part not in used:
            yield {
                "name": part.part_number,
                "row": part_columns(part),
                "isListed": bool(summary.master_parts),
            }


def _wires(harness: Contents, segments: _Indexes, items: _Indexes) -> Iterator[_Data]:
    for row, route in zip(harness.wires, harness.routes, strict=True):
        values = {
            each.name.rstrip("_"): getattr(row, each.name) for each in fields(row)
        }
        yield {
            "name": row.wire,
            "row": {
                column: value
                for column, value in values.items()
                if isinstance(value, str | int | float)
            },
            "item": items.get(row.occurrence),
            "segments": [segments[each] for each in route if each in segments],
            "ends": [
                {"item": items.get(end.connector), "cavity": end.cavity_number}
                for end in row.ends
            ],
        }


def _problems(
    opened: HarnessFile,
    harness: Contents,
    summary: Summary,
    things: Mapping[str, _Indexes],
) -> Iterator[_Data]:
    targets = {
        thing: {"type": name, "index": index}
        for name, indexes in things.items()
        for thing, index in indexes.items()
    }
    for row in harness.wires:
        if not row.cable:
            targets[row.occurrence] = targets[row.reference]
    subjects = ProblemSubjects(opened, summary.problems, targets)
    for problem in summary.problems:
        yield {
            "severity": problem.severity,
            "rule": problem.rule,
            "message": problem.message,
            "line": problem.line,
            "about": targets.get(subjects.of(problem)),
        }


def _shape(shape: Shape, nodes: _Indexes, segments: _Indexes, items: _Indexes) -> _Data:
    points: list[object] = [None] * len(nodes)
    for node, point in shape.nodes.items():
        points[nodes[node]] = _rounded(point)
    lines: list[object] = [None] * len(segments)
    for segment, line in shape.lines.items():
        lines[segments[segment]] = list(map(_rounded, line))
    positions = {
        items[occurrence]: _rounded(point)
        for occurrence, point in shape.occurrences.items()
        if occurrence in items
    }
    return {"nodes": points, "lines": lines, "items": positions}


def _rounded(point: Point) -> Sequence[float]:
    return [round(value, 2) for value in point]
