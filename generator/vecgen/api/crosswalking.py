"""`vecgen crosswalk`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from ..crosswalking.matching import Matching
from ..crosswalking.sides import Side
from ..metamodel import Finding
from ..profiles.profile import Profile, read_profile
from ..report.crosswalk import Table
from .inputs import Reading, StrPath
from .loading import load_pair


@dataclass(frozen=True)
class Crosswalk(Table):
    findings: tuple[Finding, ...]


def crosswalk(a: StrPath, b: StrPath, **options: Unpack[Reading]) -> Crosswalk:
    """Lay two models side by side, by their names and by the pairs that profiles and the overlay declare."""
    first, second, findings = load_pair(a, b, options)
    overlay = (
        read_profile(Path(path)) if (path := options.get("overlay")) else Profile()
    )
    sides = Side(first, second, overlay), Side(second, first, overlay)
    found = Matching(*sides)
    findings += tuple(each for side in sides for each in side.mistakes())
    return Crosswalk(
        first.title,
        second.title,
        tuple(found.matches),
        tuple(found.only_in_a),
        tuple(found.only_in_b),
        findings,
    )
