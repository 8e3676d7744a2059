"""Flu, COVID-19 and RSV at work: test kits, vaccines, sick pay and absence."""

import json
from datetime import date

import numpy as np
import pytest

from delivery_model import Compute, preset
from delivery_model.analysis.costs import outcomes
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.runs import run_measures
from delivery_model.cli import main
from delivery_model.scenario.viruses import virus
from delivery_model.workplace.vaccination import protection
from tests.workplace.test_by_hand import DAILY_TESTS, ONE_WORKER, curve

VIRUSES = virus("winter").together
NO_SPREAD = {"site.staff": 50, "disease.transmissibility": 0}
UNSEEN = {"disease": {"symptomatic_share": 0, "test_specificity": 1}}


def played(name, *changes, site="office", runs=300):
    scenario = preset(site, name).with_values({"outbreak.winter": 2025, "simulation.runs": runs})
    for each in changes:
        scenario = scenario.with_values(each)
    [found] = run_measures(scenario, [scenario.baseline], Compute(1))
    return found, outcomes(scenario, scenario.baseline, found)


@pytest.mark.parametrize(
    ("test", "kit", "finds", "price"),
    [
        ("lfd", "flu", ["flu"], 5),
        ("lfd", "rsv", ["rsv"], 5),
        ("lfd", "covid_flu", ["flu", "covid"], 5 + 2),
        ("lfd", "all", VIRUSES, 5 + 2 + 2),
        ("pcr", "flu", VIRUSES, 40),
    ],
)
def test_a_test_finds_only_the_viruses_that_it_is_for_and_is_priced(test, kit, finds, price):
    testing = {"baseline": DAILY_TESTS | {"test": test, "test_for": kit}}
    runs, found = played("winter", ONE_WORKER, UNSEEN, testing, site="parcel")
    caught = runs.tally.outcomes["infections_by_virus"].argmax(axis=1)
    assert [VIRUSES[it] for it in np.unique(caught[found["known_cases"] > 0])] == finds
    _, found = played("winter", UNSEEN, testing, runs=5)
    assert found["cost_tests"] == pytest.approx(price * found["tests_used"])


def test_a_kit_for_another_virus_finds_nothing_and_is_still_paid_for():
    _, found = played("flu", UNSEEN, {"baseline": DAILY_TESTS | {"test_for": "covid"}}, runs=20)
    assert not found["known_cases"].any()
    assert found["cost_tests"].all()


@pytest.mark.parametrize("name", VIRUSES)
@pytest.mark.parametrize(
    "outbreak",
    [curve([0.005] * 28)["outbreak"], {"curve": "outlook", "days": 28, "lead_in_days": 0}],
    ids=["own", "outlook"],
)
def test_each_virus_arrives_as_its_curve_says(name, outbreak):
    local = community_curve(preset("office", name).with_values({"outbreak": outbreak}))
    _, found = played(name, NO_SPREAD, {"outbreak": outbreak}, runs=1000)
    expected = 50 * (1 - np.prod(1 - local.incidence))
    assert found["introductions"].mean() == pytest.approx(expected, rel=0.06)


def test_someone_off_with_two_viruses_is_counted_once():
    always_off = {
        "disease.symptomatic_share": 1,
        "baseline": {"adherence": 1, "isolation_days": 28},
    }
    bad = {"outbreak": {"source": "community", "season": "bad", "lead_in_days": 0}}
    _, found = played("winter", ONE_WORKER, always_off, bad, site="parcel", runs=2000)
    assert found["peak_absence"].max() == 1
    assert found["cases_ill"].max() > 1


@pytest.mark.parametrize(("ordinary", "stops"), [(0, False), (0.1, False), (0.12, True)])
def test_ordinary_sickness_counts_towards_the_absence_limit(ordinary, stops):
    site = {"kind": "custom", "other_absence": ordinary, "spaces": {}}
    site["roles"] = {"agents": {"staff": 100, "absence_limit": 0.1}}
    _, found = played("flu", {"site": site}, curve([0] * 7), runs=5)
    assert set(found["short_staffed"]) == {stops}


