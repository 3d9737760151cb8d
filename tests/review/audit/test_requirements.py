"""The wordings that count as a requirement."""

import pytest

import vecgen
from tests.support import class_page, write_pages


@pytest.mark.parametrize(
    ("text", "count"),
    [("Needs to be short.", 1), ("It is guaranteed to be short.", 1), ("A label.", 0)],
)
def test_wordings_of_a_requirement(tmp_path, text, count):
    page = class_page("VecContent", attributes=[("label", "String", "1", text)])
    audit = vecgen.audit(write_pages(tmp_path, page), select=["unchecked-requirement"])
    assert len(audit.findings) == count
