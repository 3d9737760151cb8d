"""KBL to VEC, one subject at a time, on examples/harness.kbl and on small edits of it.

Expected values are those of the KBL text. Each output is checked by libxml2, and read with lxml.
"""

import math
import zipfile

import pytest
from lxml import etree

import vecgen
from tests.support import OFFLINE, ROOT
from vecgen.common.findings import InputError

EXAMPLE = ROOT / "examples" / "harness.kbl"
XSI = {"xsi": "http://www.w3.org/2001/XMLSchema-instance"}
RELEASES = ["vec-2.2.0", "vec-2.1.0"]

BOX = """
<Component_box id="box">
  <Part_number>B-1</Part_number><Company_name>Example Harness Co</Company_name>
  <Version>A</Version><Abbreviation>Box</Abbreviation><Description>Fuse box</Description>
  <Component_box_connectors id="box_in">
    <Id>IN</Id>
    <Integrated_slots id="box_in_slot" xsi:type="kbl:Slot">
      <Id>A</Id><Number_of_cavities>2</Number_of_cavities>
      <Cavities id="box_in_1"><Cavity_number>1</Cavity_number></Cavities>
      <Cavities id="box_in_2"><Cavity_number>2</Cavity_number></Cavities>
    </Integrated_slots>
  </Component_box_connectors>
  <Component_slots id="box_f1">
    <Id>F1</Id><Type>fuse</Type>
    <Component_cavities id="box_f1_a"><Cavity_number>a</Cavity_number></Component_cavities>
    <Component_cavities id="box_f1_b"><Cavity_number>b</Cavity_number></Component_cavities>
  </Component_slots>
  <Connections id="feed">
    <Id>Feed</Id><Cavities>box_in_1</Cavities><Component_cavities>box_f1_a</Component_cavities>
  </Connections>
  <Connections id="load">
    <Id>Load</Id><Cavities>box_in_2</Cavities><Component_cavities>box_f1_b</Component_cavities>
  </Connections>
</Component_box>
"""
BOX_CONNECTIONS = {
    "Feed": [("IN", "1"), ("F1", "a")],
    "Load": [("IN", "2"), ("F1", "b")],
}


class Output:
    """A VEC file, and the report of the conversion that wrote it."""

    def __init__(self, root, report):
        self.root = root
        self.report = report
        self._by_id = {each.get("id"): each for each in root.iterfind(".//*[@id]")}

    def all(self, path):
        return self.root.xpath(path, namespaces=XSI)

    def one(self, path):
        (found,) = self.all(path)
        return found

    def targets(self, element, member):
        return [self._by_id[each] for each in element.findtext(member, "").split()]

    def target(self, element, member):
        (found,) = self.targets(element, member)
        return found

    def names(self, element, member):
        return [name(each) for each in self.targets(element, member)]

    def part(self, number):
        return self.one(f"PartVersion[PartNumber='{number}']")

    def document(self, number):
        return self.one(f"DocumentVersion[DocumentNumber='{number}']")

    def specification(self, kind, number):
        part = self.part(number).get("id")
        return self.one(f"//*[@xsi:type='vec:{kind}'][DescribedPart='{part}']")

    def general(self, number):
        return self.specification("GeneralTechnicalPartSpecification", number)

    def occurrence(self, identification):
        return self.one(f"//Component[Identification='{identification}']")

    def option_codes(self):
        """For each constrained occurrence, its variant configuration."""
        return {
            occurrence: self.target(constraint, "ConfigInfo")
            for constraint in self.all("//ConfigurationConstraint")
            for occurrence in self.names(constraint, "ConstrainedElements")
        }

    def messages(self, subject):
        return [each.message for each in self.report.changes if each.subject == subject]


def name(element):
    return element.findtext("Identification")


def owner_name(element):
    """The name of the occurrence that an element lies in."""
    return name(next(element.iterancestors("Component")))


def texts(element, *paths):
    return [element.findtext(path) for path in paths]


def numbers(element, *paths):
    return [float(text) for text in texts(element, *paths)]


def properties(element):
    return {
        each.findtext("PropertyType"): each.findtext("Value")
        for each in element.iterfind("CustomProperty")
    }


