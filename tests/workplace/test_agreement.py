"""The fast engine against the plain day-by-day version, on means and on tails."""

import numpy as np
import pytest

from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.runs import run_measures
from delivery_model.scenario import preset
from delivery_model.workplace import parameters
from tests.workplace.plain import METRICS, run_plain

# About 3,000 comparisons are made. At 4.5 standard errors, two faithful versions fail one of
# them with a chance of about 2%; the seeds are fixed, so a pass stays a pass.
STANDARD_ERRORS = 4.5
ENGINE_RUNS = 12_000
PLAIN_RUNS = {"community": 1_200, "single": 2_500}

SHARING = {"site.house_share": 0.5, "site.car_share": 0.8}
TESTING = {"baseline.test": "lfd", "baseline.adherence": 0.9}
CASES = {
    "no measures": {},
    "distance, small cohorts and ventilation": {
        "baseline": {"distance_m": 2, "air_changes_per_hour": 6, "office_cohort_size": 4}
        | {"driver_cohort_size": 3, "picker_cohort_size": 1},
        "disease.transmissibility": 2,
    },
    "office at home and contacts isolate": SHARING
    | {
        "baseline": {"office_from_home": True, "isolate_housemates": True}
        | {"isolate_car_share": True, "adherence": 0.9},
        "disease.household_when_absent": False,
    },
    "masks, immunity and open windows": SHARING
    | {
        "baseline": {"mask_share": 0.6, "windows_open": True},
        "site.immune_share": 0.2,
        "disease": {"transmissibility": 3, "random_contacts": 6, "fomite_rate": 0.001},
    },
    "voluntary rapid tests and fixed pairs": TESTING
    | {"baseline.fixed_pairs": True, "site.drivers": 15, "disease.test_specificity": 0.98},
    "mandatory lab tests with a delay": {
        "baseline": {"test": "pcr", "test_every_days": 7, "test_delay_days": 2}
        | {"test_mandatory": True, "isolation_days": 5},
    },
    "cohorts isolate": TESTING
    | {
        "baseline": {"isolate_cohort": True, "fixed_pairs": True, "driver_cohort_size": 5},
        "disease.lfd_curve": "high_sensitivity",
    },
    "too ill to work, weak masks and restless cohorts": {
        "baseline": {"adherence": 0.2, "isolation_days": 2, "mask_share": 0.7, "test": "lfd"}
        | {"fixed_pairs": True, "isolate_housemates": True, "office_cohort_size": 3},
        "disease": {"too_ill_share": 0.5, "days_ill": 16, "mask_effect": 0.4, "missed_tests": 0.7},
        "site.cohort_changes": 3,
    },
    "a virus that saturates the office": {
        "site": {"drivers": 6, "pickers": 4, "office_staff": 10},
        "baseline.mask_share": 0.5,
        "disease": {"quanta_per_hour": 100, "symptomatic_share": 1},
    },
}


def disagreements(scenario, plain_runs, side="baseline"):
    """Each mean or tail in which the two versions differ by more than chance allows."""
    source = scenario.outbreak.source
    curve = community_curve(scenario) if source == "community" else None
    plain = run_plain(scenario, scenario.value(side), curve, plain_runs)
    [runs] = run_measures(
        scenario.with_values({"simulation.runs": ENGINE_RUNS}), [scenario.value(side)]
    )
    pairs = {name: (runs.metric(name), plain[name]) for name in METRICS}
    for name in ("secondary_cases", "isolation_days", "peak_absence", "customers_infected"):
        fast, slow = pairs[name]
        pairs[f"{name} = 0"] = fast == 0, slow == 0
        for level in (0.9, 0.99):
            edge = np.quantile(np.concatenate([fast, slow]), level)
            pairs[f"{name} over its {level} quantile"] = fast > edge, slow > edge
    found = {}
    for name, (fast, slow) in pairs.items():
        error = np.concatenate([fast, slow]).std() * np.sqrt(1 / len(fast) + 1 / len(slow))
        # The last term allows two events either way in outcomes too rare to be near normal.
        if abs(fast.mean() - slow.mean()) > STANDARD_ERRORS * error + 2 / len(slow):
            found[name] = (fast.mean(), slow.mean())
    return found


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("source", ["community", "single"])
@pytest.mark.parametrize("site", ["parcel", "large-item"])
def test_the_engine_agrees_with_the_plain_version(site, source, case):
    scenario = preset(site).with_values(CASES[case] | {"outbreak.source": source})
    assert disagreements(scenario, PLAIN_RUNS[source]) == {}


@pytest.mark.parametrize("site", ["parcel", "large-item"])
@pytest.mark.parametrize(
    ("today", "plan"),
    [
        ({}, {"mask_share": 0.5, "isolate_cohort": True}),
        ({"test": "pcr", "test_delay_days": 3}, {"test_every_days": 2, "office_from_home": True}),
        ({"test": "lfd", "test_mandatory": True}, {"test": "none", "isolation_days": 3}),
    ],
)
def test_they_agree_on_a_plan_that_follows_a_lead_in(site, today, plan):
    wave = {"curve": "outlook", "prevalence": 0.05, "days": 14, "lead_in_days": 17}
    scenario = preset(site).with_values({"outbreak": wave, "baseline": today, "plan": plan})
    assert disagreements(scenario, 2_000, "plan") == {}


def test_they_agree_on_a_site_large_enough_to_fill_the_break_room():
    scenario = preset().with_values(
        {"site": {"drivers": 20, "pickers": 120, "office_staff": 20}, "baseline.distance_m": 3}
    )
    assert disagreements(scenario, 300) == {}


@pytest.mark.parametrize(
    ("figure", "factor", "metric"),
    [
        ("BREAK_HOURS", 0.8, "cases_break_room"),
        ("CAB_HOURS", 0.8, "cases_pair"),
        ("RANDOM_CONTACT_HOURS", 0.8, "cases_random"),
    ],
)
def test_a_broken_route_is_caught(monkeypatch, figure, factor, metric):
    monkeypatch.setattr(parameters, figure, factor * getattr(parameters, figure))
    assert metric in disagreements(preset("large-item"), 5_000)
