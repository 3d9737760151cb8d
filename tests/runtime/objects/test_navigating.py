import copy
import pickle
from pathlib import Path

import pytest

from tests.runtime.documents import data_of, new_content, new_document, new_part
from tests.support import run


def test_the_index_knows_the_ways_back(vec):
    part = new_part(vec, xml_id="p")
    sheet = vec.PartOrUsageRelatedSpecification(
        identification="s", described_part=[part, part]
    )
    drawing = new_document(vec, referenced_part=[part], specification=[sheet])
    content = new_content(vec, document_version=[drawing], part_version=[part])
    index = vec.Index(content)
    assert (
        index.parent(sheet),
        index.parent(content),
        index.ancestor(sheet, vec.VecContent),
    ) == (drawing, None, content)
    assert index.referrers(part) == [drawing, sheet]
    assert (
        index.referrers(part, vec.DocumentVersion)
        == index.referrers(part, role="referenced_part")
        == [drawing]
    )
    assert (
        index.of_type(vec.ItemVersion) == [drawing, part] and index.by_id("p") is part
    )
    with pytest.raises(KeyError):
        index.by_id("p", vec.DocumentVersion)
    with pytest.raises(ValueError, match="referencedPart"):
        index.referrers(part, role="referencedPart")


@pytest.mark.slow
def test_mypy_follows_the_types(vec):
    script = (
        "import vec_2_1_0 as vec\nfrom typing import assert_type\n"
        "index = vec.Index(content := vec.load('a'))\n"
        "assert_type(content.document_version[0].referenced_part[0], vec.PartVersion)\n"
        "assert_type(index.referrers(content, vec.DocumentVersion, role='x'), list[vec.DocumentVersion])\n"
        "assert_type(index.of_type(vec.ItemVersion), list[vec.ItemVersion])\n"
        "assert_type(index.by_id('a', vec.Unit), vec.Unit)\n"
        "vec.Creation(creation_date='today')\n"
    )
    report = run(
        "-m",
        "mypy",
        "--strict",
        "--config-file=",
        "-c",
        script,
        cwd=Path(vec.__file__).parents[1],
    ).stdout
    assert report.count("error:") == 1 and report.startswith(
        '<string>:8: error: Argument "creation_date"'
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "clone",
    [
        copy.deepcopy,
        lambda each: pickle.loads(pickle.dumps(each)),
        lambda each: pickle.loads(pickle.dumps(each, 0)),
    ],
)
def test_a_long_ring_of_references_is_copied_whole(vec, clone):
    ring = [new_document(vec, str(number)) for number in range(5000)]
    for at, each in enumerate(ring):
        each.related_document = [ring[at - 1]]
    content = new_content(vec, document_version=ring)
    twin, seventh, index = clone((content, ring[7], vec.Index(content)))
    assert data_of(twin) == data_of(content)
    assert (
        seventh is twin.document_version[7] is not ring[7]
        and index.parent(seventh) is twin
    )


def test_a_failed_pickle_spoils_no_later_one(vec):
    class Local(vec.PartVersion):
        pass

    part = new_part(vec)
    odd = Local(
        company_name="c", part_number="1", part_version="a", primary_part_type="Wire"
    )
    with pytest.raises((AttributeError, pickle.PicklingError)):
        pickle.dumps(new_content(vec, part_version=[odd, part]))
    assert (
        pickle.loads(pickle.dumps(part)).part_number
        == "1"
        == copy.copy(part).part_number
    )
