"""Scaling a site, changing its kind, removing its parts and laying another over it."""

import pytest

from delivery_model import compare, preset
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.storage import to_file
from delivery_model.scenario.templates import KINDS
from delivery_model.workplace.rooms import room
from tests.scenario.example import CALL_CENTRE, call_centre, opened
from tests.workplace.sites import OTHER_KINDS


def test_a_short_file_is_a_whole_site():
    scenario = call_centre()
    site, plan = scenario.site, scenario.plan
    assert (site.title, site.headcounts, site.is_depot) == ("North call centre", (120, 4), False)
    assert dict(site.roles["reception"].hours) == {"floor": 0, "canteen": 0.75}
    assert [role.can_work_from_home for role in site.roles.values()] == [True, False]
    assert dict(plan.air_cleaners) == {"floor": 900, "canteen": 0}
    assert (plan.test, plan.distance_m, plan.air_changes_per_hour) == ("none", 1, None)
    result = compare(scenario.with_values({"simulation.runs": 100}))
    assert result.difference("cases_in_floor").high < 0


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("staff", [2, 7, 200, 4_999])
def test_the_total_is_met_exactly_and_roles_keep_their_shares(kind, staff):
    before, after = preset(kind).site, preset(kind).with_values({"site.staff": staff}).site
    assert (after.staff, after.kind) == (staff, kind)
    shares = [each * staff / before.staff for each in before.headcounts]
    assert list(after.headcounts) == pytest.approx(shares, abs=1 if staff >= 200 else 2)


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_scaled_rooms_stay_as_crowded_and_as_well_aired(kind):
    small = preset(kind)
    large = small.with_values({"site.staff": 10 * small.site.staff})
    for space in small.site.spaces:
        before, after = (room(it, space, it.plan) for it in (small, large))
        assert after.rooms == 10 * before.rooms
        # An odd crew's larger half sets how full a room is.
        assert (after.m2_each, after.loss) == pytest.approx((before.m2_each, before.loss), rel=0.05)


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_scaling_a_template_down_and_back_restores_its_site(kind):
    start = preset(kind)
    back = start.with_values({"site.staff": 3}).with_values({"site.staff": start.site.staff})
    assert back.site == start.site


def test_an_area_given_with_the_total_stands():
    site = (
        preset("call-centre")
        .with_values({"site.staff": 140, "site.spaces.floor": {"floor_m2": 900, "co2_ppm": 1300}})
        .site
    )
    floor = site.spaces["floor"]
    assert (site.staff, floor.floor_m2, floor.litres_per_second_each) == (140, 900, None)


def test_a_depot_keeps_the_studys_rooms_as_it_grows():
    assert preset().with_values({"site.staff": 690}).site.spaces == preset().site.spaces


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_another_kind_brings_its_site_and_measures_and_keeps_the_rest(kind):
    start = call_centre().with_values(
        {"disease.transmissibility": 2, "outbreak.index_role": "agents"}
    )
    changed, template = start.with_values({"site.kind": kind}), preset(kind, "covid_2020")
    for part in ("site", "baseline", "plan"):
        assert changed.value(part) == template.value(part)
    assert changed.disease == start.disease
    assert changed.outbreak.index_role == ("agents" if kind == "call_centre" else "any")


def test_the_other_depot_keeps_the_staff_and_measures_as_in_version_1():
    start = preset().with_values({"site.drivers": 20, "plan.test": "pcr"})
    changed = start.with_values({"site.kind": "large_item"})
    assert (changed.site.headcounts, changed.plan) == ((20, 19, 12), start.plan)
    assert changed.site.works_in_pairs


def test_a_removed_role_leaves_no_trace():
    start = preset().with_values({"outbreak.index_role": "picker"})
    scenario = start.with_values({"site.roles.picker": None})
    assert (scenario.site.kind, list(scenario.site.roles)) == ("custom", ["driver", "office"])
    assert "picker" not in to_file(scenario)
    assert opened(to_file(scenario)) == scenario


def test_a_removed_space_leaves_no_trace():
    scenario = call_centre().with_values({"site.spaces.floor": None})
    assert '"floor"' not in to_file(scenario)
    assert dict(scenario.site.roles["agents"].hours) == {"canteen": 0.75}
    assert scenario.plan.days_at_home["agents"] == 2


def edited_sites():
    yield from (preset(kind) for kind in KINDS)
    yield call_centre()
    yield preset("office").with_values({"site.spaces.floor.co2_ppm": 900, "site.staff": 33})
    yield preset("office").with_values({"site.spaces.floor.litres_per_second_each": None})
    yield preset("shop").with_values({"site.roles.guards.hours.floor": 8})
    yield preset().with_values({"site.spaces.office": None, "site.name": "Leeds"})


def test_a_whole_file_leaves_nothing_of_the_site_under_it():
    for saved in edited_sites():
        for base in edited_sites():
            assert opened(to_file(saved), base) == saved, (saved.site.title, base.site.title)


def test_a_short_custom_file_leaves_nothing_of_the_site_under_it():
    for base in edited_sites():
        alone = with_virus(call_centre(), base.disease.virus)  # the file names none
        for part in ("site", "baseline", "plan"):
            assert opened(CALL_CENTRE, base).value(part) == alone.value(part)