def descriptions(element):
    return {
        each.findtext("LanguageCode"): each.findtext("Value")
        for each in element.iterfind("Description")
    }


def kbl_numbers(element, member):
    return [float(each.text) for each in element.iterfind(member)]


def by_id(kbl, xml_id):
    (found,) = kbl.xpath(f"//*[@id='{xml_id}']")
    return found


def insert_after(kbl, xml_id, member, xml):
    """Add elements to an object, after its last `member`."""
    prefixes = " ".join(f'xmlns:{key}="{uri}"' for key, uri in kbl.nsmap.items())
    last = by_id(kbl, xml_id).findall(member)[-1]
    for element in reversed(etree.fromstring(f"<new {prefixes}>{xml}</new>")):
        last.addnext(element)


@pytest.fixture
def kbl():
    """The example, to read or to edit."""
    return etree.parse(EXAMPLE).getroot()


@pytest.fixture(scope="module")
def convert(tmp_path_factory, schema_of):
    def converted(kbl, to="vec-2.2.0", settings=None):
        schema_of("kbl-2.5.sr1").assertValid(kbl)
        folder = tmp_path_factory.mktemp("from_kbl")
        (folder / "in.kbl").write_bytes(etree.tostring(kbl))
        report = vecgen.convert(
            folder / "in.kbl", folder / "out.vec", to=to, set=settings, **OFFLINE
        )
        assert (report.losses, report.needs) == ((), ())
        root = etree.parse(folder / "out.vec").getroot()
        schema_of(to).assertValid(root)
        return Output(root, report)

    return converted


@pytest.fixture(scope="module", params=RELEASES)
def door(request, convert):
    """The example as it is, in each release."""
    return convert(etree.parse(EXAMPLE).getroot(), request.param)


def test_the_example_has_no_problem(kbl, schema_of):
    schema_of("kbl-2.5.sr1", strict=True).assertValid(kbl)
    report = vecgen.validate(EXAMPLE, **OFFLINE).to_text()
    assert "files: 1, errors: 0, warnings: 0" in report


@pytest.mark.slow
def test_option_codes_constrain_modules_and_configurations(door):
    assert {
        occurrence: texts(variant, "LogisticControlExpression", "ConfigurationType")
        for occurrence, variant in door.option_codes().items()
    } == {
        "M-BASE": ["LHD", "Logistic"],
        "M-MIRROR": ["LHD+MIR", "Logistic"],
        "M-AUDIO": ["LHD+SND", "Logistic"],
        "DOOR-FL-BASIC": ["LHD-MIR-SND", "Logistic"],
        "DOOR-FL-COMFORT": ["LHD+MIR+SND", "Logistic"],
    }


def test_equal_codes_are_one_configuration_and_prose_is_no_expression(kbl, convert):
    for module in ("module_mirror_content", "module_audio_content"):
        by_id(kbl, module).find("Logistic_control_information").text = "top model only"
    codes = convert(kbl).option_codes()
    assert codes["M-MIRROR"] is codes["M-AUDIO"]
    assert codes["M-AUDIO"].findtext("LogisticControlString") == "top model only"
    assert codes["M-AUDIO"].find("LogisticControlExpression") is None


def test_a_module_list_refers_to_the_roles_of_its_modules(door):
    module_list = door.one("//ModuleListConfiguration")
    roles = door.targets(module_list, "ModuleInList")
    assert [(role.tag, owner_name(role)) for role in roles] == [
        ("Role", "M-MIRROR"),
        ("Role", "M-AUDIO"),
    ]
    assert door.names(module_list, "CompletionComponents") == ["Clip2"]


@pytest.mark.parametrize("kind", ["option code", "module list"])
def test_a_code_under_the_harness_constrains_its_components(kbl, convert, kind):
    """A list that names no modules counts as an option code."""
    configuration = by_id(kbl, "second_clip")
    configuration.find("Logistic_control_information").text = "MIR/SND"
    configuration.find("Configuration_type").text = kind
    output = convert(kbl)
    assert not output.all("//ModuleListConfiguration")
    variant = output.option_codes()["Clip2"]
    assert variant.findtext("LogisticControlExpression") == "MIR/SND"


