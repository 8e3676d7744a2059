import openpyxl
from playwright.sync_api import expect

from components.pages.hybrid.form import HYBRID
from delivery_model.scenario.link import to_link
from tests.browser.usable import assert_accessible_and_fits_a_tablet


def address(**changes):
    return f"/hybrid?s={to_link(HYBRID.default.with_values(changes))}"


def set_days(page, days):
    box = page.get_by_role("textbox", name="Days on site", exact=True)
    box.fill(days)
    box.press("Enter")


def test_a_manager_picks_a_sector_and_a_pattern_and_shares_it(page, new_page):
    page.goto(address(workers=2_000, runs=12))
    headline = page.locator("#hybrid-headline")
    expect(headline).to_contain_text("If every employer in the region adopts 3 days")
    expect(page.locator("#sweeps-teams .heatmap-label")).to_have_count(16)
    expect(page.locator("#sweeps-days .legendtext")).to_contain_text(["Same days", "Staggered"])

    page.get_by_role("combobox", name="Sector").click()
    page.get_by_role("option", name="Funerals").click()
    expect(page.locator("#hybrid-warnings")).to_contain_text("only 2 workers")
    page.get_by_role("combobox", name="Sector").click()
    page.get_by_role("option", name="Retail").click()
    page.locator(".sidebar").get_by_text("Staggered", exact=True).click()
    set_days(page, "2")
    expect(headline).to_contain_text("2 staggered days")
    expect(page.locator("#hybrid-answer")).to_have_attribute("data-state", "final")
    expect(page.locator("#hybrid-warnings")).to_contain_text("Retail could not follow")
    expect(page.locator("#hybrid-warnings")).not_to_contain_text("too few")
    said = headline.inner_text()
    assert said.startswith("Retail needs more staff on site")

    colleague = new_page()
    colleague.goto(page.url)
    expect(colleague.locator("#hybrid-headline")).to_have_text(said)

    with page.expect_download() as download:
        page.get_by_role("button", name="Workbook").click()
    with download.value.path().open("rb") as file:
        cells = {cell for sheet in openpyxl.load_workbook(file) for r in sheet.values for cell in r}
    assert {said, "Retail: policy", "Staggered", "Infected: teams of 5"} <= cells
    assert_accessible_and_fits_a_tablet(page)
    page.get_by_role("button", name="Pages").click()

    set_days(page, "6")
    expect(page.get_by_text("must be a whole number from 0 to 5")).to_be_visible()
    expect(headline).to_have_text(said)


def test_long_work_refines_leaves_the_main_page_free_and_can_be_stopped(page, new_page):
    page.goto(address(runs=2_000))
    status = page.locator("#hybrid-status")
    expect(page.locator("#hybrid-caption")).to_contain_text("of 2,000 runs")
    expect(status.get_by_role("progressbar")).to_be_visible()

    planner = new_page()
    planner.goto("/")
    expect(planner.locator("#main-headline")).to_contain_text("This plan")

    status.get_by_role("button", name="Stop").click()
    expect(status).to_contain_text("Stopped")
    expect(page.locator("#hybrid-caption")).to_contain_text("First answer")
