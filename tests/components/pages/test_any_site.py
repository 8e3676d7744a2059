"""The pages' answers for sites other than the depots, without a browser."""

import pytest

from components.exports.inputs import input_groups
from components.forms.scenario import SCENARIO
from components.pages.compare.form import Plan
from components.pages.compare.report import compared
from components.pages.planner.report import spread
from components.pages.sites.form import Listed, ManySites
from components.pages.sites.report import report as many_sites
from components.pages.your_site import report
from components.pages.your_site.report import advice
from components.reports.drawing import cell_text
from components.reports.sources import template_sources
from components.uploads.upload import Accepted
from delivery_model.analysis.compare import compare
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.files.reading import Reading
from delivery_model.files.sites import read_sites
from delivery_model.scenario import preset
from delivery_model.scenario.templates import KINDS
from tests.components.pages.test_planner_report import COMPUTE, assert_whole

RUNS = 60
CENTRE = preset("parcel").with_values(
    {"site.kind": "call_centre", "site.staff": 24, "simulation.runs": RUNS}
)


def answer(page, changes=None):
    found = page.report(CENTRE.with_values(changes or {}), compute=COMPUTE, runs=RUNS)
    assert_whole(found)
    return found


def rows(table):
    return [list(map(cell_text, row)) for row in table.rows]


def test_a_rooms_figures_follow_from_its_area_and_its_meter():
    floor = {"site.spaces.floor": {"floor_m2": 120, "co2_ppm": 1600}}
    call_floor, canteen = rows(answer(report, floor).tables[0])
    # 0.0047 L/s of CO₂ from each person, over 1,180 ppm above outdoors
    assert call_floor == ["Call floor", "24", "5", "4", "1,600 ppm, poor"]
    assert canteen[0] == "Canteen (breaks)"


def test_a_cramped_room_and_a_role_in_no_room_are_warned_of():
    assert "Call floor has only" in answer(advice, {"site.spaces.floor.floor_m2": 9}).warnings[0]
    nowhere = {"site.roles.managers.hours": {"floor": 0, "canteen": 0}}
    assert "given for managers" in answer(report, nowhere).warnings[0]


def test_the_advice_names_the_first_row_and_its_figures():
    found = answer(advice)
    label, avoided, spending, *_ = rows(found.tables[0])[0]
    assert found.headline.startswith(f"“{label}” avoids the most: {avoided} of the ")
    assert f"{spending.lstrip('+')} at placeholder prices" in found.headline


def test_nothing_is_advised_where_nothing_spreads():
    still = {"disease.transmissibility": SCENARIO.settings["disease.transmissibility"].low}
    alone = still | {"site.roles.agents.staff": 1, "site.roles.managers.staff": 0}
    assert answer(advice, alone).headline.startswith("No single measure makes a clear difference")
    assert "no run shows" in answer(spread, alone).headline


def test_rooms_and_routes_add_up_to_all_that_is_caught_as_do_roles():
    total = compare(CENTRE, COMPUTE).plan.summary("secondary_cases").mean
    found = answer(spread)
    for chart in found.charts:
        assert sum(chart.figure["data"][1]["x"]) == pytest.approx(total, rel=1e-3)
    assert "main route at work is air in call floor" in found.headline


@pytest.mark.parametrize(
    ("key", "entry", "message"),
    [
        ("site.roles.agents.hours.floor", "24", "Agents: hours add up to 24.75 a day"),
        ("site.spaces.floor.co2_ppm", "400", "Call floor: CO₂ reading must be above outdoor"),
        ("site.roles", "Managers", "The name 'Managers' is the same as"),
        ("site.spaces.floor", " ", "The name cannot be empty"),
    ],
)
def test_a_refusal_is_in_the_pages_words_and_keeps_the_site(key, entry, message):
    after, errors = SCENARIO.edit(CENTRE, {key: entry})
    assert after == CENTRE
    assert message in errors[key]


