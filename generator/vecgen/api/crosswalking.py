"""`vecgen crosswalk`."""

from dataclasses import dataclass
from typing import Unpack

from ..crosswalking.matching import Matching
from ..crosswalking.sides import Side
from ..metamodel import Finding
from ..report.crosswalk import Table
from .inputs import ReadOptions, StrPath, as_list
from .loading import load_pair
from .overlays import read_overlays


@dataclass(frozen=True)
class Crosswalk(Table):
    """The result of `crosswalk`."""

    findings: tuple[Finding, ...]


def crosswalk(a: StrPath, b: StrPath, **options: Unpack[ReadOptions]) -> Crosswalk:
    """Lay two models side by side, by their names and by the pairs that profiles and the overlay declare."""
    first, second, findings = load_pair(a, b, options)
    overlay = read_overlays(as_list(options.get("overlay")))
    sides = (
        Side(first, second, overlay.only_for(first.standard)),
        Side(second, first, overlay.only_for(second.standard)),
    )
    found = Matching(*sides)
    for side in sides:
        findings += tuple(side.mistakes())
    return Crosswalk(
        first.title,
        second.title,
        tuple(found.matches),
        tuple(found.only_in_a),
        tuple(found.only_in_b),
        findings,
    )
