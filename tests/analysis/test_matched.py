import math

import pytest

from delivery_model.analysis.compare import compare
from delivery_model.analysis.matched import TOTALS, depot_totals, matched
from delivery_model.scenario import preset

SERIES = {"name": "Own", "first_date": "2021-01-05", "daily_incidence": [0.0] * 20 + [0.01] * 10}
CURVES = {
    "uk": {},
    "outlook": {"curve": "outlook", "days": 60},
    "own": {"curve": "own", "series": SERIES},
}


def scenario(changes, name="parcel"):
    return preset(name).with_values({"simulation.runs": 2_000} | changes)


@pytest.mark.parametrize("immune", [0, 0.6])
@pytest.mark.parametrize("curve", CURVES)
def test_both_models_meet_the_same_risk_outside_work(curve, immune):
    outside_only = scenario(
        {"outbreak": CURVES[curve], "disease.transmissibility": 0, "site.immune_share": immune}
    )
    ours, depot = matched(outside_only), compare(outside_only).baseline
    expected = depot_totals(depot)["share_infected"].mean
    assert ours.baseline.totals["share_infected"] == pytest.approx(expected, rel=0.03)
    assert ours.baseline.totals["secondary_cases"] == 0
    assert (ours.baseline.prevalence[0] > 0) == (curve == "outlook")
    assert len(ours.baseline.prevalence) == len(ours.community) == depot.days


def test_days_line_up_with_the_curve():
    ours = matched(scenario({"outbreak": CURVES["own"]}))
    assert ours.community[19] == 0 < ours.community[20]
    assert ours.plan.prevalence[21] == 0 < ours.plan.prevalence[22]  # infected, then incubating


def test_immunity_counts_once():
    naive, immune = (matched(scenario({"site.immune_share": share})) for share in (0, 0.5))
    assert immune.baseline.direct_cases == naive.baseline.direct_cases
    assert immune.baseline.totals["secondary_cases"] < naive.baseline.totals["secondary_cases"] / 4


@pytest.mark.parametrize("mandatory", [False, True])
def test_both_models_count_the_same_tests(mandatory):
    tested = scenario({"plan.test_mandatory": mandatory})
    expected = depot_totals(compare(tested).plan)["tests_used"].mean
    assert matched(tested).plan.totals["tests_used"] == pytest.approx(expected, rel=0.04)


def test_a_single_case_runs_to_its_end():
    changes = {"outbreak.source": "single", "plan.adherence": 0, "plan.test": "none"}
    big = {"site": {"drivers": 380, "pickers": 190, "office_staff": 120}, "plan.mask_share": 0.5}
    ours = matched(scenario(changes | big | {"disease.too_ill_share": 0}))
    r = ours.plan.direct_cases
    assert ours.plan.totals["secondary_cases"] == pytest.approx(r / (1 - r), rel=0.02)
    assert ours.community is None
    assert len(ours.baseline.prevalence) == len(ours.plan.prevalence) == 92


def test_without_isolation_finding_cases_changes_nothing():
    base = preset().baseline.model_dump()
    ours = matched(scenario({"plan": base | {"test": "pcr", "isolation_days": 0}}, "parcel-study"))
    unchecked = matched(scenario({"baseline.adherence": 0}, "parcel-study")).baseline
    assert ours.plan.prevalence == pytest.approx(unchecked.prevalence)
    assert ours.plan.totals["isolation_days"] == 0 < ours.plan.totals["tests_used"]


@pytest.mark.parametrize(
    "changes",
    [
        {"site": {"drivers": 1, "pickers": 0, "office_staff": 0}},
        {"site.immune_share": 1, "outbreak.source": "single"},
        {"disease.transmissibility": 10, "outbreak": {"curve": "outlook", "r": 4}},
        {"plan": {"test": "pcr", "test_every_days": 1, "test_mandatory": 1, "isolation_days": 1}},
    ],
)
def test_extremes_give_a_result(changes):
    ours = matched(scenario(changes))
    for course in (ours.baseline, ours.plan):
        assert all(0 <= share <= 1 for share in course.prevalence)
        assert list(course.totals) == list(TOTALS)
        assert all(total is None or 0 <= total < math.inf for total in course.totals.values())


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("parcel", {"plan.isolate_cohort": True}, "isolation of teams"),
        ("large-item", {}, "isolation of partners"),
        ("parcel", {"plan.test_delay_days": 2}, "wait for test results"),
        ("parcel", {"plan.isolation_days": 3}, "short stay"),
        ("parcel", {"outbreak.source": "single", "outbreak.index_role": "office"}, "no roles"),
    ],
)
def test_it_says_what_it_cannot_see(name, changes, words):
    assert words in " ".join(matched(scenario(changes, name)).notes)
    assert words not in " ".join(matched(scenario({"plan.fixed_pairs": True})).notes)


@pytest.mark.parametrize("days", [3, 7, 14])
def test_it_says_first_that_it_cannot_weigh_a_change_in_the_length_of_isolation(days):
    today = preset("large-item").baseline.with_values({"fixed_pairs": True})
    plan = today.with_values({"isolation_days": days})
    ours = matched(scenario({"baseline": today, "plan": plan}, "large-item"))
    caught = ours.baseline.totals["secondary_cases"]
    assert ours.plan.totals["secondary_cases"] == pytest.approx(caught)
    assert "short stay" in ours.notes[0]
