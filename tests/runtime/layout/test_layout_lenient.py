"""What a lenient load reports agrees with the file that is then written."""

from datetime import datetime

import pytest

from tests.runtime.documents import PART, document, xml

GOOD = xml(document("<ReferencedPart>p</ReferencedPart>"), PART)

FLAWS = {
    "dangling-reference": (">p<", ">p flaw<"),
    "unknown-element": ("<PartNumber>", "<flaw/><PartNumber>"),
    "unknown-attribute": ('id="p"', 'id="p" flaw="1"'),
    "unknown-type": ("</v:", '<Unit id="u" xsi:type="v:flaw"/></v:'),
    "repeated-element": ("</PartNumber>", "</PartNumber><PartNumber>flaw</PartNumber>"),
    "stray-text": ("<PartNumber>", "flaw<PartNumber>"),
    "bad-value": (
        "</VecVersion>",
        "</VecVersion><DateOfCreation>flaw</DateOfCreation>",
    ),
    "bad-id": ('id="d"', 'id="1flaw"'),
}


@pytest.mark.parametrize("keep_layout", [False, True])
@pytest.mark.parametrize("rule", FLAWS)
def test_only_what_leaves_the_file_is_called_dropped(vec, rule, keep_layout):
    text = GOOD.replace(*FLAWS[rule])
    with pytest.warns(vec.ReadWarning, match=rule) as caught:
        content = vec.loads(text, lenient=True, keep_layout=keep_layout)
    (message,) = (str(warning.message) for warning in caught)
    assert ("(dropped)" in message) != keep_layout
    assert ("stays in the file" in message) == keep_layout
    assert (b"flaw" in vec.dumps(content)) == keep_layout
    content.part_version[0].part_version = "b"
    content.document_version[0].document_number = "other"
    assert (b"flaw" in vec.dumps(content)) == keep_layout


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_change_of_the_field_replaces_what_was_not_loaded(vec):
    skipped = '<Creation id="c" xsi:type="v:flaw"/><PartNumber>'
    text = GOOD.replace(">p<", ">p flaw<").replace("<PartNumber>", skipped)
    content = vec.loads(text, lenient=True, keep_layout=True)
    content.document_version[0].referenced_part.clear()
    content.part_version[0].creation = vec.Creation(creation_date=datetime(2026, 1, 1))
    assert b"flaw" not in vec.dumps(content)
