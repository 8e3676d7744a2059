"""A room's air, against CAiMIRA 4.17.8's values and against cases worked on paper."""

import math

import numpy as np
import pytest

from delivery_model.workplace import air, rooms
from delivery_model.workplace.courses import course_bank
from tests.workplace.agreement import engine_runs
from tests.workplace.sites import custom, template


@pytest.mark.parametrize(
    ("air_changes", "cleaner", "level", "exposure"),
    [
        (0.5, 0, 0.03149043, 0.20826431),
        (2, 0, 0.01843324, 0.12819280),
        (2, 450, 0.01007559, 0.07252342),
    ],
)
def test_a_day_in_an_office_matches_caimira(air_changes, cleaner, level, exposure):
    loss = air_changes + cleaner / 150 + 1.165453 + 0.4512
    at_lunch, morning = air.breathe([(3.5, 10)], 150, loss)
    after_lunch, _ = air.breathe([(1, 0)], 150, loss, at_lunch)  # nobody is there to breathe it
    at_the_end, afternoon = air.breathe([(4, 10)], 150, loss, after_lunch)
    assert (at_the_end, morning + afternoon) == pytest.approx((level, exposure), rel=1e-6)
    assert air.breathe([(3.5, 10), (1, 0), (4, 10)], 150, loss)[0] == pytest.approx(level, rel=1e-6)


@pytest.mark.parametrize(("hours", "ppm"), [(1, 914.25), (2, 1283.25), (3, 1570.63), (4, 1794.44)])
def test_carbon_dioxide_builds_up_as_in_caimira(hours, ppm):
    excess, _ = air.breathe([(hours, 5 * 0.51 * 0.042)], 200, 0.25)
    assert 440.44 + 1e6 * excess == pytest.approx(ppm, abs=0.005)


@pytest.mark.parametrize(("hours", "times"), [(0.25, 3.4), (0.75, 1.7), (8, 1.04)])
def test_a_short_stay_is_well_under_the_steady_state(hours, times):
    steady = hours / (150 * 2.92)
    assert steady / air.exposure(hours, hours, 150, 2.92) == pytest.approx(times, rel=0.02)


def test_whoever_outstays_a_source_breathes_what_it_left():
    assert air.exposure(2, 1000, 100, 0.5) == pytest.approx(2 / (100 * 0.5))
    assert air.exposure(8, 2, 100, 0.5) == pytest.approx(air.exposure(2, 2, 100, 0.5))


def test_a_second_sitting_breathes_what_the_first_left():
    # An hour each at a loss of 1: a sitting's own exposure is 1/e, and it leaves 1 - 1/e.
    assert air.leftovers(1, 1, 1) == 1
    assert air.leftovers(1, 1, 2) == pytest.approx(1 + (1 - 1 / math.e) ** 2 * math.e / 2)


def hall(role=None, measures=None, today=None, **space):
    """20 people in 300 m³, with the room under the plan."""
    staff = {"staff": 20, "hours": {"hall": 8}} | (role or {})
    scenario = custom({"staff": staff}, {"hall": {"floor_m2": 100, "height_m": 3} | space})
    scenario = scenario.with_values({"baseline": today or {}, "plan": measures or {}})
    return rooms.room(scenario, "hall", scenario.plan)


@pytest.mark.parametrize(("ppm", "litres"), [(800, 12.4), (1000, 8.1), (1500, 4.4)])
def test_a_reading_gives_the_fresh_air_for_each_person_and_back(ppm, litres):
    room = hall(co2_ppm=ppm)
    assert room.litres_per_second_each == pytest.approx(litres, abs=0.05)
    assert room.co2_ppm == pytest.approx(ppm)


def test_three_ways_give_the_same_air():
    ways = {"air_changes_per_hour": 2.4, "litres_per_second_each": 10, "co2_ppm": 890}
    assert [hall(**{key: it}).fresh_air for key, it in ways.items()] == pytest.approx([720] * 3)


def test_harder_work_at_the_same_reading_means_more_air():
    assert hall({"activity": "light"}, co2_ppm=890).fresh_air == pytest.approx(720 * 101 / 47)


def test_sending_people_home_leaves_the_air_and_lowers_the_reading():
    at_home = {"days_at_home.staff": 2}
    room = hall(measures=at_home, co2_ppm=890)
    assert (room.people, room.fresh_air, room.co2_ppm) == pytest.approx((12, 720, 420 + 282))
    assert hall(today=at_home, co2_ppm=890).fresh_air == pytest.approx(432)
    assert hall(today=at_home, litres_per_second_each=10).fresh_air == pytest.approx(720)


def test_a_cleaner_removes_virus_but_no_carbon_dioxide():
    room = hall(measures={"air_cleaners.hall": 600}, co2_ppm=890)
    assert (room.loss, room.co2_ppm) == pytest.approx((2.4 + 2 + 0.76, 890))