def test_a_family_refers_to_the_roles_of_its_modules(kbl, convert):
    family = '<Module_families id="extras"><Id>Extras</Id></Module_families>'
    insert_after(kbl, "harness", "Module_configuration", family)
    for module in ("module_mirror", "module_audio"):
        insert_after(kbl, module, "Content", "<Of_family>extras</Of_family>")
    output = convert(kbl)
    family = output.one("//ModuleFamily")
    assert name(family) == "Extras"
    roles = output.targets(family, "ModuleInFamily")
    assert [owner_name(role) for role in roles] == ["M-MIRROR", "M-AUDIO"]


def test_the_harness_lists_its_modules_and_what_is_in_none(door):
    bill = door.specification("PartStructureSpecification", "DOOR-FL")
    assert bill.findtext("Content") == "Harness"
    members = door.names(bill, "InBillOfMaterial")
    assert sorted(members) == ["Clip2", "M-AUDIO", "M-BASE", "M-MIRROR"]


def test_each_signal_name_is_one_signal(door, kbl):
    expected = {}
    for connection in kbl.iter("Connection"):
        wire = by_id(kbl, connection.findtext("Wire"))
        expected[wire.findtext("Wire_number")] = connection.findtext("Signal_name")
    assert {
        name(wire): door.target(wire, "Signal").findtext("SignalName")
        for wire in door.all("//WireElementReference[Signal]")
    } == expected
    assert sorted(door.all("//SignalName/text()")) == sorted(set(expected.values()))


def test_segments_keep_their_vectors_and_curves(door, kbl):
    assert len(door.all("//GeometrySegment")) == len(kbl.findall("Segment")) == 9
    for source in kbl.iterfind("Segment"):
        segment = door.one(
            f"//GeometrySegment[Identification='{source.findtext('Id')}']"
        )
        for end in ("Start", "End"):
            vector = numbers(segment.find(f"{end}Vector"), *"XYZ")
            assert vector == kbl_numbers(source, f"{end}_vector")
        (curve,) = segment.findall("Curve")
        assert curve.findtext("Degree") == "3"
        # Eight points of degree 3 need 8 + 3 + 1 knots.
        assert [float(knot.text) for knot in curve.iter("Knots")] == list(range(12))
        assert [float(weight.text) for weight in curve.iter("Weight")] == [1] * 8
        assert [
            numbers(door.target(point, "CartesianPoint3D"), *"XYZ")
            for point in curve.iter("ControlPoint")
        ] == [
            kbl_numbers(by_id(kbl, point), "Coordinates")
            for point in source.findtext("Center_curve/Control_points").split()
        ]


def test_no_vector_or_curve_is_invented(kbl, convert):
    etree.strip_elements(kbl, "Start_vector", "End_vector", "Center_curve")
    output = convert(kbl)
    values = output.all("//StartVector/*/text() | //EndVector/*/text()")
    assert len(values) == 9 * 2 * 3
    assert all(math.isnan(float(value)) for value in values)
    assert not output.all("//Curve")
    assert "NaN" in output.messages("CartesianVector3D.x")[0]


def test_the_columns_of_an_orientation_are_u_v_and_their_cross_product(door):
    item = door.one("//PlacedElementViewItem3D")
    assert door.names(item, "OccurrenceOrUsage") == ["X1"]
    matrix = item.find("Orientation")
    assert numbers(matrix, "A11", "A21", "A31") == [0, 1, 0]
    assert numbers(matrix, "A12", "A22", "A32") == [0, 0, 1]
    assert numbers(matrix, "A13", "A23", "A33") == [1, 0, 0]
    assert numbers(door.target(matrix, "Origin"), *"XYZ") == [-20, 0, 330]


@pytest.mark.parametrize("release", RELEASES)
def test_points_with_two_coordinates_give_a_drawing(kbl, convert, release):
    for member in ("Coordinates", "Start_vector", "End_vector"):
        for y in kbl.xpath(f"//{member}[2]"):
            y.getparent().remove(y)
    etree.strip_elements(kbl, "Placement")
    output = convert(kbl, release)
    assert not output.all("//*[contains(@xsi:type, '3D')]")
    positioning = output.one("//BuildingBlockPositionings")
    block = output.target(positioning, "Referenced2DBuildingBlock")
    # The points reach from x = -20 to 1020, and from y = 110 to 660.
    assert numbers(block.find("BoundingBox"), "Width", "Height") == [1040, 550]
    segment = block.find("GeometrySegment[Identification='Rear-Lock']")
    assert numbers(segment.find("StartVector"), *"XY") == [1, 0]
    points = output.targets(segment.find("PathSegment"), "ControlPoint")
    assert numbers(points[0], *"XY") == [740, 340]
    assert numbers(points[-1], *"XY") == [1020, 470]


