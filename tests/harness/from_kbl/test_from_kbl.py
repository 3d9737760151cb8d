"""KBL to VEC as a whole: the result is valid, loses nothing, invents nothing, and repeats."""

import copy
import importlib.util
import itertools
import random
from functools import cache

import pytest
from lxml import etree

import vecgen
from tests.runtime.documents import Filler
from tests.support import ROOT

EXAMPLE = ROOT / "examples" / "harness.kbl"
REAL = [
    "battery_plus_cable",
    "generator_cable",
    "ksk_main_harness",
    "mit_sicherungstraeger",
]
TARGETS = ["vec-2.2.0", "vec-2.1.0"]


@pytest.fixture(scope="module")
def judge(upstream):
    """It reads the same facts from a KBL and from a VEC file, with lxml alone."""
    path = upstream.parent / "tools" / "harness_facts.py"
    if not path.exists():
        pytest.skip(f"{path} is missing")
    spec = importlib.util.spec_from_file_location("harness_facts", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.kbl_facts = cache(module.kbl_facts)
    return module


@pytest.fixture
def convert(schema_of, tmp_path):
    """Convert a file, and give the report and the result's path. The result is valid by its XSD."""

    def run(source, to="vec-2.2.0", name="out.vec", **options):
        report = vecgen.convert(source, tmp_path / name, to=to, **options)
        assert report.written, report.to_text()
        schema_of(to).assertValid(etree.parse(tmp_path / name))
        return report, tmp_path / name

    return run


def errors(path):
    problems = vecgen.validate(path).problems
    return [problem for problem in problems if problem.severity == "error"]


def save(tree, path):
    tree.write(path, encoding="utf-8", xml_declaration=True)
    return path


@pytest.mark.parametrize("to", TARGETS)
@pytest.mark.parametrize("name", [*REAL, "example"])
def test_no_fact_is_lost_or_invented(convert, judge, documents, name, to):
    source = documents / "kbl" / f"vobes_sample_kbl24_{name}.kbl"
    if name == "example":
        source = EXAMPLE
    report, result = convert(source, to)
    assert report.losses == ()
    assert errors(result) == []
    before, after = judge.kbl_facts(source, dissolve=True), judge.vec_facts(result)
    if name == "ksk_main_harness":
        # Here the judge is wrong for a sound output. Three configurations share the key /OVMM, and
        # a part may have only one bill of material (TC-0003), so the further bills describe no part.
        for fact in [fact for fact in after["contents"] if fact[0] == ""]:
            after["contents"]["/OVMM", *fact[1:]] += after["contents"].pop(fact)
    assert len(before) >= 10
    assert dict(after) == dict(before)


@pytest.fixture(scope="module")
def filled(bindings, model_of, tmp_path_factory):
    """A file with every class and member, in which each text and each number occurs only once."""
    kbl = bindings("kbl-2.5.sr1")
    root = Filler(model_of("kbl-2.5.sr1"), kbl, 1).root
    numbers = itertools.count(100_001)
    marks = []
    for element in kbl.walk(root):
        for member in kbl.members(element):
            old = getattr(element, member.name)
            if member.type not in (str, float) or old in (None, []):
                continue
            count = len(old) if isinstance(old, list) else 1
            values = [next(numbers) + 0.5 for _ in range(count)]
            if member.type is str:
                values = [f"text{value}" for value in values]
            marks += (
                (f"{kbl.spec_name(element)}.{member.spec_name}", str(value))
                for value in values
            )
            setattr(
                element, member.name, values if isinstance(old, list) else values[0]
            )
    root.version_id = "2.5 SR-1"
    path = tmp_path_factory.mktemp("filled") / "all.kbl"
    kbl.dump(root, path)
    return path, marks


@pytest.mark.parametrize("to", TARGETS)
def test_every_text_and_number_of_every_member_arrives(convert, filled, to):
    path, marks = filled
    report, result = convert(path, to)
    # The name of an assembly's member arrives after that of the assembly.
    texts = (element.text or "" for element in etree.parse(result).iter())
    arrived = {word.rpartition("-")[2] for text in texts for word in text.split()}
    missing = {subject for subject, value in marks if value not in arrived}
    assert len(marks) > 1000
    # A fraction of a segment's length arrives as an offset, which the judge checks.
    fractions = {
        "Fixing_assignment.Location",
        "Protection_area.Start_location",
        "Protection_area.End_location",
    }
    assert missing - fractions == set()
    assert report.losses == ()


@pytest.mark.parametrize("name", ["kbl-2.3.sr1", "kbl-2.4.sr1"])
def test_an_earlier_kbl_release_with_every_member_loses_no_value(
    convert, bindings, model_of, tmp_path, name
):
    kbl = bindings(name)
    root = Filler(model_of(name), kbl, 1).root
    root.version_id = name.removeprefix("kbl-")
    kbl.dump(root, tmp_path / "all.kbl")
    report, _ = convert(tmp_path / "all.kbl", allow_loss=True)
    # KBL 2.4 allows objects of this class, which has no members. Later it is abstract.
    messages = [entry.message for entry in report.losses]
    assert [text for text in messages if "this Abstract_slot" not in text] == []


def other_text(element, ids, siblings):
    """Another value of the same kind. None where the file shows no other."""
    words = element.text.split()
    if words[0] in ids:
        return next(
            (text for text in siblings if set(text.split()) != set(words)), None
        )
    return element.text + "1"


@pytest.mark.slow
def test_a_change_of_any_value_or_reference_changes_the_result(convert, tmp_path):
    tree = etree.parse(EXAMPLE)
    ids = set(tree.xpath("//@id"))
    original = convert(EXAMPLE)[1].read_bytes()
    by_member = {}
    for element in tree.xpath("//*[not(*) and normalize-space() and . != '/NULL']"):
        by_member.setdefault((element.getparent().tag, element.tag), []).append(element)
    unnoticed = []
    for member, (element, *others) in by_member.items():
        old = element.text
        if new := other_text(element, ids, [other.text for other in others]):
            element.text = new
            source = save(tree, tmp_path / "edited.kbl")
            report = vecgen.convert(source, tmp_path / "edited.vec", to="vec-2.2.0")
            if report.written and (tmp_path / "edited.vec").read_bytes() == original:
                unnoticed.append(member)
            element.text = old
    assert len(by_member) > 100
    assert unnoticed == []


def test_the_same_input_gives_the_same_bytes(convert):
    first, second = (convert(EXAMPLE, name=name)[1] for name in ("a.vec", "b.vec"))
    assert first.read_bytes() == second.read_bytes()


def exported_again(source, target, model):
    """Write the same harness with other ids, and with its objects in the opposite order."""
    tree = etree.parse(source)
    ids = {
        element.get("id"): f"n{place}"
        for place, element in enumerate(tree.xpath("//*[@id]")[::-1])
    }
    with_ids = {
        member.element for member in model.own_members() if member.kind == "reference"
    }
    with_ids.add("Logistic_control_information")
    for element in tree.iter(etree.Element):
        words = (element.text or "").split()
        if element.get("id"):
            element.set("id", ids[element.get("id")])
        elif words and element.tag in with_ids and all(word in ids for word in words):
            element.text = " ".join(ids[word] for word in words)
    for parent in tree.xpath("/* | /*/Harness"):
        children = parent.findall("*")
        groups = itertools.groupby(children, key=lambda child: child.tag)
        parent[:] = [child for _, group in groups for child in list(group)[::-1]]
    return save(tree, target)


def test_two_exports_of_one_harness_compare_as_unchanged(convert, model_of, tmp_path):
    other = exported_again(EXAMPLE, tmp_path / "again.kbl", model_of("kbl-2.5.sr1"))
    a, b = convert(EXAMPLE, name="a.vec")[1], convert(other, name="b.vec")[1]
    assert a.read_bytes() != b.read_bytes()
    assert {item.status for item in vecgen.compare(a, b)} == {"unchanged"}


def damage(tree, chance):
    """Remove, repeat or empty one element, or let it refer to something else."""
    ids = tree.xpath("//@id")
    by_tag = {}
    for element in tree.xpath("/*//*"):
        by_tag.setdefault((element.getparent().tag, element.tag), []).append(element)
    key = chance.choice(sorted(by_tag))
    element = chance.choice(by_tag[key])
    is_reference = (element.text or " ").split(" ")[0] in ids
    kind = chance.choice(["remove", "repeat", "text", "text"])
    if kind == "repeat":
        twin = copy.deepcopy(element)
        for inner in twin.xpath("descendant-or-self::*[@id]"):
            inner.set("id", f"{inner.get('id')}_twin{len(ids)}")
        element.addnext(twin)
    elif kind == "remove" or len(element):
        element.getparent().remove(element)
    elif is_reference:
        element.text = chance.choice(
            [chance.choice(ids), chance.choice(by_tag[key]).text]
        )
    else:
        element.text = chance.choice(
            ["", "/NULL", "0", "1", chance.choice(by_tag[key]).text]
        )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_a_flawed_file_gives_a_valid_result_and_no_error_of_our_making(
    convert, tmp_path, seed
):
    tree, chance = etree.parse(EXAMPLE), random.Random(seed)
    for _ in range(1 + seed % 6):
        damage(tree, chance)
    source = save(tree, tmp_path / "flawed.kbl")
    report, result = convert(source, allow_loss=True)
    assert all(entry.line for entry in report.losses)
    if not errors(source):
        assert (report.losses, errors(result)) == ((), [])


def test_a_dangling_reference_is_a_loss_with_its_line(convert, tmp_path):
    tree = etree.parse(EXAMPLE)
    part = tree.xpath("//General_wire_occurrence/Part")[0]
    part.text = "gone"
    source = save(tree, tmp_path / "flawed.kbl")
    report = vecgen.convert(source, tmp_path / "refused.vec", to="vec-2.2.0")
    (loss,) = report.losses
    assert ">gone<" in source.read_text("utf-8").splitlines()[loss.line - 1]
    assert not (tmp_path / "refused.vec").exists()
    ends = "count(//WireEnd)"
    whole = etree.parse(convert(EXAMPLE, name="whole.vec")[1])
    assert etree.parse(convert(source, allow_loss=True)[1]).xpath(ends) == whole.xpath(
        ends
    )


@pytest.mark.parametrize("to", ["vec-2.0.2", "vec-1.2.0"])
def test_older_releases_follow_through_the_steps(convert, to):
    report, result = convert(EXAMPLE, to, allow_loss=True)
    assert report.needs == ()
    wires = etree.parse(EXAMPLE).xpath("count(//General_wire_occurrence)")
    assert etree.parse(result).xpath("count(//Role[WireSpecification])") == wires


def test_json_goes_in_and_comes_out(convert, tmp_path):
    vecgen.convert(EXAMPLE, tmp_path / "kbl.json")
    assert vecgen.convert(
        tmp_path / "kbl.json", tmp_path / "vec.json", to="vec-2.2.0"
    ).written
    compared = vecgen.compare(tmp_path / "vec.json", convert(EXAMPLE)[1])
    assert {item.status for item in compared} == {"unchanged"}
