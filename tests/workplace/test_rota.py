"""Shifts, patterns and rooms decide who can meet: cases worked on paper."""

import pytest

from delivery_model.workplace import rota
from tests.workplace.agreement import differ, engine_runs
from tests.workplace.sites import WAVE, custom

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
    assert engine_runs(scenario, 50).metric("lost_shifts") == pytest.approx(days * 0.98, rel=1e-5)


def test_small_roles_are_not_all_at_home_on_the_same_days():
    def caught(roles):
        scenario = custom(roles, {"hall": {}}).with_values(
            {"outbreak": WAVE, "disease.face_to_face_rate": 0}
            | {f"baseline.days_at_home.{name}": 3 for name in roles}
        )
        return engine_runs(scenario, 20_000).metric("cases_in_hall")

    apart = caught({f"role {n}": IN_HALL | {"staff": 1} for n in range(10)})
    together = caught({"all": IN_HALL | {"staff": 10}})
    # Two people share 2/5 of their days if drawn at random, and 1/3 if ten are spread evenly.
    assert not differ(apart, together * (2 / 5) / (1 / 3))


@pytest.mark.parametrize(("adherence", "metric"), [(1, "lost_shifts"), (0, "shifts_worked_ill")])
def test_a_day_of_illness_costs_a_whole_shift_or_none(adherence, metric):
    scenario = custom({"a": {"staff": 1, "days_a_week": 3}}, {}, days_open=7, other_absence=0)
    scenario = scenario.with_values(
        {"outbreak.source": "single", "baseline": {"adherence": adherence, "isolation_days": 1}}
        | {"disease": {"symptomatic_share": 1, "too_ill_share": 0, "days_ill": 1}}
    )
    assert set(engine_runs(scenario, 50).metric(metric)) == {0, 1}
