"""The fast engine against the plain day-by-day version."""

import numpy as np
import pytest

from delivery_model.scenario import preset
from delivery_model.workplace import air, parameters
from tests.workplace.agreement import (
    ENGINE_RUNS,
    STANDARD_ERRORS,
    against,
    disagreements,
    engine_runs,
    plain_runs,
)
from tests.workplace.sites import OTHER_KINDS, WAVE, custom, random_site, template

SHARING = {"site.house_share": 0.5, "site.car_share": 0.8}
TESTING = {"baseline.test": "lfd", "baseline.adherence": 0.9}
DEPOT_CASES = {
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


@pytest.mark.parametrize("case", DEPOT_CASES)
@pytest.mark.parametrize(("source", "runs"), [("community", 400), ("single", 1_200)])
@pytest.mark.parametrize("site", ["parcel", "large-item"])
def test_they_agree_on_the_depots(site, source, runs, case):
    scenario = preset(site).with_values(DEPOT_CASES[case] | {"outbreak.source": source})
    assert disagreements(scenario, runs) == {}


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
    assert disagreements(scenario, 1_000, "plan") == {}


def test_they_agree_on_a_site_large_enough_to_fill_the_break_room():
    scenario = preset().with_values(
        {"site": {"drivers": 20, "pickers": 120, "office_staff": 20}, "baseline.distance_m": 3}
    )
    assert disagreements(scenario, 200) == {}


@pytest.mark.parametrize("side", ["baseline", "plan"])
@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_they_agree_on_every_other_template(kind, side):
    scenario = template(kind).with_values({"outbreak": WAVE | {"days": 14, "lead_in_days": 4}})
    assert disagreements(scenario, 50_000 // scenario.site.staff, side) == {}


@pytest.mark.parametrize("seed", range(30))
def test_they_agree_on_random_sites(seed):
    assert disagreements(random_site(seed), 1_500, "plan") == {}


@pytest.fixture(scope="module")
def every_route():
    """A site at which each route has cases enough to show a fault, and its plain runs."""
    pairs = {"staff": 8, "in_pairs": True, "pair_minutes": 5, "public_minutes": 1}
    scenario = custom(
        {
            "vans": pairs | {"goods": "delivers"},
            "bay": {"staff": 8, "goods": "loads", "activity": "light", "talking": 0}
            | {"hours": {"bay": 6, "canteen": 1}},
            "desks": {"staff": 8, "talking": 1, "hours": {"office": 6, "canteen": 1}},
        },
        {"bay": {"floor_m2": 150}, "office": {"floor_m2": 400}}
        | {"canteen": {"floor_m2": 15, "co2_ppm": 2500}},
        house_share=0.2,
        car_share=2,
        deliveries_per_day=150,
    ).with_values(
        {
            "outbreak": WAVE | {"days": 10, "prevalence": 0.2},
            "disease": {"fomite_rate": 0.002, "random_contacts": 6, "transmissibility": 2},
            "baseline": {"staggered_breaks": True, "mask_share": 0.3},
        }
    )
    return scenario, plain_runs(scenario, 6_000)


def test_they_agree_until_a_route_is_broken(every_route):
    scenario, plain = every_route
    assert against(plain, scenario) == {}


def test_they_agree_on_who_infects_whom_by_each_route(every_route):
    scenario, plain = every_route
    slow, runs = plain["passed_on"], len(plain["passed_on"])
    fast = engine_runs(scenario, ENGINE_RUNS * runs).passed_on
    error = np.sqrt(np.maximum(slow.var(axis=0), fast) * (1 + 1 / ENGINE_RUNS) / runs)
    allowed = STANDARD_ERRORS * error + 2 / runs
    assert (abs(fast - slow.mean(axis=0)) <= allowed).all()
    assert (abs(fast.swapaxes(0, 1) - slow.mean(axis=0)) > allowed).any()  # the way round counts


@pytest.mark.parametrize(
    ("module", "name", "wrong", "metric"),
    [
        (parameters, "RANDOM_CONTACT_HOURS", 0.2, "cases_random"),
        (parameters, "MINUTE", 1 / 75, "cases_cohort"),
        (parameters, "NOT_TALKING", 0.15, "cases_pair"),
        (parameters, "CAR_HOURS", 0.35, "cases_car"),
        (parameters, "PACKAGE_HALF_LIFE", 1.5, "cases_packages"),
        (parameters, "SPEECH", 5, "cases_in_office"),
        (parameters, "BREATHING", parameters.BREATHING | {"light": 2}, "cases_in_bay"),
        (parameters, "CO2", parameters.CO2 | {"seated": 0.0135}, "cases_in_canteen"),
        (parameters, "MASKS", {"surgical": (0, 0)}, "customer_introductions"),
        (air, "leftovers", lambda *_: 1, "cases_break_room"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_route_is_caught(every_route, breaking, module, name, wrong, metric):
    scenario, plain = every_route
    breaking(module, name, wrong)
    assert metric in against(plain, scenario)
