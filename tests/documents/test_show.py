"""`vecgen show`, and its page in a browser. Expected values are read from the XML."""

import json
import os
import shutil
from itertools import combinations

import pytest
from lxml import etree
from playwright.sync_api import Error, expect, sync_playwright

import vecgen
from tests.support import HARNESS, OFFLINE, ROOT, cli

pytestmark = pytest.mark.xdist_group("show")

DOOR = ROOT / "examples" / "harness.kbl"
XML = etree.parse(DOOR)
HOSTILE = '</script><!--<img src=x onerror="document.title=1">$data & </title>'
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def edited(folder, change):
    tree = etree.parse(DOOR)
    change(tree)
    tree.write(folder / "edited.kbl")
    return folder / "edited.kbl"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=QUIET
            )
        except Error:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(
                "no Chromium; install it, or run `playwright install chromium`"
            )
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser, tmp_path):
    """It fails the test on any error, and on any request but that for the page."""
    tab, complaints = browser.new_page(viewport={"width": 1400, "height": 900}), []
    page = tmp_path / "page.html"
    tab.on("console", lambda message: complaints.append(message.text))
    tab.on("pageerror", complaints.append)
    tab.route(
        lambda url: url != page.as_uri(),
        lambda route: (complaints.append(route.request.url), route.abort()),
    )

    def open_page(file):
        vecgen.show(file, page, **OFFLINE)
        tab.goto(page.as_uri())
        return tab

    yield open_page
    tab.close()
    assert complaints == []


def label_boxes(tab):
    tab.evaluate("new Promise(requestAnimationFrame)")
    return tab.locator("#labels text").evaluate_all(
        "all => all.map(each => each.getBoundingClientRect().toJSON())"
    )


def overlap(a, b):
    across = min(a["right"], b["right"]) - max(a["left"], b["left"])
    down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
    return across > 0 and down > 0


def test_the_summary_counts_what_the_file_holds():
    result = cli("show", DOOR, "--format", "json", "--offline")
    summary = json.loads(result.stdout)
    assert result.returncode == 0
    assert summary["sender"] == XML.findtext("Harness/Company_name")
    assert {each["name"] for each in summary["variants"]} == set(
        XML.xpath("(//Module | //Harness_configuration)/Part_number/text()")
    )
    counts = summary["counts"]
    assert counts["wires"] == len(XML.findall("Harness/Connection"))
    assert counts["segments"] == len(XML.findall("Segment"))
    assert counts["connectors"] + counts["splices"] == len(
        XML.findall("Harness/Connector_occurrence")
    )
    assert summary["wire_length_mm"] == XML.xpath(
        "sum(//*[@id = //Connection/Wire]/Length_information[Length_type='DMU']//Value_component)"
    )


def test_the_manual_has_the_summary_of_the_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = vecgen.show("examples/harness.kbl", **OFFLINE).to_text()
    assert text in (ROOT / "docs" / "show.md").read_text(encoding="utf-8")


def test_a_wrong_output_is_refused(tmp_path):
    file = tmp_path / "door.html"
    shutil.copy(DOOR, file)
    with pytest.raises(vecgen.InputError, match="this is the input"):
        vecgen.show(file, file, **OFFLINE)
    with pytest.raises(vecgen.InputError, match="end its name with"):
        vecgen.show(file, tmp_path / "door.pdf", **OFFLINE)
    assert list(tmp_path.iterdir()) == [file]


def test_wires_connectors_segments_and_variants_can_be_chosen(open_page):
    tab = open_page(DOOR)
    details = tab.locator("#details")
    tab.keyboard.press("/")
    tab.keyboard.type("w1 x4")
    tab.keyboard.press("Enter")
    route = XML.findtext("Routing[@id='w1_routing']/Segments").split()
    expect(tab.locator("#route path")).to_have_count(len(route))
    assert len(label_boxes(tab)) >= 7
    assert sorted(tab.locator("#labels .lit").all_text_contents()) == ["X1", "X4"]

    details.get_by_role("link", name="Body-Hinge").click()
    through = XML.xpath("count(Routing[contains(Segments, 'body_hinge')])")
    expect(details).to_contain_text(f"Wires ({through:.0f})")

    tab.locator("#labels text", has_text="X4").click()
    expect(details.locator("tr").nth(1).locator("td")).to_have_text(
        ["1", "W1", "1.5 RD", "X1 : 1"]
    )

    tab.keyboard.press("Escape")
    tab.fill("#search", "")
    tab.get_by_role("button", name="Length, mm").click()
    lengths = tab.locator("#table td:nth-child(8)").all_text_contents()
    assert lengths == sorted(lengths, key=float) != sorted(lengths)

    tab.select_option("#variant", label="M-AUDIO · Door speaker")
    held = tab.locator("#table tbody tr:not(.dim) td:first-child")
    expect(held).to_have_text(["C1.1", "C1.2"])
    expect(tab.locator("#segments path:not(.dim)")).to_have_count(4)


def test_text_stays_text_and_a_problem_leads_to_its_thing(open_page, tmp_path):
    def change(tree):
        names = (
            "//Harness/Description | //Wire_number | //*[@id='x1']/Id | //Segment/Id"
        )
        for element in tree.xpath(f"{names} | //Module/Part_number"):
            element.text += HOSTILE
        etree.SubElement(tree.find(".//*[@id='w2_length_length_value']"), "Unknown")

    tab = open_page(edited(tmp_path, change))
    assert tab.title().endswith(HOSTILE)
    tab.click("#verdict")
    tab.locator("#table tbody tr", has_text="Unknown").click()
    expect(tab.locator("#details h2")).to_have_text(f"W2{HOSTILE}")
    assert tab.locator("img").count() == 0


def test_a_file_without_geometry_is_laid_out_with_its_connectors(open_page):
    tab = open_page(HARNESS)
    assert len(label_boxes(tab)) == 3
    expect(tab.locator("#drawing-note")).to_contain_text("not to scale")


def test_part_master_data_is_listed(open_page, tmp_path):
    def change(tree):
        for element in tree.xpath("Harness | Node | Segment | Routing"):
            tree.getroot().remove(element)

    file = edited(tmp_path, change)
    number = XML.findtext("Connector_housing/Part_number")
    assert number in vecgen.show(file, **OFFLINE).to_text()
    tab = open_page(file)
    expect(tab.locator("#drawing")).to_be_hidden()
    expect(tab.locator("#table")).to_contain_text(number)


def test_labels_of_the_main_harness_never_overlap(open_page, documents, tmp_path):
    tab = open_page(documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl")
    assert (tmp_path / "page.html").stat().st_size < 2_000_000
    seen = []
    for key in "0-0++":
        tab.press("#drawing", key)
        boxes = label_boxes(tab)
        assert not any(overlap(*pair) for pair in combinations(boxes, 2))
        seen.append(len(boxes))
    assert seen[0] > 30 and len(set(seen)) > 2
