"""Links, files, exports and pins, as a manager uses them."""

import json
import re
import struct
from urllib.parse import parse_qs, urlsplit

import numpy as np
import openpyxl
import pytest
from playwright.sync_api import expect

from delivery_model.analysis.compare import compare
from delivery_model.scenario import Scenario
from delivery_model.scenario.link import from_link, to_link
from delivery_model.scenario.storage import load_scenario
from tests.scenario.record_format import FIXTURES

SMALL = Scenario().with_values({"simulation.runs": 100})
PINS = "outbreak-planner-pins"
ODD_NAME = "=1+1 <b>&amp;</b> $x$"


def settle(page, question="main"):
    expect(page.locator(f"#{question}-answer")).to_have_attribute("data-state", "final")


def visit(page, scenario=SMALL):
    page.goto(f"/?s={to_link(scenario)}")
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def download(page, name, folder):
    with page.expect_download() as started:
        press(page, name)
    file = folder / started.value.suggested_filename
    started.value.save_as(file)
    return file


def load(page, name, content):
    with page.expect_file_chooser() as chooser:
        press(page, "Load")
    chooser.value.set_files({"name": name, "mimeType": "application/json", "buffer": content})


def in_address(address):
    return from_link(parse_qs(urlsplit(address).query)["s"][0], Scenario)


def drivers(page):
    return page.locator('[data-key="site.roles.driver.staff"] .box input')


def pin(page, name):
    press(page, "Pin plan")
    page.get_by_label("Name", exact=True).fill(name)
    page.keyboard.press("Enter")


def keep_pins(page, plans, version=1):
    record = {"version": version, "plans": [{"name": n, "link": link} for n, link in plans.items()]}
    page.goto("/healthz")
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [PINS, json.dumps(record)])


@pytest.fixture
def page(page):
    page.add_init_script("window.print = () => (window.printed = true)")
    return page


def test_a_copied_link_holds_the_last_edit_and_gives_a_colleague_the_same_answer(page, new_page):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page)
    drivers(page).fill("21")
    press(page, "Copy link")
    expect(page.locator(".toast")).to_contain_text("Link copied")
    link = page.evaluate("navigator.clipboard.readText()")
    assert in_address(link) == SMALL.with_values({"site.drivers": 21})
    expect(page.locator("#main-caption")).to_contain_text("21 drivers")
    settle(page)
    headline = page.locator("#main-headline").inner_text()
    page.reload()
    expect(page.locator("#main-headline")).to_have_text(headline)
    colleague = new_page()
    colleague.add_init_script("delete Navigator.prototype.clipboard")  # as on plain HTTP
    colleague.goto(link)
    expect(colleague.locator("#main-headline")).to_have_text(headline)
    press(colleague, "Copy link")
    expect(colleague.locator(".toast")).to_contain_text("Link copied")


@pytest.mark.parametrize(
    ("link", "problem"), [(to_link(SMALL)[:300], "cut off"), ("99.later", "newer release")], ids=len
)
def test_a_broken_link_gets_a_notice(page, link, problem):
    page.goto(f"/?s={link}")
    expect(page.locator("#notices")).to_contain_text(problem)
    expect(page.locator("#notices")).to_contain_text("not the shared settings")


def test_a_file_is_loaded_and_saved_whole_and_a_bad_one_changes_nothing(page, tmp_path):
    released = FIXTURES / "version-1" / "scenario.json"
    visit(page)
    load(page, "old.json", released.read_text("utf-8").encode("utf-16"))
    expect(page.locator("#main-caption")).to_contain_text("Málaga")
    bad = {
        b'{"site": {"drivers": 999999}}': "<b>.json, line 1, column 11: site.drivers",
        released.read_bytes()[:300]: "cut off",
        b" " * 3_000_000: "larger than the limit",
    }
    for content, problem in bad.items():
        load(page, "<b>.json", content)
        expect(page.locator(".toast.error")).to_contain_text(problem)
    expect(drivers(page)).to_have_value("14")
    saved = load_scenario(download(page, "Save", tmp_path))
    assert saved == in_address(page.url) == load_scenario(released)
    press(page, "Undo")
    expect(drivers(page)).to_have_value("38")
    assert in_address(page.url) == SMALL


def test_a_workbook_asked_for_in_mid_drag_describes_the_final_run(page, tmp_path):
    scenario = SMALL.with_values({"simulation.runs": 1200})  # enough to have a first answer
    visit(page, scenario)
    page.get_by_role("slider", name="Isolation adherence").focus()
    for _ in range(5):
        page.keyboard.press("ArrowLeft")
    book = openpyxl.load_workbook(download(page, "Workbook", tmp_path))
    moved = scenario.with_values({"plan.adherence": 0.65})
    results = book["Results"]
    assert results["A2"].value == page.locator("#main-headline").inner_text()
    assert re.search(
        "65% staying home if ill · .*1,200 runs", results["A4"].value
    )  # under the warning
    link = results.cell(results.max_row, 1).hyperlink.target
    assert in_address(link) == in_address(page.url) == moved
    runs = np.array(list(book["Runs, infections caught at work"].values)[1:])
    assert np.array_equal(runs[:, -1], compare(moved).plan.metric("secondary_cases"))


