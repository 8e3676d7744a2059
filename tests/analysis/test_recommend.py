import itertools

import numpy as np
import pytest

from delivery_model.analysis.compare import compare
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.recommend import Possible, Search, recommend, rounds, wording
from delivery_model.analysis.recommend.candidates import Candidates
from delivery_model.analysis.recommend.contenders import Outcome, best_buys, contenders, efficient
from delivery_model.analysis.recommend.settings import GOALS
from delivery_model.analysis.runs import run_measures
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.errors import Cancelled
from delivery_model.scenario import preset

QUICK = preset().with_values({"simulation.runs": 200})
SMALL = preset().with_values({"simulation.runs": 1200})


def ticks(*names):
    return Possible(**{name: name in names for name in Possible.model_fields})


def candidates(scenario, possible, **search):
    return Candidates(scenario, Search(possible=possible, **search)).first(1_500)


SMALL_SET = ticks("cohorts", "distance", "office_from_home", "adherence")
FEW = ticks("distance", "masks", "office_from_home")


@pytest.fixture(scope="module")
def exhaustive():
    """Every plan of the small set, with all the runs that a finalist gets."""
    plans = candidates(SMALL, SMALL_SET)
    return {
        plan: {name: values.mean() for name, values in outcomes(SMALL, plan, runs).items()}
        for plan, runs in zip(plans, run_measures(SMALL, plans), strict=True)
    }


@pytest.mark.parametrize(
    ("goal", "limit"),
    [
        ("value", None),
        ("spending", 3000),
        ("budget", 9000),
        ("infections", 4),
        ("absence", 21),
        ("cover", 0.01),
    ],
)
def test_the_search_agrees_with_an_exhaustive_one(exhaustive, monkeypatch, goal, limit):
    # Rounds as narrow, for these 252 plans, as the real ones are for thousands.
    monkeypatch.setattr(rounds, "_ROUNDS", ((50, 100, 30), (200, 32, 14)))
    monkeypatch.setattr(rounds, "_FIRST_PLANS", 40)
    aim = GOALS[goal]
    allowed = [plan for plan, it in exhaustive.items() if not limit or it[aim.limited] <= limit]
    assert len(allowed) > 1
    assert limit is None or len(allowed) < len(exhaustive)
    typed = {aim.limit_setting: limit} if limit else {}
    found = recommend(SMALL, Search(goal=goal, possible=SMALL_SET, **typed))
    assert found.meets_goal
    assert found.choice.plan == min(allowed, key=lambda plan: exhaustive[plan][aim.minimise])
    assert found.total_runs < len(exhaustive) * SMALL.simulation.runs / 3


def test_the_best_buys_are_the_exhaustive_ones(exhaustive):
    plans = list(exhaustive)
    points = np.array([[each["cost"], each["secondary_cases"]] for each in exhaustive.values()])
    found = recommend(SMALL, Search(goal="budget", budget=9000, possible=SMALL_SET))
    assert {plans[at] for at in best_buys(*points.T)} <= {each.plan for each in found.front()}
    assert {each.plan for each in found.screened + found.finalists} == set(exhaustive)


def test_finalists_have_the_main_pages_figures_on_luck_that_the_rounds_never_saw(monkeypatch):
    seeds = []

    def spy(scenario, plans, compute):
        seeds.append(scenario.simulation.seed)
        return run_measures(scenario, plans, compute)

    monkeypatch.setattr("delivery_model.analysis.recommend.judging.run_measures", spy)
    found = recommend(QUICK, Search(possible=FEW))
    loaded = compare(QUICK.with_values({"plan": found.choice.plan})).plan
    assert found.choice.metrics["secondary_cases"] == loaded.summary("secondary_cases")
    assert seeds[-1] == QUICK.simulation.seed
    assert seeds[-1] not in seeds[:-1]


def test_when_no_plan_meets_the_goal_the_nearest_is_given():
    search = Search(goal="infections", max_infections=0.01, possible=FEW)
    found = recommend(QUICK, search)
    assert not found.meets_goal
    assert wording.headline(QUICK, search, found) == (
        "No plan keeps within 0.01 infections caught at work. "
        "The nearest: 2 m apart, office staff at home and 80% in masks."
    )


def test_with_nothing_ticked_today_is_all_there_is():
    search = Search(possible=ticks())
    found = recommend(QUICK, search)
    assert found.candidates == 1
    assert wording.headline(QUICK, search, found).endswith("keep today's measures.")


def test_a_measure_that_changes_nothing_is_not_recommended_even_when_free():
    scenario = QUICK.with_values({"disease.transmissibility": 0, "costs": {"masks": 0}})
    assert recommend(scenario, Search(possible=FEW)).choice.plan == scenario.baseline


