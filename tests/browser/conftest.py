"""Chromium on a real dashboard. A console error or a request off the origin fails the test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.harness import find_chromium

PATIENCE_MS = 60_000  # generous, since no test is about speed
LAPTOP = {"width": 1366, "height": 768}

# Pages live for seconds. So they share a process, and with it the scripts that it has compiled,
# and spend nothing on optimising those further or on early searches for garbage.
_THRIFT = [
    "--process-per-site",
    "--js-flags=--no-turbofan --no-flush-bytecode --min-semi-space-size=64 "
    "--max-semi-space-size=64 --initial-old-space-size=512",
]
# No test looks at pixels or fades, and with no graphics card they are slow. The layout is the same.
_SCREEN = {"viewport": LAPTOP, "device_scale_factor": 0.25, "reduced_motion": "reduce"}


@pytest.fixture(scope="package")
def profile(missing, dashboard, tmp_path_factory):
    """Tests share it, since Chromium's cache of compiled scripts halves the cost of a page."""
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=find_chromium(playwright) or missing("Chromium"),
            args=_THRIFT,
            base_url=dashboard.url,
            **_SCREEN,
        )
        context.pages[0].goto("/healthz")  # which keeps that process
        yield context
        context.close()


@pytest.fixture
def origin(dashboard):
    """The only server that the test's pages may ask."""
    return dashboard.url


@pytest.fixture
def problems():
    """What went wrong in the test's pages. A test that causes a problem on purpose clears it."""
    found = []
    yield found
    assert not found, "\n".join(found)


def _listeners(origin, problems):
    def check_request(request):
        if not request.url.startswith((f"{origin}/", f"blob:{origin}/", "data:")):
            problems.append(f"Request off the origin: {request.url}")

    def check_console(message):
        where = message.location["url"]
        if message.type == "error" and not where.endswith("/favicon.ico"):  # as at /healthz
            problems.append(f"Console error: {message.text} at {where}")

    def record_error(raised):
        where = raised.page.url.partition("?")[0]
        problems.append(f"Page error at {where}: {raised.error.stack or raised.error}")

    return {"request": check_request, "console": check_console, "weberror": record_error}


def _open(context, listeners):
    context.set_default_timeout(PATIENCE_MS)
    for event, listener in listeners.items():
        context.on(event, listener)
    return context.new_page()


@pytest.fixture
def new_page(profile, origin, problems):
    """Call to open a tab with a profile of its own, as a colleague would have."""
    contexts = []

    def open_page():
        contexts.append(profile.browser.new_context(base_url=origin, **_SCREEN))
        return _open(contexts[-1], _listeners(origin, problems))

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(profile, origin, problems):
    """A tab in the shared profile, with nothing stored but the cache."""
    listeners = _listeners(origin, problems)
    tab = _open(profile, listeners)
    stored = {"origin": origin, "storageTypes": "cookies,local_storage,indexeddb"}
    profile.new_cdp_session(tab).send("Storage.clearDataForOrigin", stored)
    yield tab
    for each in profile.pages[1:]:  # the first keeps the browser open
        each.close()
    for event, listener in listeners.items():
        profile.remove_listener(event, listener)
    profile.clear_permissions()
