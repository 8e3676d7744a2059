"""The checks against real life: their method, their stated causes and their sentences."""

import hashlib
import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import binom

from delivery_model.analysis.runs import run_measures
from delivery_model.analysis.validate import validate, wording
from delivery_model.analysis.validate.outbreaks import gathering
from delivery_model.analysis.validate.outbreaks.cases import FIXED, cases, inputs
from delivery_model.analysis.validate.real_life import RealLife
from delivery_model.analysis.validate.winter.at_work import _TOO_MUCH_AT_WORK, _season, at_work
from delivery_model.analysis.validate.wording import real_life
from delivery_model.cli import main
from delivery_model.core.compute import Compute
from delivery_model.scenario import Scenario
from delivery_model.workplace.courses import course_bank

CASES = {
    it.title: it for kind in ("sectors", "contacts", "gatherings", "wings") for it in cases(kind)
}


@pytest.fixture(scope="module")
def checks(shared_store):
    compute = Compute(store=shared_store)
    return [*validate(["outbreaks"], compute=compute)["outbreaks"], *at_work(compute)]


@pytest.fixture(scope="module")
def found(checks):
    return RealLife.among(checks)


def today(scenario):
    return run_measures(scenario, [scenario.baseline])[0]


def test_the_inputs_and_rules_are_those_fixed_before_the_first_run():
    digest = hashlib.sha256(json.dumps(FIXED).encode()).hexdigest()[:12]
    assert digest == "b7e23e4d47b6", "a corrected input must be owned up to in docs/validation.md"


def test_each_site_is_an_ordinary_scenario_with_the_published_number_of_people():
    for case in CASES.values():
        assert Scenario.model_validate(case.scenario.model_dump()) == case.scenario
    assert [it.scenario.site.staff - it.people for it in cases("sectors")] == [0] * 5
    assert {it.scenario.site.staff - it.people for it in cases("gatherings")} == {1}
    assert CASES.keys() <= {title for title, _, _ in inputs()}


def test_a_visit_has_the_dose_worked_by_hand():
    loss, hours, volume = 0.7 + 0.76, 2.5, 810
    breathed = (hours - (1 - np.exp(-loss * hours)) / loss) / (volume * loss)
    singing = (1.25 / 0.51) ** 2 * 17 / 6.28
    ours = gathering.visit_weight(CASES["Skagit choir"], {"room": hours})
    assert ours == pytest.approx(6.43 * 0.7 * singing * breathed, rel=1e-3)


def test_visits_fall_on_the_sources_worst_run_of_days():
    case, shed = CASES["Zurich office team"], course_bank().infectiousness[0]
    first, second = (gathering.visit_weight(case, hours) for _, hours in case.visits)
    by_hand = max(first * shed[day] + second * shed[day + 1] for day in range(len(shed) - 1))
    assert gathering.worst_hazards(case)[0] == pytest.approx(by_hand, rel=1e-5)


def test_one_hazard_gives_the_binomial():
    ours = gathering.chance_of_at_least(np.array([1.0]), 10, 0)
    assert ours == pytest.approx(binom.sf(np.arange(11) - 1, 10, 1 - np.exp(-1)))


@pytest.mark.parametrize("unevenness", [0, 1])
def test_the_sum_over_courses_agrees_with_the_engines_runs(unevenness):
    """A choir that meets weekly, whose first case comes until symptoms start."""
    case, runs = CASES["Skagit choir"], 20_000
    weekly = {"days_a_week": 1, "hours": {"room": 2.5}, "team_minutes": 0, "mixing": 0}
    site = {"days_open": 1, "other_absence": 0, "house_share": 0, "car_share": 0}
    changes = {
        "site": site | {"roles.people": weekly},
        "disease": {"symptomatic_share": 1, "spread_between_cases": unevenness},
        "baseline": {"adherence": 1, "isolation_days": 28},
        "simulation.runs": runs,
    }
    infected = today(case.scenario.with_values(changes)).metric("direct_cases")
    bank = course_bank()
    shed = bank.infectiousness[:, :14] * (np.arange(14) < bank.onset[:, None])
    hazards = gathering.visit_weight(case, weekly["hours"]) * (shed[:, :7] + shed[:, 7:]).ravel()
    summed = gathering.chance_of_at_least(hazards, case.people, unevenness)
    for count in (1, 5, 15, 30):
        error = np.sqrt(summed[count] / runs)
        assert (infected >= count).mean() == pytest.approx(summed[count], abs=4 * error)