def test_threads_change_nothing_and_only_the_whole_answer_is_stored():
    search, store = Search(possible=FEW), Kept()
    first, again = (recommend(QUICK, search, Compute(3, store=store)) for _ in range(2))
    assert first == again == recommend(QUICK, search, Compute(1))
    assert len(store) == 1


def test_progress_rises_to_the_end_and_can_cancel():
    seen = []
    recommend(QUICK, Search(possible=FEW), Compute(progress=seen.append))
    assert np.diff(seen).min() > -1e-9
    assert seen[-1] == pytest.approx(1)

    def cancel(done):
        if done > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        recommend(preset(), Search(), Compute(progress=cancel))


def test_each_roles_cohorts_are_sized_separately():
    sizes = {tuple(plan.cohort_size.values()) for plan in candidates(QUICK, ticks("cohorts"))}
    assert sizes == set(itertools.product((13, 7, 4), (10, 5, 3), (12, 6, 3)))


def test_a_large_search_starts_with_each_measure_alone_and_a_sample():
    made = Candidates(preset(), Search())
    plans = made.first(900)
    assert 700 < len(set(plans)) == len(plans) <= 900 < made.count
    assert set(made.neighbours(plans[0])) <= set(plans)
    assert {plan.test_every_days for plan in plans if plan.test == "lfd"} == {2, 3, 7}
    assert all(preset().with_values({"plan": plan}).plan == plan for plan in plans[::50])


def test_the_search_at_any_site_has_air_cleaners_home_working_and_staggered_breaks():
    made = Candidates(preset("warehouse"), Search())
    keys = {key for level in made.levels for key in level}
    assert {"air_cleaners.hall", "days_at_home.office", "staggered_breaks"} <= keys
    assert not {"days_at_home.packers", "fixed_pairs", "windows_open"} & keys


def test_what_is_not_ticked_stays_as_today_and_what_is_may_be_dropped_if_allowed():
    today = {"mask_share": 1, "test": "pcr", "test_every_days": 5, "isolate_cohort": True}
    scenario = QUICK.with_values({"baseline": today})
    possible = ticks("isolate_cohort", "fixed_pairs")
    assert candidates(scenario, possible) == [scenario.baseline]
    assert candidates(scenario, possible, allow_relaxing=True) == [
        scenario.baseline,
        scenario.baseline.with_values({"isolate_cohort": False}),
    ]
    tests = {plan.test for plan in candidates(scenario, ticks("lab_tests"), allow_relaxing=True)}
    assert tests == {"pcr", "none"}


def test_the_users_plan_competes_only_if_its_measures_are_possible():
    def barred(scenario=QUICK, **possible):
        return Candidates(scenario, Search(possible=Possible(**possible))).own_plan_barred()

    assert not barred()
    assert "not ticked" in barred(rapid_tests=False, lab_tests=True)
    assert "not ticked" in barred(distance=False)
    assert "not ticked" in barred(QUICK.with_values({"plan.isolation_days": 14}))
    assert "gives up" in barred(QUICK.with_values({"plan.adherence": 0.4}))


def test_the_work_is_bounded_at_the_largest_site():
    largest = preset().with_values(
        {"site": {"drivers": 3000, "pickers": 1500, "office_staff": 500}}
    )
    assert [each.runs for each in rounds.schedule(largest, 1344)] == [8, 32, 128]
    assert rounds.confirming_runs(largest) == 276
    longest = largest.with_values({"outbreak": {"curve": "outlook", "days": 366}})
    first = rounds.schedule(longest, 10**9)[0]
    assert 100 < first.plans + first.joiners < 500


def test_efficient_points():
    cost, cases = np.array([3, 1, 2, 2, 1, 4]), np.array([1, 5, 5, 3, 5, 1])
    assert efficient(cost, cases).tolist() == [1, 3, 0]


def test_a_plan_stays_until_it_is_clearly_beaten():
    random = np.random.default_rng(1)
    shared, own = random.normal(0, 50, 100), random.normal(0, 1, (3, 100))
    own -= own.mean(axis=1, keepdims=True)
    # The luck that they share is far wider than any gap, so only pairing can tell them apart.
    outcome = Outcome(np.array([[10], [10.1], [12]]) + shared + own, 0.01)
    excess = Outcome(np.full((3, 100), -1.0), 0.01)
    assert contenders(outcome, outcome, outcome, excess, places=3) == [0, 1]


def test_a_best_buy_is_best_at_some_price():
    cost, harm = np.array([0, 1, 2, 3, 9, 5]), np.array([10, 6, 5.5, 2, 1, 9])
    assert best_buys(cost, harm) == [0, 1, 3, 4]
