import numpy as np
import pytest

from delivery_model.analysis.appraisal import appraise, ratio_interval
from delivery_model.analysis.compare import compare
from delivery_model.analysis.costs import (
    cost_parts,
    measure_costs,
    outcomes,
    short_staffed,
    uses_placeholders,
)
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.errors import InputError
from delivery_model.core.wording import money
from delivery_model.scenario import Costs, preset

PARCEL = preset().with_values({"simulation.runs": 400})
LARGE_ITEM = preset("large-item")
SHIFTS = 13 * 5.35 * 0.97  # for each person: thirteen weeks, and a Sunday that is not worked


def with_plan(scenario, **changes):
    return scenario.with_values({"plan": scenario.baseline.with_values(changes)})


def verdict(scenario):
    return appraise(scenario, compare(scenario))


def priced(scenario, measures):
    """The cost of each measure when nobody is ever off."""
    nobody_off = {"disease": {"symptomatic_share": 0}, "plan": measures, "simulation.runs": 1}
    scenario = scenario.with_values(nobody_off).with_values({"plan.isolation_days": 0})
    return measure_costs(scenario, measures, compare(scenario).plan)


def test_the_default_plan_is_priced_as_by_hand():
    assert priced(PARCEL, PARCEL.baseline) == {}
    assert priced(PARCEL, PARCEL.plan) == pytest.approx(
        {
            "Smaller cohorts": 13 * 6 * 5 * ((6 - 3) + (4 - 2) + (3 - 1)),
            "Keeping distance": SHIFTS * 0.5 * 69,
            "Raising adherence": SHIFTS * 0.1 * 69 * 4,
        }
    )


def test_nothing_is_paid_for_a_shift_that_is_lost():
    scenario = with_plan(PARCEL, mask_share=1, isolate_cohort=True)
    runs = compare(scenario).plan
    on_site = 69 * SHIFTS - runs.metric("lost_shifts")
    paid = cost_parts(scenario, scenario.plan, runs)["measures"]
    assert paid == pytest.approx((0.6 + 0.02) * on_site)


def test_the_totals_are_as_by_hand():
    runs = compare(PARCEL).plan
    found = outcomes(PARCEL, PARCEL.plan, runs)
    spending = 5 * found["tests_used"] + found["cost_measures"]
    lost_work = 150 * found["lost_shifts"] + 37.5 * found["shifts_worked_ill"]
    assert found["spending"] == pytest.approx(spending)
    assert found["cost"] == pytest.approx(spending + lost_work)
    assert found["cost_with_illness"] == pytest.approx(found["cost"] + 500 * found["cases_ill"])


def test_letting_ill_people_work_is_not_free():
    today = verdict(PARCEL.with_values({"baseline.adherence": 0})).effect.baseline
    assert min(today[name].mean for name in ("cost_lost_shifts", "cost_worked_ill")) > 500
    assert today["cost_with_illness"].mean > verdict(PARCEL).effect.baseline["cost"].mean


@pytest.mark.parametrize(
    "step",
    [
        {"driver_cohort_size": 15},
        {"picker_cohort_size": 4},
        {"office_cohort_size": 3},
        {"distance_m": 1},
        {"mask_share": 0.1},
        {"air_changes_per_hour": 1},
        {"adherence": 0.3},
        {"office_from_home": True},
        {"fixed_pairs": True},
        {"windows_open": True},
        {"test_mandatory": True},
        {"isolate_housemates": True},
        {"isolate_car_share": True},
        {"isolate_cohort": True},
    ],
    ids=str,
)
def test_no_step_up_from_today_is_free_even_below_the_usual_level(step):
    lax = {"driver_cohort_size": 30, "distance_m": 0.5, "air_changes_per_hour": 0, "adherence": 0.1}
    scenario = LARGE_ITEM.with_values({"site.drivers": 30, "baseline": lax | {"test": "lfd"}})
    today, plan = scenario.baseline, scenario.baseline.with_values(step)
    before, after = (sum(priced(scenario, each).values()) for each in (today, plan))
    assert after > before


def test_measures_that_do_nothing_here_cost_nothing():
    idle = PARCEL.baseline.with_values(
        {"fixed_pairs": True, "windows_open": True, "test_mandatory": True}
    )
    assert priced(PARCEL, idle) == {}


def test_home_workers_are_charged_for_home_working_alone():
    plan = PARCEL.baseline.with_values(
        {"office_from_home": True, "mask_share": 1, "office_cohort_size": 1, "adherence": 0.6}
    )
    assert priced(PARCEL, plan) == pytest.approx(
        {"Working from home": 12 * 5 * SHIFTS, "Masks": 57 * 0.6 * SHIFTS}
        | {"Raising adherence": 57 * 0.1 * SHIFTS}
    )


