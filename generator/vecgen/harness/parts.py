"""The parts list: a row for each part version that the harness uses."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from .bindings import vec
from .cells import Gap, measured, natural_order
from .occurrences import components, only, part_of, specifications
from .stretches import covered_length
from .summary import part_columns
from .units import millimetres, pieces, rounded
from .wires import is_core, wire_length

_SOLD_BY_LENGTH = (
    "CorrugatedPipe",
    "ShrinkableTube",
    "Stripe",
    "Tape",
    "Tube",
    "Wire",
    "WireProtection",
)
_Placements = Mapping[object, Sequence[vec.OnWayPlacement]]


@dataclass(frozen=True)
class PartRow:
    """A part version, and how much of it the harness takes. What is unknown is None."""

    part_number: str | None
    company: str | None
    version: str | None
    type: str | None
    description: str | None
    quantity: float | None
    unit: str
    """`piece` or `mm`."""
    part: vec.PartVersion


def part_rows(
    content: vec.VecContent,
    held: Collection[vec.OccurrenceOrUsage] | None = None,
    gaps: list[Gap] | None = None,
) -> list[PartRow]:
    """Return the parts in natural order: of all, or of what is in `held`. Adds to `gaps` what it leaves out."""
    if gaps is None:
        gaps = []
    placements: defaultdict[object, list[vec.OnWayPlacement]] = defaultdict(list)
    for specification in specifications(content, vec.PlacementSpecification):
        for placement in only(vec.OnWayPlacement, specification.placement):
            for role in placement.placed_element:
                placements[role].append(placement)
    occurrences_of = defaultdict(list)
    for occurrence in components(content):
        if held is not None and occurrence not in held:
            continue
        if part := part_of(occurrence):
            occurrences_of[part].append(occurrence)
        elif not _needs_no_part(occurrence):
            message = f"{occurrence.identification} names no part, so it is not counted"
            gaps.append(Gap(occurrence, "no-part", message))
    rows = [
        _row(part, occurrences, placements, gaps)
        for part, occurrences in occurrences_of.items()
    ]
    return sorted(rows, key=_order)


def _order(row: PartRow) -> list[object]:
    return [natural_order(each) for each in (row.part_number, row.company, row.version)]


def _needs_no_part(occurrence: vec.OccurrenceOrUsage) -> bool:
    """A welded splice and an open wire end are made of the wires alone."""
    return any(
        isinstance(role, vec.SpliceTerminalRole | vec.OpenWireEndTerminalRole)
        for role in occurrence.role
    )


def _row(
    part: vec.PartVersion,
    occurrences: Sequence[vec.OccurrenceOrUsage],
    placements: _Placements,
    gaps: list[Gap],
) -> PartRow:
    by_length = _is_sold_by_length(part, occurrences)
    amounts = []
    for occurrence in occurrences:
        gaps_before = len(gaps)
        if by_length:
            amount = _length(occurrence, placements, gaps)
        elif occurrence.quantity:
            what = f"the quantity of {occurrence.identification}"
            amount = measured(occurrence.quantity, pieces, what, occurrence, gaps)
        else:
            amount = 1
        if amount is None and len(gaps) == gaps_before:
            message = f"the quantity of {part.part_number} is left empty: {occurrence.identification} has no length in a known unit"
            gaps.append(Gap(occurrence, "unknown-value", message))
        amounts.append(amount)
    # A sum that lacks one of its terms would look right and be wrong.
    quantity = None
    if None not in amounts:
        quantity = rounded(math.fsum(filter(None, amounts)))
        if not by_length and quantity.is_integer():
            quantity = int(quantity)
    return PartRow(
        **part_columns(part),
        quantity=quantity,
        unit="mm" if by_length else "piece",
        part=part,
    )


def _is_sold_by_length(
    part: vec.PartVersion, occurrences: Sequence[vec.OccurrenceOrUsage]
) -> bool:
    if all(each.quantity and pieces(each.quantity) is not None for each in occurrences):
        return False
    return part.primary_part_type in _SOLD_BY_LENGTH or any(
        only(vec.WireRole, each.role) or millimetres(each.quantity) is not None
        for each in occurrences
    )


def _length(
    occurrence: vec.OccurrenceOrUsage, placements: _Placements, gaps: list[Gap]
) -> float | None:
    """Return the millimetres that one occurrence takes."""
    name = occurrence.identification
    what = f"the length of {name}"
    if millimetres(occurrence.quantity) is not None:
        return measured(occurrence.quantity, millimetres, what, occurrence, gaps)
    for wire in only(vec.WireRole, occurrence.role):
        stated = [each for each in wire.wire_element_reference if each.wire_length]
        whole = [each for each in stated if not is_core(each, wire)]
        # A cable without a length of its own is as long as its longest core.
        lengths = [wire_length(each, name, gaps) for each in whole or stated]
        if lengths:
            return None if None in lengths else max(each or 0.0 for each in lengths)
    for protection in only(vec.WireProtectionRole, occurrence.role):
        values = [protection.protection_length]
        values += [each.length_value for each in protection.material_length]
        if value := next(filter(None, values), None):
            return measured(value, millimetres, what, occurrence, gaps)
    covered = [
        covered_length(placement)
        for role in occurrence.role
        for placement in placements.get(role, ())
    ]
    if not covered or None in covered:
        return None
    return math.fsum(filter(None, covered))
