from openpyxl import load_workbook
from playwright.sync_api import expect

from components.shell.routing import address
from delivery_model.scenario import preset
from tests.browser.test_community_page import enter
from tests.browser.waiting import settle

FEW = preset().with_values({"simulation.runs": 100})


def test_a_question_is_asked_mended_linked_and_exported(page):
    page.goto(f"/what-if?{address({'scenario': FEW})}")
    headline = page.locator("#what-if-headline")
    expect(headline).to_contain_text(
        "Raising the share staying home if ill in the plan from 0% to 100% cuts"
    )
    page.get_by_role("combobox", name="Setting to vary").click()
    page.keyboard.insert_text("cohort changes")
    page.get_by_role("option", name="Cohort changes").click()
    expect(headline).to_contain_text("Raising moves between teams")
    expect(page.locator(".mantine-Select-section", has_text="Moves between teams")).to_be_visible()
    enter(page, "Values to try", "0, 99")
    expect(page.locator("#what-if-answer .problem")).to_contain_text("Cohort changes must be")
    enter(page, "Values to try", "0, 20")
    expect(headline).to_contain_text("from 0 to 20 people a day")
    settle(page)
    answer = headline.inner_text()
    page.reload()
    expect(headline).to_have_text(answer)
    settle(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Workbook").click()
    with open(download.value.path(), "rb") as file:
        cells = {cell for sheet in load_workbook(file) for row in sheet.values for cell in row}
    assert {answer, "Moves between teams (people a day)"} <= cells
