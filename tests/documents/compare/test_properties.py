"""`compare` sees no ids and no order, and misses nothing that changes a table."""

import random
import warnings

import pytest
from lxml import etree

import vecgen
from tests.support import CASES, ROOT

REV_A = CASES / "compare" / "rev-a.kbl"
OURS = [REV_A, ROOT / "examples" / "harness.kbl", ROOT / "examples" / "harness.vec"]
REAL = [
    "kbl/vobes_sample_kbl24_generator_cable.kbl",
    "vec/routing-examples.vec",
    pytest.param("kbl/vobes_sample_kbl24_ksk_main_harness.kbl", marks=pytest.mark.slow),
]


@pytest.fixture(params=[*OURS, *REAL], ids=lambda path: str(path).rpartition("/")[2])
def source(request):
    if request.param in OURS:
        return request.param
    return request.getfixturevalue("documents") / request.param


def count_of(source):
    """How many edits to try. A large file gets few."""
    return 1 if source.stat().st_size > 500_000 else 6


def differences(a, b, revisions):
    items = vecgen.compare(a, b, revisions=revisions).items
    return [item for item in items if item.differences or not (item.a and item.b)]


def renumber(elements, chance):
    """Shuffle the ids, in KBL's module lists too."""
    old = [element.xml_id for element in elements]
    new = dict(zip(old, chance.sample(old, len(old)), strict=True))
    for element in elements:
        element.xml_id = new[element.xml_id]
        if getattr(element, "configuration_type", None) == "module list":
            words = element.logistic_control_information.split()
            chance.shuffle(words)
            element.logistic_control_information = " ".join(map(new.get, words))


@pytest.mark.slow
@pytest.mark.parametrize("revisions", [False, True])
def test_new_ids_and_a_new_order_are_no_difference(
    source, revisions, bindings, model_of, tmp_path
):
    chance = random.Random(str(revisions))
    release = vecgen.compare(source, source).release
    package, model = bindings(release), model_of(release)
    with warnings.catch_warnings(action="ignore"):
        content = package.load(source)
    for element in list(package.walk(content)):
        for member in package.members(element):
            value = getattr(element, member.name)
            stated = model.member(package.spec_name(element), member.spec_name)
            if type(value) is list and not stated.ordered:
                chance.shuffle(value)
    renumber(list(package.walk(content)), chance)
    package.dump(content, tmp_path / source.name)
    assert differences(source, tmp_path / source.name, revisions) == []


def tables(path):
    found = []
    for harness in vecgen.open_harnesses(path):
        for chosen in [harness, *(harness.select(v.name) for v in harness.variants)]:
            found.append((chosen.selected, chosen.wires, chosen.parts))
    return found


def edit(tree, chance):
    """Swap two ids, or two references, of objects of one kind."""
    kinds = {}
    for element in tree.xpath("//*[@id]"):
        kinds.setdefault(element.tag, []).append(element)
    wanted = ("Module", "Terminal_occurrence", "Component", "Cavities", "WireEnd")
    tags = [tag for tag in wanted if len(kinds.get(tag, ())) > 1]
    a, b = (each.get("id") for each in chance.sample(kinds[chance.choice(tags)], 2))
    texts = [e for e in tree.iter(etree.Element) if {a, b} & {*(e.text or "").split()}]
    if texts and chance.random() < 0.5:
        tag = chance.choice(texts).tag
        texts = [each for each in texts if each.tag == tag]
    for element in texts:
        words = ({a: b, b: a}.get(word, word) for word in element.text.split())
        element.text = " ".join(words)


@pytest.mark.slow
@pytest.mark.parametrize("revisions", [False, True])
def test_whatever_changes_a_table_is_a_difference(source, revisions, tmp_path):
    chance = random.Random(source.name)
    revised, changed = tmp_path / "revised.xml", tmp_path / "changed.xml"
    tree = etree.parse(source)
    if revisions:
        for version in tree.xpath("/*/Harness/Version | /*/*/DocumentVersion"):
            version.text = "next"
    tree.write(revised)
    before = tables(revised)
    tried = 0
    for _ in range(40 * count_of(source)):
        tree = etree.parse(revised)
        edit(tree, chance)
        tree.write(changed)
        if tables(changed) != before:
            assert differences(source, changed, revisions)
            tried += 1
            if tried == count_of(source):
                break
    assert tried


def text_of(name, **options):
    return vecgen.compare(REV_A, CASES / "compare" / name, **options).to_text()


def test_a_clip_that_moves_to_another_module_is_a_conflict():
    text = text_of("rev-b-clip-moved.kbl")
    assert "conflict: Harness" in text
    assert "module Acme / BASE / 1 != module Acme / OPT / 1  (A:207, B:207)" in text


def test_other_ids_of_modules_are_no_change():
    assert text_of("rev-b-ids-only.kbl").endswith("unchanged: 6\n")
    assert "hint" not in text_of("rev-b-ids-only.kbl", revisions=True)


def test_like_terminals_that_swap_modules_are_shown_with_revisions():
    text = text_of("rev-b-terminals-swapped.kbl", revisions=True)
    assert "X2.1 and module Acme / BASE / 1 > module configuration -> nothing" in text
    assert (
        "nothing -> named by connector X2 > contact point X2.1 and module Acme / OPT"
        in text
    )
    assert "hint: vecgen table wires B --since A" in text


def test_they_are_shown_beside_other_differences_too(tmp_path):
    swapped = (CASES / "compare" / "rev-b-terminals-swapped.kbl").read_text()
    (tmp_path / "b.kbl").write_text(swapped.replace(">2027<", ">2028<"))
    text = vecgen.compare(REV_A, tmp_path / "b.kbl", revisions=True).to_text()
    assert "2028" in text
    assert text.count("named by") == 4


def test_only_a_changed_harness_gets_the_hint(tmp_path):
    source = ROOT / "examples" / "harness.vec"
    tree = etree.parse(source)
    tree.xpath("//Component/Identification")[0].text = "renamed"
    tree.write(tmp_path / "b.vec")
    assert (
        "--since"
        in vecgen.compare(source, tmp_path / "b.vec", revisions=True).to_text()
    )
    assert "--since" not in vecgen.compare(source, tmp_path / "b.vec").to_text()
    (tmp_path / "b.kbl").write_text(
        REV_A.read_text().replace("<Description>", "<Description>new ", 1)
    )
    text = vecgen.compare(REV_A, tmp_path / "b.kbl", revisions=True).to_text()
    assert "conflict" in text and "--since" not in text
