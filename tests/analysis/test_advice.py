"""The recommended plan is one that a careful manager would sign."""

from dataclasses import replace

import numpy as np
import pytest

from components.pages.best_plan.charts import front_chart
from delivery_model.analysis.recommend import Possible, Search, recommend, wording
from delivery_model.analysis.recommend.alternatives import illness_prices, steps
from delivery_model.analysis.recommend.relaxing import relaxed
from delivery_model.analysis.recommend.search import ChoiceEffect
from delivery_model.core.summary import summarise
from delivery_model.scenario import preset
from tests.analysis.test_recommend import FEW, QUICK, candidates, ticks

CAREFUL = QUICK.with_values({"baseline": {"adherence": 0.9, "test": "lfd", "distance_m": 2}})
THOSE = ticks("adherence", "rapid_tests", "distance")
EVERYTHING = Possible(**dict.fromkeys(Possible.model_fields, True))


def test_no_candidate_gives_up_any_of_todays_measures():
    today = CAREFUL.baseline.with_values(
        {"mask_share": 0.9, "air_changes_per_hour": 8, "test_mandatory": True}
        | {"isolate_housemates": True, "office_from_home": True}
    )
    plans = candidates(CAREFUL.with_values({"baseline": today}), EVERYTHING)
    assert len(plans) > 50
    kept = ("adherence", "distance_m", "mask_share", "air_changes_per_hour", "test_mandatory")
    for plan in plans:
        for name in (*kept, "isolate_housemates", "days_at_home.office"):
            assert plan.value(name) >= today.value(name)
        assert (plan.test, plan.test_delay_days) == ("lfd", 0)
        assert plan.test_every_days <= 3


@pytest.mark.parametrize(
    ("change", "laxer"),
    [
        ({"test_every_days": 7}, {"test_every_days"}),
        ({"test": "pcr", "test_delay_days": 1}, {"test_delay_days"}),
        ({"test": "pcr"}, set()),
        ({"driver_cohort_size": 19}, {"cohort_size.driver"}),
        ({"office_cohort_size": 99, "office_from_home": True}, set()),
        ({"isolation_days": 5}, {"isolation_days"}),
    ],
)
def test_what_counts_as_giving_something_up(change, laxer):
    assert relaxed(CAREFUL, CAREFUL.baseline.with_values(change)) == laxer


def test_even_when_relaxing_adherence_stays_and_more_infections_are_said_first():
    lax = CAREFUL.with_values({"plan": preset().baseline.with_values({"adherence": 0})})
    search = Search(goal="absence", max_lost_shifts=500, possible=THOSE, allow_relaxing=True)
    found = recommend(lax, search)
    assert (found.choice.plan.adherence, found.choice.plan.test) == (0.9, "none")
    assert wording.headline(lax, search, found).startswith("This plan raises infections caught")
    assert wording.drawbacks(lax, found)[0].metric == "secondary_cases"
    assert recommend(lax, search.with_values({"allow_relaxing": False})).choice == found.today


def test_a_plan_that_stops_the_site_says_so_in_its_headline_and_warnings():
    possible = ticks("isolate_cohort", "adherence")
    search = Search(goal="infections", max_infections=9.5, possible=possible)
    found = recommend(QUICK, search)
    assert "raises the chance that the site stops from" in wording.headline(QUICK, search, found)
    warned = {each.metric for each in wording.drawbacks(QUICK, found)}
    assert {"short_staffed", "lost_shifts", "cost"} <= warned
    assert not warned & {"secondary_cases", "cases_ill"}


@pytest.mark.parametrize(
    ("goal", "metric", "whose"),
    [("cover", "short_staffed", "today"), ("infections", "secondary_cases", "plan")],
)
def test_an_empty_limit_is_the_better_of_today_and_the_plan(goal, metric, whose):
    scenario = preset("large-item").with_values({"simulation.runs": 200})
    search = Search(goal=goal, possible=FEW)
    found = recommend(scenario, search)
    assert found.limit == min(found.today.mean(metric), found.own_plan.mean(metric))
    assert found.limit_source == whose
    assert whose in wording.headline(scenario, search, found)


def test_a_plan_that_lets_ill_people_work_does_not_set_the_limit():
    lax = QUICK.with_values({"plan": QUICK.baseline.with_values({"adherence": 0})})
    found = recommend(lax, Search(goal="absence", possible=FEW))
    assert found.own_plan.mean("lost_shifts") < found.limit == found.today.mean("lost_shifts")


