import json

import openpyxl
from playwright.sync_api import expect

from delivery_model.cli import main

SITES = """Site,Kind,Drivers,Pickers,Office staff
<i>Leeds</i>,Parcel,60,30,8
Hull,Large item,14,12,2
York,Parcel,lots,5,1
"""
SLOW = 60_000


def test_uploaded_sites_give_the_command_lines_answer_and_a_workbook(page, tmp_path, capsys):
    path = tmp_path / "depots.csv"
    path.write_text(SITES)
    page.goto("/sites")
    headline = page.locator("#sites-headline")
    expect(headline).to_contain_text("Made-up example. Across 8 sites", timeout=SLOW)
    expect(page.locator("#sites-answer .caption")).to_be_in_viewport(ratio=1)
    page.set_input_files("#sitelist-drop input", path)
    expect(page.locator("#sitelist-body")).to_contain_text("2 sites can be run", timeout=SLOW)
    for meaning, staff in (("not used", "116 staff"), ("Office staff", "126 staff")):
        page.locator("input").and_(page.get_by_label("Column “Office staff”")).click()
        page.get_by_role("option", name=meaning, exact=True).click()
        expect(page.locator("#sitelist-body")).to_contain_text(staff, timeout=SLOW)
    page.get_by_role("button", name="Use these sites").click()
    expect(headline).to_contain_text("1 row could not be run", timeout=SLOW)
    bad, ranking, _ = page.evaluate("planner.settled('sites')")["tables"]
    assert bad["rows"][0][:3] == ["Row 4", "York", "Drivers"]
    expect(page.get_by_role("cell", name="<i>Leeds</i>").first).to_be_visible()

    assert main(["sites", str(path), "--runs", "1000", "--json"]) == 0
    expected = json.loads(capsys.readouterr().out)["sites"]
    assert [(row[0], row[5]["value"]) for row in ranking["rows"]] == [
        (site["name"], site["difference"]["secondary_cases"]["mean"]) for site in expected
    ]
    with page.expect_download(timeout=SLOW) as download:
        page.get_by_role("button", name="Workbook").click()
    download.value.save_as(tmp_path / "sites.xlsx")
    results = openpyxl.load_workbook(tmp_path / "sites.xlsx")["Results"]
    assert {"<i>Leeds</i>", "Hull", "Company totals"} <= {cell.value for cell in results["A"]}
    page.get_by_role("button", name="Undo").click()
    expect(headline).to_contain_text("Made-up example")
    page.get_by_role("button", name="Redo").click()
    expect(headline).to_contain_text("1 row could not be run")
