"""Changes to a site that must change nothing, or go only one way."""

import numpy as np
import pytest

from delivery_model.scenario.versions import whole
from delivery_model.workplace.results import METRICS, site_metrics
from tests.workplace.agreement import STANDARD_ERRORS, differ, engine_runs
from tests.workplace.sites import OTHER_KINDS, WAVE, custom, random_site, template

COUNTS = [name for name in METRICS if name != "secondary_per_introduction"]


def assert_identical(one, other):
    first, second = engine_runs(one, 500), engine_runs(other, 500)
    assert first.metric("secondary_cases").any()
    for name in (*COUNTS, *site_metrics(one.site)):
        assert np.array_equal(first.metric(name), second.metric(name)), name


def open_floor(staff=30, **space):
    agents = {"staff": staff, "hours": {"floor": 7}}
    return custom({"agents": agents}, {"floor": {"floor_m2": 200, "height_m": 3} | space})


@pytest.mark.parametrize("rooms", [1, 4])
def test_an_air_cleaner_equals_the_same_flow_of_fresh_air(rooms):
    start = open_floor(rooms=rooms, air_changes_per_hour=1).with_values({"outbreak": WAVE})
    cleaned = start.with_values({"baseline.air_cleaners.floor": 3 * 600 / rooms})
    assert_identical(cleaned, start.with_values({"baseline.air_changes_per_hour": 4}))
    own_air = start.with_values({"site.spaces.floor.air_changes_per_hour": 4})
    cases = [engine_runs(it, 20_000).metric("cases_in_floor") for it in (cleaned, own_air, start)]
    assert not differ(cases[0], cases[1])
    assert differ(cases[0], cases[2])


def rewritten(scenario, new_name, order):
    """The same site under other names, with its roles and spaces in that order."""
    names = {*scenario.site.roles, *scenario.site.spaces}

    def again(value):
        if not isinstance(value, dict):
            return new_name(value) if value in names else value
        items = order(value.items()) if value.keys() <= names else value.items()
        return {again(key): again(each) for key, each in items}

    parts = ("site", "baseline", "plan", "outbreak")
    return scenario.with_values({part: again(whole(scenario.value(part))) for part in parts})


@pytest.mark.parametrize("seed", range(12))
def test_renaming_changes_nothing_and_reordering_only_the_luck(seed):
    scenario = random_site(seed)
    renamed, reordered = (rewritten(scenario, "ж{}".format, it) for it in (list, reversed))
    assert list(reordered.site.roles) == [f"ж{name}" for name in scenario.site.roles][::-1]
    before, same, other = (engine_runs(it, 4_000) for it in (scenario, renamed, reordered))
    own = zip(site_metrics(scenario.site), site_metrics(renamed.site), strict=True)
    for old, new in (*zip(COUNTS, COUNTS, strict=True), *own):
        assert np.array_equal(before.metric(old), same.metric(new)), old
        assert not differ(before.metric(old), other.metric(new)), old


@pytest.mark.parametrize("rooms", [1, 3])
@pytest.mark.parametrize("size", [1, 4, 13])
def test_smaller_cohorts_do_not_change_what_is_caught_from_the_air_of_real_rooms(size, rooms):
    # With no talk, which would take some of the same people first.
    start = open_floor(rooms=rooms).with_values(
        {"outbreak": WAVE, "disease.face_to_face_rate": 0, "baseline.cohort_size.agents": 30}
    )
    assert_identical(start, start.with_values({"baseline.cohort_size.agents": size}))


@pytest.mark.parametrize("kind", ["large_item", "office", "shop"])
@pytest.mark.parametrize("first", [False, True])
def test_a_space_that_nobody_uses_changes_nothing(kind, first):
    start = template(kind).with_values({"outbreak": WAVE})
    site, attic = whole(start.site), {"attic": {"floor_m2": 4, "co2_ppm": 3000}}
    site["spaces"] = attic | site["spaces"] if first else site["spaces"] | attic
    more = start.with_values({"site": site | {"kind": "custom"}, "baseline": whole(start.baseline)})
    assert_identical(start, more)
    assert not engine_runs(more, 100).metric("cases_in_attic").any()


def clearly_falls(scenario, role, runs):
    key = f"site.roles.{role}.staff"
    before, after = (
        engine_runs(scenario.with_values({key: scenario.value(key) + more}), runs)
        for more in (0, 1)
    )
    before, after = (each.metric("secondary_cases") for each in (before, after))
    error = np.sqrt((before.var() + after.var()) / runs)
    return before.mean() - after.mean() > STANDARD_ERRORS * error


@pytest.mark.parametrize("rooms", [1, 2, 5])
@pytest.mark.parametrize("air", [{}, {"litres_per_second_each": 8}, {"co2_ppm": 1300}])
@pytest.mark.parametrize("staff", [5, 12, 24])  # one more starts a cohort, or fills a room further
def test_one_more_person_never_clearly_lowers_the_total(staff, air, rooms):
    scenario = open_floor(staff, rooms=rooms, **air).with_values(
        {"outbreak": WAVE, "baseline.cohort_size.agents": 12}
    )
    assert not clearly_falls(scenario, "agents", 10_000)


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_nor_does_one_more_in_any_role_of_a_template(kind):
    scenario = template(kind).with_values({"outbreak": WAVE, "site.staff": 24})
    assert not [role for role in scenario.site.roles if clearly_falls(scenario, role, 4_000)]


def test_one_more_person_does_lower_it_where_they_bring_a_new_room():
    scenario = open_floor(12, floor_m2=50, room_per_cohort=True, air_changes_per_hour=2)
    scenario = scenario.with_values(
        {"outbreak": WAVE, "baseline.cohort_size.agents": 12, "site.depot": "parcel"}
    )
    assert clearly_falls(scenario, "agents", 10_000)