def test_a_plug_refers_to_its_cavity(door):
    cavity = door.target(door.one("//Role[PluggedCavityRef]"), "PluggedCavityRef")
    assert owner_name(cavity) == "X5"
    assert door.target(cavity, "ReferencedCavity").findtext("CavityNumber") == "4"


def test_a_seal_that_replaces_a_plug_says_so_in_its_contact_point(kbl, convert):
    replacing = '<Replacing id="replacing"><Replaced>x5_4_plug</Replaced></Replacing>'
    insert_after(kbl, "x5_3_seal", "Part", replacing)
    output = convert(kbl)
    mounting = output.one("//CavityMounting[ReplacedPlug]")
    assert name(mounting.getparent()) == "X5.3"
    assert owner_name(output.target(mounting, "ReplacedPlug")) == "X5.4 plug"


def test_connections_in_a_box_join_ports_in_2_2_0(kbl, convert):
    insert_after(kbl, "container", "Cavity_seal", BOX)
    output = convert(kbl, "vec-2.2.0")
    box = output.specification("EEComponentSpecification", "B-1")
    pin_at = {
        pin.findtext("ComponentPort"): (name(pin.getparent()), name(pin))
        for pin in box.iter("PinComponent")
    }
    assert {
        name(connection): [
            pin_at[port.text] for port in connection.iter("ConnectedComponentPort")
        ]
        for connection in output.document("B-1").iter("Connection")
    } == BOX_CONNECTIONS
    assert box.find("Connections") is None


def test_connections_in_a_box_join_pins_in_2_1_0(kbl, convert):
    insert_after(kbl, "container", "Cavity_seal", BOX)
    output = convert(kbl, "vec-2.1.0")
    box = output.specification("EEComponentSpecification", "B-1")
    assert {
        name(connection): [
            (name(pin.getparent()), name(pin))
            for pin in output.targets(connection, "Pins")
        ]
        for connection in box.iter("Connections")
    } == BOX_CONNECTIONS


def test_a_pair_that_mates_from_both_sides_is_coupled_once(kbl, convert):
    for own, other in (("x3", "x4"), ("x4", "x3")):
        mated = etree.XML(f"<Mated_slots>{other}_slot</Mated_slots>")
        by_id(kbl, f"{own}_slot").insert(0, mated)
    for own, other in (("x3_1", "x4_2"), ("x4_2", "x3_1")):
        mated = etree.XML(f"<Mated_cavities>{other}</Mated_cavities>")
        by_id(kbl, own).insert(0, mated)
    output = convert(kbl)
    point = output.one("//CouplingPoint")
    for side, connector, number in (("First", "X3", "1"), ("Second", "X4", "2")):
        slot = output.target(output.one("//SlotCoupling"), f"{side}Slot")
        cavity = output.target(output.one("//CavityCoupling"), f"{side}Cavity")
        assert owner_name(output.target(point, f"{side}Connector")) == connector
        assert owner_name(slot) == connector
        assert (owner_name(cavity), name(cavity)) == (connector, number)


@pytest.mark.parametrize(
    ("number", "mass", "unit"),
    [("H-410", 7.5, "Gram"), ("DOOR-FL", 310, "Gram"), ("C-2x050", 24, "g/m")],
)
def test_a_mass_keeps_its_unit(door, number, mass, unit):
    value = door.general(number).find("MassInformation/Value")
    assert numbers(value, "ValueComponent") == [mass]
    found = door.target(value, "UnitComponent")
    assert (found.findtext("SiUnitName") or name(found)) == unit
    assert found.find("SiPrefix") is None


