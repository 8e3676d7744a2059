from playwright.sync_api import expect


def test_it_shows_figures_differences_limits_and_assumptions(page):
    page.goto("/evidence")
    expect(page.locator("#evidence-limits")).to_contain_text("not for forecasting")
    packages = page.locator("#evidence-assumptions tr", has_text="Risk from a package")
    expect(packages).to_contain_text("Whitfield et al. 2022")
    expect(packages).to_contain_text("Very high")
    expect(page.locator("#evidence-report tr", has_text="0.934")).to_contain_text("Agrees")
    expect(page.locator("#evidence-report")).to_contain_text("probably the peak on campus")
    expect(page.locator("#evidence-report")).to_contain_text("2 to 9 times lower")
    expect(page.locator("#evidence-headline")).to_contain_text("4 whose cause is not known")
    viruses = page.locator("#evidence-viruses")
    expect(viruses.locator("tr", has_text="housemate: 19%")).to_contain_text("Assumption")
    expect(viruses).to_contain_text("Open Government Licence")
    page.get_by_role("link", name="Every assumption").click()
    expect(page.get_by_role("heading", name="Every assumption")).to_be_in_viewport()
