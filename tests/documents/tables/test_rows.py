"""The rows of `vecgen.table`, against the XML."""

from collections import Counter

import pytest
from lxml import etree

import vecgen
from tests.documents.tables.kbl_lists import KblLists
from tests.support import HARNESS, ROOT

DOOR = ROOT / "examples" / "harness.kbl"
REAL = [
    "battery_plus_cable",
    "generator_cable",
    "mit_sicherungstraeger",
    "ksk_main_harness",
]
XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"


@pytest.fixture(params=["door", *REAL])
def kbl_file(request):
    if request.param == "door":
        return DOOR
    folder = request.getfixturevalue("documents") / "kbl"
    return folder / f"vobes_sample_kbl24_{request.param}.kbl"


def table(kind, file, **options):
    return vecgen.table(kind, file, offline=True, **options)


def quantities(result):
    found = Counter()
    for row in result:
        found[row["part_number"], row["unit"]] += row["quantity"]
    return dict(found)


def by_wire(file):
    return {row["wire"]: row for row in table("wires", file)}


def rules(result):
    return {each.rule for each in result.warnings}


@pytest.fixture
def edited(tmp_path):
    """Write a copy of a file after a function has changed its root."""

    def write(source, change):
        tree = etree.parse(str(source))
        change(tree.getroot())
        tree.write(str(tmp_path / source.name))
        return tmp_path / source.name

    return write


def remove(root, path):
    elements = root.xpath(path)
    assert elements
    for element in elements:
        element.getparent().remove(element)


@pytest.mark.slow
def test_the_wires_are_those_of_the_xml(kbl_file):
    result = table("wires", kbl_file)
    rows = [
        (*list(row.values())[:14], frozenset((row["modules"] or "").split(", ")) - {""})
        for row in result
    ]
    assert rows and Counter(rows) == Counter(KblLists(kbl_file).wires())
    assert result.warnings == ()


@pytest.mark.slow
def test_the_parts_are_those_of_the_xml(kbl_file):
    result = table("parts", kbl_file)
    assert quantities(result) == pytest.approx(KblLists(kbl_file).parts())
    has_wired_plugs = bool(KblLists(kbl_file).plugs_in_wired_cavities())
    assert rules(result) == ({"all-variants"} if has_wired_plugs else set())


@pytest.mark.parametrize(
    "names",
    [
        ["DOOR-FL-BASIC"],
        ["M-AUDIO"],
        ["M-AUDIO", "M-MIRROR"],
        ["DOOR-FL-COMFORT", "M-BASE"],
    ],
)
def test_variants_add_up_and_count_what_they_share_once(names):
    lists = KblLists(DOOR)
    held = set().union(*(lists.variants()[name] for name in names))
    result = table("parts", DOOR, variant=names)
    assert quantities(result) == pytest.approx(lists.parts(held))


def test_a_module_of_the_main_harness_holds_the_members_of_its_assembly(documents):
    path = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    lists = KblLists(path)
    name, held = next(
        (name, held)
        for name, held in lists.variants().items()
        if any(
            each.find("Special_wire_id") is not None
            and each.find("Related_assembly") is not None
            for each in held
        )
    )
    result = table("parts", path, variant=name)
    assert quantities(result) == pytest.approx(lists.parts(held))


def test_an_unknown_variant_lists_those_that_exist():
    with pytest.raises(vecgen.InputError, match="DOOR-FL-COMFORT; modules: M-AUDIO"):
        table("wires", DOOR, variant="M-RADIO")


def test_wires_are_in_natural_order():
    assert list(by_wire(DOOR))[2:] == [f"W{number}" for number in range(1, 11)]


def test_a_vec_file_gives_the_lengths_and_counts_of_its_xml():
    tree = etree.parse(str(HARNESS))
    expected = Counter()
    for component in tree.xpath("//Component"):
        (number,) = tree.xpath(
            "//*[@id=$id]/PartNumber/text()", id=component.findtext("Part")
        )
        length = component.findtext(".//WireLength//ValueComponent")
        expected[number, "mm" if length else "piece"] += float(length or 1)
    assert quantities(table("parts", HARNESS)) == dict(expected)
    row = by_wire(HARNESS)["W3"]
    assert list(row.values())[2:10] == [
        "X1",
        "3",
        "T-100",
        None,
        "X3",
        "1",
        "T-100",
        None,
    ]


