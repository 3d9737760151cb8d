"""What the page says of a part, and which wires a cavity has."""

import vecgen
from tests.harness.native import Native
from tests.support import CASES
from vecgen.harness.bindings import vec
from vecgen.harness.lookups import Lookups
from vecgen.harness.part_data import PartData


def test_a_part_has_its_specifications_and_the_others_of_its_document():
    file = Native()
    file.document("H")
    colour = vec.Color(key="RD", reference_system="IEC 60757")
    general = file.specification(
        "P-1", "GeneralTechnicalPart", color_information=[colour]
    )
    (part,) = general.described_part
    content = file.content
    (master,) = [d for d in content.document_version if general in d.specification]
    master.specification.append(
        vec.InsulationSpecification(identification="SKIN", thickness=file.value(2.0))
    )
    data = PartData(Lookups(content, lambda element: {}, {}))
    numbers = data.of(part)
    assert [data.sections()[number] for number in numbers] == [
        (
            "General technical part: P-1",
            [("Color information", "RD (reference system IEC 60757)")],
        ),
        ("Insulation: SKIN", [("Thickness", "2 mm")]),
    ]


def test_a_cavity_has_its_wire_also_through_a_usage():
    for name in ("plain.vec", "realized-usage.vec"):
        connector = vecgen.open_harness(CASES / "lists" / name).connectors[0]
        wired = {c.number: c.wires[0].wire for c in connector.cavities if c.wires}
        assert (connector.name, wired["1"]) == ("X1", "W1")
