"""From this winter's question to a printed action plan."""

import re

import openpyxl
from playwright.sync_api import expect

from delivery_model.analysis.recommend import Possible, Search
from delivery_model.scenario import preset
from delivery_model.scenario.link import to_link
from tests.browser.test_planner import enter, field, linked
from tests.browser.test_sharing import download, press
from tests.browser.waiting import settle

QUICK = {"simulation.runs": 20}


def choose(page, key, option):
    field(page, key).locator("input").first.click()
    page.get_by_role("option", name=option, exact=True).click()


def assert_prints_on_one_sheet(page):
    settle(page)
    page.evaluate("() => { window.print = () => (window.printed = true); }")
    press(page, "Print")
    page.wait_for_function("() => window.printed")
    expect(page.locator(".doc-sheet")).to_contain_text("neither medical nor legal advice")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1


def test_a_workplace_an_infection_and_a_response_reach_the_workbook(page, tmp_path):
    page.goto(f"/?s={to_link(preset().with_values(QUICK))}")
    choose(page, "site.kind", "Shop")
    subject = page.locator("#main-lead .subject")
    expect(subject).to_contain_text("Flu, COVID-19 and RSV, a typical season")
    settle(page)
    enter(page, "site.roles.checkout.staff", "41")  # the first edit in a box that is newly drawn
    expect(page.locator("#main-caption")).to_contain_text("(41 checkout")
    choose(page, "disease.virus", "Flu")
    expect(subject).to_contain_text("Flu, a typical season")
    choose(page, "outbreak.from_month", "Jan")
    expect(subject).to_contain_text("1 Jan")
    page.get_by_text("A response when cases appear").click()
    press(page, "Masks")
    expect(page.locator("#main-caption")).to_contain_text("3 known cases in 7 days")
    expect(field(page, "plan.response.within_days").get_by_role("textbox")).to_have_value("7")
    enter(page, "plan.response.within_days", "10")
    expect(page.locator(".chart-steps")).to_contain_text("10 days")
    box = enter(page, "plan.response.from_day", "april 3rd")
    expect(page.locator(".chart-steps")).to_contain_text("3 Apr")
    expect(box).to_have_value("3 Apr")
    expect(page.locator("#absence-report .chart-all")).to_contain_text("Worst week")
    assert linked(page).plan.response.changes == {"mask_share": 0.8}
    settle(page)
    sheet = openpyxl.load_workbook(download(page, "Workbook", tmp_path))["Action plan"]
    assert any("3 cases in the last 10 days" in str(cell.value) for cell in sheet["B"])


def test_the_best_plan_for_a_budget_becomes_an_action_plan_on_one_sheet(page):
    centre = preset("call-centre").with_values(QUICK | {"site.staff": 30})
    ticked = {tick: tick in ("masks", "response", "vaccination") for tick in Possible.model_fields}
    search = Search(goal="spending", max_spending=1500, possible=Possible(**ticked))
    page.goto(f"/best-plan?s={to_link(centre)}&search={to_link(search)}")
    settle(page)
    expect(page.locator(".tile", has_text="Off in the worst week")).to_be_visible()
    press(page, "Make it my action plan")
    expect(page.locator("#action-report")).to_contain_text("Hand out surgical masks")
    assert_prints_on_one_sheet(page)


def test_twelve_long_names_with_many_measures_and_a_response_print_on_one_sheet(page):
    spaces = [f"Hall and mezzanine of north building {n}" for n in range(12)]
    roles = {
        f"Operatives and team leaders of line {n}": {"staff": 4, "hours": {space: 7}}
        for n, space in enumerate(spaces)
    }
    site = {"kind": "custom", "spaces": {space: {} for space in spaces}, "roles": roles}
    plan = {
        "cohort_size": {role: 2 + n % 2 for n, role in enumerate(roles)},
        "days_at_home": {role: 1 + n % 2 for n, role in enumerate(roles)},
        "air_cleaners": {space: 500 + 100 * n for n, space in enumerate(spaces)},
        "response": {"cases": 3, "mask_share": 0.9, "test": "pcr", "isolate_cohort": True},
    }
    plan |= {"distance_m": 2, "mask_share": 0.3, "test": "lfd", "adherence": 0.9}
    plan |= {"air_changes_per_hour": 3, "sick_pay": True, "vaccinated_share": 0.6}
    scenario = preset("office").with_values(QUICK | {"site": site, "plan": plan})
    page.goto(f"/action-plan?s={to_link(scenario)}")
    expect(page.locator("#action-report")).to_contain_text("Cover to arrange")
    assert_prints_on_one_sheet(page)
