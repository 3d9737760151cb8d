import copy
import itertools
import json
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.runtime.documents import Filler, new_content, new_document, new_part
from tests.runtime.validate.test_validating import command
from vecgen.codegen.naming.python import Names
from vecgen.runtime.compare.lists import ListMatcher


def statuses(vec, a, b):
    return [item.status for item in vec.compare(a, b)]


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
    assert [item.status for item in others] == ["unchanged"] * 2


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


def test_a_value_that_one_side_leaves_out_is_no_conflict(vec, pair):
    pair[1].document_version[0].file_name = "sheet.pdf"
    sheet = vec.compare(*pair)[0]
    assert sheet.status == "consistent"
    assert list(map(str, sheet.differences)) == ["file_name: nothing | 'sheet.pdf'"]


def test_a_specification_that_changes_its_class_is_a_conflict(vec, pair):
    for content in pair:
        specifications = content.document_version[0].specification
        specifications.append(vec.GeneralTechnicalPartSpecification(identification="t"))
    specifications[1] = vec.PartOrUsageRelatedSpecification(identification="t")
    (difference,) = vec.compare(*pair)[0].differences
    assert difference.path == "specification[t]"
    assert difference.conflict


def test_conflicts_are_listed_before_other_differences(vec, pair):
    sheet = pair[1].document_version[0]
    sheet.file_name = "sheet.pdf"
    sheet.specification[0].mass_information[0].value.value_component = 3.0
    differences = vec.compare(*pair)[0].differences
    assert [difference.conflict for difference in differences] == [True, False]


@given(st.sets(st.tuples(st.integers(0, 3), st.integers(0, 3))))
def test_as_many_items_are_paired_as_any_order_would_pair(fitting):
    lists = ListMatcher(range(4), range(4))
    lists.by_fit(lambda *pair: pair in fitting, lambda item: [item % 2])
    best = max(
        len(fitting.intersection(enumerate(order)))
        for order in itertools.permutations(range(4))
    )
    assert set(lists.pairs.items()) <= fitting
    assert len(set(lists.pairs.values())) == best


def test_long_lists_of_like_items_are_paired_whole():
    lists = ListMatcher(range(200), range(200))
    lists.by_fit(lambda ours, theirs: True, lambda item: ["alike"])
    assert lists.done


@given(st.text("ab", max_size=4), st.text("ab", max_size=4))
def test_lists_pair_in_order_only_if_one_is_a_subsequence_of_the_other(left, right):
    short, long = sorted((left, right), key=len)
    expected = tuple(short) in itertools.combinations(long, len(short))
    lists = ListMatcher(left, right)
    assert lists.in_order(str.__eq__) == expected
    assert len(lists.pairs) == (len(short) if expected else 0)


@pytest.mark.parametrize("only_unique, pairs", [(False, {0: 1, 2: 0}), (True, {2: 0})])
def test_a_repeated_key_pairs_in_order_unless_it_must_be_unique(only_unique, pairs):
    lists = ListMatcher(["a", "a", "b", None], ["b", "a", None])
    lists.by_key(lambda item: item, only_unique=only_unique)
    assert lists.pairs == pairs


def test_a_changed_target_without_identity_is_not_blamed_on_its_referrer(bindings):
    vec = bindings("vec/v210")

    def drawing(x):
        point = vec.CartesianPoint2D(x=x, y=0.0)
        node = vec.GeometryNode2D(identification="n", cartesian_point=point)
        block = vec.BuildingBlockSpecification2D(
            identification="b",
            base_unit=None,
            bounding_box=None,
            cartesian_point=[point],
            geometry_node=[node],
        )
        document = new_document(vec, specification=[block])
        return new_content(vec, document_version=[document])

    (document,) = vec.compare(drawing(1.0), drawing(2.0))
    assert list(map(str, document.differences)) == [
        "specification[b].cartesian_point[0].x: 1.0 != 2.0"
    ]


def test_order_counts_where_the_page_says_ordered(bindings, documents):
    vec = bindings("vec/v210")
    a, b = (vec.load(documents / "vec/routing-examples.vec") for _ in "ab")
    next(
        path for path in vec.Index(b).of_type(vec.Path) if len(path.segment) > 1
    ).segment.reverse()
    assert statuses(vec, a, b).count("conflict") == 1