def test_a_stated_miss_is_named_plainly_and_excuses_no_other_figure(checks):
    missed = [it for it in checks if it.verdict != "agrees"]
    assert {wording.cells(it)[-1] for it in missed} == {"too high", "too low", "out of reach"}
    worse = [replace(it, ours=it.ours * (2 if it.ratio > 1 else 0.5)) for it in missed]
    assert {it.verdict for it in worse} == {"miss"}


def test_an_event_is_possible_just_when_its_chance_is_high_enough(found):
    for check in found.famous_even + found.famous_uneven:
        assert (check.verdict == "agrees") == (check.tail.chance >= 0.001)


def test_the_command_sums_up_and_passes_despite_its_stated_misses(checks, monkeypatch, capsys):
    results = {"outbreaks": checks[:36], "winter": checks[36:]}
    monkeypatch.setattr("delivery_model.cli.commands.validate.validate", lambda *_: results)
    assert main(["validate"]) == 0
    out = capsys.readouterr().out
    assert "What it gets wrong: It overstates" in out
    assert "out of reach" in out
    assert main(["validate", "--json"]) == 0
    choir = [it for it in json.loads(capsys.readouterr().out)["checks"] if "choir" in it["figure"]]
    assert 0 < choir[0]["chance"] < choir[1]["chance"] < 0.1


@pytest.mark.parametrize("title", ["Warehouses", "Distribution"])
def test_englands_misses_have_the_causes_that_we_give(title):
    case = CASES[title]
    scenario = case.scenario.with_values({"baseline": FIXED["sectors"]["response"]})
    runs = today(scenario)
    assert 3 <= runs.metric("false_positives")[runs.metric("known_cases") >= 2].mean() <= 4.5
    assert runs.metric("cases_household").sum() < runs.metric("secondary_cases").sum() / 10
    neither = {"disease": {"test_specificity": 1, "quanta_per_hour": 0}}
    known = today(scenario.with_values(neither)).metric("known_cases")
    assert np.median(known[known >= 2]) <= case.seen


@pytest.mark.parametrize("kind", _TOO_MUCH_AT_WORK)
def test_without_room_air_flu_caught_at_work_is_in_the_published_range(kind):
    scenario = _season("flu", kind, 500)
    runs = today(scenario.with_values({"disease.quanta_per_hour": 0}))
    caught, brought_in = (runs.metric(it).sum() for it in ("secondary_cases", "introductions"))
    assert 0.09 < caught / (caught + brought_in) < 0.33


def test_the_limits_hold_of_the_results(found):
    weak = [it.figure for it in found.sectors_with_no_measures if it.verdict == "agrees"]
    assert weak == ["Shops", "Restaurants"]
    [seoul] = [it for it in found.famous_even if it.figure == "Seoul call centre"]
    assert seoul.tail.median == seoul.tail.people


def scaled(checks, ratio):
    return [replace(it, ours=ratio * it.published) for it in checks]


def test_the_sentences_follow_the_results(found):
    perfect = RealLife(*(scaled(checks, 1) for checks in vars(found).values()))
    right, wrong, _ = real_life.sentences(perfect).values()
    assert "5 of 5 sectors and of the risk to close colleagues" in right
    assert "every famous event" in right
    assert "high side" not in right
    assert wrong == "None of these checks misses."
    assert real_life.headline(perfect).endswith("20 of 20 everyday figures from real life.")

    flawed = replace(
        perfect,
        sectors=scaled(found.sectors[:1], 0.25) + perfect.sectors[1:],
        teams=scaled(found.teams, 5),
        famous_uneven=scaled(found.famous_uneven[:2], 0) + perfect.famous_uneven[2:],
    )
    right, wrong, _ = real_life.sentences(flawed).values()
    assert "4 of 5 sectors, and" in right
    assert "9 of 11 events" in right
    assert wrong == (
        "It overstates the risk to close colleagues (5 times), and it understates outbreaks in "
        "shops (4 times) and how bad 2 of the famous events could be."
    )
    assert real_life.headline(flawed).endswith("It is too high on 2 and too low on 1.")


def test_no_real_outbreak_tries_what_we_say_is_not_checked():
    for case in CASES.values():
        scenario = case.scenario
        assert scenario.disease.virus == "covid_2020"
        assert not scenario.baseline.mask_share
        assert not any(scenario.baseline.air_cleaners.values())
