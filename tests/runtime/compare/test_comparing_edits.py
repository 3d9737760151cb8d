"""`compare` sees every edit. The edits are made to the XML, without the bindings."""

import copy
import random
import re

import pytest
from lxml import etree

from tests.runtime.documents import new_content, new_part
from tests.runtime.validate.test_validating import command
from tests.support import HARNESS, ROOT

pytestmark = pytest.mark.filterwarnings("ignore")

CASES = ROOT / "tests" / "cases" / "compare"
BATTERY = "kbl/vobes_sample_kbl24_battery_plus_cable.kbl"
FUSE_BOX = "kbl/vobes_sample_kbl24_mit_sicherungstraeger.kbl"
FILES = [
    ("vec/v210", HARNESS.name, 30),
    ("kbl/v24-sr1", BATTERY, 60),
    ("kbl/v25-sr1", BATTERY, 30),
    ("kbl/v24-sr1", FUSE_BOX, 12),
    ("vec/v113", "vec/VEC113_sample.vec", 20),
    ("vec/v120", "vec/VEC120_sample.vec", 20),
    ("vec/v200", "vec/VEC200_sample.vec", 20),
    ("vec/v210", "vec/routing-examples.vec", 60),
    ("vec/v210", "vec/coroflex-ti-9-2611-35.vec", 30),
]


@pytest.fixture
def path(request, name):
    """Our own example, or else one of upstream's documents."""
    if name == HARNESS.name:
        return HARNESS
    return request.getfixturevalue("documents") / name


@pytest.fixture
def kbl(bindings):
    return bindings("kbl/v24-sr1")


@pytest.fixture
def pair(kbl, documents):
    return kbl.load(documents / BATTERY), kbl.load(documents / BATTERY)


def changes(package, a, b):
    items = package.compare(a, b)
    return [(item.type, item.status) for item in items if item.status != "unchanged"]


def by_id(root):
    return {node.get("id"): node for node in root.iter("*") if node.get("id")}


def is_reference(node, ids):
    """An id may also be a name, so the text beside its own id is none."""
    words = (node.text or "").split()
    return (
        bool(words)
        and all(word in ids for word in words)
        and node.getparent().get("id") not in words
    )


def edit(root, chance):
    """Change a value, redirect a reference, or drop or repeat an element. Say which."""
    ids = by_id(root)
    node = chance.choice(list(root.iterdescendants("*")))
    where = root.getroottree().getpath(node)
    kind = chance.choice(["change", "change", "drop", "repeat"])
    if kind == "drop":
        node.getparent().remove(node)
    elif kind == "repeat":
        twin = copy.deepcopy(node)
        for inner in by_id(twin).values():
            inner.set("id", inner.get("id") + "_again")
        node.addnext(twin)
    elif node.get("id"):
        return None
    elif is_reference(node, ids):
        words = node.text.split()
        at = chance.randrange(len(words))
        target = ids[words[at]]
        others = [
            name
            for name, other in ids.items()
            if other.tag == target.tag and values(other) != values(target)
        ]
        if not others:
            return None
        words[at] = chance.choice(others)
        node.text = " ".join(words)
    else:
        node.text = other_value(node.text or "")
    return f"{kind} {where}"


def values(node):
    return [(leaf.tag, leaf.text) for leaf in node.iter("*") if len(leaf) == 0]


def other_value(text):
    if text in ("true", "false"):
        return "false" if text == "true" else "true"
    if digit := re.search(r"\d", text):
        return f"{text[: digit.start()]}{int(digit[0]) % 9 + 1}{text[digit.end() :]}"
    return text + "x"


@pytest.mark.slow
@pytest.mark.parametrize("folder, name, count", FILES)
def test_after_any_single_edit_not_everything_is_unchanged(
    bindings, path, folder, name, count
):
    package, chance = bindings(folder), random.Random(name)
    original = package.load(path)
    tree = etree.parse(path).getroot()
    seen, missed = 0, []
    while seen < count:
        root = copy.deepcopy(tree)
        done = edit(root, chance)
        if done is None:
            continue
        try:
            edited = package.loads(etree.tostring(root))
        except package.ReadError:
            continue
        seen += 1
        if not changes(package, original, edited):
            missed.append(done)
    assert missed == []


