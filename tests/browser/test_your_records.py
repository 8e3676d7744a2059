from contextlib import suppress

from playwright.sync_api import expect

from components.shell.routing import address
from delivery_model.scenario import Scenario, preset
from delivery_model.scenario.link import from_link
from tests.browser.waiting import settle
from tests.files.hr_export import PRIVATE, hr_export

SMALL = preset("office", "flu").with_values({"site.staff": 30, "simulation.runs": 100})


def linked(url):
    return from_link(url.partition("?")[2].partition("=")[2].partition("&")[0], Scenario)


def test_records_are_fitted_used_shared_and_removed(page, new_page, dashboard, shared_cache):
    before = set(shared_cache.glob("results/*"))
    page.goto(f"/records?{address({'scenario': SMALL})}")
    text = hr_export(weeks=18) + "\nQuillfeather 3,2025-11-03,2025-11-04,Migraine Z or holiday"
    file = {"name": "hr.csv", "mimeType": "text/csv", "buffer": text.encode()}
    page.set_input_files("#records-drop input", file)
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("could be sickness or other leave")
    dialog.locator(".waiting input").first.click()
    page.get_by_role("option", name="not sickness").click()
    expect(dialog).to_contain_text("all sickness, among 30 staff")
    shown = page.content()
    page.get_by_role("button", name="Fit these records").click()
    page.get_by_role("button", name="Use this fit").click(timeout=120_000)
    expect(page.locator("#fit-headline")).to_contain_text("Your plans now use this fit")
    expect(page.locator("#fit-report .js-plotly-plot")).to_have_count(4)
    shown += page.content()
    for way, headline in (
        ("Undo", "Use this"),
        ("Undo", "Upload your sickness records"),
        ("Redo", "Use this"),
        ("Redo", "Your plans now use this fit"),
    ):
        page.get_by_role("button", name=way).click()
        expect(page.locator("#fit-report")).to_contain_text(headline)

    page.get_by_role("navigation").get_by_text("Planner", exact=True).click()
    expect(page.locator("#main-lead")).to_contain_text("fitted to its records")
    page.wait_for_url(lambda url: "?" in url and bool(linked(url).fitted))
    colleague = new_page()
    colleague.goto(page.url)
    settle(page)
    expect(colleague.locator("#main-headline")).to_have_text(page.inner_text("#main-headline"))
    shown += linked(page.url).model_dump_json()

    colleague.get_by_role("button", name="Remove the fit").click()
    expect(colleague.locator("#main-lead")).not_to_contain_text("fitted")
    colleague.wait_for_url(lambda url: linked(url) == SMALL)
    stored = []
    for file in set(shared_cache.glob("results/*")) - before:
        with suppress(FileNotFoundError):  # another test's draft
            stored.append(file.read_text("latin-1"))
    assert any("Your records" in it for it in stored)
    assert not PRIVATE.search(" ".join([shown, dashboard.log, *stored]))