COLOURED = """async (hex) => {
  const bytes = Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
  const picture = await createImageBitmap(new Blob([bytes]));
  const canvas = new OffscreenCanvas(1920, 1080).getContext("2d");
  canvas.drawImage(picture, 0, 0);
  const { data } = canvas.getImageData(0, 400, 1920, 500);
  return data.filter((red, at) => at % 4 === 0 && red > 200 && data[at + 2] < 80).length;
}"""


def test_the_slide_and_the_report(page, tmp_path):
    visit(page)
    picture = download(page, "Slide", tmp_path).read_bytes()
    press(page, "Edit the title")  # before its offer fades
    assert struct.unpack(">II", picture[16:24]) == (1920, 1080)
    assert page.evaluate(COLOURED, picture.hex()) > 3000, "today's boxes are missing"
    expect(page.get_by_label("Title")).to_have_value(re.compile("2 m apart, smaller teams"))
    page.get_by_label("Title").fill(f"{ODD_NAME}\x08")
    assert download(page, "Download", tmp_path).read_bytes() != picture

    press(page, "Report")
    page.wait_for_function("() => window.printed")
    report = page.get_by_role("dialog", name="Report")
    expect(report.locator("h1")).to_have_text(page.locator("#main-lead").inner_text())
    expect(report).to_contain_text("Assumptions about the virus")
    assert report.locator(".doc-plot > svg").count() == report.locator(".doc-plot").count() > 2
    assert in_address(report.get_by_role("link").get_attribute("href")) == SMALL
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) in (3, 4)
    page.keyboard.press("Escape")
    expect(report).to_have_count(0)


def test_plans_are_pinned_compared_shared_renamed_removed_and_opened(page, new_page, tmp_path):
    visit(page)
    pin(page, ODD_NAME)
    press(page, "Pin plan")
    expect(page.locator(".toast")).to_contain_text("already pinned")
    other = SMALL.with_values({"plan.test": "none"})
    visit(page, other)
    pin(page, "No tests")
    press(page, "Undo")
    expect(page.locator(".toast")).to_contain_text("Unpinned “No tests”")
    assert page.evaluate("planner.pins.pinned().length") == 1
    page.keyboard.press("Control+Shift+Z")
    expect(page.locator(".toast")).to_contain_text("Pinned “No tests”")
    page.locator("nav").get_by_text("Compare").click()
    expect(page.locator("#compare-report")).to_contain_text(f"No tests, against {ODD_NAME}")
    expect(page.locator("#compare-spread .ytick").nth(1)).to_have_text(ODD_NAME)
    book = openpyxl.load_workbook(download(page, "Workbook", tmp_path))
    head = book["Runs, isolation days"]["C1"]
    assert (head.value, head.data_type) == (ODD_NAME, "s")

    colleague = new_page()
    colleague.goto(page.url)
    expect(colleague.locator("#pin-list")).to_contain_text("came with the link")
    headline = page.locator("#compare-headline").inner_text()
    expect(colleague.locator("#compare-headline")).to_have_text(headline)
    press(colleague, "Show my pins")
    expect(colleague.locator("#compare-headline")).to_contain_text("the plan now in the planner")

    press(page, "Rename: No tests")
    page.get_by_label("Name", exact=True).fill("Cheap")
    page.keyboard.press("Enter")
    press(page, f"Remove: {ODD_NAME}")
    expect(page.locator(".pin h3")).to_have_text(["Cheap"])
    for way, names in (("Undo", "Cheap"), ("Undo", "No tests"), ("Redo", "Cheap")):
        press(page, way)
        expect(page.locator(".pin h3")).to_have_text([ODD_NAME, names])
    page.reload()
    expect(page.locator(".pin h3")).to_have_text([ODD_NAME, "Cheap"])
    press(page, f"Open in the planner: {ODD_NAME}")
    expect(page.locator("#main-caption")).to_contain_text("rapid tests")
    page.wait_for_url(lambda url: "s=" in url and in_address(url) == SMALL)
    press(page, "Undo")
    page.wait_for_url(lambda url: in_address(url) == other)


def test_stored_pins_open_and_a_fifth_replaces_the_one_chosen(page):
    released = (FIXTURES / "version-1" / "link.txt").read_text().strip()
    seeds = {f"S{n}": to_link(SMALL.with_values({"simulation.seed": n})) for n in (2, 3)}
    keep_pins(page, {"Old": released, "Cut": released[:99], **seeds})
    visit(page)
    press(page, "Pin plan")
    page.get_by_label("Replace").select_option(label="S2")
    press(page, "Replace")
    press(page, "Compare plans")
    expect(page.locator(".pin h3")).to_have_text(["Old", "Cut", "S3", "Seed 1"])
    expect(page.locator(".pin-problem")).to_contain_text("cut off")
    expect(page.locator("#compare-headline")).to_contain_text("different sites or assumptions")
    press(page, "Undo")
    expect(page.locator(".pin h3")).to_have_text(["Old", "Cut", "S2", "S3"])


def test_pins_from_a_newer_release_are_left_alone(page):
    keep_pins(page, {"Later": "2.x"}, version=2)
    visit(page)
    pin(page, "Mine")
    expect(page.locator(".toast.error")).to_contain_text("newer release")
    assert "Later" in page.evaluate("(key) => localStorage.getItem(key)", PINS)
