"""The real pages, when the server is at a sub-path or loses its worker."""

import pytest
from playwright.sync_api import expect

from components.pages.planner import MAIN
from components.shell.routing import address
from delivery_model.core.compute import Compute
from delivery_model.scenario import preset
from tests.browser.test_planner import linked
from tests.browser.waiting import settle
from tests.harness import Dashboard


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dashboard")
    (folder / "ours.json").write_text('{"site.name": "Leeds hub", "simulation.runs": 200}')
    settings = {"PLANNER_BASE_PATH": "/apps/planner/", "PLANNER_SCENARIO": "ours.json"}
    with Dashboard(folder, settings) as running:
        yield running


@pytest.fixture
def origin(server):
    return server.url


def test_nothing_strays_from_the_sub_path(page, server):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{server.url}/apps/planner/")
    expect(page.locator("#main-answer .trace").first).to_be_attached()
    expect(page.locator("#main-caption")).to_contain_text("Leeds hub")
    assert linked(page).site.name == "Leeds hub"  # so the link needs no such file
    page.locator("nav").get_by_text("Community-Workplace").click()
    expect(page.locator("#strategies-answer .trace").first).to_be_attached()
    page.reload()
    settle(page)
    expect(page.locator("#strategies-caption")).to_contain_text(f"{preset().site.staff} staff")
    expect(page.locator('[data-key="workforce"]')).to_contain_text("From your company’s file")
    expect(page.locator(".results > .notice")).to_contain_text("cannot take your site (Leeds hub)")
    links = page.eval_on_selector_all("a[href]", "links => links.map((link) => link.href)")
    ours = [url for url in [*asked, *links, page.url] if url.startswith(server.url)]
    assert any(".woff2" in url for url in ours)
    assert [url for url in ours if not url.startswith(f"{server.url}/apps/planner/")] == []


def test_the_page_recovers_when_the_worker_is_killed_midway(page, server, problems):
    scenario_form, view_form = MAIN.forms
    scenario = scenario_form.default.with_values({"simulation.runs": 9_000, "simulation.seed": 7})
    (worker,) = server.workers()
    killed = []

    def kill_between_answers(route):
        if route.request.post_data_json.get("seen") and not killed:
            worker.kill()
            killed.append(worker)
            route.abort("connectionreset")  # as a poll that was waiting in the worker would be
        else:
            route.continue_()

    page.route("**/_answer/main", kill_between_answers)
    page.goto(f"{server.url}/apps/planner/?{address({scenario_form.name: scenario})}")
    expect(page.locator("#main-answer")).to_have_attribute("data-state", "final")
    expected = MAIN.report(scenario, view_form.default, compute=Compute(), runs=9_000)
    expect(page.locator("#main-answer")).to_contain_text(expected.headline)
    expect(page.locator("#main-answer")).to_contain_text("9,000 runs")
    assert killed
    assert server.workers() != killed
    problems[:] = [problem for problem in problems if "net::ERR_" not in problem]
