"""Measures that switch on at known cases, or between two days."""

import numpy as np
import pytest

from delivery_model import Compute, preset
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.ladder import ladder
from delivery_model.analysis.recommend import Possible, Search, recommend
from delivery_model.analysis.recommend.candidates import Candidates
from delivery_model.analysis.runs import run_measures
from delivery_model.core.errors import InputError
from tests.workplace.test_by_hand import DAILY_TESTS, ONE_WORKER, curve

OFFICE = preset("office").with_values(
    {
        "site.staff": 40,
        "outbreak": {"season": "bad", "winter": 2025, "from_month": "dec", "to_month": "jan"},
        "simulation.runs": 300,
    }
)
ALONE = preset("parcel", "flu").with_values(ONE_WORKER | {"simulation.runs": 300})
STRICT = DAILY_TESTS | {"mask_share": 0.8, "distance_m": 2, "air_changes_per_hour": 6}
STRICT |= {"isolate_cohort": True}


def played(scenario, changes):
    measures = scenario.baseline.with_values(changes)
    [runs] = run_measures(scenario, [measures], Compute(1))
    return outcomes(scenario, measures, runs)


def test_a_trigger_that_never_fires_gives_exactly_the_numbers_of_no_response():
    never = played(OFFICE, {"response": STRICT | {"cases": 5000}})
    for name, values in played(OFFICE, {}).items():
        np.testing.assert_array_equal(never[name], values, name)


@pytest.mark.parametrize("lead_in", [0, 21])
def test_a_response_that_is_always_on_agrees_with_the_same_standing_measures(lead_in):
    scenario = OFFICE.with_values({"outbreak.lead_in_days": lead_in})
    always = played(scenario, {"response": STRICT | {"from_day": 1}})
    assert set(always.pop("response_days")) == {62}
    standing = played(scenario, STRICT)
    for name, values in always.items():
        np.testing.assert_allclose(values, standing[name], rtol=1e-3, err_msg=name)


def test_it_runs_from_the_day_after_a_known_case_until_things_are_quiet():
    found = played(ALONE, {"response": {"cases": 1, "quiet_days": 9, "mask_share": 1}})
    assert set(found["known_cases"]) == {0, 1}
    assert (found["response_days"] == 9 * found["known_cases"]).all()


def test_one_known_case_does_not_start_a_response_that_waits_for_two():
    assert not played(ALONE, {"response": {"cases": 2, "mask_share": 1}})["response_days"].any()


@pytest.mark.parametrize(
    "hidden",
    [{"disease.symptomatic_share": 0}, {"disease.too_ill_share": 0, "baseline.adherence": 0}],
    ids=["no symptoms", "nobody reports them"],
)
def test_the_trigger_sees_only_the_cases_that_an_employer_would(hidden):
    scenario = OFFICE.with_values(hidden | {"disease.test_specificity": 1})
    response = {"response": {"cases": 1, "mask_share": 1}}
    unseen = played(scenario, response)
    assert unseen["secondary_cases"].any()
    assert not unseen["response_days"].any()
    assert played(scenario, response | DAILY_TESTS)["response_days"].any()


def test_a_false_positive_starts_it_too():
    scenario = OFFICE.with_values({"disease.virus": "flu"} | curve([0] * 28))
    found = played(scenario, DAILY_TESTS | {"response": {"cases": 1, "mask_share": 1}})
    assert found["response_days"].any()
    assert not found["response_days"][found["false_positives"] == 0].any()


def test_its_measures_are_paid_for_only_while_it_is_on():
    scenario = OFFICE.with_values(
        {"disease": {"virus": "flu", "test_specificity": 1}} | curve([0] * 56)
    )
    standing = played(scenario, STRICT)
    fortnight = played(scenario, {"response": STRICT | {"from_day": 15, "to_day": 28}})
    assert set(fortnight["cost_tests"]) == {40 * 14 * 5}
    assert standing["cost_measures"].all()
    assert fortnight["cost_measures"] == pytest.approx(standing["cost_measures"] / 4, rel=1e-4)


def test_only_the_runs_in_which_it_starts_pay_for_it():
    found = played(OFFICE, {"response": {"cases": 3, "within_days": 7, "mask_share": 1}})
    assert not found["spending"][found["response_days"] == 0].any()
    assert found["spending"][found["response_days"] >= 7].all()
    assert 0 < np.mean(found["response_days"] > 0) < 1


def test_the_ladder_shows_it_as_the_last_step():
    response = {"cases": 2, "within_days": 7, "mask_share": 1}
    plan = OFFICE.baseline.with_values({"distance_m": 2, "response": response})
    steps = ladder(OFFICE.with_values({"plan": plan}), compute=Compute(1))
    labels = ["Today", "2 m apart", "Response at 2 known cases in 7 days"]
    assert [step.label for step in steps] == labels
    before, after = (step.runs.metric("secondary_cases").mean() for step in steps[1:])
    assert after < before


def masks_within(budget):
    ticks = {name: name in ("masks", "response") for name in Possible.model_fields}
    return Search(goal="spending", max_spending=budget, possible=Possible(**ticks))


def test_the_search_tries_a_measure_standing_and_under_several_triggers():
    plans = Candidates(OFFICE, masks_within(0)).first(100)
    assert any(plan.mask_share and not plan.response.can_start for plan in plans)
    assert {1, 2, 3, 5} <= {plan.response.cases for plan in plans if plan.response.changes}
    assert all(plan.response.can_start == bool(plan.response.changes) for plan in plans)


def test_the_search_picks_a_response_when_standing_measures_cost_too_much():
    scenario = OFFICE.with_values({"plan": OFFICE.baseline})
    price = played(scenario, {"mask_share": 0.8})["spending"].mean()
    rich, poor = (recommend(scenario, masks_within(price * it)).choice for it in (2, 0.6))
    assert rich.plan.mask_share == 0.8
    assert (poor.plan.mask_share, poor.plan.responding.mask_share) == (0, 0.8)
    assert 0 < poor.mean("spending") <= 0.6 * price


@pytest.mark.parametrize("side", ["baseline", "plan"])
@pytest.mark.parametrize(
    ("response", "refusal"),
    [
        ({"cases": 3}, r"cases starts a response that has no measures; give it one"),
        ({"from_day": 3}, r"from_day starts a response that has no measures; give it one"),
        ({"from_day": 9, "to_day": 8, "mask_share": 1}, r"to_day is before .*make it 9 or later"),
    ],
)
def test_one_that_could_not_work_is_refused_with_what_to_do(side, response, refusal):
    scenario = OFFICE.with_values({"plan": OFFICE.baseline})
    with pytest.raises(InputError, match=rf"^{side}\.response\.{refusal}"):
        scenario.with_values({f"{side}.response": response})
