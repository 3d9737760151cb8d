"""How to follow references with the bindings: python vec_wire_list.py harness.vec

For a whole wire list, from any file, use `vecgen table wires`.
"""

import sys

import vec_2_1_0 as vec

content = vec.load(sys.argv[1])
index = vec.Index(content)


def plugged_into(end: vec.WireEnd) -> str:
    """The connector and the cavity that a wire's end goes to."""
    # An end does not know its mounting. The index follows that reference backwards.
    for crimp in index.referrers(end, vec.WireMounting):
        for seat in index.parent(crimp).cavity_mounting:
            for cavity in seat.equipped_cavity_ref:
                # A file may refer to an object of the wrong class, and still be read.
                if not isinstance(cavity, vec.CavityReference):
                    continue
                if connector := index.ancestor(cavity, vec.OccurrenceOrUsage):
                    number = cavity.referenced_cavity.cavity_number
                    return f"{connector.identification}.{number}"
    return "no cavity"


for wire in index.of_type(vec.WireElementReference):
    ends = sorted(wire.wire_end, key=lambda end: end.position_on_wire)
    print(f"{wire.identification}: {' to '.join(map(plugged_into, ends))}")