def test_material_colour_coding_and_plating(door):
    general = door.general("H-410")
    material = general.find("MaterialInformation")
    assert texts(material, "Key", "ReferenceSystem") == ["PBT", "ISO 1043"]
    assert general.findtext("ColorInformation/Key") == "BK"
    housing = door.specification("ConnectorHousingSpecification", "H-410")
    assert housing.findtext("Coding/Coding") == "B"
    assert door.document("T-150").findtext(".//PlatingMaterial/Key") == "Sn"
    assert door.general("R-100").find("MassInformation") is None


def test_texts_keep_their_language_and_their_characters(kbl, convert):
    french = """<Localized_description id="french">
      <Language_code>Fr</Language_code><Value>Agrafe &lt;é&gt; &amp; pied</Value>
    </Localized_description>"""
    insert_after(kbl, "clip", "Description", french)
    output = convert(kbl)
    clip = output.part("F-100")
    assert descriptions(clip) == {"Fr": "Agrafe <é> & pied", "De": "Fir-tree clip"}
    assert clip.findtext("Abbreviation/Value") == "Clip"
    assert descriptions(output.occurrence("X4")) == {"De": "Window motor"}


def test_the_documents(door):
    kinds = door.all("DocumentVersion/DocumentType/text()")
    assert kinds.count("HarnessDescription") == 1
    assert door.document("H-400").findtext("DocumentType") == "PartMaster"
    external = door.document("D-4711")
    assert texts(external, "CompanyName", "DocumentVersion", "DataFormat") == [
        "/NULL",
        "B",
        "PDF",
    ]
    assert door.target(external, "ReferencedPart") is door.part("DOOR-FL")
    assert external.find("Specification") is None


def test_project_and_copyright(door):
    harness = door.part("DOOR-FL")
    project = door.one("Project")
    assert door.target(harness, "Project") is project
    assert texts(
        project, "Identification", "CarClassificationLevel2", "CarClassificationLevel3"
    ) == ["P-27", "Compact", "Five-door"]
    note = door.target(harness, "CopyrightInformation").findtext("CopyrightNote/Value")
    assert note == "Invented data for the examples of vecgen"


def test_creation_change_and_approval_go_to_the_document(door):
    document = door.document("DOOR-FL")
    assert document.findtext("Creation/CreationDate").startswith("2026-01-12")
    assert document.findtext("Creation/Creator/LastName") == "Harness designer"
    change = document.find("ChangeDescription")
    assert texts(
        change,
        "Description/Value",
        "RelatedChangeRequest",
        "ResponsibleDesigner/Department",
    ) == ["Add the folding mirror", "CR-104", "Electrical design"]
    assert change.findtext("ChangeDate").startswith("2026-03-02")
    permission = document.find("Approval/Permission")
    assert permission.findtext("PermissionDate").startswith("2026-03-09")
    assert permission.findtext("Permitter/Department") == "Quality"


def test_a_rejection_does_not_become_an_approval(kbl, convert):
    by_id(kbl, "approval").find("Type_of_approval").text = "Rejected"
    assert convert(kbl).one("//Approval/Status").text == "NotYetApproved"


def test_the_approval_of_a_module_goes_to_its_part(kbl, convert):
    by_id(kbl, "approval").find("Is_applied_to").text = "module_audio"
    output = convert(kbl)
    assert output.one("//Approval").getparent() is output.part("M-AUDIO")


def test_a_date_that_is_not_iso_is_kept_as_text(kbl, convert):
    kbl.find(".//Change_date").text = "02/03/26"
    change = convert(kbl).one("//ChangeDescription")
    assert change.find("ChangeDate") is None
    assert properties(change) == {"Change.Change_date": "02/03/26"}


def test_instructions_become_custom_properties(kbl, convert):
    processing = """<Processing_information id="dry">
      <Instruction_type>Storage</Instruction_type><Instruction_value>dry</Instruction_value>
    </Processing_information>"""
    installation = """<Installation_information id="push">
      <Instruction_type>Force</Instruction_type><Instruction_value>40 N</Instruction_value>
    </Installation_information>"""
    insert_after(kbl, "clip", "Material_information", processing)
    insert_after(kbl, "clip1", "Part", installation)
    output = convert(kbl)
    assert properties(output.general("F-100")) == {"Storage": "dry"}
    assert properties(output.occurrence("Clip1")) == {"Force": "40 N"}
    assert properties(output.occurrence("Clip2")) == {}


