"""People too ill to work, shifts worked ill, and the days before the period."""

import numpy as np
import pytest

from delivery_model import Compute, compare, preset
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.matched import matched
from delivery_model.core.compute import Kept
from tests.workplace.test_by_hand import ONE_WORKER, curve, runs_of

A_WEEK_OF_SHIFTS = 5.35 * 0.97
OUTLOOK = preset().with_values(
    {"outbreak": {"curve": "outlook", "days": 14}, "simulation.runs": 2000}
)


def ill_for_a_week(too_ill_share, **today):
    disease = {"symptomatic_share": 1, "days_ill": 7, "too_ill_share": too_ill_share}
    return runs_of(ONE_WORKER | {"disease": disease, "baseline": today})


def test_someone_who_works_through_a_week_of_illness_works_a_week_of_shifts():
    runs = ill_for_a_week(0, adherence=0)
    assert set(runs.metric("cases_ill")) == {1}
    assert runs.metric("shifts_worked_ill") == pytest.approx(A_WEEK_OF_SHIFTS)
    assert not runs.metric("lost_shifts").any()


@pytest.mark.parametrize(("isolation", "off"), [(0, 7), (3, 7), (10, 10)])
def test_the_too_ill_are_off_whatever_the_rules(isolation, off):
    runs = ill_for_a_week(1, adherence=0, isolation_days=isolation)
    assert set(runs.metric("isolation_days")) == {off}
    assert not runs.metric("shifts_worked_ill").any()


def test_a_short_isolation_turns_lost_shifts_into_shifts_worked_ill():
    runs = ill_for_a_week(0, adherence=1, isolation_days=3)
    both = runs.metric("lost_shifts") + runs.metric("shifts_worked_ill")
    assert both == pytest.approx(A_WEEK_OF_SHIFTS)


def test_the_too_ill_are_a_floor_under_adherence_and_not_an_addition_to_it():
    def days(adherence, too_ill):
        changes = {"baseline.adherence": adherence, "disease.too_ill_share": too_ill}
        return runs_of(changes, runs=200).metric("isolation_days").tolist()

    assert days(0, 0.3) == days(0.3, 0) != days(0, 0)
    assert days(0.5, 0.3) == days(0.5, 0)


def test_illness_counts_wherever_it_was_caught():
    runs = runs_of({"disease.symptomatic_share": 1}, runs=200)
    infected = runs.metric("secondary_cases") + runs.metric("introductions")
    assert (runs.metric("cases_ill") == infected).all()


def test_masks_that_do_not_work_change_nothing():
    useless = {"baseline.mask_share": 1, "disease.mask_effect": 0}
    cases = [runs_of(each, runs=200).metric("secondary_cases").tolist() for each in (useless, {})]
    assert cases[0] == cases[1]


def test_a_lead_in_gives_the_later_days_of_a_longer_period():
    wave = np.linspace(0.001, 0.004, 35).tolist()
    whole = runs_of(curve(wave) | {"site.drivers": 0})
    later = curve(wave[21:])
    later["outbreak"]["series"]["earlier_incidence"] = wave[:21]
    part = runs_of(later | {"outbreak.lead_in_days": 21, "site.drivers": 0})
    assert part.infected.mean == whole.infected.mean[21:]
    assert part.metric("isolation_days").mean() == pytest.approx(sum(whole.absent.mean[21:]))


def test_an_outlook_starts_with_infections_under_way_in_both_models():
    cold = OUTLOOK.with_values({"outbreak.lead_in_days": 0})
    depot = [compare(each).baseline.summary("secondary_cases").mean for each in (OUTLOOK, cold)]
    other = [matched(each).baseline.totals["secondary_cases"] for each in (OUTLOOK, cold)]
    assert depot[0] > 2 * depot[1]
    assert other[0] > 2 * other[1]


def test_a_plan_gets_no_head_start_and_buys_no_tests_during_the_lead_in():
    daily = {"test": "lfd", "test_every_days": 1, "test_mandatory": True}
    scenario = OUTLOOK.with_values({"plan": daily, "disease.transmissibility": 2})
    result, other = compare(scenario), matched(scenario)
    all_along = compare(scenario.with_values({"baseline": scenario.plan})).plan
    assert result.plan.infected.mean[0] > 0.85 * result.baseline.infected.mean[0]
    assert all_along.infected.mean[0] < 0.5 * result.baseline.infected.mean[0]
    assert other.plan.prevalence[0] == other.baseline.prevalence[0] > 0
    assert result.plan.metric("tests_used").max() <= 14 * 69


def test_a_stored_plan_is_not_reused_after_another_lead_in():
    compute, masked = Compute(store=Kept()), OUTLOOK.with_values({"baseline.mask_share": 1})
    first, second = (compare(each, compute).plan.infected.mean[0] for each in (OUTLOOK, masked))
    assert second < first


@pytest.mark.parametrize(("r", "rising"), [(0, False), (0.5, False), (1.3, True), (4, True)])
def test_the_days_before_an_outlook_lead_up_to_today(r, rising):
    found = community_curve(OUTLOOK.with_values({"outbreak.r": r}))
    before = np.array([*found.earlier_prevalence, found.prevalence[0]])
    growth = found.prevalence[1] / found.prevalence[0] if rising else 1
    assert before[1:] / before[:-1] == pytest.approx(growth, rel=1e-4)