@pytest.mark.parametrize("folder, name", [file[:2] for file in FILES])
def test_a_file_with_new_ids_and_its_top_level_shuffled_is_unchanged(
    bindings, path, folder, name
):
    package, chance = bindings(folder), random.Random(name)
    renamed = package.load(path)
    objects = list(package.Index(renamed))
    chance.shuffle(objects)
    for number, element in enumerate(objects):
        element.xml_id = f"new{number}"
    for field in renamed.__dataclass_fields__:
        if isinstance(getattr(renamed, field), list):
            chance.shuffle(getattr(renamed, field))
    items = package.compare(package.load(path), package.loads(package.dumps(renamed)))
    assert {item.status for item in items} == {"unchanged"}


def test_a_changed_segment_length_is_a_conflict_of_the_harness(kbl):
    result = command(
        kbl, "compare", CASES / "segment-100.kbl", CASES / "segment-900.kbl"
    )
    assert result.returncode == 1
    assert result.stdout.splitlines()[:2] == [
        "conflict: Harness Example / H1 / 1",
        "    segment S1, physical length: 100.0 mm != 900.0 mm  (A:8, B:8)",
    ]


def test_a_moved_point_is_a_conflict_that_names_its_node(kbl, pair):
    pair[1].node[0].cartesian_point.coordinates[0] += 1
    (harness,) = [item for item in kbl.compare(*pair) if item.differences]
    conflicts = [found.path for found in harness.differences if found.conflict]
    assert harness.type == "Harness"
    assert "node[PNID1].cartesian_point" in conflicts


def test_when_all_points_have_moved_each_node_has_a_conflict(kbl, documents):
    a, b = (kbl.load(documents / FUSE_BOX) for _ in "ab")
    for point in b.cartesian_point:
        point.coordinates[0] += 1
    (harness,) = [item for item in kbl.compare(a, b) if item.type == "Harness"]
    conflicts = {found.path for found in harness.differences if found.conflict}
    assert {f"node[{node.id}].cartesian_point" for node in a.node} <= conflicts


def test_a_harness_without_its_routings_is_consistent(kbl, pair):
    pair[1].routing.clear()
    assert changes(kbl, *pair) == [("Harness", "consistent")]


def test_a_new_version_of_the_harness_takes_its_topology_along(kbl, pair):
    pair[1].harness.version = "2"
    pair[1].segment[0].virtual_length.value_component = 1.0
    assert changes(kbl, *pair) == [("Harness", "only-in-a"), ("Harness", "only-in-b")]


def test_without_a_harness_the_topology_belongs_to_the_root(kbl):
    a, b = (kbl.load(CASES / f"segment-{length}.kbl") for length in (100, 900))
    a.harness = b.harness = None
    assert changes(kbl, a, b) == [("KBL_container", "conflict")]


def test_a_unit_that_loses_its_prefix_changes_the_parts_that_use_it(kbl, pair):
    pair[1].general_wire[0].outside_diameter.unit_component.si_prefix = None
    assert ("General_wire", "conflict") in changes(kbl, *pair)


def test_another_header_is_no_conflict(kbl, pair):
    pair[1].version_id = "2.4"
    assert changes(kbl, *pair) == [("KBL_container", "consistent")]


def test_a_reference_tells_two_parts_with_one_key_apart(kbl, pair):
    for content in pair:
        first, second = content.connector_housing
        second.part_number, second.version = first.part_number, first.version
    pair[1].harness.connector_occurrence[0].part = second
    assert changes(kbl, *pair) == [("Harness", "conflict")]


def test_a_reference_that_moves_to_a_twin_is_seen(kbl, pair):
    for content in pair:
        twins = [kbl.TerminalOccurrence(part=content.general_terminal[0]) for _ in "ab"]
        content.harness.terminal_occurrence += twins
        content.harness.module[0].module_configuration.controlled_components.append(
            twins[0]
        )
        point = content.harness.connector_occurrence[0].contact_points[0]
        point.associated_parts = [twins[0]]
    assert changes(kbl, *pair) == []
    point.associated_parts = [twins[1]]
    assert changes(kbl, *pair) == [("Harness", "consistent")]


def test_two_libraries_with_their_own_history_do_not_conflict(vec):
    libraries = []
    for number in "12":
        old, new = new_part(vec, number), new_part(vec, number, part_version="b")
        entry = vec.ItemHistoryEntry(
            type="Sequence", predecessor_version=old, successor_version=new
        )
        libraries.append(
            new_content(vec, part_version=[old, new], item_history_entry=[entry])
        )
    assert changes(vec, *libraries)[-1] == ("VecContent", "consistent")
