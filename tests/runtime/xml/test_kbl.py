import copy
import io
import pickle
from collections import Counter

import pytest

from tests.support import build, class_page, write_pages

MAIN = "kbl/vobes_sample_kbl24_ksk_main_harness.kbl"
FLAWS = {"reference-type": 25, "multiplicity": 1}

# The battery cable says that it is KBL 2.3.
pytestmark = pytest.mark.filterwarnings("ignore:.*other-version")


@pytest.fixture
def kbl(bindings):
    return bindings("kbl/v24-sr1")


class Pipe(io.BytesIO):
    """It cannot be read twice, so it takes the way through expat."""

    def seekable(self):
        return False


@pytest.mark.parametrize("stream", [io.BytesIO, Pipe])
def test_the_main_harness_loads_and_validate_reports_its_flaws(kbl, documents, stream):
    with pytest.warns(kbl.ReadWarning) as caught:
        content = kbl.load(stream((documents / MAIN).read_bytes()))
    assert [len(warning.message.problems) for warning in caught] == [4, 21, 1]
    assert ":38860: Modules holds 0" in str(caught[-1].message)
    assert Counter(each.rule for each in kbl.validate(content)) == FLAWS


def test_a_file_is_validated_with_lines(kbl, documents):
    problems = kbl.validate(documents / MAIN)
    assert Counter(each.rule for each in problems) == FLAWS
    assert (problems[0].line, problems[-1].line) == (14717, 38860)


@pytest.mark.filterwarnings("ignore")
def test_only_a_list_that_came_empty_is_written_empty(kbl, documents):
    content = kbl.load(documents / MAIN)
    assert kbl.dumps(pickle.loads(pickle.dumps(content))) == kbl.dumps(
        copy.deepcopy(content)
    )
    (empty,) = (
        each for each in content.harness.harness_configuration if not each.modules
    )
    empty.modules = []
    with pytest.raises(kbl.WriteError, match="lacks the required Modules"):
        kbl.dumps(content)


def test_names_and_unions_follow_the_standards_conventions(kbl, documents):
    content = kbl.load(documents / "kbl/vobes_sample_kbl24_battery_plus_cable.kbl")
    connector = content.harness.connector_occurrence[0]
    assert content.version_id == "2.3 SR-1" and connector.id != connector.xml_id
    assert isinstance(connector, kbl.LocatedComponent) and not isinstance(
        content, kbl.LocatedComponent
    )
    assert kbl.Index(content).of_type(kbl.WireOccurrence)


def test_a_changed_part_is_a_conflict(kbl, documents):
    first, second = (
        kbl.load(documents / "kbl/vobes_sample_kbl24_battery_plus_cable.kbl")
        for _ in range(2)
    )
    second.general_wire[0].description = "another"
    assert [
        each.type for each in kbl.compare(first, second) if each.status != "unchanged"
    ] == ["General_wire"]


@pytest.mark.parametrize(
    ("clips", "tapes", "legal"),
    [(0, 0, False), (1, 0, True), (1, 1, True), (2, 1, False)],
)
def test_the_bounds_of_a_selector_count_its_classes_together(
    selector_bindings, clips, tapes, legal
):
    kbl = selector_bindings
    holder = kbl.Holder(
        clip=[kbl.Clip() for _ in range(clips)], tape=[kbl.Tape() for _ in range(tapes)]
    )
    found = [problem.rule for problem in kbl.validate(holder)]
    assert found == ([] if legal else ["multiplicity"])


@pytest.fixture(scope="module")
def selector_bindings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("selector")
    kbl = {"standard": "KBL"}
    pages = write_pages(
        folder / "pages",
        class_page(
            "KBL_container", relations=[("Holder", "Holder", "0..*", "1")], **kbl
        ),
        class_page("Holder", relations=[("Items", "Item", "1..2", "1")], **kbl),
        class_page("Item", stereotype="Selector", **kbl),
        class_page("Clip", bases=["Item"], **kbl),
        class_page("Tape", bases=["Item"], **kbl),
    )
    return build(pages, folder / "out")
