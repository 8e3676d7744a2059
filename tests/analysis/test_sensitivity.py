import numpy as np
import pytest
from scipy import stats

from delivery_model.analysis.compare import compare
from delivery_model.analysis.sensitivity import sensitivity, wording
from delivery_model.analysis.sensitivity.assumptions import SITE_SIZE, assumptions
from delivery_model.analysis.sensitivity.cases import assuming, plausible_cases
from delivery_model.analysis.sensitivity.together import MODELS, together
from delivery_model.analysis.sensitivity.tornado import tornado
from delivery_model.core.compute import Compute, Kept
from delivery_model.core.settings import declared
from delivery_model.scenario import Scenario, preset

QUICK = preset().with_values({"simulation.runs": 200})
TINY = QUICK.with_values({"site": {"drivers": 4, "pickers": 3, "office_staff": 3}})


def by_key(scenario):
    return {each.key: each for each in assumptions(scenario)}


def with_plan(scenario, **changes):
    return scenario.with_values({"plan": scenario.baseline.with_values(changes)})


@pytest.fixture(scope="module")
def bars():
    return tornado(QUICK)


def test_appendix_d_is_covered_with_the_studys_ranges():
    found = by_key(QUICK)
    rate = found["disease.face_to_face_rate"]
    assert {"disease.quanta_per_hour", "disease.random_contacts"} <= set(found)
    assert (rate.low, rate.high) == (0.03, 0.24)
    assert found["disease.fomite_rate"].high == 100 * QUICK.disease.fomite_rate
    assert (found[SITE_SIZE].low, found[SITE_SIZE].high) == (0.5, 2)
    assert by_key(preset("large-item"))[SITE_SIZE].high == 3


def test_a_range_widens_to_hold_the_users_value_and_says_so():
    rate = by_key(QUICK.with_values({"disease.face_to_face_rate": 0.5}))[
        "disease.face_to_face_rate"
    ]
    assert (rate.low, rate.high) == (0.03, 0.5)
    assert "widened" in rate.source


@pytest.mark.parametrize("end", ["low", "high"])
@pytest.mark.parametrize(
    "site",
    [
        {"drivers": 1, "pickers": 0, "office_staff": 0},
        {"kind": "large_item", "drivers": 2, "pickers": 3, "office_staff": 0},
        {"drivers": 4_998, "pickers": 1, "office_staff": 1, "deliveries_per_day": 1_000_000},
        {"drivers": 2_999, "pickers": 7, "office_staff": 1, "deliveries_per_day": 1_000_000},
    ],
)
def test_every_case_is_a_valid_scenario_from_any_extreme(site, end):
    keys = [key for key in by_key(QUICK.with_values({"outbreak.curve": "outlook"})) if "." in key]
    settings = [declared(Scenario)[key] for key in keys]
    extreme = {each.key: getattr(each, end) for each in settings if not each.choices}
    scenario = QUICK.with_values({"site": site, "outbreak.curve": "outlook"} | extreme)
    ends = [
        {each.key: getattr(each, at) for each in assumptions(scenario)} for at in ("low", "high")
    ]
    for case in ends + plausible_cases(assumptions(scenario), 20, 1):
        staffed = [count > 0 for count in assuming(scenario, case).site.headcounts]
        assert staffed == [count > 0 for count in scenario.site.headcounts]


def test_draws_are_triangular_and_peak_at_the_users_value():
    found, levels = by_key(QUICK), np.linspace(0, 1, 21)
    expected = stats.triang(c=0.12 / 0.21, loc=0.03, scale=0.21).ppf(levels)
    assert list(map(found["disease.face_to_face_rate"].quantile, levels)) == pytest.approx(expected)
    assert found["disease.transmissibility"].quantile(0.5) == pytest.approx(1)


def test_the_tornado_is_centred_on_the_main_pages_figure(bars):
    assert bars.central.avoided.mean == -compare(QUICK).difference("secondary_cases").mean


