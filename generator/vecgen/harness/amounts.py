"""How much of its part one occurrence takes."""

import math
from collections.abc import Sequence

from .bindings import vec
from .build import Build
from .cells import text
from .conductors import element_of, is_wire, wire_roles
from .lengths import best_lengths, length_of, longest
from .lookups import Lookups
from .occurrences import Occurrence, only
from .stretches import covered_length, is_beyond_segment
from .units import millimetres, pieces
from .warnings import Warnings

_SOLD_BY_LENGTH = (
    "CorrugatedPipe",
    "ShrinkableTube",
    "Stripe",
    "Tape",
    "Tube",
    "Wire",
    "WireProtection",
)
_BEST_DETERMINATION_FIRST = ("Measured", "Calculated")


def is_sold_by_length(
    part: vec.PartVersion, occurrences: Sequence[Occurrence], lookups: Lookups
) -> bool:
    """Tell whether a part counts in millimetres, and not by the piece."""
    if all(each.quantity and pieces(each.quantity) is not None for each in occurrences):
        return False
    if any(millimetres(each.quantity) is not None for each in occurrences):
        return True
    if any(_has_fixed_length(each, lookups) for each in occurrences):
        return False
    return part.primary_part_type in _SOLD_BY_LENGTH or any(
        is_wire(each, lookups) for each in occurrences
    )


def _has_fixed_length(occurrence: Occurrence, lookups: Lookups) -> bool:
    roles = only(vec.WireProtectionRole, occurrence.role)
    found = [role.wire_protection_specification for role in roles]
    found += lookups.part_data(occurrence, vec.WireProtectionSpecification)
    return any(
        isinstance(each, vec.FittingSpecification)
        or (
            isinstance(each, vec.TubeSpecification | vec.StripeSpecification)
            and each.length
        )
        for each in found
    )


def count(occurrence: Occurrence, warnings: Warnings) -> float | None:
    """Return the number of pieces."""
    if occurrence.quantity is None:
        return 1
    name = text(occurrence.identification)
    return warnings.measured(
        occurrence.quantity, pieces, "the quantity", occurrence, name
    )


def length(occurrence: Occurrence, build: Build, warnings: Warnings) -> float | None:
    """Return the millimetres, or None with a warning."""
    name = text(occurrence.identification)
    if occurrence.quantity and pieces(occurrence.quantity) is None:
        stated = occurrence.quantity
        return warnings.measured(stated, millimetres, "the quantity", occurrence, name)
    if is_wire(occurrence, build.lookups):
        each = _wire_length(occurrence, build, warnings)
    else:
        each = _protection_length(occurrence, build.lookups, warnings)
    times = count(occurrence, warnings)
    return None if each is None or times is None else each * times


def _wire_length(
    occurrence: Occurrence, build: Build, warnings: Warnings
) -> float | None:
    """A cable without a length of its own is as long as the longest thing in it."""
    name, wanted = text(occurrence.identification), build.length_type
    whole: list[vec.WireElementReference] = []
    inside: list[vec.WireElementReference] = []
    for role in wire_roles(occurrence, build):
        top = getattr(role.wire_specification, "wire_element", None)
        for reference in role.wire_element_reference:
            is_whole = (
                element_of(reference) is top or len(role.wire_element_reference) == 1
            )
            (whole if is_whole else inside).append(reference)
    stated = [each for each in inside if each.wire_length]
    if not stated or any(best_lengths(each.wire_length, wanted) for each in whole):
        return length_of(whole, wanted, occurrence, name, warnings).millimetres
    lengths = [
        length_of([each], wanted, occurrence, name, warnings).millimetres
        for each in stated
    ]
    return None if None in lengths else max(each or 0.0 for each in lengths)


def _protection_length(
    occurrence: Occurrence, lookups: Lookups, warnings: Warnings
) -> float | None:
    """Return the length of the material, else that of the protection, else the stretch that it covers."""
    name = text(occurrence.identification)
    roles = only(vec.WireProtectionRole, lookups.roles_of(occurrence))
    for role in roles:
        if materials := [each for each in role.material_length if each.length_value]:
            best = min(map(_rank, materials))
            values = [each.length_value for each in materials if _rank(each) == best]
            return longest(values, occurrence, name, warnings)
    for role in roles:
        if value := role.protection_length:
            return warnings.measured(value, millimetres, "the length", occurrence, name)
    for owner in (occurrence, *getattr(occurrence, "realized_part_usage", ())):
        roles_of_owner = getattr(owner, "role", ())
        placements = [
            p for role in roles_of_owner for p in lookups.placements.get(role, ())
        ]
        covered = [covered_length(p, lookups.network.path_of(p)) for p in placements]
        if covered and None not in covered:
            ends = (
                end for p in placements for end in (p.start_location, p.end_location)
            )
            if any(map(is_beyond_segment, ends)):
                cause = (
                    "the length may be wrong, since a location lies outside its segment"
                )
                warnings.add("outside-segment", cause, occurrence, name)
            return math.fsum(filter(None, covered))
        if covered:
            break
    cause = "the length is left empty, since the file tells neither it nor the stretch that is covered"
    warnings.add("unknown-value", cause, occurrence, name)
    return None


def _rank(material: vec.ProtectionMaterialLength) -> list[bool]:
    return [material.value_determination != each for each in _BEST_DETERMINATION_FIRST]
