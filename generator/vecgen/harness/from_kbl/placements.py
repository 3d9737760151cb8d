"""Where occurrences sit on the topology: at nodes, at points of segments, or along stretches."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..bindings import kbl, vec
from ..units import millimetres
from .builder import Builder
from .parts import placeable_specification
from .values import literal, number, optional, si_unit, value_range

_ROUNDING_MM = 0.5


class _Stretch(NamedTuple):
    """The part of one segment that a protection covers."""

    area: kbl.ProtectionArea
    segment: vec.TopologySegment
    start: vec.SegmentLocation
    end: vec.SegmentLocation

    def reversed(self) -> "_Stretch":
        """Return the same stretch, from its end to its start."""
        return self._replace(start=self.end, end=self.start)


def add_placements(container: kbl.KBLContainer, builder: Builder) -> None:
    """Make a placement for each occurrence that is placed, and for each unbroken stretch of a protection."""
    points: defaultdict[vec.PartOccurrence, list[vec.Location]] = defaultdict(list)
    stretches: defaultdict[vec.PartOccurrence, list[_Stretch]] = defaultdict(list)
    for node in container.node:
        for source in node.referenced_components:
            if occurrence := builder.follow(node, source, vec.PartOccurrence):
                _add_node_location(
                    node, source, occurrence, points[occurrence], builder
                )
    for source_segment in container.segment:
        segment = builder.find(source_segment, vec.TopologySegment)
        if segment is None:
            continue
        for fixed in source_segment.fixing_assignment:
            if occurrence := builder.follow(fixed, fixed.fixing, vec.PartOccurrence):
                location = _location(
                    fixed, "location", fixed.absolute_location, segment, builder
                )
                location.identification = optional(builder.read(fixed).id) or ""
                points[occurrence].append(builder.add(fixed, location))
        for area in source_segment.protection_area:
            if occurrence := builder.follow(
                area, area.associated_protection, vec.PartOccurrence
            ):
                start = _location(
                    area,
                    "start_location",
                    area.absolute_start_location,
                    segment,
                    builder,
                )
                end = _location(
                    area, "end_location", area.absolute_end_location, segment, builder
                )
                stretches[occurrence].append(_Stretch(area, segment, start, end))
    specification = vec.PlacementSpecification(identification="PLACEMENT")
    for occurrence, locations in points.items():
        specification.placement.append(_on_point(occurrence, locations, builder))
    for occurrence, of_occurrence in stretches.items():
        specification.placement += _on_ways(occurrence, of_occurrence, builder)
    for of_occurrence in stretches.values():
        _stack(of_occurrence, builder)
    if specification.placement:
        builder.put(builder.harness_document, specification)


def _placeable_role(
    occurrence: vec.PartOccurrence, builder: Builder
) -> vec.PlaceableElementRole:
    for role in occurrence.role:
        if isinstance(role, vec.PlaceableElementRole):
            return role
    new = vec.PlaceableElementRole(
        identification=occurrence.identification,
        placeable_element_specification=placeable_specification(
            occurrence.part, builder
        ),
    )
    occurrence.role.append(new)
    return new


def _add_node_location(
    node: kbl.Node,
    source: kbl.Element,
    occurrence: vec.PartOccurrence,
    locations: list[vec.Location],
    builder: Builder,
) -> None:
    target = builder.find(node, vec.TopologyNode)
    assert target
    new = vec.NodeLocation(identification="", referenced_node=target)
    location = builder.shared((occurrence, target), new)
    if location is new:
        locations.append(new)
    housing = builder.find(source, vec.HousingComponentReference)
    if housing is None:
        return
    # A placement point says which connector of the box sits here.
    role = _placeable_role(occurrence, builder)
    name = housing.housing_component.identification
    new_point = vec.PlacementPoint(identification=name)
    point = builder.shared((role.placeable_element_specification, name), new_point)
    if point is new_point:
        role.placeable_element_specification.placement_point.append(point)
    new_reference = vec.PlacementPointReference(
        identification=name, placement_point=point
    )
    reference = builder.shared((role, point), new_reference)
    if reference is new_reference:
        role.placement_point_reference.append(reference)
    builder.append_once(location.placed_placement_points, reference)


def _length(segment: vec.TopologySegment) -> vec.NumericalValue | None:
    """Return the physical length if there is one, which comes after the virtual one."""
    return segment.length_information[-1].length if segment.length_information else None


def _location(
    source: kbl.FixingAssignment | kbl.ProtectionArea,
    fraction_field: str,
    absolute: kbl.NumericalValue | None,
    segment: vec.TopologySegment,
    builder: Builder,
) -> vec.SegmentLocation:
    """Locate a point by its absolute offset if there is one, and else by its fraction of the length."""
    fraction: float = getattr(source, fraction_field)
    anchor = vec.AnchorType.FROM_START_NODE
    length = _length(segment)
    offset = number(absolute, builder)
    if offset and fraction == 1 and _reaches_end(offset, segment):
        builder.mark_read(source, fraction_field)
        anchor, offset.value_component = vec.AnchorType.FROM_END_NODE, 0.0
    elif offset and fraction == 0 and offset.value_component == 0:
        builder.mark_read(source, fraction_field)
    elif offset is None:
        if length:
            unit = length.unit_component
        else:
            unit = si_unit(vec.SiUnitName.METRE, vec.SiPrefix.MILLI, None, builder)
        if fraction in (0, 1):
            value = 0.0
            if fraction == 1:
                anchor = vec.AnchorType.FROM_END_NODE
        elif length:
            value = fraction * length.value_component
        else:
            value = float(
                builder.default(vec.NumericalValue, "valueComponent", "NaN", source)
            )
        offset = vec.NumericalValue(value_component=value, unit_component=unit)
        if length or fraction in (0, 1):
            builder.mark_read(source, fraction_field)
    return vec.SegmentLocation(
        identification="", referenced_segment=segment, anchor=anchor, offset=offset
    )


def _reaches_end(offset: vec.NumericalValue, segment: vec.TopologySegment) -> bool:
    """Tell whether an offset is the length of its segment, but for rounding."""
    length = _length(segment)
    if length is None:
        return False
    distance, whole = millimetres(offset), millimetres(length)
    if distance is not None and whole is not None:
        return abs(distance - whole) <= _ROUNDING_MM
    return length.unit_component is offset.unit_component and math.isclose(
        offset.value_component, length.value_component, rel_tol=1e-3
    )


def _name_location(location: vec.Location, placement: str, builder: Builder) -> None:
    """Give a location a name that is unique among all locations."""
    if isinstance(location, vec.NodeLocation):
        place = location.referenced_node.identification
    else:
        assert isinstance(location, vec.SegmentLocation)
        place = location.referenced_segment.identification
    name = location.identification or f"{placement}@{place}"
    location.identification = builder.unique_name("locations", name)


def _on_point(
    occurrence: vec.PartOccurrence, locations: list[vec.Location], builder: Builder
) -> vec.OnPointPlacement:
    name = builder.unique_name("placements", occurrence.identification)
    for location in locations:
        _name_location(location, name, builder)
    return vec.OnPointPlacement(
        identification=name,
        placed_element=[_placeable_role(occurrence, builder)],
        location=locations,
    )


def _on_ways(
    occurrence: vec.PartOccurrence, stretches: Sequence[_Stretch], builder: Builder
) -> Iterator[vec.OnWayPlacement]:
    role = _placeable_role(occurrence, builder)
    types = role.placeable_element_specification.valid_placement_types
    if vec.PlacementType.ON_WAY not in types:
        types.append(vec.PlacementType.ON_WAY)
    _describe_taping(occurrence, stretches, builder)
    for chain in _chains(stretches):
        name = builder.unique_name(
            "placements",
            f"{occurrence.identification}-{chain[0].segment.identification}",
        )
        start, end = chain[0].start, chain[-1].end
        _name_location(start, f"{name}-START", builder)
        _name_location(end, f"{name}-END", builder)
        placement = vec.OnWayPlacement(
            identification=name,
            placed_element=[role],
            start_location=start,
            end_location=end,
        )
        if len(chain) == 1:
            builder.add(chain[0].area, placement)
        else:
            placement.path = vec.Path(segment=[stretch.segment for stretch in chain])
            # What is left over of each area stays with its segment.
            for stretch in chain:
                builder.link(stretch.area, placement)
        yield placement


def _node_at(location: vec.SegmentLocation) -> vec.TopologyNode | None:
    """Return the node at which a location lies, if it is at an end of its segment."""
    segment, offset = location.referenced_segment, location.offset
    if location.anchor == vec.AnchorType.FROM_END_NODE:
        return segment.end_node
    if offset.value_component == 0:
        return segment.start_node
    length = _length(segment)
    if (
        length
        and length.unit_component is offset.unit_component
        and math.isclose(length.value_component, offset.value_component)
    ):
        return segment.end_node
    return None


def _chains(stretches: Sequence[_Stretch]) -> Iterator[list[_Stretch]]:
    """Join stretches where exactly two of them meet at a node. No chain passes a node twice."""
    ordered = sorted(stretches, key=lambda stretch: stretch.segment.identification)
    meeting: defaultdict[vec.TopologyNode, list[_Stretch]] = defaultdict(list)
    for stretch in ordered:
        start, end = _node_at(stretch.start), _node_at(stretch.end)
        if start is not end:
            if start:
                meeting[start].append(stretch)
            if end:
                meeting[end].append(stretch.reversed())
    used: set[kbl.ProtectionArea] = set()

    def follow_from(last: _Stretch, nodes: set[vec.TopologyNode]) -> Iterator[_Stretch]:
        """Yield the stretches that continue one. `nodes` are those that the chain has passed."""
        while (node := _node_at(last.end)) and len(meeting[node]) == 2:
            others = [each for each in meeting[node] if each.area is not last.area]
            if len(others) != 1 or others[0].area in used:
                return
            last = others[0]
            far_nodes = {last.segment.start_node, last.segment.end_node} - {node}
            if not far_nodes or far_nodes <= nodes:
                return
            nodes |= far_nodes
            used.add(last.area)
            yield last

    for first in ordered:
        if first.area not in used:
            used.add(first.area)
            nodes = {first.segment.start_node, first.segment.end_node}
            after = list(follow_from(first, nodes))
            before = [each.reversed() for each in follow_from(first.reversed(), nodes)]
            yield [*reversed(before), first, *after]


def _describe_taping(
    occurrence: vec.PartOccurrence, stretches: Sequence[_Stretch], builder: Builder
) -> None:
    """KBL gives a direction and a gradient for each area, and VEC one for the tape. They must agree."""
    role = occurrence.role[0]
    if not isinstance(role, vec.TapeRole):
        return
    areas = [stretch.area for stretch in stretches]
    # A direction counts from a placement's start, so it is clear only for a single area.
    if len(areas) == 1 and (
        direction := literal(vec.TapingDirection, areas[0].taping_direction)
    ):
        role.taping_direction = direction
        builder.mark_read(areas[0], "taping_direction")
    if len({_gradient_key(area.gradient) for area in areas}) > 1:
        return
    for area in areas:
        if isinstance(area.gradient, kbl.NumericalValue):
            role.gradient = number(area.gradient, builder)
        elif isinstance(area.gradient, kbl.ValueRange):
            role.gradient = value_range(area.gradient, builder)


def _gradient_key(gradient: kbl.ValueWithUnit | None) -> tuple[object, ...]:
    if isinstance(gradient, kbl.NumericalValue):
        return gradient.unit_component, gradient.value_component
    if isinstance(gradient, kbl.ValueRange):
        return gradient.unit_component, gradient.minimum, gradient.maximum
    return ()


def _stack(stretches: Sequence[_Stretch], builder: Builder) -> None:
    """Say which placements lie on top of which."""
    for stretch in stretches:
        placement = builder.find(stretch.area, vec.OnWayPlacement)
        assert placement
        for below in builder.follow_all(
            stretch.area, stretch.area.is_on_top_of, vec.OnWayPlacement
        ):
            if below is not placement:
                builder.append_once(placement.is_on_top_of, below)
