"""The engine against the plain version, on this winter's viruses and measures."""

from dataclasses import replace

import numpy as np
import pytest

from delivery_model import preset
from delivery_model.analysis.curves import community_curve
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.viruses import virus
from delivery_model.workplace import rules, simulate
from tests.workplace.agreement import (
    STANDARD_ERRORS,
    against,
    disagreements,
    engine_runs,
    plain_runs,
)
from tests.workplace.sites import DECEMBER, WAVE, custom, random_winter

TEAM = {"staff": 12, "hours": {"floor": 7}}
SITE = custom(
    {"desks": TEAM, "counter": TEAM | {"public_contacts": 100, "days_a_week": 4}},
    {"floor": {"floor_m2": 200}},
    days_open=7,
    house_share=0.5,
).with_values({f"{side}.cohort_size.desks": 4 for side in ("baseline", "plan")})
TESTS = {"test": "lfd", "test_every_days": 3, "test_mandatory": True}
ON_TWO_CASES = {"cases": 2, "within_days": 7, "quiet_days": 4}


def site_with(name, changes):
    outbreak = DECEMBER if name == "winter" else WAVE
    start = with_virus(SITE, name).with_values({"outbreak": outbreak})
    return start.with_values({"disease.transmissibility": 2}).with_values(changes)


def harsh(scenario):
    """Its season, with so much of each virus that many people have two at once."""

    def level(part, rate):
        days, before = np.ones(part.days), np.ones(len(part.earlier_incidence))
        infectious = rate * part.infectious_days
        part = replace(part, incidence=rate * days, earlier_incidence=list(rate * before))
        return replace(
            part, prevalence=infectious * days, earlier_prevalence=list(infectious * before)
        )

    curve = community_curve(scenario)
    return replace(curve, parts=tuple(map(level, curve.parts, (0.02, 0.01, 0.015))))


@pytest.mark.parametrize("name", ["flu", "covid", "rsv", "winter"])
@pytest.mark.parametrize("source", ["community", "single"])
def test_they_agree_on_each_virus(name, source):
    scenario = site_with(name, {"outbreak.source": source, "plan": TESTS | {"sick_pay": True}})
    assert disagreements(scenario, 1_500, "plan") == {}


def test_they_agree_on_a_template_through_a_whole_winter():
    scenario = preset("shop").with_values(
        {"outbreak.winter": 2026, "site.staff": 24}
        | {"plan": {"vaccinated_share": 0.8, "vaccine": "all", "response": ON_TWO_CASES | TESTS}}
    )
    assert disagreements(scenario, 500, "plan") == {}


@pytest.mark.parametrize("name", ["flu", "covid"])
def test_they_agree_on_a_vaccine_that_comes_in_mid_october_and_wanes(name):
    autumn = DECEMBER | {"curve": "season", "from_month": "oct", "lead_in_days": 0}
    scenario = site_with(name, {"outbreak": autumn, "plan.vaccinated_share": 0.9})
    scenario = scenario.with_values({"disease": {"vaccine_effect": 1.8, "vaccine_waning": 2}})
    assert disagreements(scenario, 1_000, "plan") == {}


@pytest.mark.parametrize(
    ("today", "plan"),
    [
        ({}, ON_TWO_CASES | TESTS | {"test_delay_days": 2}),
        ({}, {"cases": 3, "isolate_cohort": True, "isolate_housemates": True}),
        ({}, {"from_day": 6, "to_day": 12, "days_at_home": {"desks": 5}, "mask_share": 1}),
        ({"cases": 1, "mask_share": 1}, ON_TWO_CASES | {"air_cleaners": {"floor": 3_000}}),
        ({"to_day": 3} | TESTS, {"from_day": 15} | ON_TWO_CASES | TESTS | {"test": "pcr"}),
    ],
    ids=["tests", "contacts", "dates", "one today too", "cases and dates"],
)
def test_they_agree_on_a_response_after_a_lead_in(today, plan):
    changes = {"outbreak.lead_in_days": 8, "baseline.response": today, "plan.response": plan}
    assert disagreements(site_with("flu", changes), 1_500, "plan") == {}


@pytest.mark.parametrize("seed", range(16))
def test_they_agree_on_random_winters(seed):
    scenario = random_winter(seed)
    all_at_once = (scenario.disease.virus, scenario.outbreak.source) == ("winter", "community")
    assert disagreements(scenario, 1_000, "plan", harsh(scenario) if all_at_once else None) == {}


@pytest.fixture(scope="module")
def every_measure():
    """A winter in which each measure does enough to show a fault, and its plain runs."""
    plan = {"vaccinated_share": 0.8, "vaccine": "all", "sick_pay": True}
    response = ON_TWO_CASES | TESTS | {"test_for": "covid", "test_every_days": 1}
    scenario = site_with("winter", {"plan": plan | {"response": response}})
    scenario = scenario.with_values({"outbreak.lead_in_days": 7, "disease.vaccine_waning": 5})
    return scenario, plain_runs(scenario, 4_000, "plan", harsh(scenario))


def test_they_agree_until_a_measure_is_broken(every_measure):
    scenario, plain = every_measure
    assert against(plain, scenario, "plan", harsh(scenario)) == {}


@pytest.mark.parametrize(("role", "row"), [("desks", 0), (None, -1)])
def test_they_agree_on_the_people_off_each_week(every_measure, role, row):
    scenario, plain = every_measure
    off = engine_runs(scenario, 16_000, "plan", harsh(scenario)).people_off(role)
    each_run = plain["days_off"][:, row] / [7, 7, 7, 7, 3]
    margin = STANDARD_ERRORS * np.sqrt(1 / 4_000 + 1 / 16_000)
    assert (abs(off.mean - each_run.mean(axis=0)) < margin * each_run.std(axis=0)).all()
    # Being over the ninth decile has a standard deviation of 0.3.
    assert ((each_run > off.q90).mean(axis=0) < 0.1 + margin * 0.3).all()
    assert ((each_run >= off.q90).mean(axis=0) > 0.1 - margin * 0.3).all()


def no_waning(right):
    return lambda scenario, one, curve, days: right(scenario, one, curve, 0 * days)


def no_sick_pay(right):
    return lambda disease, it, one: right(disease, it.with_values({"sick_pay": False}), one)


def four_days_for_all(right):
    return lambda *given: replace(right(*given), isolation_days=4)


def every_kit(_):
    return lambda disease, measures: virus(disease.virus).members


def a_day_late(right):
    def wrong(state, side, measures):
        right(state, side, measures)
        state["quiet_days"][side] += 1

    return wrong


@pytest.mark.parametrize(
    ("module", "name", "fault", "metric"),
    [
        (rules, "protection", no_waning, "introductions"),
        (rules, "illness", no_sick_pay, "shifts_worked_ill"),
        (rules, "illness", four_days_for_all, "isolation_days"),
        (simulate, "tested_for", every_kit, "known_cases"),
        (rules, "_trigger", a_day_late, "response_days"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_measure_is_caught(every_measure, breaking, module, name, fault, metric):
    scenario, plain = every_measure
    breaking(module, name, fault(getattr(module, name)))
    assert metric in against(plain, scenario, "plan", harsh(scenario))