@pytest.mark.parametrize(("asked", "found"), [(None, 2), (1, 2), (5, 5)])
def test_ventilation_raises_a_room_and_never_lowers_it(asked, found):
    room = hall(measures={"air_changes_per_hour": asked}, air_changes_per_hour=2)
    assert room.air_changes == pytest.approx(found)


def test_rooms_shifts_and_sittings_divide_the_people():
    room = hall({"shifts": 2}, rooms=2)
    assert (room.volume, room.people, room.m2_each) == (150, 5, 10)
    staggered = {"staggered_breaks": True}
    assert hall({"hours": {"hall": 1}}, staggered, sittings=2).people == pytest.approx(20 / 6)
    assert hall(None, staggered, sittings=2).people == 10  # eight hours is no break


@pytest.mark.parametrize(("floor_m2", "warned"), [(19, True), (20, False)])
def test_under_a_square_metre_each_gets_a_warning(floor_m2, warned):
    scenario = custom({"a": {"staff": 20, "hours": {"hall": 8}}}, {"hall": {"floor_m2": floor_m2}})
    assert list(rooms.implausible(scenario)) == ["site.spaces.hall.floor_m2"] * warned


@pytest.mark.parametrize(
    ("role", "measures", "factor"),
    [
        ({}, {}, 1),
        ({"talking": 1}, {}, 17 / 6.28),
        ({"activity": "light", "talking": 0}, {}, (1.25 / 0.51) ** 2 / 6.28),
        ({}, {"mask_share": 1, "mask": "cloth"}, 0.65 * 0.775),
        ({"talking": 1}, {"mask_share": 1, "mask": "ffp2"}, 17 / 6.28 * 0.19 * 0.135),
    ],
)
def test_the_risk_to_one_room_mate_is_wells_and_rileys(role, measures, factor):
    two = {"staff": 2, "days_a_week": 7, "hours": {"office": 6}} | role
    office = {"floor_m2": 50, "height_m": 3, "air_changes_per_hour": 2}
    scenario = custom({"two": two}, {"office": office}).with_values(
        {"outbreak.source": "single", "baseline": measures}
        | {"disease": {"face_to_face_rate": 0, "symptomatic_share": 0}}
    )
    a_day = factor * 6.43 * 0.7 / (150 * 2.76) * (6 - (1 - math.exp(-6 * 2.76)) / 2.76)
    caught = 0.97**2 * -np.expm1(-a_day * course_bank().infectiousness[:, 1:].astype(float))
    risk, runs = 1 - (1 - caught).prod(axis=1).mean(), 40_000
    found = engine_runs(scenario, runs).metric("cases_in_office").mean()
    assert found == pytest.approx(risk, abs=4 * math.sqrt(risk * (1 - risk) / runs))


@pytest.mark.parametrize("cooks", [0, 1])
def test_a_cook_leaves_the_canteen_a_break_room_with_its_air(cooks):
    before = template("call_centre")
    after = before.with_values({"site.roles.cook": {"staff": cooks, "hours": {"canteen": 7}}})
    assert after.site.is_for_breaks("canteen")
    people = [rooms.room(it, "canteen", it.baseline).people for it in (before, after)]
    assert people[1] == pytest.approx(people[0] + cooks)


def test_cooks_are_at_every_sitting():
    canteen = {"floor_m2": 40, "sittings": 3, "use": "breaks", "litres_per_second_each": 8}
    roles = {
        "diners": {"staff": 24, "hours": {"canteen": 0.75}, "mixing": 0, "team_minutes": 0},
        "cooks": {"staff": 3, "hours": {"canteen": 7}, "mixing": 0, "team_minutes": 0},
    }
    scenario = custom(roles, {"canteen": canteen})
    there = rooms.room(scenario, "canteen", scenario.baseline)
    assert (there.people, there.fresh_air) == pytest.approx((8 + 3, 11 * 8 * 3.6))
    a_cook = scenario.with_values({"outbreak": {"source": "single", "index_role": "cooks"}})
    staggered = a_cook.with_values({"baseline.staggered_breaks": True})
    usual, split = (
        engine_runs(it, 2000).metric("direct_cases").mean() for it in (a_cook, staggered)
    )
    assert split == pytest.approx(usual, rel=0.03)


def test_spare_rooms_take_no_air_from_those_in_use():
    spare = {"rooms": 10, "litres_per_second_each": 10}
    scenario = custom({"a": {"staff": 5, "hours": {"hall": 7}}}, {"hall": spare})
    assert rooms.room(scenario, "hall", scenario.baseline).litres_per_second_each == pytest.approx(
        10
    )


def test_a_vanishing_stay_gives_a_result():
    scenario = custom({"a": {"hours": {"hall": 1e-20}}}, {"hall": {}})
    assert not engine_runs(scenario, 50).metric("cases_in_hall").any()
