import json
import os
import re
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import lxml.html
import pytest
from playwright.sync_api import Error, expect, sync_playwright

import vecgen
from tests.support import ROOT, edit
from vecgen.codegen import user_targets

pytestmark = pytest.mark.xdist_group("site")


@pytest.fixture(scope="module")
def site(release, tmp_path_factory):
    """It has all chapters and diagrams of a real release, and a part of its classes."""
    folder = tmp_path_factory.mktemp("site")
    kept = "PartVersion, WireRole, WireReceptionSpecification, ItemHistoryEntry"
    (folder / "subset.yaml").write_text(f"keep: [{kept}]")
    options = {"targets": ["site"], "overlay": folder / "subset.yaml"}
    return vecgen.generate(release("vec/v210"), folder, **options).folders[0]


@pytest.fixture(scope="module")
def address(site):
    """Served below the top, as a site must work under any path."""

    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(Quiet, directory=site.parents[1])
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/vec-2.1.0/site/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(
                executable_path=shutil.which("chromium")
            )
        except Error:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(
                "no Chromium; install it, or run `playwright install chromium`"
            )
        yield chromium
        chromium.close()


@contextmanager
def watched_tab(browser, address):
    """It fails the test on any error, and on any request that leaves the site."""
    tab, complaints = (
        browser.new_page(base_url=address, viewport={"width": 1400, "height": 900}),
        [],
    )
    tab.on(
        "console",
        lambda message: message.type == "error" and complaints.append(message.text),
    )
    tab.on("pageerror", complaints.append)
    tab.route(
        lambda url: not url.startswith(address),
        lambda route: (complaints.append(route.request.url), route.abort()),
    )
    yield tab
    tab.close()
    assert complaints == []


@pytest.fixture
def tab(browser, address, site):
    """Its search index is empty, because every page would take seconds to index the site."""
    index = json.loads((site / "search/search_index.json").read_text("utf-8"))
    empty = index | {"docs": []}
    with watched_tab(browser, address) as tab:
        tab.route("**/search_index.json", lambda route: route.fulfill(json=empty))
        yield tab


@pytest.fixture(scope="module")
def search_tab(browser, address):
    """The start page with the whole index, which all searches share."""
    with watched_tab(browser, address) as tab:
        tab.goto("index.html")
        yield tab


def test_every_link_and_anchor_is_relative_and_leads_somewhere(site):
    pages = {
        path: lxml.html.parse(str(path)).getroot() for path in site.rglob("*.html")
    }
    ids = {str(path): set(root.xpath("//@id")) for path, root in pages.items()}
    assert len(pages) > 150
    linked = set()
    for path, root in pages.items():
        assert "{{<" not in root.text_content() and "relref" not in root.text_content()
        assert len(root.xpath("//a[contains(@class, 'md-nav__link')]")) < len(pages) / 2
        for node in root.xpath("//*[@href or @src]"):
            url = urlsplit(node.get("href") or node.get("src"))
            if url.scheme or url.netloc:
                assert node.tag == "a"
            elif node.get("class") != "md-search__icon":
                assert not url.path.startswith("/")
                linked.add(
                    (
                        (
                            os.path.normpath(path.parent / unquote(url.path))
                            if url.path
                            else str(path)
                        ),
                        url.fragment,
                    )
                )
    assert [file for file, _ in linked if not os.path.isfile(file)] == []
    assert [
        (file, anchor) for file, anchor in linked if anchor and anchor not in ids[file]
    ] == []


@pytest.mark.parametrize(
    "words, page",
    [
        ("PartVersion", "PartVersion"),
        ("WireEnd", "WireEnd"),
        ("positionOnWire", "WireEnd"),
        ("position_on_wire", "WireEnd"),
        ("CONNECTOR_HOUSING", "PrimaryPartType"),
        ("immutable_global_iri", r"\w+"),
    ],
)
def test_search_finds_spec_names_and_python_names(search_tab, words, page):
    box = search_tab.get_by_placeholder("Search")
    results = search_tab.locator(".md-search-result__link")
    box.clear()
    box.press("Backspace")
    expect(results).to_have_count(0, timeout=20_000)
    box.press_sequentially(words)
    expect(results.first).to_have_attribute(
        "href", re.compile(f"types/{page}.html"), timeout=20_000
    )


