"""`open_harness` on files and on a user's own objects. Expected values are read from the XML."""

import dataclasses
import io
import pickle
import re
import sys

import pytest
from lxml import etree

import vecgen
from tests.support import CASES, HARNESS, OFFLINE, ROOT, build, run
from vecgen.harness import relevance
from vecgen.harness.bindings import kbl as own_kbl
from vecgen.harness.bindings import vec as own_vec

DOOR = ROOT / "examples" / "harness.kbl"
XML = etree.parse(DOOR)
SOURCE = ROOT / "generator" / "vecgen"


def opened(source, *name, **options):
    return vecgen.open_harness(source, *name, **OFFLINE, **options)


def all_of(harness):
    names = ("variants", "wires", "parts", "connectors", "splices", "segments")
    return {name: getattr(harness, name) for name in names}


@pytest.mark.slow
def test_each_module_can_be_imported_alone():
    # A process for each would take a minute, so vecgen's modules are forgotten in between.
    modules = [
        ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts)
        for path in (SOURCE / "harness").rglob("*.py")
        if path.stem != "__init__" and "bindings" not in path.parts
    ]
    code = f"""
import importlib, sys
for name in {modules}:
    for loaded in [m for m in sys.modules if m.startswith("vecgen.harness.") and ".bindings" not in m]:
        del sys.modules[loaded]
    importlib.import_module(name)
print(len([m for m in sys.modules if m.startswith("vecgen.documents")]))
"""
    result = run("-c", code)
    assert len(modules) > 40 and (result.stdout, result.stderr) == ("0\n", "")


@pytest.mark.slow
def test_commands_that_need_no_harness_do_not_import_its_bindings(tmp_path):
    code = f"""
import sys, vecgen
vecgen.validate([{str(DOOR)!r}], offline=True)
vecgen.compare({str(DOOR)!r}, {str(DOOR)!r}, offline=True)
vecgen.convert({str(HARNESS)!r}, "new.vec", to="vec-2.2.0", offline=True)
print([m for m in sys.modules if m.startswith("vecgen.harness.bindings.")])
"""
    assert run("-c", code, cwd=tmp_path).stdout == "[]\n"


def test_the_committed_bindings_are_current():
    for folder, release in (("vec", "vec-2.2.0"), ("kbl", "kbl-2.5.sr1")):
        result = vecgen.generate(
            release,
            python_dir=SOURCE / "harness" / "bindings" / folder,
            runtime="vecgen.runtime",
            built_in=True,
            check=True,
        )
        assert not result.stale, "run `make bindings`"
        assert not result.findings
        assert not any("_runtime" in path.parts for path in result.files)


def test_a_harness_has_what_its_xml_has():
    door = opened(DOOR)
    assert (door.name, door.version) == ("DOOR-FL", XML.findtext("Harness/Version"))
    assert repr(door) == "Harness(name='DOOR-FL', version='A')"
    for segment, element in zip(door.segments, XML.findall("Segment"), strict=True):
        assert (segment.name, segment.line) == (
            element.findtext("Id"),
            element.sourceline,
        )
        assert segment.length_mm == float(element.findtext(".//Value_component"))
        (start,) = XML.xpath(
            "Node[@id=$id]/Id/text()", id=element.findtext("Start_node")
        )
        assert segment.start == start != segment.end
    for wire in door.wires:
        (element,) = XML.xpath("//*[Wire_number=$n]", n=wire.wire)
        (connection,) = XML.xpath("//Connection[Wire=$id]", id=element.get("id"))
        ids = XML.xpath(
            "string(Routing[Routed_wire=$id]/Segments)", id=connection.get("id")
        )
        names = [XML.findtext(f"Segment[@id='{each}']/Id") for each in ids.split()]
        assert [segment.name for segment in wire.route] == names != []
        assert (wire.line, wire.source) == (element.sourceline, None)
        assert wire.signal == connection.findtext("Signal_name")
    assert {
        (each.name, each.option_code) for each in door.variants if each.kind == "module"
    } == {
        (each.findtext("Part_number"), each.findtext(".//Logistic_control_information"))
        for each in XML.iter("Module")
    }


