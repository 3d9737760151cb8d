"""The connections of a KBL file as CSV: python kbl_wire_list.py harness.kbl"""

import sys

import kbl_2_4_sr1 as kbl
from spreadsheet import print_csv

content = kbl.load(sys.argv[1])
index = kbl.Index(content)


def plugged_into(end: kbl.Extremity) -> tuple[str, str]:
    """The connector or box and the cavities that a connection's end goes to."""
    contact = end.contact_point
    numbers = [cavity.part.cavity_number for cavity in contact.contacted_cavity]
    return index.parent(contact).id, " ".join(numbers)


def row(connection: kbl.Connection) -> list[object]:
    """One wire, or one core of a cable."""
    ends = sorted(connection.extremities, key=lambda end: end.position_on_wire)
    wire = connection.wire
    if isinstance(wire, kbl.CoreOccurrence):
        colours = wire.part.core_colour
    else:
        colours = wire.part.cover_colour
    return [
        (
            wire.wire_number
            if isinstance(wire, kbl.WireOccurrence | kbl.CoreOccurrence)
            else connection.id
        ),
        *plugged_into(ends[0]),
        *plugged_into(ends[-1]),
        wire.part.cross_section_area,
        "/".join(colour.colour_value for colour in colours),
        wire.length_information[0].length_value,
    ]


print_csv(
    ["wire", "from", "cavity", "to", "cavity", "cross-section", "colour", "length"],
    map(row, index.of_type(kbl.Connection)),
)