def test_a_file_of_part_master_data_says_why_it_is_empty(documents):
    result = table("parts", documents / "vec" / "coroflex-ti-9-2611-35.vec")
    assert (result.rows, rules(result)) == ([], {"no-harness"})


METRE = "<SiUnitName>Metre</SiUnitName>"


@pytest.mark.parametrize(
    "kind, content, factor",
    [
        ("SIUnit", METRE, 1000),
        ("SIUnit", f"{METRE}<SiPrefix>Centi</SiPrefix>", 10),
        ("ImperialUnit", "<ImperialUnitName>Inch</ImperialUnitName>", 25.4),
        ("CustomUnit", "<Identification>cm</Identification>", 10),
        ("CompositeUnit", "<Factors>area per_metre</Factors>", 0.001),
        ("CompositeUnit", "<Factors>new per_metre</Factors>", None),
        ("CustomUnit", "<Identification>cubit</Identification>", None),
        ("SIUnit", f"<Exponent>2</Exponent>{METRE}", None),
    ],
)
def test_a_length_is_converted_or_left_empty(edited, kind, content, factor):
    def change(root):
        for name, class_name, inner in (
            ("new", kind, content),
            (
                "area",
                "SIUnit",
                f"<Exponent>2</Exponent>{METRE}<SiPrefix>Milli</SiPrefix>",
            ),
            ("per_metre", "SIUnit", f"<Exponent>-1</Exponent>{METRE}"),
        ):
            unit = etree.XML(f'<Unit id="{name}">{inner}</Unit>')
            root.append(unit)
            unit.set(XSI_TYPE, f"vec:{class_name}")
        root.xpath("//WireLength//UnitComponent")[2].text = "new"

    result = table("wires", edited(HARNESS, change))
    if factor:
        assert result[2]["length_mm"] == pytest.approx(1100 * factor)
        assert result.warnings == ()
    else:
        assert result[2]["length_mm"] is None
        assert rules(result) == {"unknown-unit"} and result.warnings[0].line > 1


@pytest.mark.parametrize(
    "types, expected",
    [
        (["DMU", "Production"], 2),
        (["Production supplement", "DMU"], 2),
        (["Supplement"], None),
    ],
)
def test_the_production_length_comes_first_and_a_supplement_never(
    edited, types, expected
):
    def change(root):
        (old,) = root.xpath("//*[Wire_number='W1']/Length_information")
        for number, name in enumerate(types, start=1):
            new = etree.XML(etree.tostring(old))
            for element in new.xpath("descendant-or-self::*[@id]"):
                element.set("id", f"{element.get('id')}_new{number}")
            new.find("Length_type").text = name
            new.find(".//Value_component").text = str(number)
            old.addprevious(new)
        old.getparent().remove(old)

    assert by_wire(edited(DOOR, change))["W1"]["length_mm"] == expected


@pytest.mark.slow
def test_a_protection_without_a_length_counts_with_what_it_covers(kbl_file, edited):
    def change(root):
        etree.strip_elements(root, "Protection_length")
        etree.strip_elements(root, "Absolute_start_location", "Absolute_end_location")

    path = edited(kbl_file, change)
    assert quantities(table("parts", path)) == pytest.approx(KblLists(path).parts())


def test_a_sum_that_lacks_a_length_is_left_empty(edited):
    path = edited(HARNESS, lambda root: remove(root, "(//WireLength)[1]"))
    result = table("parts", path)
    assert [row["part_number"] for row in result if row["quantity"] is None] == [
        "W-075-RD"
    ]
    assert rules(result) == {"unknown-value"}


