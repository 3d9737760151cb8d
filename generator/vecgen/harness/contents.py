"""All that `vecgen show` tells of a harness, worked out once."""

from dataclasses import dataclass

from . import topology
from .bindings import vec
from .cells import Gap
from .items import Item, items
from .parts import PartRow, part_rows
from .variants import Variant, variants
from .wires import WireRow, wire_rows


@dataclass(frozen=True)
class Contents:
    """A file's root, with the lists that are made of it."""

    root: vec.VecContent
    wires: list[WireRow]
    parts: list[PartRow]
    items: list[Item]
    segments: list[vec.TopologySegment]
    variants: list[Variant]
    gaps: list[Gap]


def contents(root: vec.VecContent) -> Contents:
    """Work out the lists of a file."""
    gaps: list[Gap] = []
    wires = wire_rows(root, gaps=gaps)
    return Contents(
        root,
        wires,
        part_rows(root, gaps=gaps),
        items(root, wires),
        topology.segments(root),
        variants(root),
        gaps,
    )