def test_an_edit_that_is_sent_with_a_rename_is_kept():
    entries = {"site.roles.agents": "Advisers", "site.roles.agents.staff": "30"}
    after, errors = SCENARIO.edit(CENTRE, entries)
    assert (after.site.roles["Advisers"].staff, errors) == (30, {})


def test_pins_of_different_sites_list_only_real_differences_and_whose_roles_are_whose():
    depot = preset().with_values({"simulation.runs": RUNS, "outbreak.index_role": "driver"})
    plans = [Plan("A", "#1763b8", depot), Plan("B", "#00836c", CENTRE)]
    found = compared(plans, True, COMPUTE, RUNS)
    labels = " ".join(row[0] for row in found.tables[-1].rows)
    assert "Call floor: air cleaners" in labels
    assert "Agents: team size" not in labels
    assert "Only the two depots" in found.caption
    groups = input_groups([(plan.name, plan.scenario.site) for plan in plans], {})
    roles = next(group for group in groups if group.title == "Roles")
    assert {"A: Drivers", "B: Agents"} <= set(roles.headings)


@pytest.mark.parametrize("kind", KINDS)
def test_every_space_and_role_of_a_template_has_sourced_figures(kind):
    site, table = preset(kind).site, template_sources(kind)
    named = {row[0].partition(":")[0] for row in table.rows}
    assert named == {*map(site.role_title, site.roles), *map(site.space_title, site.spaces)}
    assert all(source for *_, source in table.rows)


def test_advice_and_comparisons_warn_where_most_infections_are_caught_at_work():
    winter = preset("call-centre").with_values({"site.staff": 40, "simulation.runs": RUNS})
    reports = (
        advice.report(winter, compute=COMPUTE, runs=RUNS),
        compared([Plan("Plan", "#1763b8", winter)], False, COMPUTE, RUNS),
    )
    for found in reports:
        assert sum("may overstate spread" in line for line in found.warnings) == 1


@pytest.mark.parametrize(("kind", "warned"), [("call-centre", True), ("large-item", False)])
def test_high_spread_in_2020_is_doubted_but_for_the_studys_own_depots(kind, warned):
    scenario = preset(kind, "covid_2020").with_values({"simulation.runs": RUNS})
    found = compared([Plan("Plan", "#1763b8", scenario)], False, COMPUTE, RUNS)
    assert any("real outbreaks of 2020 were smaller" in it for it in found.warnings) == warned


def test_a_hall_is_said_to_be_slow_to_show_its_level():
    # 30 people at 17 L/s in 7,200 m³ is 0.255 air changes, and ln 10 / 0.255 is 9 hours.
    [table] = report.report(preset("warehouse"), compute=COMPUTE, runs=1).tables
    assert "takes about 9 h in hall and 4.4 h in packing area." in table.note


def test_many_sites_names_those_with_high_spread_and_only_rooms_that_are_there():
    listed = read_sites(b"name,kind,staff\nNorth,food plant,60\nTiny,shop,1", Reading("sites.csv"))
    upload = Accepted("sites.csv", Listed(listed, []))
    found = many_sites(preset("call-centre"), ManySites(), upload, compute=COMPUTE, runs=RUNS)
    assert sum(line.startswith("At North, over half") for line in found.warnings) == 1
    assert "Plan at North" in found.caption
    assert "chilled line" in found.caption
    assert "call floor" not in found.caption


def test_a_responses_air_cleaners_in_many_spaces_are_named_together():
    spaces = {f"room_{number}": {"floor_m2": 50} for number in range(12)}
    roles = {"staff": {"staff": 40, "hours": dict.fromkeys(spaces, 0.5)}}
    response = {"cases": 2, "mask_share": 0.5, "air_cleaners": dict.fromkeys(spaces, 300)}
    site = {"kind": "custom", "spaces": spaces, "roles": roles}
    scenario = preset("office").with_values({"site": site, "plan.response": response})
    words = measures_words(scenario, scenario.plan)
    assert words.endswith("(50% in masks, more air cleaners in 12 spaces)")