@pytest.mark.slow
def test_the_command_exits_with_1_on_a_conflict(vec, pair, tmp_path):
    pair[1].part_version[0].primary_part_type = "Tape"
    for content, name in zip(pair, "ab", strict=True):
        vec.dump(content, tmp_path / name)
    result = command(vec, "compare", tmp_path / "a", tmp_path / "b", "--format", "json")
    item = json.loads(result.stdout)["items"][-1]
    line = (tmp_path / "b").read_text().partition(">Tape<")[0].count("\n") + 1
    assert (result.returncode, item["status"], item["differences"]) == (
        1,
        "conflict",
        [
            {
                "path": "primary_part_type",
                "a": "Wire",
                "b": "Tape",
                "conflict": True,
                "line_a": line,
                "line_b": line,
            }
        ],
    )
    assert [
        command(vec, "compare", tmp_path / "a", tmp_path / name).returncode
        for name in "ac"
    ] == [0, 2]


class Subject(tuple):
    """When a test fails, Hypothesis prints its arguments, and would follow every reference."""

    def _repr_pretty_(self, printer, cycle):
        printer.text("subject")


@pytest.fixture(scope="module", params=["real", "random"])
def subject(request, bindings, model_of):
    """A document, and a function that gives each field of its items with the model's member."""
    vec, model = bindings("vec/v210"), model_of("vec/v210")
    names = Names(model)
    if request.param == "real":
        documents = request.getfixturevalue("documents")
        content = vec.load(documents / "vec/routing-examples.vec")
    else:
        content = Filler(model, vec, 1).root
        for number, element in enumerate(vec.Index(content).of_type(vec.ItemVersion)):
            element.company_name = str(number)

    def fields(root):
        index = vec.Index(root)
        inside = [
            element
            for element in index
            if isinstance(element, vec.ItemVersion)
            or index.ancestor(element, vec.ItemVersion)
        ]
        return [
            (element, names.field(member), member)
            for element in inside
            for member in model.members(type(element).__name__)
            if getattr(element, names.field(member)) not in (None, [])
            and member.name != "digitalRepresentationIndex"
        ]

    return Subject((vec, model, content, fields))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*other-version")
@settings(max_examples=5)
@given(seed=st.integers())
def test_new_ids_and_shuffled_lists_are_no_change(subject, seed):
    vec, _, a, fields = subject
    b, chance = copy.deepcopy(a), random.Random(seed)
    for element, name, member in fields(b):
        element.xml_id = None
        if member.multiplicity.many and not member.ordered:
            chance.shuffle(getattr(element, name))
    chance.shuffle(b.document_version)
    assert set(statuses(vec, a, vec.loads(vec.dumps(b)))) == {"unchanged"}


@pytest.fixture(scope="module")
def droppable(subject):
    """The positions among the fields of those that are optional, and that nothing refers into."""
    vec, _, content, fields = subject
    referred = vec.Index(content)
    return [
        position
        for position, (element, name, member) in enumerate(fields(content))
        if not member.multiplicity.lower
        and not any(
            referred.referrers(inner)
            for held in _held(vec, element, name, member)
            for inner in vec.Index(held)
        )
    ]


@pytest.mark.slow
@settings(max_examples=12)
@given(seed=st.integers(), count=st.sampled_from([1, 5, 40]))
def test_less_optional_data_is_consistent(subject, droppable, seed, count):
    vec, _, a, fields = subject
    b, chance = copy.deepcopy(a), random.Random(seed)
    copied_fields = fields(b)
    for position in chance.sample(droppable, count):
        element, name, member = copied_fields[position]
        setattr(
            element,
            name,
            getattr(element, name)[1:] if member.multiplicity.many else None,
        )
    for found in (statuses(vec, a, b), statuses(vec, b, a)):
        assert set(found) - {"unchanged"} == {"consistent"}


def _held(vec, owner, name, member):
    values = (
        getattr(owner, name) if member.multiplicity.many else [getattr(owner, name)]
    )
    return [
        element
        for element in values
        if isinstance(element, vec.Element) and member.kind != "reference"
    ]


@pytest.mark.slow
@settings(max_examples=12)
@given(seed=st.integers())
def test_a_changed_value_is_one_conflict(subject, seed):
    vec, model, a, fields = subject
    b, identity = copy.deepcopy(a), dict(model.identity)
    element, name, member = random.Random(seed).choice(
        [
            (element, name, member)
            for element, name, member in fields(b)
            if member.type in ("String", "Double")
            and member.name not in identity.get(type(element).__name__, ())
        ]
    )
    value = "changed" if member.type == "String" else 12345.0
    setattr(element, name, [value] if member.multiplicity.many else value)
    assert [status for status in statuses(vec, a, b) if status != "unchanged"] == [
        "conflict"
    ]
