"""`vecgen show`, and its page in a browser. Expected values are read from the XML."""

import json
import os
import re
import shutil
import subprocess
from itertools import combinations

import pytest
from lxml import etree
from playwright.sync_api import Error, expect, sync_playwright

import vecgen
from tests.support import CASES, HARNESS, OFFLINE, ROOT, cli

pytestmark = [pytest.mark.xdist_group("show"), pytest.mark.slow]

DOOR = ROOT / "examples" / "harness.kbl"
XML = etree.parse(DOOR)
HOSTILE = '</script><!--<img src=x onerror="document.title=1">$data & </title>'
PAGES = {}  # The page of each file, which many tests open.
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
        lambda url: url.partition("#")[0] != page.as_uri(),
        lambda route: (complaints.append(route.request.url), route.abort()),
    )

    def open_page(file, is_shared=True):
        if file not in PAGES or not is_shared:
            vecgen.show(file, page, **OFFLINE)
        else:
            page.write_bytes(PAGES[file])
        if is_shared:
            PAGES[file] = page.read_bytes()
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
    assert text in (ROOT / "docs/guides/show.md").read_text(encoding="utf-8")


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

    tab.select_option("#variant", "M-AUDIO")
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


def cells(tab, column=1, rows="tr"):
    return tab.locator(
        f"#table tbody {rows} td:nth-child({column})"
    ).all_text_contents()


def search(tab, text):
    tab.fill("#search", text)
    tab.press("#search", "Enter")
    return tab.locator("#details h2").text_content()


def test_a_variant_has_the_figures_of_its_tables(open_page):
    tab = open_page(DOOR)
    tab.get_by_role("tab", name="Parts").click()
    for name in XML.xpath("(//Module | //Harness_configuration)/Part_number/text()"):
        wires, parts = (vecgen.table(k, DOOR, variant=name) for k in ("wires", "parts"))
        tab.select_option("#variant", name)
        shown = zip(*(cells(tab, n, "tr:not(.dim)") for n in (1, 6)), strict=True)
        assert {number: float(quantity) for number, quantity in shown} == {
            row["part_number"]: row["quantity"] for row in parts
        }
        assert set(cells(tab, 6, "tr.dim")) <= {""}
        expect(tab.get_by_role("tab", name="Wires")).to_have_text(f"Wires{len(wires)}")
        metres = sum(row["length_mm"] for row in wires) / 1000
        expect(tab.locator(".figures")).to_contain_text(f"{metres:.2f} m")
    tab.select_option("#variant", "M-AUDIO")
    expect(tab.locator(".figures")).to_contain_text("2Wires1.65 mWire length")
    expect(tab.locator("#details")).not_to_contain_text(re.compile(r"and -?\d+ more$"))
    tab.check("#hide")
    assert tab.locator("#table tr.dim").count() == 0
    expect(tab.locator("#segments path:visible")).to_have_count(4)
    options = tab.locator("#variant option").all_text_contents()
    assert "DOOR-FL-COMFORT" in options[2] and "M-AUDIO, M-BASE, M-MIRROR" in options[2]
    code = XML.xpath(
        "string(//Module[Part_number='M-AUDIO']//Logistic_control_information)"
    )
    assert f"M-AUDIO · {code} · Door speaker" in options


def test_the_end_of_a_wire_follows_the_variant(open_page):
    tab = open_page(CASES / "lists" / "variant-end.vec")
    for name, end in (("LHD", "X2 : 1"), ("RHD", "X3 : 2")):
        tab.select_option("#variant", name)
        search(tab, "W1")
        assert tab.locator("#details dt:text-is('To') + dd").text_content() == end


def test_back_and_forward_and_a_mailed_link(open_page):
    tab = open_page(DOOR)
    title = tab.locator("#details h2")
    search(tab, "W1")
    tab.locator("#details").get_by_role("link", name="X4 : 1").click()
    expect(tab.locator("#details tr[aria-current=true]")).to_contain_text("1W1")
    tab.select_option("#view", "Topology")
    tab.select_option("#variant", "M-AUDIO")
    address = tab.url
    tab.go_back()
    expect(tab.locator("#variant")).to_have_value("")
    tab.go_back()
    tab.go_back()
    expect(title).to_have_text("W1")
    expect(tab.locator("#view")).not_to_have_value("Topology")
    tab.go_forward()
    expect(title).to_have_text("X4")

    tab.goto("about:blank")
    tab.goto(address)
    expect(title).to_have_text("X4")
    expect(tab.locator("#variant")).to_have_value("M-AUDIO")
    expect(tab.locator("#drawing-note")).to_contain_text("not to scale")
    assert cells(tab, 1, "tr:not(.dim)") == ["C1.1", "C1.2"]

    tab.goto(address.partition("#")[0] + "#show=wires-999&variant=none&harness=9")
    expect(tab.locator("#details")).to_contain_text("All variants together")


def test_one_search_covers_all_tabs_and_signals(open_page):
    tab = open_page(DOOR)
    assert search(tab, "x4") == "X4"
    assert search(tab, "T-150") == "T-150"
    assert search(tab, "body-hinge") == "Body-Hinge"
    signal = XML.findtext("Harness/Connection/Signal_name")
    search(tab, signal)
    expect(tab.locator("#details dt:text-is('Signal') + dd")).to_have_text(signal)