def test_references_neighbours_and_diagram_regions_are_clickable(tab):
    tab.goto("types/DocumentVersion.html")
    tab.get_by_role("row").filter(has_text="referenced_part").get_by_role(
        "link", name="PartVersion"
    ).first.click()
    expect(tab.locator("h1")).to_contain_text("PartVersion")
    tab.wait_for_load_state()
    assert 5 < tab.locator("svg.neighbours a").count() <= 15
    tab.locator("svg.neighbours a", has_text="ItemVersion").first.click()
    tab.locator("article").get_by_role(
        "link", name="Parts, Documents and Resources"
    ).click()
    tab.locator('svg.diagram a[href$="/DocumentVersion.html"]').click()
    expect(tab.locator("h1")).to_contain_text("DocumentVersion")
    expect(tab.locator("footer")).to_contain_text("MIT licence")


@pytest.mark.parametrize(
    "page",
    [
        "index.html",
        "types/PartVersion.html",
        "chapters/parts-documents-and-resources.html",
    ],
)
def test_a_page_fits_a_phone(tab, page):
    tab.set_viewport_size({"width": 375, "height": 700})
    tab.goto(page)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 375


@pytest.mark.parametrize(
    "page",
    [
        "types/PartVersion.html",
        "types/WireReceptionSpecification.html",
        "types/PrimaryPartType.html",
    ],
)
def test_member_tables_fit_a_desktop_with_their_names_side_by_side(tab, page):
    tab.goto(page)
    table = tab.locator("table[data-described]").first
    assert table.evaluate("table => table.scrollWidth <= table.clientWidth + 1")
    assert (
        min(cell.bounding_box()["width"] for cell in table.locator("th").all()[:3]) > 80
    )


@pytest.mark.slow
def test_nothing_from_a_page_or_template_runs_or_loads(pages, tmp_path):
    diagram = pages / "key-concepts/parts-and-documents/index.md"
    attack = "</title><script>boom()</script><img src=//elsewhere.invalid/x onerror=boom()><a href='javascript:boom()'>x</a>"
    edit(diagram, "title: Parts and Documents", f'title: "{attack}"')
    edit(diagram, 'caption="Parts and Documents"', f'caption="{attack}"')
    edit(
        pages / "classes/itemequivalence.md",
        "Who makes",
        f"{attack} &lt;script&gt;boom()&lt;/script&gt; [x](javascript:boom())",
    )
    edit(
        pages / "classes/itemequivalence.md",
        "| pdm |",
        "| &lt;script&gt;boom()&lt;/script&gt; |",
    )
    (tmp_path / "own/docs").mkdir(parents=True)
    (tmp_path / "own/docs/index.md.jinja").write_text(attack)
    (site,) = vecgen.generate(
        pages, tmp_path / "out", targets=["site"], templates=tmp_path / "own"
    ).folders
    live = "//script[contains(., 'boom')] | //@onerror | //@href[contains(., 'boom(')] | //@src[contains(., 'elsewhere')]"
    assert [
        path.name
        for path in site.rglob("*.html")
        if lxml.html.parse(str(path)).xpath(live)
    ] == []
    assert "<script" not in (site / "search/search_index.json").read_text("utf-8")
    assert (
        "<script>boom()</script>"
        in lxml.html.parse(str(site / "types/ItemEquivalence.html"))
        .getroot()
        .text_content()
    )


@pytest.mark.parametrize("source", ["gone.png", "../../../secret.png"])
def test_an_image_that_is_missing_or_not_the_pages_own_leaves_prose_and_links(
    pages, tmp_path, source
):
    shutil.copy(next(ROOT.glob("spec_pages/*/*/*/*.png")), tmp_path / "secret.png")
    edit(
        pages / "key-concepts/parts-and-documents/index.md",
        "parts-and-documents.png",
        source,
    )
    (docs,) = vecgen.generate(pages, tmp_path / "out", targets=["docs"]).folders
    text = (docs / "chapters/parts-and-documents.md").read_text("utf-8")
    assert "side by side" in text and "(../types/ItemEquivalence.md)" in text
    assert "![" not in text and not list(docs.rglob("*.png"))


@pytest.mark.slow
def test_without_the_extra_the_message_names_the_install_command(tmp_path, monkeypatch):
    monkeypatch.setattr(user_targets, "find_spec", lambda name: None)
    with pytest.raises(vecgen.InputError, match='pip install "mkdocs>=1.6,<2"'):
        vecgen.generate(output=tmp_path, targets=["site"])
