from playwright.sync_api import expect

from tests.browser.test_late_replies import held_back
from tests.browser.test_planner import field


def enter(page, label, text):
    box = page.get_by_role("textbox", name=label, exact=True)
    box.fill(text)
    box.press("Enter")


def test_each_case_needs_the_testing_that_the_paper_found(page):
    page.goto("/community")
    headline = page.locator("#strategies-headline")
    expect(headline).to_contain_text("At this office, testing 10%")
    expect(page.locator("#strategies-staff .legendtext")).to_have_count(7)
    for case, share in (("Factory", "20%"), ("University", "40%")):
        page.get_by_role("button", name=case).click()
        expect(headline).to_contain_text(f"At this {case.lower()}, testing {share}")
    expect(page.get_by_role("textbox", name="Time spent at work")).to_have_value("70")

    page.get_by_text("Precautions when cases rise").click()
    enter(page, "Bring in precautions at", "2")
    expect(page.get_by_role("columnheader", name="Precautions begin")).to_be_visible()
    expect(headline).not_to_contain_text("testing 40%")
    with_precautions = headline.inner_text()
    page.reload()
    expect(headline).to_have_text(with_precautions)


def test_the_limit_decides_and_a_bad_one_keeps_the_answer(page):
    page.goto("/community")
    headline = page.locator("#strategies-headline")
    expect(headline).to_contain_text("limit of 3%")
    enter(page, "Most staff infected at once", "0.5")
    expect(headline).to_contain_text("no amount of testing")
    enter(page, "Most staff infected at once", "10")
    expect(headline).to_contain_text("even with no testing")
    enter(page, "Most staff infected at once", "lots")
    expect(page.get_by_text("must be from 0.1% to 100%")).to_be_visible()
    expect(headline).to_contain_text("limit of 10%")
    with held_back(page, "_form/community"):  # a press must wait for the edit before it
        staff = field(page, "workforce").get_by_role("textbox")
        staff.fill("321")
        page.get_by_role("button", name="Factory").click()
    expect(headline).to_contain_text("At this factory")
    expect(staff).to_have_value("321")