def test_a_budget_is_not_met_by_sending_everyone_home():
    search = Search(goal="spending", max_spending=3000, possible=ticks("masks", "isolate_cohort"))
    found = recommend(QUICK, search)
    assert not any(each.plan.isolate_cohort for each in (found.choice, *found.alternatives))


def test_among_free_plans_the_fewest_infections_win():
    free = dict.fromkeys(("lost_shift", "shift_worked_ill", "illness", "masks"), 0)
    found = recommend(QUICK.with_values({"costs": free}), Search(possible=ticks("masks")))
    assert found.choice.plan.mask_share == 0.8


def test_a_budget_is_for_spending_beyond_todays():
    masked = QUICK.with_values({"baseline.mask_share": 0.8})
    found = recommend(
        masked, Search(goal="spending", max_spending=2500, possible=ticks("distance", "masks"))
    )
    assert found.choice.plan == masked.baseline.with_values({"distance_m": 2})
    assert found.choice.mean("spending") > 2500


@pytest.fixture(scope="module")
def best_value():
    possible = ticks("distance", "masks", "office_from_home", "ventilation")
    return lambda price: recommend(
        QUICK.with_values({"costs.illness": price}), Search(possible=possible)
    )


def test_the_recommendation_holds_within_its_range_of_prices_and_not_outside(best_value):
    found = best_value(4000)
    low, high = found.illness_prices
    prices = (0.98 * low, 1.02 * low, 0.98 * high, 1.02 * high)
    same = [best_value(price).choice.plan == found.choice.plan for price in prices]
    assert same == [False, True, True, False]


def test_the_alternatives_are_different_and_each_step_is_priced(best_value):
    found = best_value(500)
    shown = [finalist for finalist, _ in wording.shortlist(found)]
    assert len({each.plan for each in shown}) == len(shown) == 5
    for before, after, step in zip(shown, shown[1:], found.steps, strict=False):
        assert after.mean("secondary_cases") < 0.8 * before.mean("secondary_cases")
        extra, more = (after.mean(name) - before.mean(name) for name in ("cost", "cases_ill"))
        assert step.each == pytest.approx(extra / -more)


def test_a_plan_that_is_never_the_best_value_has_no_range_and_an_unclear_step_no_price():
    points = {"today": (0, 10), "poor": (500, 10), "dear": (900, 9), "good": (1000, 2)}
    played = {
        plan: {"cost": np.full(9, cost), "cases_ill": np.full(9, ill)}
        for plan, (cost, ill) in points.items()
    }
    ranges = [illness_prices(played, plan) for plan in points]
    assert ranges == [(0, 125), None, None, (125, None)]
    assert [step.each for step in steps(played, list(points), "today")[:2]] == [None, 400]


def test_a_mean_reads_the_same_in_the_headline_the_tiles_the_tables_and_the_chart():
    search = Search(goal="infections", possible=ticks("distance", "masks"))
    found = recommend(QUICK, search)
    for name in wording.COLUMNS:
        in_table = [wording.figure(QUICK, found, it, name) for it in (found.today, found.choice)]
        assert in_table == list(found.effect.figures(name, "£")[:2])
    own = wording.figure(QUICK, found, found.own_plan, "secondary_cases")
    assert wording.limit_words(QUICK, search, found).startswith(f"{own} infections")
    hovers = {it["name"]: it["hovertext"][0] for it in front_chart(QUICK, search, found)["data"]}
    cost, cases = (found.effect.figures(name, "£")[0] for name in ("cost", "secondary_cases"))
    assert f"{cost}; {cases} caught at work" in hovers["Today"]


def test_a_small_chance_reads_the_same_in_a_tile_and_in_a_table():
    found = recommend(QUICK, Search(possible=ticks("distance")))
    once, twice, never = (summarise(np.arange(100) < hits) for hits in (1, 2, 0))
    effect = ChoiceEffect(*({"short_staffed": it} for it in (once, twice, once)), [once, never])
    row = replace(found.today, metrics={"short_staffed": once})
    in_table = wording.figure(QUICK, replace(found, effect=effect), row, "short_staffed")
    assert in_table == effect.figures("short_staffed")[0] == "<3%"
    assert found.own_plan.metrics["short_staffed"] in found.effect.read_beside("short_staffed")
