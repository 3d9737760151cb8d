"""A contained union becomes one member for each of its classes."""

import pytest

import vecgen
from tests.support import class_page, write_pages


@pytest.mark.parametrize(
    ("together", "each"),
    [("1", "0..1"), ("0..1", "0..1"), ("2..3", "0..3"), ("1..*", "0..*")],
)
def test_each_class_is_optional_and_keeps_the_upper_bound(tmp_path, together, each):
    relation = ("Held_by", "Holder", together, "1")
    pages = write_pages(
        tmp_path,
        class_page("KBL_container", standard="KBL", relations=[relation]),
        class_page("Holder", standard="KBL", stereotype="Selector"),
        class_page("Clip", standard="KBL", bases=["Holder"]),
        class_page("Tape", standard="KBL", bases=["Holder"]),
    )
    members = vecgen.model(pages).one().members("KBL_container")
    assert [
        (member.name, str(member.multiplicity), str(member.joint)) for member in members
    ] == [("Clip", each, together), ("Tape", each, together)]
