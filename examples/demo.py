"""Print the wires of the sample harness, and then let `validate` find a fault in it."""

from pathlib import Path

import vec_2_1_0 as vec

content = vec.load(Path(__file__).with_name("harness.vec"))
index = vec.Index(content)


def plugged_into(end: vec.WireEnd) -> str:
    """Go back from a wire's end to its contact, and on to the connector and the cavity."""
    (crimp,) = index.referrers(end, vec.WireMounting)
    cavity = index.parent(crimp).cavity_mounting[0].equipped_cavity_ref[0]
    connector = index.ancestor(cavity, vec.PartOccurrence)
    assert connector
    return f"{connector.identification}.{cavity.referenced_cavity.cavity_number}"


print("wire  from  to    area     colour  length")
for wire in index.of_type(vec.WireElementReference):
    make_up = wire.referenced_wire_element.wire_element_specification
    assert make_up.conductor_specification and make_up.insulation_specification
    start, end = map(plugged_into, wire.wire_end)
    area = make_up.conductor_specification.cross_section_area
    colour = make_up.insulation_specification.base_color[0].key
    length = wire.wire_length[0].length_value
    print(f"{wire.identification:6}{start:6}{end:6}{area!s:9}{colour:8}{length}")

print("\nA fault that the XSD lets through: W1 is routed along a node.")
text = Path(__file__).with_name("harness.vec").read_text("utf-8")
broken = Path("build/broken.vec")
broken.parent.mkdir(exist_ok=True)
broken.write_text(text.replace("trunk to_lamp", "trunk lamp", 1), "utf-8")
for problem in vec.validate(broken):
    print(problem)