@pytest.mark.slow
def test_a_connector_has_its_cavities_and_their_wires():
    door = opened(DOOR)
    assert [each.name for each in door.splices] == XML.xpath(
        "//*[Usage='splice']/Id/text()"
    )
    ends = {
        (connector.name, cavity.number, wire.wire)
        for connector in door.connectors
        for cavity in connector.cavities
        for wire in cavity.wires
    }
    assert ends == {
        (name, cavity, wire.wire)
        for wire in door.wires
        for name, cavity in ((wire.from_, wire.from_cavity), (wire.to, wire.to_cavity))
        if cavity
    }
    x1 = next(each for each in door.connectors if each.name == "X1")
    count = XML.xpath("count(//*[@id = //*[Id='X1']/Part]//Cavities)")
    assert len(x1.cavities) == count and len(x1.wires) == sum(
        e[0] == "X1" for e in ends
    )
    assert len(door.splices[0].wires) == 3


def test_names_add_up_and_leave_the_first_harness_alone():
    door = opened(DOOR)
    both = door.select("M-BASE").select("M-AUDIO")
    assert both.wires == door.select("M-AUDIO", "M-BASE").wires
    assert (len(both.wires), len(door.wires), both.selected) == (
        8,
        12,
        ("M-BASE", "M-AUDIO"),
    )
    with pytest.raises(vecgen.InputError, match="no variant 'M-X'.*modules: M-AUDIO"):
        door.select("M-X")


@pytest.mark.slow
@pytest.mark.parametrize(
    "file, release",
    [
        (DOOR, "kbl-2.5.sr1"),
        (HARNESS, "vec-2.1.0"),
        (CASES / "lists" / "no-part-link.vec", "vec-1.1.3"),
    ],
)
def test_every_kind_of_source_gives_the_same(bindings, file, release):
    package = bindings(release)
    content = package.load(file)
    before = package.dumps(content)
    expected = all_of(opened(file))
    assert expected["wires"]
    for source in (file.read_bytes(), io.BytesIO(file.read_bytes()), content):
        assert all_of(opened(source)) == expected
    assert (
        vecgen.table("parts", content, **OFFLINE).rows
        == vecgen.table("parts", file, **OFFLINE).rows
    )
    assert vecgen.show(content, **OFFLINE).counts == vecgen.show(file, **OFFLINE).counts
    assert package.dumps(content) == before


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_main_harness_is_the_same_from_its_objects(bindings, documents):
    file = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    kbl = bindings("kbl-2.4.sr1")
    harness = opened(kbl.load(file))
    assert len(harness.wires) == 254 and all_of(harness) == all_of(opened(file))
    assert all(wire.source.wire_number == wire.wire for wire in harness.wires)


def test_each_record_has_the_users_own_object(bindings):
    kbl = bindings("kbl-2.5.sr1")
    content = kbl.load(DOOR)
    door, own = opened(content), set(kbl.walk(content))
    records = [each for found in all_of(door).values() for each in found]
    assert all(each.source in own and each.line is None for each in records)
    assert {type(each.source) for each in door.wires} == {
        kbl.WireOccurrence,
        kbl.CoreOccurrence,
    }
    assert all(each.source.part_number == each.part_number for each in door.parts)
    assert all(each.source.id == each.name for each in door.connectors + door.splices)
    for each in records:
        for field in dataclasses.fields(each):
            assert "bindings" not in type(getattr(each, field.name)).__module__


def test_objects_need_no_ids_and_may_be_shared_or_of_a_subclass(bindings):
    vec = bindings("vec-2.1.0")
    content = vec.load(HARNESS)
    for element in vec.walk(content):
        element.xml_id = None
    content.vec_version = vec.VecVersion.V2_1_0.value.replace("1", "0")
    first, second, *_ = vec.Index(content).of_type(vec.WireElementReference)
    first.xml_id = second.xml_id = "twice"
    second.wire_length = first.wire_length

    class Longer(vec.NumericalValue):
        pass

    length = first.wire_length[0]
    length.length_value = Longer(
        value_component=77, unit_component=length.length_value.unit_component
    )
    harness = opened(content)
    assert [(w.source, w.length_mm) for w in harness.wires[:2]] == [
        (first, 77),
        (second, 77),
    ]
    assert harness.warnings == () and content.xml_id is None


def test_a_flaw_in_the_objects_gives_a_warning_with_the_object(bindings):
    vec = bindings("vec-2.1.0")
    content = vec.load(HARNESS)
    index = vec.Index(content)
    first, second, third, _ = index.of_type(vec.WireElementReference)
    first.wire_length[0].length_value.unit_component = vec.SIUnit(si_unit_name="Metre")
    second.wire_length[0].length_value.value_component = "long\0"
    third.wire_length.append(third)
    index.ancestor(first, vec.PartOccurrence).part.part_number = 4711
    harness = opened(content)
    assert [wire.length_mm for wire in harness.wires[:3]] == [None, None, 1100]
    assert harness.wires[0].part_number == "4711"
    about = {each.object for each in harness.warnings}
    assert about >= {first, second, third, first.wire_length[0].length_value}
    assert {each.line for each in harness.warnings} == {None}


