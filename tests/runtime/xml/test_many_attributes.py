"""A start tag with too many attributes is refused before it fills the memory."""

import io

import pytest

from tests.runtime.documents import PART, xml


def with_attributes(count, name="a", at='id="p"'):
    attributes = "".join(f' {name}{number}="u"' for number in range(count))
    return xml(PART).replace(at, at + attributes)


@pytest.mark.parametrize(
    ("count", "name", "at"),
    [
        (1000, "a", 'id="p"'),
        (100_000, "a", 'id="p"'),
        (100_000, "xmlns:a", 'id="p"'),
        (100_000, "a", "<PartNumber"),
        (100_000, "a", "<v:VecContent"),
    ],
)
def test_too_many_attributes_are_refused_early(vec, count, name, at):
    text = with_attributes(count, name, at)
    file = io.BytesIO(text.encode())
    with pytest.raises(vec.ReadError, match="more than 1000 attributes") as caught:
        vec.load(file, lenient=True)
    line = text.count("\n", 0, text.index(at)) + 1
    assert [(each.rule, each.line) for each in caught.value.problems] == [
        ("too-large", line)
    ]
    assert file.tell() < 300_000


def test_a_tag_at_the_limit_is_read(vec):
    with pytest.warns(vec.ReadWarning):
        assert vec.loads(with_attributes(999), lenient=True).part_version


def test_a_long_value_is_no_long_tag(vec):
    long = 'a="1" ' * 50_000
    text = xml(PART).replace(">c<", f">{long}<")
    text = text.replace('id="p"', f"id='p' immutable-global-iri='{long}'")
    assert vec.loads(text).part_version[0].company_name == long
