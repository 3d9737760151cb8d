"""`vecgen crosswalk`."""

from typing import Unpack

from ...common.paths import StrPath, as_list
from ...spec.load_pair import load_pair
from ...spec.options import ReadOptions
from ...spec.profiles.profile import read_overlays
from .matching import Matching
from .report import Crosswalk
from .sides import Side


def crosswalk(a: StrPath, b: StrPath, **options: Unpack[ReadOptions]) -> Crosswalk:
    """Match the types and members of two models, by name and as profiles and the overlay declare."""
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