def test_a_bars_end_is_the_benefit_with_that_one_change(bars):
    ends = {bar.assumption.key: bar for bar in bars.bars}
    changed = compare(QUICK.with_values({"disease.face_to_face_rate": 0.03}))
    assert ends["disease.face_to_face_rate"].at_low.avoided.mean == pytest.approx(
        -changed.difference("secondary_cases").mean
    )
    doubled = compare(
        QUICK.with_values({"site": {"drivers": 76, "pickers": 38, "office_staff": 24}})
    )
    assert ends[SITE_SIZE].at_high.avoided.mean == pytest.approx(
        -doubled.difference("secondary_cases").mean / 2
    )


def test_the_widest_bar_comes_first(bars):
    widths = [
        np.ptp([each.avoided.mean for each in (bar.at_low, bars.central, bar.at_high)])
        for bar in bars.bars
    ]
    assert widths == sorted(widths, reverse=True)
    assert widths[0] > 0


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"mask_share": 1}, "better"),
        ({"adherence": 0, "distance_m": 0.5}, "worse"),
        ({}, "unclear"),
    ],
)
def test_both_models_judge_a_plain_case_alike(changes, verdict):
    found = together(with_plan(QUICK, **changes), count=8)
    assert [found.share(model, verdict) for model in MODELS] == [1, 1]


def test_chance_alone_wins_no_cases(monkeypatch):
    # With no spread, any difference between two plans is noise: here, noise that the test adds.
    class Noisy:
        def __init__(self, seed, runs):
            self.values = np.random.default_rng(seed).poisson(5, runs)

        def metric(self, name):
            return self.values

    class Comparison:
        def __init__(self, case, compute):
            seed, runs = case.simulation.seed, case.simulation.runs
            self.baseline, self.plan = Noisy([seed, 0], runs), Noisy([seed, 1], runs)

    monkeypatch.setitem(together.__globals__, "compare", Comparison)
    found = together(TINY, count=40)
    assert 10 < sum(each.cut > 0 for each in found.results["depot"]) < 30
    assert found.share("depot", "unclear") >= 39 / 40


def test_a_measure_that_one_model_cannot_see_wins_only_in_the_other():
    scenario = with_plan(QUICK, isolate_cohort=True)
    assert wording.headline(scenario, together(scenario, count=8)) == (
        "Your own plan has fewer infections than today in 100% of plausible cases in the main "
        "model, and in 0% in the Community-Workplace model."
    )


def test_with_no_infections_there_is_no_cut_to_show():
    found = together(TINY.with_values({"disease.transmissibility": 0}), count=3)
    assert [wording.cut_range(found, model) for model in MODELS] == ["n/a", "n/a"]


def test_a_new_price_needs_no_new_simulation(monkeypatch):
    monkeypatch.setitem(sensitivity.__globals__, "together", lambda s, c: together(s, c, count=2))
    store, progress = Kept(), []
    first = sensitivity(TINY, Compute(store=store))
    dearer = TINY.with_values({"costs.lost_shift": 1})
    assert sensitivity(dearer, Compute(store=store, progress=progress.append)) == first
    assert (len(store), progress) == (1, [])


def test_what_rapid_tests_do_is_varied_for_flu():
    tests = {"test": "lfd", "test_every_days": 1, "test_mandatory": True}
    flu = preset("parcel", "flu").with_values({"plan": tests, "simulation.runs": 200})
    flu = flu.with_values({"disease.test_specificity": 1})  # or false alarms are most known cases
    [limit] = [it for it in assumptions(flu) if it.key == "disease.rapid_test_limit"]
    keen, dull = (compare(flu.with_values({limit.key: it})).plan for it in (limit.low, limit.high))
    assert keen.summary("secondary_cases").mean < dull.summary("secondary_cases").mean
    assert keen.summary("known_cases").low > dull.summary("known_cases").mean
