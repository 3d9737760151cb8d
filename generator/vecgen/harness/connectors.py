"""The connectors and splices of a harness, with the wires that end at them."""

from collections import defaultdict
from collections.abc import Sequence

from .bindings import vec
from .build import Build
from .cells import natural_order, text
from .lookups import CavityPlace
from .occurrences import Occurrence, only, usages_of
from .records import Cavity, Connector, Wire
from .wires import WireRow


def connectors(build: Build, rows: Sequence[WireRow]) -> dict[Occurrence, Connector]:
    """Return each component that has a housing, is a splice or has wires, in natural order."""
    lookups = build.lookups
    wires_at = defaultdict[object, dict[WireRow, Wire]](dict)
    """By connector, and by its slot and number. A usage may have the same cavity once more."""
    for row in rows:
        for end in row.ends:
            for connector in end.connectors:
                wires_at[connector][row] = row.wire
            for cavity in end.cavities:
                place = lookups.cavities[cavity]
                for connector in build.in_place_of(place.connector):
                    key = cavity if connector is place.connector else place[1:]
                    wires_at[connector, key][row] = row.wire
    found = {}
    for each in build.components:
        is_housing = only(vec.ConnectorHousingRole, lookups.roles_of(each))
        if not (is_housing or each in wires_at or is_splice(each, build)):
            continue
        cavities = []
        for cavity, *inner in _with_inner_sides(cavities_of(each, build), build):
            place = lookups.cavities[cavity]
            wires: dict[WireRow, Wire] = {}
            for side in (cavity, *inner):
                wires |= (
                    wires_at[each, side] | wires_at[each, lookups.cavities[side][1:]]
                )
            cavities.append(
                Cavity(
                    number=place.number,
                    slot=place.slot,
                    wires=tuple(wires.values()),
                    **lookups.place_of(cavity),
                )
            )
        found[each] = Connector(
            name=text(each.identification),
            part_number=lookups.part_number(each),
            cavities=tuple(cavities),
            wires=tuple(wires_at[each].values()),
            **lookups.place_of(each),
        )
    return dict(sorted(found.items(), key=lambda pair: natural_order(pair[1].name)))


def _with_inner_sides(
    cavities: list[vec.CavityReference], build: Build
) -> list[list[vec.CavityReference]]:
    """Group the cavities that are one contact of a box.

    A file may state a contact twice under one number: in the harness's connector, and in a fuse's slot.
    """
    lookups = build.lookups
    outer = defaultdict(list)
    for cavity in cavities:
        if cavity not in lookups.for_components:
            outer[lookups.cavities[cavity].number].append(cavity)
    groups: dict[vec.CavityReference, list[vec.CavityReference]] = {}
    for cavity in cavities:
        number = lookups.cavities[cavity].number
        is_inner_side = (
            number and cavity in lookups.for_components and len(outer[number]) == 1
        )
        main = outer[number][0] if is_inner_side else cavity
        group = groups.setdefault(main, [main])
        if cavity is not main:
            group.append(cavity)
    return list(groups.values())


class CavityIndexes:
    """Finds a place among a connector's cavities, by slot and number or else by number alone."""

    def __init__(self, cavities: Sequence[Cavity]) -> None:
        self._in_slot: dict[tuple[str | None, str | None], int] = {}
        self._by_number: dict[str | None, int] = {}
        for index, each in enumerate(cavities):
            self._in_slot.setdefault((each.slot, each.number), index)
            self._by_number.setdefault(each.number, index)

    def of(self, place: CavityPlace) -> int | None:
        """Return the index of the first cavity that fits."""
        in_any_slot = self._by_number.get(place.number)
        return self._in_slot.get((place.slot, place.number), in_any_slot)


def cavities_of(connector: Occurrence, build: Build) -> list[vec.CavityReference]:
    """Return a connector's own cavities, or else those of the usage that it realizes."""
    candidates = map(build.lookups.cavities_of.get, [connector, *usages_of(connector)])
    return next(filter(None, candidates), [])


def is_splice(occurrence: Occurrence, build: Build) -> bool:
    """Tell a splice from a connector."""
    return bool(only(vec.SpliceTerminalRole, build.lookups.roles_of(occurrence)))
