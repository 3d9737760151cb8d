"""Which classes stand behind `(container)`."""

import vecgen
from tests.support import class_page, write_pages


def test_a_class_that_contains_the_base_is_a_container_too(tmp_path):
    ours = write_pages(
        tmp_path / "ours",
        class_page("Approval", standard="OURS", attributes=[("For", "String", "1")]),
    )
    theirs = write_pages(
        tmp_path / "theirs",
        class_page("Record"),
        class_page("Approval", bases=["Record"]),
        class_page("Part", relations=[("approval", "Approval", "0..*", "0..1")]),
        class_page("Archive", relations=[("record", "Record", "0..*", "0..1")]),
        class_page("Reader", relations=[("seen", "Record", "0..*", "0..*")]),
    )
    overlay = tmp_path / "pairs.yaml"
    overlay.write_text("crosswalk: {VEC: {Approval: {members: {For: (container)}}}}")
    result = vecgen.crosswalk(ours, theirs, overlay=overlay)
    (match,) = [match for match in result.matches if match.a == "Approval.For"]
    assert match.containers == ("Archive", "Part")
