"""Waiting for a page."""

from playwright.sync_api import expect


def settle(page):
    """Wait until every answer on the page is final, and its charts are drawn."""
    expect(page.locator("main h1")).to_be_visible()
    expect(page.locator('[aria-busy="true"]')).to_have_count(0, timeout=300_000)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")  # or those out of view would wait
    expect(page.locator(".graph:visible:not(:has(.main-svg))")).to_have_count(0)
