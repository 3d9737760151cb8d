"""Nodes, segments, and the routes of wires along them."""

from ..bindings import kbl, vec
from .builder import Builder
from .routes import unbroken_paths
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


def add_topology(container: kbl.KBLContainer, builder: Builder) -> None:
    """Convert the nodes, and each segment that has both of its nodes."""
    topology = vec.TopologySpecification(identification="TOPOLOGY")
    for node in container.node:
        new = vec.TopologyNode(
            identification=builder.read(node).id,
            alias_id=aliases(node.alias_id, builder),
        )
        topology.topology_node.append(builder.add(node, new))
    for source in container.segment:
        start = builder.follow(source, source.start_node, vec.TopologyNode)
        end = builder.follow(source, source.end_node, vec.TopologyNode)
        if start and end:
            topology.topology_segment.append(_segment(source, start, end, builder))
    if topology.topology_node:
        builder.put(builder.harness_document, topology)


def _segment(
    source: kbl.Segment,
    start: vec.TopologyNode,
    end: vec.TopologyNode,
    builder: Builder,
) -> vec.TopologySegment:
    read = builder.read(source)
    segment = vec.TopologySegment(
        identification=read.id,
        alias_id=aliases(source.alias_id, builder),
        form=literal(vec.SegmentForm, read.form),
        start_node=start,
        end_node=end,
    )
    for length, classification in (
        (source.virtual_length, vec.LengthClassification.DESIGNED),
        (source.physical_length, vec.LengthClassification.ADAPTED),
    ):
        if value := number(length, builder):
            segment.length_information.append(
                vec.SegmentLength(length=value, classification=classification)
            )
    # VEC allows one area of each kind.
    kinds = dict(_AREA_KINDS)
    for information in source.cross_section_area_information:
        if information.value_determination in kinds and (
            area := number(information.area, builder)
        ):
            determination, area_type = kinds.pop(
                builder.read(information).value_determination
            )
            segment.cross_section_area_information.append(
                vec.SegmentCrossSectionArea(
                    area=area,
                    value_determination=determination,
                    cross_section_area_type=area_type,
                )
            )
    return builder.add(source, segment)


def add_routings(container: kbl.KBLContainer, builder: Builder) -> None:
    """Route the wire or core of each routed connection."""
    routings = []
    for source in container.routing:
        wire = builder.follow(source, source.routed_wire, vec.WireElementReference)
        if wire is None:
            continue
        found = (
            builder.follow(source, each, vec.TopologySegment)
            for each in source.segments
        )
        segments = [segment for segment in found if segment]
        pieces = unbroken_paths(segments)
        if len(pieces) > 1:
            message = f"its segments have a gap or a branch, which VEC forbids, so it becomes {len(pieces)} routings"
            builder.note("Routing.Segments", source, message)
        elif pieces != [segments]:
            message = "they are put in the order in which they connect"
            builder.note("Routing.Segments", source, message)
        read = builder.read(source)
        name = optional(read.id) or wire.identification or ""
        mandatory = builder.follow_all(
            source, source.mandatory_segments, vec.TopologySegment
        )
        for position, piece in enumerate(pieces):
            routing = vec.Routing(
                identification=builder.unique_name("routings", name),
                routed_element=wire,
                path=vec.Path(segment=piece),
                special_routed=read.special_routed,
            )
            routing.mandatory_segment = [
                each
                for each in mandatory
                if each in piece or (position == 0 and each not in segments)
            ]
            if position == 0:
                for comment in source.special_routed_comment[:1]:
                    routing.special_routed_comment = localized(comment, builder)
            routings.append(builder.add(source, routing))
    if routings:
        builder.put(
            builder.harness_document,
            vec.RoutingSpecification(identification="ROUTING", routing=routings),
        )
