"""`vecgen crosswalk`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from ..crosswalking.matching import Matching
from ..crosswalking.sides import Side
from ..metamodel import Finding
from ..profiles.profile import Profile, read_profile
from ..report.crosswalk import Table
from .inputs import ReadOptions, StrPath
from .loading import load_pair


@dataclass(frozen=True)
class Crosswalk(Table):
    """The result of `crosswalk`."""

    findings: tuple[Finding, ...]


def crosswalk(a: StrPath, b: StrPath, **options: Unpack[ReadOptions]) -> Crosswalk:
    """Lay two models side by side, by their names and by the pairs that profiles and the overlay declare."""
    first, second, findings = load_pair(a, b, options)
    overlay_file = options.get("overlay")
    overlay = read_profile(Path(overlay_file)) if overlay_file else Profile()
    sides = Side(first, second, overlay), Side(second, first, overlay)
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
