"""The data of the page, as `templates/page/data.js` reads it. Things refer to each other by index."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import PurePath

from ...harness import topology
from ...harness.cells import text
from ...harness.curves import Point
from ...harness.drawing import Shape, shapes
from ...harness.items import Item
from ...harness.items import items as items_of
from ...harness.parts import PartRow, part_columns
from ...harness.stretches import segment_length
from ...harness.summary import all_parts
from ...harness.wires import WireRow
from ...runtime.problems import Problem
from ..harnesses.files import HarnessFile
from ..harnesses.harness import HarnessView
from ..harnesses.source_contents import SourceContents
from ..tables.run import row_of
from .problem_subjects import ProblemSubjects
from .result import Summary, origin_facts, part_title, wire_length

_Data = dict[str, object]
_Indexes = Mapping[object, int]
_MAX_NOTES = 20


def page_data(
    contents: SourceContents,
    views: Sequence[HarnessView],
    summary: Summary,
    problems: Mapping[HarnessFile, Sequence[Problem]],
) -> _Data:
    """Return all that the page shows of the first harness."""
    file = views[0].file if views else contents.files[0]
    listing = views[0].listing if views else None
    root = file.content
    drawn = shapes(root)
    own_segments = topology.segments(root)
    all_items = items_of(listing) if listing else []
    wire_rows = listing.wires if listing else []
    part_rows = listing.parts if listing else []
    connectors = listing.connectors if listing else {}
    nodes = _indexes([*topology.nodes(root), *(n for s in drawn for n in s.nodes)])
    segments = _indexes([*own_segments, *(each for s in drawn for each in s.lines)])
    items = _indexes(item.occurrence for item in all_items)
    parts = _indexes([*(row.version for row in part_rows), *all_parts([root])])
    wires = _indexes(row.subject for row in wire_rows)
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
        "segments": [
            {
                "name": _name(segment),
                "length": segment_length(segment),
                "ends": [nodes.get(segment.start_node), nodes.get(segment.end_node)],
            }
            for segment in own_segments
        ]
        + [
            {"name": _name(each), "ends": []}
            for each in list(segments)[len(own_segments) :]
        ],
        "items": [
            _item(item, nodes, segments, parts)
            | {
                "cavities": (
                    [c.number or "" for c in connectors[item.occurrence].cavities]
                    if item.occurrence in connectors
                    else []
                )
            }
            for item in all_items
        ],
        "parts": list(_parts(part_rows, file, summary)),
        "wires": list(_wires(wire_rows, segments, items)),
        "variants": [
            {
                "name": choice.variant.name,
                "kind": choice.variant.kind,
                "description": choice.variant.description,
                "items": [
                    items[each]
                    for each in view.select(
                        [choice.variant.name]
                    ).listing.build.components
                ],
            }
            for view in views[:1]
            for choice in view.design.choices
        ],
        "problems": list(_problems(file, wire_rows, problems[file], things)),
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
        "nodes": at_nodes,
        "points": points,
        "stretches": stretches,
    }


def _parts(
    rows: Sequence[PartRow], file: HarnessFile, summary: Summary
) -> Iterator[_Data]:
    """Yield the parts in use, and then the others, which a problem may be about."""
    for row in rows:
        yield {
            "name": row.part.part_number,
            "row": row_of("parts", row.part),
            "isListed": True,
        }
    used = {row.version for row in rows}
    for part in all_parts([file.content]):
        if part not in used:
            yield {
                "name": part.part_number,
                "row": part_columns(part),
                "isListed": bool(summary.master_parts),
            }


def _wires(
    rows: Sequence[WireRow], segments: _Indexes, items: _Indexes
) -> Iterator[_Data]:
    for row in rows:
        yield {
            "name": row.wire.wire,
            "row": row_of("wires", row.wire),
            "item": items.get(row.occurrence),
            "segments": [segments[each] for each in row.route if each in segments],
            "ends": [
                {
                    "item": items.get(next(iter(end.connectors), None)),
                    "cavity": end.cavity,
                }
                for end in row.ends
            ],
        }


def _problems(
    file: HarnessFile,
    wires: Sequence[WireRow],
    problems: Sequence[Problem],
    things: Mapping[str, _Indexes],
) -> Iterator[_Data]:
    targets = {
        thing: {"type": name, "index": index}
        for name, indexes in things.items()
        for thing, index in indexes.items()
    }
    for row in wires:
        if not row.wire.cable:
            targets[row.occurrence] = targets[row.subject]
    subjects = ProblemSubjects(file, problems, targets)
    for problem in problems:
        yield {
            "severity": problem.severity,
            "rule": problem.rule,
            "message": problem.message,
            "line": file.located(problem).line,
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