def test_a_value_without_a_member_is_kept_and_reported(door):
    assert properties(door.general("DOOR-FL"))["Harness.Model_year"] == "2027"
    assert "custom property" in door.messages("Harness.Model_year")[0]


DEFAULTS = [
    ("LocalizedString.languageCode", "//LanguageCode", "De", "En"),
    ("Color.referenceSystem", "//BaseColor/ReferenceSystem", "/NULL", "IEC 60757"),
    ("Material.referenceSystem", "//PlatingMaterial/ReferenceSystem", "/NULL", "Own"),
    ("DocumentVersion.companyName", "*[DataFormat]/CompanyName", "/NULL", "Example"),
    ("Approval.status", "//Approval/Status", "Approved", "Withdrawn"),
    ("Person.lastName", "//Permitter/LastName", "/NULL", "Unknown"),
]


def test_defaults_are_written_and_reported(door):
    for subject, path, default, _ in DEFAULTS:
        assert set(door.all(f"{path}/text()")) == {default}
        assert f"default {default}" in door.messages(subject)[0]
    unit = door.target(door.one("//*[BaseUnit]"), "BaseUnit")
    assert texts(unit, "SiPrefix", "SiUnitName", "Exponent") == ["Milli", "Metre", None]


@pytest.mark.parametrize("release", RELEASES)
def test_set_overrules_defaults_but_not_the_file(kbl, convert, release):
    settings = {subject: value for subject, _, _, value in DEFAULTS}
    output = convert(kbl, release, settings)
    for _, path, _, value in DEFAULTS:
        assert set(output.all(f"{path}/text()")) == {value}
    assert set(output.all("//MaterialInformation/ReferenceSystem/text()")) == {
        "ISO 1043"
    }
    assert output.document("H-400").findtext("CompanyName") == "Example Harness Co"


def test_set_names_the_unit_of_coordinates_by_its_id(kbl, convert):
    metre = '<Unit id="m"><Si_unit_name>metre</Si_unit_name></Unit>'
    insert_after(kbl, "container", "Unit", metre)
    output = convert(kbl, settings={"BuildingBlockSpecification3D.baseUnit": "m"})
    unit = output.target(output.one("//*[BaseUnit]"), "BaseUnit")
    assert texts(unit, "SiPrefix", "SiUnitName") == [None, "Metre"]


def test_a_setting_that_nothing_needs_is_reported(kbl, convert):
    output = convert(kbl, settings={"SpecificRole.specificRoleType": "Label"})
    assert "not used" in output.messages("--set SpecificRole.specificRoleType")[0]


@pytest.mark.parametrize(
    ("subject", "value"),
    [
        ("LocalizedString.languageCode", "Klingon"),
        ("Colour.referenceSystem", "RAL"),
        ("BuildingBlockSpecification3D.baseUnit", "inch"),
    ],
)
def test_a_wrong_setting_is_refused(tmp_path, subject, value):
    output = tmp_path / "out.vec"
    with pytest.raises(InputError, match=subject):
        vecgen.convert(EXAMPLE, output, to="vec-2.2.0", set={subject: value}, **OFFLINE)
    assert not output.exists()


def test_a_kbl_file_in_an_archive_becomes_a_vec_file(tmp_path, schema_of):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        archive.write(EXAMPLE, "door/harness.kbl")
        archive.writestr("notes.txt", "kept")
    vecgen.convert(tmp_path / "in.zip", tmp_path / "out.zip", to="vec-2.2.0", **OFFLINE)
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        assert archive.namelist() == ["door/harness.vec", "notes.txt"]
        assert archive.read("notes.txt") == b"kept"
        root = etree.fromstring(archive.read("door/harness.vec"))
    schema_of("vec-2.2.0").assertValid(root)
    assert "DOOR-FL" in root.xpath("PartVersion/PartNumber/text()")


def test_there_is_no_way_back(tmp_path):
    output = tmp_path / "out.kbl"
    with pytest.raises(InputError, match="no way back"):
        vecgen.convert(EXAMPLE.with_suffix(".vec"), output, to="kbl-2.5.sr1", **OFFLINE)
    assert not output.exists()
