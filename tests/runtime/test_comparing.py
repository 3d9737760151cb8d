import copy
import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.runtime.documents import Filler, new_content, new_document, new_part
from tests.runtime.test_validating import command
from vecgen.naming.python import Names


def statuses(vec, a, b):
    return [each.status for each in vec.compare(a, b)]


@pytest.fixture
def pair(vec):
    gram, part = vec.SIUnit(si_unit_name="Gram"), new_part(vec)
    mass = vec.MassInformation(
        value=vec.NumericalValue(unit_component=gram, value_component=2.0)
    )
    sheet = new_document(
        vec,
        specification=[
            vec.GeneralTechnicalPartSpecification(
                identification="s", described_part=[part], mass_information=[mass]
            )
        ],
    )
    drawing = new_document(vec, "2", related_document=[sheet])
    sheet.related_document.append(drawing)
    a = new_content(
        vec, document_version=[sheet, drawing], part_version=[part], unit=[gram]
    )
    return a, copy.deepcopy(a)


def test_a_change_shows_its_path_and_does_not_spread_to_referrers(vec, pair):
    pair[1].document_version[0].specification[0].mass_information[
        0
    ].value.value_component = 3.0
    changed, *others = vec.compare(*pair)
    assert (changed.type, changed.key, changed.status) == (
        "DocumentVersion",
        ("c", "1", "a"),
        "conflict",
    )
    assert list(map(str, changed.differences)) == [
        "specification[s].mass_information[0].value.value_component: 2.0 != 3.0"
    ]
    assert [each.status for each in others] == ["unchanged"] * 2


@pytest.mark.parametrize(
    "field, value, status",
    [
        ("si_prefix", "Kilo", "conflict"),
        ("exponent", 1, "unchanged"),
        ("un_ece_code", "GRM", "unchanged"),
    ],
)
def test_a_unit_counts_by_its_value(vec, pair, field, value, status):
    setattr(pair[1].unit[0], field, value)
    assert statuses(vec, *pair)[0] == status


def test_a_new_version_has_no_partner_and_its_referrers_have_changed(vec, pair):
    pair[1].part_version[0].part_version = "b"
    assert statuses(vec, *pair) == ["conflict", "unchanged", "only-in-a", "only-in-b"]


def test_another_representation_index_excuses_a_change(vec, pair):
    for content, index in zip(pair, "12", strict=True):
        content.document_version[0].digital_representation_index = (
            content.document_version[0].file_name
        ) = index
    assert statuses(vec, *pair)[0] == "new-representation"


def test_each_side_may_hold_specifications_that_the_other_lacks(vec, pair):
    pair[1].document_version[0].specification[0].identification = "other"
    assert statuses(vec, *pair)[0] == "consistent"


def test_order_counts_where_the_page_says_ordered(bindings, documents):
    vec = bindings("vec/v210")
    a, b = (vec.load(documents / "vec/routing-examples.vec") for _ in "ab")
    next(
        each for each in vec.Index(b).of_type(vec.Path) if len(each.segment) > 1
    ).segment.reverse()
    assert statuses(vec, a, b).count("conflict") == 1


def test_the_command_exits_with_1_on_a_conflict(vec, pair, tmp_path):
    pair[1].part_version[0].primary_part_type = "Tape"
    for content, name in zip(pair, "ab", strict=True):
        vec.dump(content, tmp_path / name)
    result = command(vec, "compare", tmp_path / "a", tmp_path / "b", "--format", "json")
    item = json.loads(result.stdout)["items"][-1]
    assert (result.returncode, item["status"], item["differences"]) == (
        1,
        "conflict",
        [{"path": "primary_part_type", "a": "Wire", "b": "Tape", "conflict": True}],
    )
    assert [
        command(vec, "compare", tmp_path / "a", tmp_path / each).returncode
        for each in "ac"
    ] == [0, 2]


@pytest.fixture(scope="module", params=["real", "random"])
def subject(request, bindings, model_of, documents):
    """A document, and a function that gives each field of its items with the model's member."""
    vec, model = bindings("vec/v210"), model_of("vec/v210")
    names = Names(model)
    if request.param == "real":
        content = vec.load(documents / "vec/routing-examples.vec")
    else:
        content = Filler(model, vec, 1).root
        for number, each in enumerate(vec.Index(content).of_type(vec.ItemVersion)):
            each.company_name = str(number)

    def fields(root):
        index = vec.Index(root)
        inside = [
            each
            for each in index
            if isinstance(each, vec.ItemVersion)
            or index.ancestor(each, vec.ItemVersion)
        ]
        return [
            (each, names.field(member), member)
            for each in inside
            for member in model.members(type(each).__name__)
            if getattr(each, names.field(member)) not in (None, [])
            and member.name != "digitalRepresentationIndex"
        ]

    return vec, model, content, fields


@settings(max_examples=5)
@given(seed=st.integers())
def test_new_ids_and_shuffled_lists_are_no_change(subject, seed):
    vec, _, a, fields = subject
    b, chance = copy.deepcopy(a), random.Random(seed)
    for each, name, member in fields(b):
        each.xml_id = None
        if member.multiplicity.many and not member.ordered:
            chance.shuffle(getattr(each, name))
    chance.shuffle(b.document_version)
    assert set(statuses(vec, a, vec.loads(vec.dumps(b)))) == {"unchanged"}


@settings(max_examples=12)
@given(seed=st.integers(), count=st.sampled_from([1, 5, 40]))
def test_less_optional_data_is_consistent(subject, seed, count):
    vec, _, a, fields = subject
    b, chance = copy.deepcopy(a), random.Random(seed)
    referred = vec.Index(b)
    droppable = [
        (each, name, member)
        for each, name, member in fields(b)
        if not member.multiplicity.lower
        and not any(
            referred.referrers(inner)
            for held in _held(vec, each, name, member)
            for inner in vec.Index(held)
        )
    ]
    for each, name, member in chance.sample(droppable, count):
        setattr(
            each, name, getattr(each, name)[1:] if member.multiplicity.many else None
        )
    for found in (statuses(vec, a, b), statuses(vec, b, a)):
        assert set(found) - {"unchanged"} == {"consistent"}


def _held(vec, owner, name, member):
    values = (
        getattr(owner, name) if member.multiplicity.many else [getattr(owner, name)]
    )
    return [
        each
        for each in values
        if isinstance(each, vec.Element) and member.kind != "reference"
    ]


@settings(max_examples=12)
@given(seed=st.integers())
def test_a_changed_value_is_one_conflict(subject, seed):
    vec, model, a, fields = subject
    b, identity = copy.deepcopy(a), dict(model.identity)
    each, name, member = random.Random(seed).choice(
        [
            (each, name, member)
            for each, name, member in fields(b)
            if member.type in ("String", "Double")
            and member.name not in identity.get(type(each).__name__, ())
        ]
    )
    value = "changed" if member.type == "String" else 12345.0
    setattr(each, name, [value] if member.multiplicity.many else value)
    assert [status for status in statuses(vec, a, b) if status != "unchanged"] == [
        "conflict"
    ]