def test_what_holds_no_harness_is_refused(bindings, tmp_path):
    vec = bindings("vec-2.1.0")
    demo = build(ROOT / "tests" / "stored" / "model-1.json", tmp_path / "demo")
    (tmp_path / "empty").mkdir()
    for source, message in [
        (
            vec.load(HARNESS).part_version[0],
            "no root of a document; give the VecContent",
        ),
        (demo.load(ROOT / "tests" / "stored" / "written-1.xml"), "has no harnesses"),
        (4711, "a int holds no harness"),
        (io.StringIO("<a/>"), "binary mode"),
        (b"<a/>", "<bytes> cannot be read"),
        (tmp_path / "empty", "holds no KBL or VEC document"),
        (vec.VecContent(vec_version="2.1.0"), "it holds no harness"),
    ]:
        with pytest.raises(vecgen.InputError, match=message):
            opened(source)


def test_a_line_is_that_of_the_start_tag_and_not_of_a_comment(tmp_path):
    text = DOOR.read_text("utf-8").replace(' id="w1"', '\n id="w1"')
    text = text.replace("<Harness ", '<!-- <Old id="w1"/> -->\n<Harness ')
    wire = next(each for each in opened(text.encode()).wires if each.wire == "W1")
    assert (
        text.splitlines()[wire.line - 1].strip().startswith("<General_wire_occurrence")
    )
    vecgen.convert(HARNESS, tmp_path / "h.json", **OFFLINE)
    wire = opened(tmp_path / "h.json").wires[0]
    lines = (tmp_path / "h.json").read_text("utf-8").splitlines()
    assert "{" in lines[wire.line - 1] and '"W1"' in "".join(lines[wire.line - 1 :][:5])


def test_the_examples_of_the_manual_run(bindings, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setitem(sys.modules, "vec_2_1_0", bindings("vec-2.1.0"))
    names = {}
    page = next((ROOT / "docs").rglob("harness.md")).read_text("utf-8")
    for code in re.findall(r"(?s)```python\n(.*?)```", page):
        exec(code, names)
    assert len(names["through"]) == XML.xpath(
        "count(Routing[contains(Segments, 'body_hinge')])"
    )
    rows = vecgen.table("wires", DOOR, variant="DOOR-FL-BASIC")
    volume = sum(row["length_mm"] * row["cross_section_mm2"] for row in rows)
    assert names["grams"] == pytest.approx(volume * 8.96 / 1000) and volume > 0
    added = [
        (row["to"], row["length_mm"] - old["length_mm"])
        for row, old in zip(
            names["longer"], vecgen.table("wires", HARNESS), strict=True
        )
    ]
    assert set(added) == {("X2", 0), ("X3", 50)}


def test_the_fields_that_the_tables_are_said_to_read_exist():
    for reads in [each for lists in relevance.READ_BY.values() for each in lists]:
        for cls, fields in reads.items():
            package = own_kbl if ".kbl." in cls.__module__ else own_vec
            assert {*fields.split()} - {"*"} <= {m.name for m in package.members(cls)}


@pytest.mark.parametrize(
    "output, class_name, member, expected",
    [
        ("wires", "CoreSpecification", "crossSectionArea", True),
        ("wires", "CoreSpecification", "material", False),
        ("parts", "CoreSpecification", "crossSectionArea", False),
        ("parts", "OccurrenceOrUsage", "identification", True),
        ("parts", "Module_configuration", "", False),
        ("parts of a variant", "Module_configuration", "Controlled_components", True),
        ("drawing", "B_spline_curve", "Degree", True),
        ("wires", "NoSuchClass", "", False),
    ],
)
def test_a_flaw_affects_what_reads_its_member(output, class_name, member, expected):
    assert relevance.affects(output, class_name, member) is expected


def test_an_entry_says_as_data_what_it_is_about(tmp_path):
    tree = etree.parse(DOOR)
    tree.find(".//Extremities/Contact_point").text = "nothing"
    tree.write(tmp_path / "a.kbl")
    report = vecgen.convert(
        tmp_path / "a.kbl", tmp_path / "a.vec", to="vec-2.2.0", **OFFLINE
    )
    (loss,) = report.losses
    assert (loss.rule, loss.class_name, loss.member) == (
        "dangling-reference",
        "Extremity",
        "Contact_point",
    )
    assert pickle.loads(pickle.dumps(loss)) == loss