def test_a_terminal_leads_to_its_cavity_and_wire(open_page):
    tab = open_page(DOOR)
    search(tab, "W1")
    tab.locator("#details dt:text-is('Terminal') + dd a").first.click()
    expect(tab.locator("#details tr").nth(1)).to_contain_text("X1 : 1W1")
    expect(tab.locator("#markers .lit")).to_have_count(1)


def test_zooming_keeps_the_choice_in_sight_and_closing_keeps_the_focus(open_page):
    tab = open_page(DOOR)
    tab.set_viewport_size({"width": 420, "height": 800})
    search(tab, "X4")
    for _ in range(8):
        tab.click("#zoom-in")
    label_boxes(tab)
    for part in ("#markers .lit", "#details h2", "#table tr[aria-current=true]"):
        expect(tab.locator(part)).to_be_in_viewport()
    tab.click("#details .close")
    expect(tab.locator("#table tbody tr").first).to_be_focused()


def test_each_end_of_a_wire_is_shown_once(open_page, tmp_path):
    def change(tree):
        first, second = tree.findall("Harness/Connection")[:2]
        moved = second.findall("Extremities")[-1]
        moved.find("Position_on_wire").text = "0.5"
        first.findall("Extremities")[-1].addnext(moved)

    tab = open_page(edited(tmp_path, change))
    for name, titles in (("W1", ["From", "Through", "To"]), ("W2", ["From"])):
        search(tab, name)
        found = tab.locator("#details dt").all_text_contents()
        assert [each for each in found if each in ("From", "Through", "To")] == titles


def test_one_of_several_harnesses_is_chosen(open_page):
    tab = open_page(CASES / "lists" / "two-harnesses.vec")
    expect(tab.locator(".figures")).to_contain_text("0.50 m")
    tab.select_option("#harness", label="DOOR-R")
    expect(tab.locator(".figures")).to_contain_text("0.70 m")
    tab.go_back()
    expect(tab.locator("h1")).to_contain_text("DOOR-L")


def test_the_data_of_a_part_is_shown(open_page, documents):
    file = documents / "vec" / "coroflex-ti-9-2611-35.vec"
    text = open_page(file).locator("#details").inner_text()
    tree = etree.parse(file)
    for value in tree.xpath("(//ValueComponent | //Minimum | //Maximum)[. != 'NaN']"):
        assert f"{float(value.text):g}" in text
    for name in tree.xpath(
        "//BaseColor/Key/text() | //Specification/Identification/text()"
    ):
        assert name in text


def test_the_main_harness_is_searched_counted_and_printed(
    open_page, documents, tmp_path
):
    file = documents / "kbl" / "vobes_sample_kbl24_ksk_main_harness.kbl"
    tab = open_page(file)
    numbers = [row["wire"] for row in vecgen.table("wires", file)]
    first_hits = tab.evaluate(
        """numbers => numbers.map((number) => {
            const search = document.getElementById("search");
            search.value = number;
            search.dispatchEvent(new Event("input"));
            return document.querySelector("#table td").textContent;
        })""",
        numbers,
    )
    assert first_hits == numbers
    search(tab, "XA.SA.1")
    expect(tab.locator("#details")).to_contain_text("Cavities (62)")
    tab.click("#verdict")
    assert len(cells(tab)) < 5 and sum(map(int, cells(tab, 2))) == 26

    tab.get_by_role("tab", name="Wires").click()
    tab.click("#theme")
    tab.press("#drawing", "+")
    tab.pdf(path=tmp_path / "page.pdf", format="A4")
    tab.emulate_media(media="print")
    tab.set_viewport_size({"width": 700, "height": 1000})
    label_boxes(tab)
    expect(tab.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 700
    frame, drawn = (
        tab.locator(each).bounding_box() for each in ("#drawing", "#segments")
    )
    assert (
        frame["x"]
        < drawn["x"]
        < drawn["x"] + drawn["width"]
        < frame["x"] + frame["width"]
    )
    if not shutil.which("pdftotext"):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("no pdftotext")
    command = ["pdftotext", "-layout", tmp_path / "page.pdf", "-"]
    lines = subprocess.check_output(command, text=True).splitlines()
    assert {line.split()[0] for line in lines if line.split()} >= set(numbers)


def test_variants_that_do_not_fit_are_named_as_such(open_page, monkeypatch):
    monkeypatch.setattr("vecgen.documents.page.variant_data._COMPONENTS_IN_ALL", 1)
    monkeypatch.setattr("vecgen.documents.page.variant_data._TIMES_THE_HARNESS", 0)
    tab = open_page(DOOR, is_shared=False)
    expect(tab.locator("#variant option:disabled")).to_have_count(4)
    expect(tab.locator("#details")).to_contain_text("4 variants cannot be chosen here")


def test_a_cavity_names_its_plug_in_the_variant_that_has_it(open_page):
    tab = open_page(CASES / "lists" / "replaced-plug.vec")
    search(tab, "X1")
    for name, count in (("V-BASE", 1), ("V-FULL", 0)):
        tab.select_option("#variant", name)
        expect(tab.locator("#details td", has_text="plug ")).to_have_count(count)
