"""Chromium on a real dashboard. A console error or a request off the origin fails the test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import launch_chromium

PATIENCE_MS = 60_000  # generous, since no test is about speed


@pytest.fixture(scope="module")
def browser(missing):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright) or missing("Chromium")
        yield chromium
        chromium.close()


@pytest.fixture
def problems():
    """What went wrong in the test's pages. A test that causes a problem on purpose clears it."""
    found = []
    yield found
    assert not found, "\n".join(found)


@pytest.fixture
def new_page(browser, dashboard, problems):
    """Call to open a tab, with a profile of its own."""
    contexts = []

    def open_page(width=1366, height=768, origin=dashboard.url):
        def check_request(request):
            if not request.url.startswith((f"{origin}/", f"blob:{origin}/", "data:")):
                problems.append(f"Request off the origin: {request.url}")

        def check_console(message):
            if message.type == "error":
                problems.append(f"Console error: {message.text} at {message.location['url']}")

        def record_error(raised):
            where = raised.page.url.partition("?")[0]
            problems.append(f"Page error at {where}: {raised.error.stack or raised.error}")

        context = browser.new_context(base_url=origin, viewport={"width": width, "height": height})
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", check_request)
        context.on("console", check_console)
        context.on("weberror", record_error)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()
