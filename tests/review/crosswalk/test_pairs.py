"""The rules of docs/guides/relatives.md, on two small standards."""

import pytest

import vecgen
from tests.support import class_page, enum_page, write_pages

OVERLAY = """\
crosswalk:
  VEC:
    Approval: {members: {Is_applied_to: (container)}}
    "*": {members: {Id: identification}}
"""


@pytest.fixture
def crosswalk(tmp_path):
    """Compare pages of the standard OURS, as A or as B, with pages of VEC."""

    def between(ours, theirs, overlay=OVERLAY, backwards=False):
        (tmp_path / "pairs.yaml").write_text(overlay)
        sources = [
            write_pages(tmp_path / "ours", *ours),
            write_pages(tmp_path / "theirs", *theirs),
        ]
        if backwards:
            sources.reverse()
        return vecgen.crosswalk(*sources, overlay=tmp_path / "pairs.yaml")

    return between


def page(name, *attributes, **options):
    rows = [(attribute, "String", "1") for attribute in attributes]
    return class_page(name, attributes=rows, **options)


def ours(name, *attributes, **options):
    return page(name, *attributes, standard="OURS", **options)


def pairs(result):
    return [(match.a, match.b) for match in result.matches]


OURS = [
    ours("Approval", "Id", "Is_applied_to", "Level"),
    enum_page("Colour", ["Red", "Blue"], standard="OURS"),
    ours("Loan"),
]
THEIRS = [
    page("Approval", "author", "identification", "status"),
    enum_page("Colour", ["Red", "Green"]),
    class_page("VecContent", attributes=[("approval", "Approval", "0..*")]),
]

TEXT = """\
A is OURS 9.0.0, and B is VEC 9.0.0.

Approval = Approval [name]
  Is_applied_to = (container) [declared]: contained in VecContent
  Id = identification [declared]
  Level: no counterpart in B
  author: no counterpart in A
  status: no counterpart in A

Colour = Colour [name]: literals only in A: Blue; literals only in B: Green

Types only in OURS 9.0.0:
  Loan

Types only in VEC 9.0.0:
  VecContent

Pairs of types: 2, of members: 2; only in A: 2, only in B: 3
"""


def test_text_shows_pairs_containers_literals_and_what_is_left(crosswalk):
    assert crosswalk(OURS, THEIRS).to_text() == TEXT


def test_markdown_has_a_table_only_for_types_with_members(crosswalk):
    markdown = crosswalk(OURS, THEIRS).to_markdown()
    assert markdown.count("| A | B | Match | Differences |") == 1
    assert "| Level | (none) |  |  |\n| (none) | author |  |  |\n" in markdown
    assert "Match: name. Literals only in A: Blue." in markdown
    assert markdown.endswith("\n\nVecContent\n")


def test_a_declared_pair_serves_in_both_directions(crosswalk):
    there = crosswalk(OURS, THEIRS)
    back = crosswalk(OURS, THEIRS, backwards=True)
    assert pairs(back) == [(b, a) for a, b in pairs(there)]
    assert back.matches[1].containers == ("VecContent",)
    assert back.only_in_a == there.only_in_b


def test_a_right_overlay_gives_no_warning(crosswalk):
    rules = [finding.rule for finding in crosswalk(OURS, THEIRS).findings]
    assert "unused-overlay" not in rules


def test_a_counterpart_that_is_not_there_gives_a_warning(crosswalk):
    overlay = "crosswalk: {VEC: {Approval: {members: {Level: approval}}}}"
    warning = crosswalk(OURS, THEIRS, overlay).findings[-1]
    assert warning.message.startswith("the counterpart of Approval has no approval")


def test_an_exact_name_goes_before_a_plural(crosswalk):
    result = crosswalk([ours("Wire")], [page("Wire"), page("Wires")])
    assert pairs(result) == [("Wire", "Wire")]


def test_an_inherited_member_is_listed_at_the_topmost_matched_class(crosswalk):
    result = crosswalk(
        [ours("Base", "Name", "Size"), ours("Wire", bases=["Base"])],
        [page("Base", "name"), page("Wire", bases=["Base"])],
    )
    assert pairs(result) == [
        ("Base", "Base"),
        ("Base.Name", "Base.name"),
        ("Wire", "Wire"),
    ]
    assert result.only_in_a == ("Base.Size",)
