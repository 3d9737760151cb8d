"""Nodes, segments, and the routes of wires along them."""

from collections.abc import Sequence

from ..bindings import kbl, vec
from .made import Made
from .values import aliases, literal, localized, number, optional

_AREA_KINDS = {
    kbl.ValueDetermination.CALCULATED: (
        vec.ValueDetermination.CALCULATED,
        vec.SegmentCrossSectionAreaType.REAL,
    ),
    kbl.ValueDetermination.MEASURED: (
        vec.ValueDetermination.MEASURED,
        vec.SegmentCrossSectionAreaType.REAL,
    ),
    kbl.ValueDetermination.RESERVED: (
        vec.ValueDetermination.ESTIMATED,
        vec.SegmentCrossSectionAreaType.RESERVED,
    ),
}


def add_topology(container: kbl.KBLContainer, made: Made) -> None:
    """Convert the nodes, and each segment that has both of its nodes."""
    topology = vec.TopologySpecification(identification="TOPOLOGY")
    for node in container.node:
        new = vec.TopologyNode(
            identification=made.read(node).id, alias_id=aliases(node.alias_id, made)
        )
        topology.topology_node.append(made.add(node, new))
    for source in container.segment:
        start = made.follow(source, source.start_node, vec.TopologyNode)
        end = made.follow(source, source.end_node, vec.TopologyNode)
        if start and end:
            topology.topology_segment.append(_segment(source, start, end, made))
    if topology.topology_node:
        made.put(made.harness_document, topology)


def _segment(
    source: kbl.Segment, start: vec.TopologyNode, end: vec.TopologyNode, made: Made
) -> vec.TopologySegment:
    read = made.read(source)
    segment = vec.TopologySegment(
        identification=read.id,
        alias_id=aliases(source.alias_id, made),
        form=literal(vec.SegmentForm, read.form),
        start_node=start,
        end_node=end,
    )
    for length, classification in (
        (source.virtual_length, vec.LengthClassification.DESIGNED),
        (source.physical_length, vec.LengthClassification.ADAPTED),
    ):
        if value := number(length, made):
            segment.length_information.append(
                vec.SegmentLength(length=value, classification=classification)
            )
    # VEC allows one area of each kind.
    kinds = dict(_AREA_KINDS)
    for information in source.cross_section_area_information:
        if information.value_determination in kinds and (
            area := number(information.area, made)
        ):
            determination, area_type = kinds.pop(
                made.read(information).value_determination
            )
            segment.cross_section_area_information.append(
                vec.SegmentCrossSectionArea(
                    area=area,
                    value_determination=determination,
                    cross_section_area_type=area_type,
                )
            )
    return made.add(source, segment)


def add_routings(container: kbl.KBLContainer, made: Made) -> None:
    """Route the wire or core of each routed connection."""
    routings = []
    for source in container.routing:
        wire = made.follow(source, source.routed_wire, vec.WireElementReference)
        if wire is None:
            continue
        found = (
            made.follow(source, each, vec.TopologySegment) for each in source.segments
        )
        pieces = _unbroken_pieces([segment for segment in found if segment])
        if len(pieces) > 1:
            message = f"its segments have a gap, which VEC forbids, so it becomes {len(pieces)} routings"
            made.note("Routing.Segments", source, message)
        read = made.read(source)
        name = optional(read.id) or wire.identification or ""
        mandatory = made.follow_all(
            source, source.mandatory_segments, vec.TopologySegment
        )
        for position, piece in enumerate(pieces):
            routing = vec.Routing(
                identification=made.unique("routings", name),
                routed_element=wire,
                path=vec.Path(segment=piece),
                special_routed=read.special_routed,
            )
            if position == 0:
                routing.mandatory_segment = mandatory
                for comment in source.special_routed_comment[:1]:
                    routing.special_routed_comment = localized(comment, made)
            routings.append(made.add(source, routing))
    if routings:
        made.put(
            made.harness_document,
            vec.RoutingSpecification(identification="ROUTING", routing=routings),
        )


def _unbroken_pieces(
    segments: Sequence[vec.TopologySegment],
) -> list[list[vec.TopologySegment]]:
    """Cut a list wherever a segment shares no node with the one before."""
    pieces: list[list[vec.TopologySegment]] = [[]]
    previous: set[vec.TopologyNode] = set()
    for segment in segments:
        nodes = {segment.start_node, segment.end_node}
        if previous and previous.isdisjoint(nodes):
            pieces.append([])
        pieces[-1].append(segment)
        previous = nodes
    return pieces