@pytest.mark.parametrize(("uptake", "effect"), [(1, 1), (0.5, 1), (1, 0.5)])
def test_a_vaccine_stops_its_share_of_infections_in_those_who_take_it(uptake, effect):
    def infections(share):
        jab = {"baseline.vaccinated_share": share, "disease.vaccine_effect": effect}
        return played("flu", NO_SPREAD, curve([0.1]), jab, runs=2000)[1]["introductions"].sum()

    assert 1 - infections(uptake) / infections(0) == pytest.approx(0.54 * uptake * effect, abs=0.02)


@pytest.mark.parametrize(
    ("name", "waning", "days_on", "effect"),
    [
        ("flu", 1, [-1, 0, 61, 91], [0, 0.54, 0.4, 0.33]),
        ("flu", 0, [-1, 0, 150], [0, 0.54, 0.54]),
        ("covid", 1, [0, 60, 61, 122], [0.44, 0.44, 0.24, 0]),
        ("covid", 2, [30, 31, 61], [0.44, 0.24, 0]),
    ],
)
def test_protection_starts_in_mid_october_and_wanes(name, waning, days_on, effect):
    changes = {"outbreak.winter": 2025, "disease.vaccine_waning": waning}
    scenario = preset("office", name).with_values(changes)
    days = np.array(days_on) + (date(2025, 10, 15) - date(2025, 9, 1)).days
    found = protection(scenario, virus(name), community_curve(scenario), days)
    assert found == pytest.approx(effect, abs=0.005)


@pytest.mark.parametrize(
    ("vaccine", "spares", "price"),
    [("flu", ["flu"], 17.5), ("covid", ["covid"], 70), ("all", ["flu", "covid"], 87.5)],
)
def test_a_jab_protects_from_its_own_virus_and_is_paid_by_the_dose(vaccine, spares, price):
    before, _ = played("winter", NO_SPREAD)
    jabs = {"baseline": {"vaccinated_share": 0.6, "vaccine": vaccine}}
    after, found = played("winter", NO_SPREAD, jabs)
    changes = np.subtract(after.infections_by_virus, before.infections_by_virus)[:3]
    assert np.sign(changes).tolist() == [-(name in spares) for name in VIRUSES]
    assert found["spending"] == pytest.approx(30 * price)


def test_rsv_has_no_vaccine_to_pay_for():
    assert not played("rsv", {"baseline.vaccinated_share": 1}, runs=5)[1]["spending"].any()


def test_sick_pay_keeps_home_its_share_of_those_who_would_work_ill():
    paid = {"baseline.sick_pay": True, "disease.sick_pay_effect": 0.5}
    one, other = (played("flu", it)[1] for it in (paid, {"baseline.adherence": 0.4 + 0.6 / 2}))
    assert one["lost_shifts"].tolist() == other["lost_shifts"].tolist()


def test_sick_pay_is_paid_for_every_shift_off_ordinary_sickness_included():
    paid = {"baseline.sick_pay": True, "site": {"staff": 50, "other_absence": 0.02}}
    _, found = played("flu", paid, curve([0.01] * 28))
    assert found["lost_shifts"].any()
    assert found["spending"] == pytest.approx(75 * (found["lost_shifts"] + 50 * 20 * 0.02))


def test_run_takes_a_virus_and_gives_the_people_off_each_week(capsys):
    months = ["outbreak.winter=2025", "outbreak.from_month=dec", "outbreak.to_month=jan"]
    command = ["run", "--preset", "office", "--virus", "flu", "--runs", "200", "--json"]
    assert main([*command, *(part for it in months for part in ("--set", it))]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["scenario"]["disease"]["virus"] == "flu"
    assert found["scenario"]["baseline"]["isolation_days"] == 4
    weeks = found["weeks"]
    assert (weeks[0]["start"], weeks[-1]["start"], len(weeks)) == ("2025-12-01", "2026-01-26", 9)
    for side in ("baseline", "plan"):
        off = [week[side]["people_off"] for week in weeks]
        days_off = np.dot([it["mean"] for it in off], [7] * 8 + [6])
        assert days_off == pytest.approx(found[side]["isolation_days"]["mean"])
        worst = max(off, key=lambda it: it["mean"])
        assert worst["q90"] > worst["mean"] > 0
