"""Shifts, patterns and rooms decide who can meet: cases worked on paper."""

import pytest

from delivery_model.workplace import rota
from tests.workplace.agreement import engine_runs
from tests.workplace.sites import custom

IN_HALL = {"hours": {"hall": 8}}
TINY = {"floor_m2": 1, "air_changes_per_hour": 0}
# Anyone who shares that room with a case for a few days is infected.
CERTAIN = {"quanta_per_hour": 100, "transmissibility": 10, "symptomatic_share": 0}


def reached(roles, hall=None, changes=None, **site):
    """The numbers whom one case infects, over many runs."""
    scenario = custom(roles, {"hall": TINY | (hall or {})}, cohort_changes=0, **site)
    scenario = scenario.with_values({"outbreak.source": "single", "disease": CERTAIN})
    return set(engine_runs(scenario.with_values(changes or {}), 300).metric("secondary_cases"))


def week(days_open, days_a_week, at_home=0):
    site = custom({"a": {"days_a_week": days_a_week}}, {}, days_open=days_open).site
    rows = rota.patterns(site, site.roles["a"], at_home)
    return ["".join("x" if day else "." for day in row) for row in rows]


def test_patterns_start_a_day_apart_with_home_days_first():
    assert week(5, 5) == ["xxxxx.."] * 5
    assert week(5, 5, 2) == ["..xxx..", "x..xx..", "xx..x..", "xxx....", ".xxx..."]
    assert week(7, 5)[:4] == ["xxxxx..", ".xxxxx.", "..xxxxx", "x..xxxx"]
    assert set(week(5, 6)) == {"xxxxxx."}
    assert set(week(5, 3, 3)) == {"......."}


def test_shifts_split_the_staff_evenly_and_do_not_meet():
    assert reached({"a": IN_HALL | {"staff": 11}}) == {10}
    assert reached({"a": IN_HALL | {"staff": 11, "shifts": 3}}) == {2, 3}  # crews of 4, 4 and 3


def test_a_role_with_one_shift_works_with_the_first():
    roles = {"a": IN_HALL | {"staff": 8, "shifts": 2}, "b": IN_HALL | {"staff": 3}}
    assert reached(roles) == {6, 3}
    assert reached(roles, changes={"outbreak.index_role": "b"}) == {6}


def test_a_shared_home_joins_two_shifts_and_a_car_does_not():
    roles = {"a": IN_HALL | {"staff": 2, "shifts": 2}}
    assert 1 in reached(roles, house_share=1)
    assert reached(roles, car_share=1) == {0}


def test_walls_keep_the_air_apart():
    silent = {"disease.face_to_face_rate": 0}
    assert reached({"a": IN_HALL | {"staff": 10}}, {"rooms": 3}, silent) == {2, 3}
    assert reached({"a": IN_HALL | {"staff": 10}}, {"rooms": 10}, silent) == {0}


def test_people_whose_days_never_overlap_do_not_meet():
    five = {"a": IN_HALL | {"staff": 5}}
    assert reached(five, changes={"baseline.days_at_home.a": 4}) == {0}
    assert max(reached(five, changes={"baseline.days_at_home.a": 3})) == 4


@pytest.mark.parametrize(("days", "days_open", "at_home"), [(5, 5, 0), (5, 5, 2), (3, 7, 0)])
def test_a_week_off_loses_a_weeks_shifts_on_site_or_at_home(days, days_open, at_home):
    scenario = custom({"a": {"staff": 1, "days_a_week": days}}, {}, days_open=days_open)
    scenario = scenario.with_values(
        {"outbreak.source": "single", "disease.symptomatic_share": 1}
        | {"baseline": {"adherence": 1, "isolation_days": 7, "days_at_home.a": at_home}}
    )
    assert engine_runs(scenario, 50).metric("lost_shifts") == pytest.approx(days * 0.97, rel=1e-5)
