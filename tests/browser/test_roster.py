from playwright.sync_api import expect

from delivery_model.scenario import Scenario
from delivery_model.scenario.link import from_link

STAFF = "Name,Email,Pay,Role\n" + "".join(
    f"Person {n},person{n}@example.com,731.5,{role}\n"
    for n, role in enumerate(["<b>Zone A</b>"] * 9 + ["Greeters"] * 3)
)


def test_a_staff_list_becomes_the_sites_roles_and_names_nobody(page, dashboard):
    page.goto("/site")
    file = {"name": "staff.csv", "mimeType": "text/csv", "buffer": STAFF.encode()}
    page.set_input_files("#staff-drop input", file)
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("12 staff in 2 roles")
    dialog.locator("input").and_(page.get_by_label("“Greeters” works like")).click()
    page.get_by_role("option", name="Reception", exact=True).click()
    expect(dialog).to_contain_text("Office floor 7 h")
    shown = page.content()
    page.get_by_role("button", name="Use these roles").click()
    expect(page.get_by_label("<b>Zone A</b>: name")).to_be_visible()
    page.wait_for_url("**/site?*")
    scenario = from_link(page.url.partition("?")[2].partition("=")[2], Scenario)
    assert list(scenario.site.roles) == ["<b>Zone A</b>", "Greeters"]
    assert scenario.site.roles["Greeters"].public_contacts == 30
    everywhere = shown + scenario.model_dump_json() + dashboard.log
    assert not any(text in everywhere for text in ("Person 1", "person1@", "731.5"))
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("Drivers: name")).to_be_visible()
    page.get_by_role("button", name="Redo").click()
    expect(page.get_by_label("Greeters: name")).to_be_visible()
