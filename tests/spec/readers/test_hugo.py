import pytest
from hypothesis import given
from hypothesis import strategies as st

import vecgen
from tests.support import (
    EXCERPT,
    class_page,
    copy_excerpt,
    edit,
    enum_page,
    front,
    write_pages,
)
from vecgen.spec.metamodel import Deprecation, Multiplicity, plain
from vecgen.spec.readers.hugo import markup, read_hugo

PAGE = (EXCERPT / "classes" / "documentversion.md").read_text("utf-8")


def read(text):
    reading = read_hugo(text, "page.md")
    assert not reading.findings
    return reading.classes[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_resaved_page_gives_the_same_model(tmp_path, encoding, newline):
    pages = copy_excerpt(tmp_path / "pages")
    edit(pages / "classes" / "unit.md", "A unit", "Größe in € – a unit")
    expected = vecgen.model(pages).to_json()
    for path in pages.rglob("*.md"):
        path.write_bytes(
            path.read_text("utf-8").replace("\n", newline).encode(encoding)
        )
    assert vecgen.model(pages).to_json() == expected


@pytest.mark.parametrize("cell", ["<p>a | b || c</p>", r"a \| b \|\| c"])
def test_a_pipe_in_a_description_stays_in_it(cell):
    (row,) = read(
        class_page("A", attributes=[("x", "String", "0..1", cell, "B")])
    ).attributes
    assert (plain(row.description), row.owner, row.multiplicity) == (
        "a | b || c",
        "B",
        Multiplicity(0, 1),
    )


def test_columns_are_found_by_their_headers():
    table = "## Attributes\n| Description | Mult. | Name | Type |\n|-|-|-|-|\n| a \\| b | 2..* | size | Double |\n"
    (row,) = read(front("A") + table).attributes
    assert (row.role, row.type, str(row.multiplicity), row.origin.line) == (
        "size",
        "Double",
        "2..*",
        10,
    )


def test_both_markdown_relation_tables_put_each_multiplicity_at_its_end():
    page = read(
        class_page("A", relations=[("b", "B", "2..*", "0..1")])
        + "##  Incoming Relations\n| Type | Mult. | Role | Mult. | Description |\n|-|-|-|-|-|\n| C | 1 | a | 0..2 | |\n"
    )
    rows = [
        (row.owner, row.type, str(row.multiplicity), str(row.opposite))
        for row in page.outgoing + page.incoming
    ]
    assert rows == [("A", "B", "2..*", "0..1"), ("C", "A", "0..2", "1")]


@pytest.mark.parametrize(
    "text",
    [PAGE, PAGE.replace("Agg.", "Agg.{{< info agg >}}"), PAGE.replace("</td>", "")],
)
def test_html_relation_tables_are_read_with_their_lines(text):
    row = next(row for row in read(text).outgoing if row.role == "specification")
    assert (row.type, str(row.multiplicity), row.composition, row.ordered) == (
        "Specification",
        "0..*",
        True,
        False,
    )
    assert "specification" in text.split("\n")[row.origin.line]


def test_a_shortcode_may_stand_in_a_name_cell():
    name = '{{< deprecated since="2.0.0" reason="Use \\"b|c\\" > a." >}}old'
    (row,) = read(class_page("A", attributes=[(name, "String", "1")])).attributes
    assert (row.role, row.deprecation) == (
        "old",
        Deprecation("2.0.0", 'Use "b|c" > a.'),
    )


def test_an_unfilled_deprecation_has_no_version():
    assert (
        read(
            class_page("A", text='{{< deprecated since="[]" reason="[]">}}')
        ).deprecation
        == Deprecation()
    )


def test_markup_becomes_structure_and_scripts_vanish():
    html = '<p>A <span><i>List<Wire></i></span>&#160;if a < b.<script>x()</script></p><ol><li><a href="javascript:x()">one</a></li></ol>'
    blocks = read(class_page("A", text=html)).description
    assert [(block.kind, block.text) for block in blocks] == [
        ("paragraph", "A List<Wire> if a < b."),
        ("number", "one"),
    ]
    assert not any(span.url for block in blocks for span in block.spans)


_HTML = st.recursive(
    st.sampled_from(["a", " b ", "&amp;", "&#160;", "&quot;x"]),
    lambda inner: st.builds(
        lambda tag, parts: f"<{tag}>{''.join(parts)}</{tag}>",
        st.sampled_from(["p", "i", "b", "u", "ul", "ol", "li"]),
        st.lists(inner, max_size=3),
    ),
)


@given(_HTML)
def test_the_quick_way_through_html_agrees_with_the_parser(html):
    def events(found):
        merged = "".join(
            f"<{action} {value}>" if action != "text" else value
            for action, value, _ in found
        )
        return merged.removeprefix("<open [document]><open div>").removesuffix(
            "<close div><close [document]>"
        )

    assert events(markup.simple_events(html)) == events(markup.parsed_events(html))


@given(st.data())
def test_the_reader_records_damage_and_never_raises(data):
    start = data.draw(st.integers(len(front("DocumentVersion")), len(PAGE)))
    junk = data.draw(st.text('|<>{}[]"\n-:td/', max_size=8))
    reading = read_hugo(
        PAGE[:start] + junk + PAGE[start + data.draw(st.integers(0, 80)) :], "page.md"
    )
    assert reading.classes or reading.findings


def test_a_diagram_keeps_its_regions_and_its_place():
    diagram = vecgen.model(EXCERPT).one().chapters[1]
    assert (diagram.title, diagram.parent, diagram.diagram) == (
        "Parts and Documents",
        "key-concepts",
        True,
    )
    assert [region.page for region in diagram.figures[0].regions] == [
        name.lower() for name in diagram.classes
    ]


@pytest.mark.parametrize(
    "heading, complaint",
    [("## Atributes", 'did you mean "Attributes"'), ("", "no heading of its own")],
)
def test_a_table_without_its_heading_is_reported(heading, complaint):
    page = class_page("A", attributes=[("x", "String", "1")])
    (finding,) = read_hugo(page.replace("## Attributes", heading), "page.md").findings
    assert complaint in finding.message


def test_a_table_of_names_in_a_description_is_no_flaw():
    page = read(class_page("A", text="| Name | Age |\n|-|-|\n| Oak | 3 |"))
    assert "Oak" in plain(page.description)


def test_table_cells_are_set_apart_and_styled_letters_are_not():
    prose = markup.read_html("<table><tr><td>a</td><td><b>b</b>c</td></tr></table>")
    assert plain(prose) == "a bc"


@pytest.mark.parametrize(
    "arguments", ['caption="Wire"', 'title="Wire"', 'title="x" caption="Wire"']
)
def test_a_figures_caption_is_its_title_by_default(arguments):
    text = front("Parts", kind="Diagram") + f"{{{{< figure {arguments} >}}}}"
    (chapter,) = read_hugo(text, "page.md").chapters
    assert chapter.figures[0].caption == "Wire"


def test_a_section_of_another_kind_joins_the_description():
    page = read(class_page("A", text="First.\n\n## Remarks\n\nSecond."))
    assert [(block.kind, block.text) for block in page.description] == [
        ("paragraph", "First."),
        ("heading", "Remarks"),
        ("paragraph", "Second."),
    ]


def test_a_literal_without_a_name_is_reported(tmp_path):
    write_pages(
        tmp_path,
        enum_page("Side", ["Left", "<br/>"]).replace("<br/> |  |", " | text |"),
    )
    messages = [finding.message for finding in vecgen.audit(tmp_path).findings]
    assert any("the literal has no name" in message for message in messages)


@pytest.mark.parametrize(
    "menu, expected",
    [("menu:\n  vec:\n    identifier: wires\n", "wires"), ("", "wire-ends")],
)
def test_a_chapter_is_known_by_its_menu_entry_or_else_its_title(menu, expected):
    text = front("Wire Ends", kind="Diagram").replace("title:", f"{menu}title:")
    assert read_hugo(text, "page.md").chapters[0].identifier == expected
