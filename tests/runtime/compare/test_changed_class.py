"""An object that keeps its id and its values, and changes its class, has changed."""

import itertools

import pytest
from lxml import etree

from tests.support import build, class_page, write_pages

XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"
CLASSES = ["Seal", "RoundSeal", "FlatSeal"]

each_change = pytest.mark.parametrize(
    ("old", "new"), list(itertools.permutations(CLASSES, 2))
)
each_member = pytest.mark.parametrize("member", ["main", "spare"])


@pytest.fixture(scope="module")
def seals(tmp_path_factory):
    folder = tmp_path_factory.mktemp("seals")
    pages = write_pages(
        folder / "pages",
        class_page(
            "VecContent",
            attributes=[("vecVersion", "String", "1")],
            relations=[("main", "Seal", "0..1", "1"), ("spare", "Seal", "0..*", "1")],
        ),
        class_page("Seal", attributes=[("identification", "String", "0..1")]),
        class_page(
            "RoundSeal", bases=["Seal"], attributes=[("diameter", "Double", "0..1")]
        ),
        class_page("FlatSeal", bases=["Seal"]),
    )
    return build(pages, folder / "out")


def put(content, member, seal):
    setattr(content, member, [seal] if member == "spare" else seal)
    return content


def document(seals, member, class_name, **values):
    seal = getattr(seals, class_name)(xml_id="seal", identification="S", **values)
    return put(seals.VecContent(xml_id="root", vec_version="9.0.0"), member, seal)


def written_class(data):
    (element,) = etree.fromstring(data).xpath("*[@id='seal']")
    prefix, _, name = element.get(XSI_TYPE, "vec:Seal").partition(":")
    assert element.nsmap[prefix] == "http://www.prostep.org/ecad-if/2011/vec"
    return name


@each_member
@each_change
@pytest.mark.parametrize("xsi", ["xsi", "i"])
def test_keep_layout_writes_the_new_class(seals, member, old, new, xsi):
    text = seals.dumps(document(seals, member, old)).decode().replace("xsi", xsi)
    content = seals.loads(text, keep_layout=True)
    put(content, member, getattr(seals, new)(xml_id="seal", identification="S"))
    assert written_class(seals.dumps(content)) == new


@each_member
def test_keep_layout_drops_the_values_of_the_former_class(seals, member):
    before = document(seals, member, "RoundSeal", diameter=4.0)
    content = seals.loads(seals.dumps(before), keep_layout=True)
    put(content, member, seals.FlatSeal(xml_id="seal", identification="S"))
    assert seals.dumps(content) == seals.dumps(document(seals, member, "FlatSeal"))


@each_member
@each_change
def test_compare_takes_another_class_for_a_conflict(seals, member, old, new):
    (result,) = seals.compare(
        document(seals, member, old), document(seals, member, new)
    )
    assert result.status == "conflict"
    (difference,) = result.differences
    assert difference.path.startswith(member)
    assert difference.a.startswith(f"{old}(")
    assert difference.b.startswith(f"{new}(")


@each_member
@pytest.mark.parametrize("name", CLASSES)
def test_compare_finds_nothing_where_the_class_stays(seals, member, name):
    a, b = document(seals, member, name), document(seals, member, name)
    assert seals.compare(a, b) == []
