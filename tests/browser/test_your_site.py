"""Your site, as a manager who has not read the docs uses it."""

import random
from urllib.parse import urlsplit

from playwright.sync_api import expect

from delivery_model.scenario import preset
from delivery_model.scenario.link import to_link
from delivery_model.scenario.storage import load_scenario, to_file
from tests.browser.test_planner import enter, field, linked
from tests.browser.test_sharing import download, load, press, settle

QUICK = preset("parcel").with_values({"simulation.runs": 20})
CENTRE = QUICK.with_values({"site.kind": "call_centre", "site.staff": 12})


def test_a_call_centre_gets_its_answer_and_a_slide(page, tmp_path):
    page.goto(f"/site?s={to_link(QUICK)}")
    field(page, "site.kind").locator("input").first.click()
    page.get_by_role("option", name="Call centre").click()
    expect(field(page, "site.spaces.floor.floor_m2")).to_be_visible()
    enter(page, "site.staff", "140")
    expect(page.locator("#advice-caption")).to_contain_text("140 staff")
    enter(page, "site.spaces.floor.floor_m2", "900")
    enter(page, "site.spaces.floor.co2_ppm", "1300")
    expect(page.locator("#advice-caption")).to_contain_text("900 m², CO₂ 1,300")
    expect(page.locator("#rooms-report tbody tr").first).to_contain_text("6.4")
    expect(field(page, "site.spaces.floor.litres_per_second_each").locator("input")).to_be_empty()
    for measure in ("Air cleaners", "At home 2 days"):
        expect(page.locator("#advice-report tr", has_text=measure).first).to_be_in_viewport()
    assert download(page, "Slide", tmp_path).name.startswith("what-to-try-first")


def test_roles_are_added_renamed_and_removed_and_the_planner_follows(page):
    page.goto(f"/site?s={to_link(CENTRE)}")
    settle(page, "rooms")
    enter(page, "site.roles", "agents")
    expect(field(page, "site.roles")).to_contain_text("is taken")
    box = enter(page, "site.roles", "<b>Yard</b>")
    expect(page.locator(".chart-where")).to_contain_text("<b>Yard</b> (10)")
    expect(box).to_have_value("")
    field(page, "site.roles.agents").get_by_role("textbox").fill("Advisers")
    field(page, "site.roles.agents.staff").get_by_role("textbox").focus()
    expect(field(page, "site.roles.Advisers.staff").get_by_role("textbox")).to_be_focused()
    press(page, "Remove Managers")
    expect(field(page, "site.roles.managers")).to_have_count(0)
    press(page, "Undo")
    expect(field(page, "site.roles.managers")).to_be_visible()
    assert list(linked(page).site.roles) == ["Advisers", "managers", "<b>Yard</b>"]

    page.get_by_role("link", name="Planner", exact=True).click()
    expect(field(page, "plan.days_at_home.Advisers")).to_be_visible()
    page.get_by_role("button", name="Add to the plan: At home 2 days").click()
    expect(field(page, "plan.days_at_home.Advisers").get_by_role("textbox")).to_have_value("2")


def test_a_site_too_large_for_an_address_leaves_it_valid_and_can_be_saved_and_pinned(
    page, tmp_path
):
    luck = random.Random(1)

    def name():
        return "".join(chr(luck.randrange(0x20000, 0x2A000)) for _ in range(40))

    spaces = {name(): {"label": name(), "floor_m2": luck.uniform(50, 99)} for _ in range(12)}
    roles = {
        name(): {"label": name(), "staff": 1, "hours": {it: luck.random() for it in spaces}}
        for _ in range(12)
    }
    huge = QUICK.with_values({"site": {"kind": "custom", "spaces": spaces, "roles": roles}})
    assert len(to_link(huge)) > 8_000
    page.goto(f"/?s={to_link(CENTRE)}")
    settle(page)
    load(page, "site.json", to_file(huge).encode())
    expect(page.locator("#main-caption")).to_contain_text("12 roles")
    assert not urlsplit(page.url).query
    press(page, "Copy link")
    expect(page.locator(".toast.error")).to_contain_text("Use Save")
    assert load_scenario(download(page, "Save", tmp_path)) == huge
    press(page, "Pin plan")
    press(page, "Pin")
    press(page, "Compare plans")
    page.get_by_role("button", name="Open in the planner").click()
    expect(page.locator("#main-caption")).to_contain_text("12 roles")
