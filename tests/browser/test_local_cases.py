from playwright.sync_api import expect

from delivery_model.files.unpack import MAX_BYTES
from delivery_model.scenario import preset
from delivery_model.scenario.link import to_link

TOWNS = "Fälle nach Ort\n\nDatum;Ort;Fälle\n" + "".join(
    f"{day:02}.03.2024;{town};{times * (40 + day % 5)}\n"
    for day in range(1, 13)
    for town, times in (("Köln", 3), ("<b>Bonn</b>", 1))
)


def upload(page, content, name="cases.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": content}
    page.set_input_files("#cases-drop input", file)


def choose(page, label, option):
    page.get_by_role("dialog").locator("input").and_(page.get_by_label(label, exact=True)).click()
    page.get_by_role("option", name=option, exact=True).click()


def open_local_cases(page):
    page.goto(f"/?s={to_link(preset().with_values({'simulation.runs': 200}))}")
    expect(page.locator("#main-caption")).to_contain_text("UK spring 2020")
    page.get_by_role("tab", name="Local cases").click()


def test_an_uploaded_curve_drives_both_models_and_travels_in_the_link(page, new_page):
    open_local_cases(page)
    dialog = page.get_by_role("dialog", name="Your local cases")  # a calendar is a dialog too
    use = page.get_by_role("button", name="Use these cases")
    upload(page, TOWNS.encode("cp1252"))
    expect(dialog).to_contain_text("Choose “Date order”")
    choose(page, "Date order", "day, month, year")
    choose(page, "Region", "Köln")
    expect(dialog).to_contain_text("Köln: 1,509 cases, 1 Mar 2024 to 12 Mar 2024")
    expect(dialog).to_contain_text("Set aside 1 row: above the header")
    expect(use).to_be_disabled()

    dialog.get_by_label("Population").fill("1,000,000")
    expect(use).to_be_enabled()
    choose(page, "Region", "<b>Bonn</b>")
    expect(dialog).to_contain_text("<b>Bonn</b>: 503 cases")
    expect(dialog.get_by_label("Population")).to_have_value("")  # that was another town's
    dialog.get_by_label("Population").fill("100,000")
    dialog.get_by_label("Infections that get reported").fill("25")
    expect(dialog).to_contain_text("In the 12 days chosen, 2% of local people")
    dialog.get_by_label("From", exact=True).click()
    page.get_by_role("button", name="3 March 2024", exact=True).click()
    expect(dialog).to_contain_text("In the 10 days chosen")
    use.click()

    period = "<b>Bonn</b>, 3 Mar 2024 to 12 Mar 2024, population 100,000, assuming 25%"
    expect(page.locator("#main-caption")).to_contain_text(period)
    expect(page.locator("#main-headline")).to_contain_text("10 days")
    expect(page.locator("#main-matched")).to_contain_text("Mar")
    days = "document.querySelector('#main-matched .js-plotly-plot').data.at(-1).x"
    page.wait_for_function(f"() => {days}.length === 10 && {days}[0] === '2024-03-03'")
    for way, caption in (("Undo", "UK spring 2020"), ("Redo", period)):
        page.get_by_role("button", name=way).click()
        expect(page.locator("#main-caption")).to_contain_text(caption)
    expect(page.locator("#main-answer")).to_have_attribute("aria-busy", "false")
    other = new_page()
    other.goto(page.url)
    expect(other.locator("#main-caption")).to_contain_text(period)


def test_a_failed_upload_leaves_the_scenario_and_the_template_works(page, tmp_path):
    open_local_cases(page)
    dialog, use = page.get_by_role("dialog"), page.get_by_role("button", name="Use these cases")
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    page.set_input_files("#cases-drop input", tmp_path / "huge.csv")
    expect(page.get_by_text("huge.csv is larger than the limit of 50 MB")).to_be_visible()

    for content, message in (
        (b"", "It is empty"),
        (b"date,cases\n2024-03-01,5\n2024-03-02,lots\n", "Row 3, column 'cases': 'lots'"),
    ):
        upload(page, content)
        expect(dialog).to_contain_text(message)
        expect(use).to_be_disabled()
        page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#main-caption")).to_contain_text("UK spring 2020")

    with page.expect_download() as download:
        page.get_by_role("link", name="Download a template").click()
    upload(page, download.value.path().read_bytes())
    use.click()
    expect(page.locator("#main-caption")).to_contain_text("Example town")

    page.get_by_role("tab", name="Costs").click()
    page.get_by_role("tab", name="Local cases").click()
    page.get_by_role("button", name="Review cases.csv").click()
    dialog.get_by_label("Population").fill("nobody")
    expect(dialog).to_contain_text("Population must be a whole number")
    expect(use).to_be_disabled()


def test_two_boxes_that_are_filled_quickly_are_both_used(page):
    open_local_cases(page)
    upload(page, b"date,cases\n2024-03-25,30\n2024-03-26,20\n")
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_label("Population")).to_be_visible()
    page.evaluate("""() => {
        for (const [option, value] of [["population", "10,000"], ["reported_share", "25"]])
            dash_clientside.set_props({upload: "cases", option}, {value});
    }""")
    expect(dialog).to_contain_text("In the 2 days chosen, 2% of local people")

    # Now the second is filled just as the reply to the first arrives, before it can report.
    page.evaluate("""() => {
        const uploads = dash_clientside.uploads, answered = uploads.answered;
        uploads.answered = (reply) => {
            uploads.answered = answered;
            document.querySelector("input[name=reported_share]").select();
            document.execCommand("insertText", false, "50");
            return answered(reply);
        };
    }""")
    dialog.get_by_label("Population").fill("20,000")
    expect(dialog).to_contain_text("In the 2 days chosen, 0.5% of local people")
    expect(dialog.get_by_label("Infections that get reported")).to_have_value("50")


def test_columns_are_chosen_and_added_from_lists_and_used_as_a_shape(page):
    open_local_cases(page)
    dialog = page.get_by_role("dialog")
    upload(page, b"MMWR week,A,B,% sick\n202601,30,10,1\n202602,15,5,4\n")
    rows = dialog.get_by_role("group", name="The file's first rows")
    expect(rows).to_contain_text("202602")
    choose(page, "Cases column", "B")
    expect(dialog).to_contain_text("15 cases, 4 Jan 2026 to 11 Jan 2026")
    choose(page, "Add to Cases column", "A")
    expect(dialog).to_contain_text("60 cases")
    expect(rows.locator("thead td")).to_have_text(["Date", "Cases", "Cases", "Not used"])

    choose(page, "The figures are", "cases per 1,000 people")
    expect(dialog).to_contain_text("60 cases per 1,000 people")
    choose(page, "Cases column", "% sick")  # that unit was the other columns'
    expect(dialog).to_contain_text("Choose “The figures are”")
    choose(page, "The figures are", "only a shape, such as a share")
    dialog.get_by_label("Infected in the worst week").fill("2")
    expect(dialog).to_contain_text("In the 14 days chosen, 2.5% of local people")
    expect(dialog.locator(".js-plotly-plot")).to_be_visible()
    page.get_by_role("button", name="Use these cases").click()
    caption = "a shape only, assuming 2% infected in the worst week"
    expect(page.locator("#main-caption")).to_contain_text(caption)
