import re

from playwright.sync_api import expect

from components.shell.routing import address
from delivery_model.analysis.recommend import Possible, Search
from delivery_model.scenario import preset
from tests.browser.usable import assert_accessible_and_fits_a_tablet
from tests.browser.waiting import settle

QUICK = preset().with_values({"simulation.runs": 200})
TINY = QUICK.with_values({"site": {"drivers": 4, "pickers": 3, "office_staff": 3}})
FEW = {name: name in ("masks", "office_from_home") for name in Possible.model_fields}


def open_search(page, scenario=QUICK, **search):
    settings = {"scenario": scenario, "search": Search(**{"possible": FEW} | search)}
    page.goto(f"/best-plan?{address(settings)}")
    return page.locator("#best-plan-headline")


def test_the_goal_its_limit_and_the_ticks_decide_the_recommendation(page):
    headline = open_search(page)
    expect(headline).to_have_text(re.compile("For the best value, .* £500: 80% in masks."))
    expect(page.locator("#best-plan-warnings")).to_be_hidden()
    price = page.get_by_role("textbox", name="Sparing one person the illness")
    price.fill("20000")
    price.press("Enter")
    expect(headline).to_contain_text("office staff at home and 80% in masks.")
    expect(page.locator("#best-plan-warnings")).to_contain_text(
        "More cost than today: total cost £"
    )
    expect(page.get_by_text("Fixed pairs", exact=True).first).to_be_hidden()

    page.get_by_label("Goal", exact=True).first.click()
    page.get_by_role("option", name="Cheapest under an infection limit").click()
    expect(price).to_be_hidden()
    limit = page.get_by_role("textbox", name="Most infections caught at work")
    limit.fill("5")
    limit.press("Enter")
    expect(headline).to_contain_text("within 5 infections caught at work: 80% in masks.")

    page.locator("[data-key='possible.masks'] label").first.click()
    expect(page.locator("#best-plan-caption")).to_contain_text("3 plans")
    limit.fill("0.1")
    limit.press("Enter")
    expect(headline).to_have_text(re.compile("No plan keeps within 0.1 .* nearest: office staff"))
    page.reload()
    expect(headline).to_contain_text("No plan keeps within 0.1")


def test_a_click_on_a_point_opens_its_plan_with_the_same_figures(page):
    expect(open_search(page)).to_contain_text("For the best value")
    infections = page.locator(".tile strong").first.inner_text()
    expect(page.locator("#best-plan-front .legendtext").last).to_have_text("Recommended")
    star = page.locator("#best-plan-front .scatterlayer .trace").last.locator(".point")
    star.hover(force=True)
    expect(page.locator("#best-plan-front .hovertext")).to_contain_text("80% in masks")
    star.click(force=True)
    expect(page.locator("#main-caption")).to_contain_text(re.compile("Plan: .*80% .*masks"))
    expect(page.locator("#main-answer")).to_have_attribute("data-state", "final")
    shown = page.locator(".tile strong").first.inner_text()
    assert round(float(shown)) == round(float(infections))  # the main page rounds more coarsely
    page.go_back()
    expect(page.get_by_role("cell", name="Recommended, your plan").first).to_be_visible()


def test_the_keyboard_opens_a_plan_from_the_table(page):
    open_search(page)
    page.get_by_role("button", name="Recommended: 80% in masks").first.press("Enter")
    caption = page.locator("#main-caption")
    expect(caption).to_contain_text(re.compile("Plan: .*80% .*masks"))
    expect(caption).not_to_contain_text("rapid tests")


def test_a_long_search_lets_the_main_page_answer_and_can_be_stopped(page, new_page):
    headline = open_search(page, preset(), possible=dict.fromkeys(FEW, True))
    expect(headline).to_contain_text("The search has not finished")
    expect(page.locator("#best-plan-front .scatterlayer .point")).to_have_count(2)
    expect(page.locator("#best-plan-status progress")).to_be_visible()

    other = new_page()
    other.goto(f"/?{address({'scenario': TINY})}")
    expect(other.locator("#main-answer")).to_have_attribute("data-state", "final")

    page.get_by_role("button", name="Stop", exact=True).click()
    expect(page.locator("#best-plan-status")).to_contain_text("Stopped")
    expect(headline).to_contain_text("has not finished")


def test_the_warnings_stand_by_the_headline_in_the_report(page):
    possible = dict.fromkeys(FEW, False) | {"isolate_cohort": True, "adherence": True}
    headline = open_search(page, goal="infections", max_infections=9.5, possible=possible)
    expect(headline).to_contain_text("raises the chance that the site stops")
    page.get_by_role("button", name="Report").click()
    expect(page.locator(".doc-report h1 + .doc-warnings")).to_contain_text("chance the site stops")


def test_the_currency_stays_text_in_the_chart(page):
    open_search(page, QUICK.with_values({"costs.currency": "<b>$</b>"}))
    expect(page.locator("#best-plan-front .xtitle")).to_have_text("Total cost (<b>$</b>)")


def test_how_sure_reads_the_scenario_and_the_search(page):
    expect(open_search(page, TINY)).to_contain_text("For the best value")
    page.get_by_role("link", name="How sure?").click()
    expect(page.locator("#how-sure-headline")).not_to_be_empty()
    settle(page)
    expect(page.locator("#how-sure-headline")).to_contain_text("is the best, or within a tenth")
    expect(page.locator("#how-sure-caption")).to_contain_text("10 staff")
    expect(page.locator("#how-sure-tornado .ytick")).to_have_count(8)
    varied = page.get_by_role("group", name="Varied for your own plan")
    expect(varied.locator("tbody tr")).to_have_count(14)
    expect(page.get_by_role("row", name="Face-to-face risk").last).to_contain_text(
        "a fifth to 1.6 times the usual"
    )
    with page.expect_download() as download:
        page.get_by_role("button", name="Workbook").click()
    assert download.value.suggested_filename.endswith(".xlsx")
    assert_accessible_and_fits_a_tablet(page)
