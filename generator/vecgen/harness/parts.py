"""The parts list: a row for each part version that is built into the harness."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from . import amounts
from .bindings import vec
from .build import Build
from .cells import description_of, natural_order, text
from .lookups import Lookups, PartKey, key_of
from .occurrences import Occurrence, sub_components
from .records import Part
from .units import pieces, rounded
from .warnings import Warnings


@dataclass(frozen=True, eq=False)
class PartRow:
    """A part, with the objects that it was read from."""

    part: Part
    version: vec.PartVersion
    occurrences: list[Occurrence]


def part_rows(build: Build, warnings: Warnings) -> list[PartRow]:
    """Return the parts in natural order."""
    lookups = build.lookups
    occurrences_of = defaultdict(list)
    for occurrence in build.components:
        name = text(occurrence.identification)
        if part := lookups.part_of(occurrence):
            occurrences_of[part].append(occurrence)
        elif not needs_no_part(occurrence, lookups):
            cause = "these are not counted, since they name no part"
            warnings.add("no-part", cause, occurrence, name)
        quantity = occurrence.quantity
        if quantity and pieces(quantity) != 1 and sub_components(occurrence):
            cause = "the members of these assemblies count once, whatever the assembly's quantity"
            warnings.add("assembly-quantity", cause, occurrence, name)
    by_key = defaultdict[PartKey, list[vec.PartVersion]](list)
    for part in occurrences_of:
        by_key[key_of(part)].append(part)
    rows = []
    for (number, _, _), parts in by_key.items():
        groups = _same_things(parts, lookups) if number else [[part] for part in parts]
        for group in groups:
            occurrences = [each for part in group for each in occurrences_of[part]]
            if not number:
                cause = "the part number is left empty, since the file states none"
                name = text(occurrences[0].identification)
                warnings.add("unknown-value", cause, group[0], name)
            rows.append(_row(group[0], occurrences, build, warnings))
    return sorted(rows, key=lambda row: list(map(natural_order, key_of(row.version))))


def warn_of_shared_keys(build: Build, warnings: Warnings) -> None:
    """Warn of each part that is built, if a different part of the file has the same key."""
    lookups = build.lookups
    used = filter(None, map(lookups.part_of, build.components))
    groups = filter(None, map(lookups.sharing_a_key.get, used))
    for parts in {group[0]: group for group in groups}.values():
        if len(_same_things(parts, lookups)) > 1:
            cause = "different parts have the same number, company and version, and are kept apart"
            warnings.add("shared-key", cause, parts[1], text(parts[1].part_number))


def part_columns(part: vec.PartVersion) -> dict[str, str | None]:
    """Return what the parts table says of a part, apart from its quantity."""
    return {
        "part_number": text(part.part_number),
        "company": text(part.company_name),
        "version": text(part.part_version),
        "type": text(part.primary_part_type),
        "description": description_of(part),
    }


def needs_no_part(occurrence: Occurrence, lookups: Lookups) -> bool:
    """A welded splice and an open wire end are made of the wires alone."""
    return any(
        isinstance(role, vec.SpliceTerminalRole | vec.OpenWireEndTerminalRole)
        for role in lookups.roles_of(occurrence)
    )


def _same_things(
    parts: Sequence[vec.PartVersion], lookups: Lookups
) -> list[list[vec.PartVersion]]:
    """Group the parts of one key by what the file says of them."""
    if len(parts) == 1:
        return [list(parts)]
    groups = defaultdict(list)
    for part in parts:
        data = frozenset(_values(each, ()) for each in lookups.describing[part])
        groups[part.primary_part_type, description_of(part), data].append(part)
    return list(groups.values())


def _values(value: object, inside: tuple[object, ...]) -> object:
    """Return all that an object says, as a key. `inside` has the objects that lead to it."""
    if isinstance(value, list):
        return tuple(_values(each, inside) for each in value)
    if isinstance(value, vec.PartVersion):
        return key_of(value)
    if not isinstance(value, vec.Element):
        return repr(value)
    if value in inside:
        return None
    names = [member.name for member in vec.members(value)]
    if isinstance(value, vec.Specification):
        names.remove("identification")
    return type(value), *(_values(getattr(value, n), (*inside, value)) for n in names)


def _row(
    part: vec.PartVersion,
    occurrences: list[Occurrence],
    build: Build,
    warnings: Warnings,
) -> PartRow:
    by_length = amounts.is_sold_by_length(part, occurrences, build.lookups)
    terms = [
        (
            amounts.length(each, build, warnings)
            if by_length
            else amounts.count(each, warnings)
        )
        for each in occurrences
    ]
    # A sum that lacks one of its terms would look right and be wrong.
    quantity = None
    if None not in terms:
        quantity = rounded(math.fsum(filter(None, terms)))
        if not by_length and quantity.is_integer():
            quantity = int(quantity)
    scope = build.design.scope
    record = Part(
        **part_columns(part),
        quantity=quantity,
        unit="mm" if by_length else "piece",
        harness=scope.name,
        harness_version=scope.version,
        **build.lookups.place_of(part),
    )
    return PartRow(record, part, occurrences)
