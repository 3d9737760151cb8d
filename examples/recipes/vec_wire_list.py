"""The wires of a VEC file as CSV: python vec_wire_list.py harness.vec"""

import sys

import vec_2_1_0 as vec
from spreadsheet import print_csv

content = vec.load(sys.argv[1])
index = vec.Index(content)


def plugged_into(end: vec.WireEnd) -> tuple[str, str]:
    """The connector and the cavities that a wire's end goes to."""
    cavities = [
        cavity
        for crimp in index.referrers(end, vec.WireMounting)
        for seat in index.parent(crimp).cavity_mounting
        for cavity in seat.equipped_cavity_ref
    ]
    connector = index.ancestor(cavities[0], vec.OccurrenceOrUsage) if cavities else None
    numbers = [cavity.referenced_cavity.cavity_number or "" for cavity in cavities]
    return connector.identification if connector else "", " ".join(numbers)


def row(wire: vec.WireElementReference) -> list[object]:
    """One wire, or one core of a cable."""
    ends = sorted(wire.wire_end, key=lambda end: end.position_on_wire)
    make_up = wire.referenced_wire_element.wire_element_specification
    conductor, coat = make_up.conductor_specification, make_up.insulation_specification
    return [
        wire.identification,
        *plugged_into(ends[0]),
        *(plugged_into(ends[-1]) if len(ends) > 1 else ("", "")),
        conductor.cross_section_area if conductor else None,
        coat.base_color[0].key if coat and coat.base_color else None,
        wire.wire_length[0].length_value if wire.wire_length else None,
    ]


print_csv(
    ["wire", "from", "cavity", "to", "cavity", "cross-section", "colour", "length"],
    (row(wire) for wire in index.of_type(vec.WireElementReference) if wire.wire_end),
)
