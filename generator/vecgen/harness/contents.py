"""All that `vecgen show` tells of a harness, worked out once."""

from dataclasses import dataclass

from . import topology
from .bindings import vec
from .cells import Gap
from .items import Item, Route, items, wire_routes
from .parts import PartRow, part_rows
from .variants import Variant, variants
from .wires import WireRow, wire_rows


@dataclass(frozen=True)
class Contents:
    """A file's root, with the lists that are made of it."""

    root: vec.VecContent
    wires: list[WireRow]
    routes: list[Route]
    """One for each wire."""
    parts: list[PartRow]
    items: list[Item]
    segments: list[vec.TopologySegment]
    variants: list[Variant]
    gaps: list[Gap]


def contents(root: vec.VecContent) -> Contents:
    """Work out the lists of a file."""
    gaps: list[Gap] = []
    wires = wire_rows(root, gaps=gaps)
    routes = wire_routes(root, wires)
    return Contents(
        root,
        wires,
        routes,
        part_rows(root, gaps=gaps),
        items(root, wires, routes),
        topology.segments(root),
        variants(root),
        gaps,
    )