def test_tests_are_bought_all_period_while_waiting_for_a_single_case():
    single = PARCEL.with_values({"outbreak.source": "single"})
    scenario = with_plan(single, test="pcr", test_every_days=4, test_mandatory=True)
    parts = cost_parts(scenario, scenario.plan, compare(scenario).plan)
    assert np.median(parts["tests"]) == 69 * 23 * 40


def test_a_new_price_needs_no_new_simulation():
    store = Kept()
    compare(PARCEL, Compute(store=store))
    kept = set(store)
    dearer = PARCEL.with_values({"costs": {"lost_shift": 300, "picker_absence_limit": 0.1}})
    after = appraise(dearer, compare(dearer, Compute(store=store))).effect.baseline
    assert set(store) == kept
    assert after["cost_lost_shifts"].mean == pytest.approx(300 * after["lost_shifts"].mean)


def test_absence_must_pass_the_limit_and_not_just_reach_it():
    limits = {"driver_absence_limit": 1, "picker_absence_limit": 1, "office_absence_limit": 0.25}
    runs = compare(PARCEL).baseline
    peak = runs.metric("peak_absence_office")
    assert (peak == 3).any()
    assert (peak > 3).any()
    assert (short_staffed(PARCEL.with_values({"costs": limits}), runs) == (peak > 3)).all()


def test_any_role_can_stop_the_site_but_not_one_with_no_staff():
    none = dict.fromkeys(
        ["driver_absence_limit", "picker_absence_limit", "office_absence_limit"], 0
    )
    scenario = PARCEL.with_values({"costs": none, "site.office_staff": 0})
    runs = compare(scenario).baseline
    assert (short_staffed(scenario, runs) == (runs.metric("peak_absence") > 0)).all()


def test_each_infection_avoided_has_a_price_when_the_plan_costs_more():
    comparison = compare(PARCEL)
    found = appraise(PARCEL, comparison)
    each = found.effect.difference["cost"].mean / -comparison.difference("secondary_cases").mean
    assert found.per_infection_avoided == pytest.approx(each)
    assert found.verdict.startswith("Each infection avoided costs about £1,")


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (with_plan(PARCEL), "avoids no infections that the runs can show, and makes no clear"),
        (
            with_plan(PARCEL.with_values({"costs.masks": 0}), mask_share=1),
            "infections, and saves £",
        ),
        (with_plan(PARCEL, distance_m=0.5), "adds infections, and costs £"),
        (PARCEL.with_values({"disease.transmissibility": 0}), "can show, and costs £"),
        (PARCEL.with_values({"simulation.runs": 1}), "avoids no infections that the runs can show"),
    ],
)
def test_no_price_is_put_on_an_infection_unless_it_is_clearly_bought(scenario, words):
    found = verdict(scenario)
    assert found.per_infection_avoided is None
    assert words in found.verdict


def test_the_interval_of_the_price_holds_the_truth_19_times_in_20():
    random = np.random.default_rng(1)
    held = 0
    for _ in range(1000):
        avoided = random.normal(2, 3, 100)
        low, high = ratio_interval(random.normal(100, 40, 100) - 10 * avoided, avoided)
        held += low < 40 < high
    assert 930 < held < 970


@pytest.mark.parametrize(
    ("value", "currency", "text"),
    [
        (1234, "£", "£1,230"),
        (-40, "€", "−€40"),
        (1234, "kr", "1,230 kr"),
        (5, "US$", "US$5"),
        (5, "", "5"),
        (None, "£", "n/a"),
        (float("nan"), "£", "n/a"),
    ],
)
def test_money(value, currency, text):
    assert money(value, currency) == text


def test_only_prices_that_are_paid_count_as_placeholders():
    scenario = with_plan(PARCEL, test="lfd").with_values(
        {"costs": {"lost_shift": 99, "shift_worked_ill": 9}}
    )
    assert uses_placeholders(scenario)
    assert not uses_placeholders(scenario.with_values({"costs.lfd_test": 3}))


def test_a_negative_price_is_refused_by_name():
    with pytest.raises(InputError, match=r"lost_shift.*from 0 to"):
        Costs(lost_shift=-1)


@pytest.mark.parametrize("contacts", [False, True])
def test_waiting_for_a_single_case_costs_the_false_positives_of_a_quiet_period(contacts):
    harmless = {"disease": {"transmissibility": 0}, "simulation.runs": 2000}
    plan = {"test_mandatory": True, "isolate_cohort": contacts, "isolate_housemates": contacts}
    scenario = PARCEL.with_values(harmless | {"plan": plan})
    single = scenario.with_values({"outbreak.source": "single"})
    quiet = scenario.with_values({"outbreak": {"curve": "outlook", "prevalence": 0}})
    exact = single.with_values({"disease.test_specificity": 1})
    waiting, simulated, case_alone = (
        appraise(each, compare(each)).effect.plan["cost_lost_shifts"].mean
        for each in (single, quiet, exact)
    )
    assert waiting - case_alone == pytest.approx(simulated, rel=0.15)
