"""What must hold on each page in the navigation."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from components.shell.routing import pages
from tests.browser.waiting import settle

TABLET = {"width": 768, "height": 1024}

# Whatever lies past the right edge, unless it is inside something that scrolls sideways.
_OUT_OF_REACH = """() => {
  const scrolls = (node) => node && node !== document.body &&
    (/auto|scroll/.test(getComputedStyle(node).overflowX) && node.scrollWidth > node.clientWidth &&
      node.getBoundingClientRect().right <= innerWidth + 1 || scrolls(node.parentElement));
  return [...document.querySelectorAll("a, button, input, h1, h2, p, table, .js-plotly-plot")]
    .filter((node) => node.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
    .filter((node) => node.getBoundingClientRect().right > innerWidth + 1)
    .filter((node) => !scrolls(node.parentElement))
    .map((node) => node.outerHTML.slice(0, 120));
}"""


def serious_findings(page):
    found = Axe().run(page).response["violations"]
    return [
        f"{rule['id']}: {rule['help']}: {node['html'][:160]}"
        for rule in found
        for node in rule["nodes"]
        if rule["impact"] in ("serious", "critical")
    ]


def assert_accessible_and_fits_a_tablet(page):
    settle(page)
    assert page.locator("nav a[href]").count() == len(pages())
    findings = serious_findings(page)
    page.set_viewport_size(TABLET)
    page.wait_for_function(
        """() => [...document.querySelectorAll(".js-plotly-plot")].every(
          (plot) => plot.querySelector("svg").clientWidth <= plot.clientWidth + 1)"""
    )
    if page.locator(".sidebar").count():
        answer, controls = (page.locator(it).first.bounding_box() for it in (".answer", ".sidebar"))
        assert answer["y"] < controls["y"]
    page.get_by_role("button", name="Pages").click()
    expect(page.locator("nav a.current")).to_be_in_viewport()
    findings += [f"past a tablet's edge: {html}" for html in page.evaluate(_OUT_OF_REACH)]
    if page.evaluate("document.documentElement.scrollWidth") > TABLET["width"]:
        findings.append("the page scrolls sideways on a tablet")
    assert not findings, "\n".join(findings)
