"""A user who is quicker than the server loses nothing, and the controls end as the answer does."""

from contextlib import contextmanager

from playwright.sync_api import expect

from tests.browser.test_planner import expect_caption, field, linked, open_planner
from tests.browser.test_winter import choose

_WATCH_FOR = """selector => new MutationObserver(() => {
  window.seen ||= Boolean(document.querySelector(selector));
}).observe(document.body, { childList: true, subtree: true })"""


@contextmanager
def held_back(page, path):
    """Replies to that path arrive only at the end. Routing would switch off the shared cache."""
    hold = """path => {
      const [usual, ended] = [window.fetch, new Promise((end) => (window.endings[path] = end))];
      window.fetch = async (...asked) =>
        (await Promise.all([usual(...asked), asked[0].includes(path) && ended]))[0];
    }"""
    page.evaluate("window.endings ??= {}")
    page.evaluate(hold, path)
    yield
    page.evaluate("path => window.endings[path]()", path)


def test_typing_outlasts_a_late_reply_and_late_controls_follow_the_site(page):
    open_planner(page, runs=20)
    box = field(page, "site.staff").get_by_role("textbox")
    with held_back(page, "_form/scenario"):
        choose(page, "site.kind", "Shop")
        box.fill("12")
    expect_caption(page, "Shop")
    expect(field(page, "site.roles.driver.staff")).to_have_count(0)
    expect(box).to_have_value("12")
    page.keyboard.type("3\n")
    expect_caption(page, "123 staff")

    with held_back(page, "_dash-update-component"):  # the office's controls, which come too late
        for kind in ("Office", "Shop"):
            choose(page, "site.kind", kind)
            expect(page.locator("#main-caption")).to_contain_text(kind)
        page.evaluate(_WATCH_FOR, '[data-key="site.roles.reception.staff"]')
    page.wait_for_function("() => window.seen")
    expect(field(page, "site.roles.checkout.staff")).to_be_visible()

    with held_back(page, "_dash-update-component"):
        with held_back(page, "_form/scenario"):
            choose(page, "site.kind", "Parcel depot")
            page.get_by_role("link", name="Your site").click()
        expect(page.locator("#main-caption")).to_contain_text("Parcel depot")
    expect(page.locator("main h1")).to_have_text("Your site")
    expect(page.get_by_role("textbox", name="Drivers: name")).to_be_visible()
    assert linked(page).site.kind == "parcel"
