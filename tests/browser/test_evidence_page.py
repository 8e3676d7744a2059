import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.usable import assert_accessible_and_fits_a_tablet
from tests.browser.waiting import settle


def test_it_shows_figures_differences_limits_and_assumptions(page):
    page.goto("/evidence")
    expect(page.locator("#evidence-limits")).to_contain_text("not for forecasting")
    packages = page.locator("#evidence-assumptions tr", has_text="Risk from a package")
    expect(packages).to_contain_text("Whitfield et al. 2022")
    expect(packages).to_contain_text("Very high")
    settle(page)
    expect(page.locator("#evidence-report tr", has_text="0.934")).to_contain_text("Agrees")
    expect(page.locator("#evidence-report")).to_contain_text("probably the peak on campus")
    expect(page.locator("#evidence-report")).to_contain_text("2 to 9 times lower")
    expect(page.locator("#evidence-headline")).to_contain_text("9 whose cause is not known")
    viruses = page.locator("#evidence-viruses")
    expect(viruses.locator("tr", has_text="housemate: 19%")).to_contain_text("Assumption")
    expect(viruses).to_contain_text("Open Government Licence")
    page.get_by_role("link", name="Every assumption").click()
    expect(page.get_by_role("heading", name="Every assumption")).to_be_in_viewport()
    assert_accessible_and_fits_a_tablet(page)


def test_it_opens_with_three_sentences_and_a_picture_that_its_workbook_holds(page):
    page.goto("/evidence")
    sentences = page.locator("#real-life-report .tile")
    expect(sentences).to_contain_text(["gets right", "gets wrong", "not been checked"])
    expect(sentences.nth(1)).to_contain_text("It overstates outbreaks in warehouses")
    picture = page.locator("#real-life-seen")
    expect(picture).to_contain_text("Skagit choir")
    expect(picture).to_be_in_viewport(ratio=1)
    housemates = page.locator("#evidence-report tr", has_text="17.4% to 24.8%")
    expect(housemates).to_contain_text("Too high")
    settle(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Workbook").click()
    with download.value.path().open("rb") as file:
        book = openpyxl.load_workbook(file)
    assert sentences.nth(1).locator("strong").inner_text() in [
        it.value for it in book["Results"]["B"]
    ]
    plotted = {row[:2]: row[2] for row in book["Chart data"].values}
    assert plotted["Per cent infected: seen", "Skagit choir"] == pytest.approx(
        100 * 52 / 60, abs=0.01
    )
    assert plotted["The model as a multiple of what was seen: misses", "Warehouses"] > 2
