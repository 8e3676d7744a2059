"""A fit that came in a link is shown, follows the settings, and goes in one click."""

from playwright.sync_api import expect

from delivery_model.scenario import preset
from delivery_model.scenario.link import to_link
from tests.analysis.fit.fits import on_a_fit
from tests.browser.test_planner import linked
from tests.browser.test_winter import choose


def test_the_planner_says_whether_it_runs_on_a_fit_and_removes_it(page):
    plain = preset("office", "flu").with_values({"site.staff": 20, "simulation.runs": 20})
    page.goto(f"/?s={to_link(on_a_fit(plain))}")
    chip, caption = page.locator(".fit-chip"), page.locator("#main-caption")
    expect(caption).to_contain_text("Fitted to the site’s records")
    expect(chip).to_contain_text("Fitted to your records")
    choose(page, "disease.virus", "RSV")
    expect(chip).to_contain_text("set aside")
    expect(page.locator("#main-warnings")).to_contain_text("made for another infection")
    chip.get_by_role("button").click()
    expect(chip).to_have_count(0)
    expect(page.locator("#main-warnings")).not_to_contain_text("fit")
    assert (linked(page).fitted, linked(page).site.other_absence) == (None, 0.02)