@pytest.mark.parametrize(
    "source, path",
    [
        (HARNESS, "//DocumentVersion/CompanyName"),
        (HARNESS, "//Specification/Identification"),
        (HARNESS, "//PartVersion/PartVersion"),
        (HARNESS, "//WireEnd/PositionOnWire"),
        (DOOR, "//Connector_occurrence[not(Usage)]/Part"),
        (DOOR, "//General_wire_occurrence[Core_occurrence]/Part"),
        (DOOR, "//General_wire/Company_name"),
    ],
)
def test_a_flawed_file_keeps_its_rows(edited, source, path):
    result = table("wires", edited(source, lambda root: remove(root, path)))
    assert result.rows == table("wires", source).rows
    assert rules(result) <= {"incomplete"}


def test_a_core_of_the_wrong_class_keeps_its_ends_and_warns(edited):
    def change(root):
        root.find(".//Core_occurrence/Part").text = root.find("Unit").get("id")

    result = table("wires", edited(DOOR, change))
    assert result[0] == by_wire(DOOR)["C1.1"] | {
        "cross_section_mm2": None,
        "colour": None,
    }
    assert rules(result) == {"incomplete", "unknown-value"}


def test_a_terminal_does_not_stand_in_for_a_lost_connector(edited):
    def change(root):
        path = "//Connector_occurrence[Id='X3']//Contacted_cavity"
        root.xpath(path)[0].text = root.find("Unit").get("id")

    result = table("wires", edited(DOOR, change))
    assert (result[0]["to"], result[0]["to_terminal"]) == (None, "T-150")
    assert "unknown-end" in rules(result)


def test_a_length_below_zero_is_shown_with_a_warning(edited):
    def change(root):
        root.xpath("//WireLength//ValueComponent")[2].text = "-5"

    result = table("wires", edited(HARNESS, change))
    assert (result[2]["length_mm"], rules(result)) == (-5, {"negative-value"})


@pytest.mark.parametrize(
    "name, expected", [("m", {"incomplete"}), ("mm", set()), ("Länge", set())]
)
def test_a_unit_whose_name_contradicts_it_gets_a_warning(edited, name, expected):
    def change(root):
        (unit,) = root.xpath("Unit[Si_prefix='milli'][not(Si_dimension)]")
        unit.insert(0, etree.XML(f"<Unit_name>{name}</Unit_name>"))

    result = table("wires", edited(DOOR, change))
    assert list(result) == list(table("wires", DOOR))
    assert rules(result) == expected


def test_a_flaw_in_the_geometry_gives_no_warning(edited):
    path = edited(DOOR, lambda root: remove(root, "(//Node/Cartesian_point)[1]"))
    assert table("wires", path).warnings == ()


def test_a_reference_to_the_wrong_class_in_vec_warns_at_its_line(edited):
    def change(root):
        root.find(".//MountedTerminal").text = root.find("Unit").get("id")

    path = edited(HARNESS, change)
    result = table("wires", path)
    assert (len(result), result[0]["from_terminal"]) == (4, None)
    (warning,) = result.warnings
    assert warning.line == etree.parse(str(path)).find(".//MountedTerminal").sourceline


@pytest.mark.parametrize("release", ["vec-1.2.0", "vec-2.2.0"])
def test_a_variant_is_the_same_in_kbl_and_in_vec(tmp_path, release):
    path = tmp_path / "door.vec"
    vecgen.convert(DOOR, path, to=release, allow_loss=True, offline=True)
    for kind in ("wires", "parts"):
        result = table(kind, path, variant="DOOR-FL-BASIC")
        assert result.rows == table(kind, DOOR, variant="DOOR-FL-BASIC").rows
        assert result.warnings == ()


def add_specification(root, class_name, content):
    new = etree.XML(
        f'<Specification id="new"><Identification>New</Identification>{content}</Specification>'
    )
    root.xpath("//Specification[Component]")[0].addnext(new)
    new.set(XSI_TYPE, f"vec:{class_name}")


def test_a_module_needs_no_occurrence_of_its_own(edited):
    def change(root):
        (wire,) = root.xpath("//Component[Identification='W2']/@id")
        members = f"<InBillOfMaterial>{wire}</InBillOfMaterial>"
        add_specification(
            root, "PartStructureSpecification", f"<Content>Module</Content>{members}"
        )

    path = edited(HARNESS, change)
    result = table("wires", path, variant="New")
    assert [(row["wire"], row["modules"]) for row in result] == [("W2", "New")]
    assert rules(result) == {"no-variant"}


