import html
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from tests.support import ROOT
from vecgen.codegen.docs import markdown
from vecgen.spec.metamodel import Block, Span, paragraph


def test_a_class_page_shows_inherited_members_and_the_ways_in():
    text = (ROOT / "generated/vec-2.1.0/docs/types/PartVersion.md").read_text("utf-8")
    assert (
        "| companyName | `CompanyName` | `company_name` |"
        in text.partition("## Inherited from [ItemVersion]")[2]
    )
    incoming = text.partition("## Incoming references")[2]
    assert "| referencedPart | reference |" in incoming
    assert "| item | reference |" in incoming


@pytest.mark.parametrize("name", ["vec/v113", "vec/v210"])
def test_every_link_leads_to_a_file(docs_of, name):
    docs = docs_of(name)
    links = {
        (page.parent, to)
        for page in docs.rglob("*.md")
        for to in re.findall(r"\]\(([^:)#]+)[)#]", page.read_text("utf-8"))
    }
    assert len(links) > 500
    assert [to for folder, to in links if not (folder / to).is_file()] == []


@pytest.mark.slow
@given(
    st.text("a1 *_[]()<>&|#`\\!.-+{}", min_size=1)
    .map(lambda text: " ".join(text.split()))
    .filter(bool)
)
def test_text_stays_text_in_markdown(text):
    rendered = MarkdownIt().render(markdown.blocks(paragraph(text), lambda name: None))
    assert rendered == f"<p>{html.escape(text)}</p>\n"


def test_lists_keep_their_kind_nesting_and_numbers():
    items = [("number", 0), ("bullet", 1), ("bullet", 1), ("number", 0)]
    prose = tuple(
        Block(kind=kind, spans=(Span(text),), depth=depth)
        for (kind, depth), text in zip(items, "abcd", strict=True)
    )
    text = markdown.blocks(prose, lambda name: None)
    assert MarkdownIt().render(text).replace("\n", "") == (
        "<ol><li>a<ul><li>b</li><li>c</li></ul></li><li>d</li></ol>"
    )
    assert text.endswith("2. d")
