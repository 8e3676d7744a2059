"""When the server restarts, is busy or fails, the page says so, keeps the settings and recovers."""

import re

import pytest
from playwright.sync_api import expect

from components.shell.routing import address
from delivery_model.scenario import preset

QUICK = address({"scenario": preset().with_values({"simulation.runs": 50})})
CALLBACKS = "**/_dash-update-component*"


@pytest.fixture
def planner(page, problems):
    """The planner with its answer. Failed requests are the only problems that it may have."""
    page.goto(f"/?{QUICK}")
    expect(page.locator("#main-answer")).to_have_attribute("data-state", "final")
    yield page
    problems[:] = [problem for problem in problems if "Failed to load resource" not in problem]


def notice(page):
    return page.locator("#connection")


def drivers(page):
    return page.locator('.field[data-key="site.roles.driver.staff"]').get_by_role("textbox")


def go_to_compare(page):
    page.locator("nav a[href$='/compare']").click()


def test_an_edit_and_a_change_of_page_outlast_a_restart(planner, dashboard):
    dashboard.stop()
    try:
        drivers(planner).fill("41")
        drivers(planner).press("Enter")
        expect(notice(planner)).to_contain_text("No answer from the server")
        expect(planner.locator("#main-answer")).to_have_attribute("data-stale", "")
        # The new page is made to come first, which is the order that could lose the edit.
        planner.route("**/_form/*", lambda route: route.fulfill(status=503))
        go_to_compare(planner)
        expect(planner.locator("main")).to_have_attribute("inert", "")
    finally:
        dashboard.__enter__()
    expect(planner.locator("#pin-list .notice")).to_be_visible()
    planner.unroute("**/_form/*")
    expect(notice(planner)).to_have_count(0)
    planner.go_back()
    expect(planner.locator("#main-caption")).to_contain_text("41 drivers")
    expect(drivers(planner)).to_have_value("41")


def test_a_pin_and_an_export_wait_for_a_busy_server(planner):
    def while_busy(button):
        planner.route("**/_export/*", lambda route: route.fulfill(status=503))
        planner.get_by_role("button", name=button, exact=True).click()
        expect(notice(planner)).to_contain_text("Your settings are kept")
        planner.unroute("**/_export/*")

    with planner.expect_download() as download:
        while_busy("Save")
    assert download.value.suggested_filename.endswith(".json")
    while_busy("Pin plan")
    expect(planner.get_by_role("dialog", name="Pin this plan")).to_be_visible()
    expect(planner.locator("#connection, .toast")).to_have_count(0)


def test_a_callback_waits_for_a_busy_server_and_asks_the_user_after_a_fault(planner):
    statuses = [503, 502, 502, 502, 500]

    def fail_to_open(route):
        opens_a_page = "page.children" in route.request.post_data_json["output"]
        if opens_a_page and statuses:
            route.fulfill(status=statuses.pop(0))
        else:
            route.continue_()

    planner.route(CALLBACKS, fail_to_open)
    go_to_compare(planner)
    expect(notice(planner)).to_contain_text("error 502")
    assert statuses == [500]
    notice(planner).get_by_role("button", name="Try again").click()
    expect(notice(planner)).to_contain_text("error 500")
    notice(planner).get_by_role("button", name="Cancel").click()
    expect(planner).to_have_url(re.compile(r"/\?s="))
    expect(planner.locator("#connection, main[inert]")).to_have_count(0)