@pytest.mark.parametrize("is_realized", [False, True])
def test_a_usage_is_a_wire_until_an_occurrence_realizes_it(edited, is_realized):
    def change(root):
        (wire,) = root.xpath("//Component[Identification='W1']")
        role = etree.tostring(wire.find("Role"), encoding="unicode")
        role = role.replace(' id="', ' id="usage_').replace(">W1<", ">W0<")
        kind = "<PrimaryPartUsageType>Wire</PrimaryPartUsageType>"
        usage = f'<PartUsage id="usage"><Identification>W0</Identification>{role}{kind}</PartUsage>'
        add_specification(root, "PartUsageSpecification", usage)
        if is_realized:
            etree.SubElement(wire, "RealizedPartUsage").text = "usage"

    path = edited(HARNESS, change)
    assert ("W0" in by_wire(path)) != is_realized
    parts = table("parts", path)
    assert parts.rows == table("parts", HARNESS).rows
    assert rules(parts) == (set() if is_realized else {"no-part"})


def test_an_occurrence_counts_with_its_quantity(edited, tmp_path):
    def change(root):
        unit = etree.SubElement(
            root, "Unit", {"id": "piece", XSI_TYPE: "vec:OtherUnit"}
        )
        etree.SubElement(unit, "OtherUnitName").text = "Piece"
        quantity = etree.XML(
            '<Quantity id="q"><UnitComponent>piece</UnitComponent><ValueComponent>3</ValueComponent></Quantity>'
        )
        root.xpath("//Component[Identification='X1']/Identification")[0].addnext(
            quantity
        )

    newest = tmp_path / "newest.vec"
    vecgen.convert(HARNESS, newest, to="vec-2.2.0", offline=True)
    assert quantities(table("parts", edited(newest, change)))["H-400", "piece"] == 3


def test_a_quantity_below_zero_millimetres_gets_a_warning(edited, tmp_path):
    def change(root):
        unit = root.xpath("string(//WireLength//UnitComponent)")
        quantity = etree.XML(
            f'<Quantity id="q"><UnitComponent>{unit}</UnitComponent><ValueComponent>-3</ValueComponent></Quantity>'
        )
        root.xpath("//Component[Identification='X1']/Identification")[0].addnext(
            quantity
        )

    newest = tmp_path / "newest.vec"
    vecgen.convert(HARNESS, newest, to="vec-2.2.0", offline=True)
    result = table("parts", edited(newest, change))
    assert quantities(result)["H-400", "mm"] == -3
    assert rules(result) == {"negative-value"}


def test_each_variant_of_the_main_harness_has_the_parts_of_the_xml(documents):
    path = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    lists, harness = KblLists(path), vecgen.open_harness(path, offline=True)
    expected = {
        module.findtext("Part_number"): held for module, held in lists.modules.items()
    }
    for each in lists.harness.iter("Harness_configuration"):
        name = each.findtext("Car_classification_level_3") or "Freie Kombination"
        modules = lists.all(each, "Modules")
        expected[name] = set().union(*(lists.modules[module] for module in modules))
    assert {variant.name for variant in harness.variants} == set(expected)
    for name, held in expected.items():
        found = {
            (p.part_number, p.unit): p.quantity for p in harness.select(name).parts
        }
        assert found == pytest.approx(lists.parts(held)), name


def test_a_contact_point_of_kbl_may_have_two_terminals(edited):
    def change(root):
        (contact,) = root.xpath("//Connector_occurrence[Id='X4']/Contact_points[1]")
        parts = contact.find("Associated_parts")
        (first,) = root.xpath(
            "//Terminal_occurrence[@id=$id]", id=parts.text.split()[0]
        )
        (other,) = root.xpath("General_terminal[Part_number='T-150']/@id")
        first.addnext(
            etree.XML(
                f'<Terminal_occurrence id="more"><Part>{other}</Part></Terminal_occurrence>'
            )
        )
        parts.text += " more"

    assert by_wire(edited(DOOR, change))["W1"]["to_terminal"] == "T-150, T-280"
