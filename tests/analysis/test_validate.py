import json
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from delivery_model.analysis.validate import models, network, validate, wording
from delivery_model.analysis.validate.checks import Check, Tolerance
from delivery_model.analysis.validate.depot.effects import published_effects
from delivery_model.analysis.validate.depot.worked import worked_effects
from delivery_model.analysis.validate.real_life import RealLife
from delivery_model.analysis.validate.winter.worked import winter_effects
from delivery_model.cli import main
from delivery_model.community import model as community_model
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise

FAST = [name for name, model in models().items() if not model.slow]
DOCS = Path(__file__).parents[2] / "docs" / "validation.md"


@pytest.fixture(scope="module")
def results(shared_store):
    return validate(FAST, compute=Compute(store=shared_store))


@pytest.mark.parametrize("name", FAST)
def test_no_published_figure_is_missed(results, name):
    assert results[name]
    assert [check for check in results[name] if check.verdict == "miss"] == []


def test_only_the_stated_differences_are_excused(results):
    checks = results["depot"] + results["community"]
    excused = [check.figure for check in checks if check.known_difference]
    assert excused == [
        "Large item",
        "Large item, in an outbreak",
        "Fixed pairs",
        "Fig. 11: by a larger share where few share a home, after a case in anyone, in points",
        "3,000 people, peak",
    ]


@pytest.mark.parametrize("name", FAST)
def test_the_docs_hold_the_current_table(results, name):
    current = wording.markdown(models()[name], results[name])
    assert current in DOCS.read_text("utf-8"), "refresh it with the command that the page gives"


def test_stored_checks_come_back_the_same(results, shared_store, monkeypatch):
    for name in FAST:
        monkeypatch.setitem(models(), name, replace(models()[name], checks=None))
    assert validate(FAST, compute=Compute(store=shared_store)) == results


def test_a_fault_in_a_model_gives_a_non_zero_exit(monkeypatch, capsys):
    assert main(["validate", "--model", "community"]) == 0
    out = capsys.readouterr().out
    assert "probably the peak on campus" in out
    assert "no unexplained misses" in out
    monkeypatch.setattr(community_model, "WORK_DAYS", 1)
    assert main(["validate", "--model", "community", "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert not found["passed"]
    missed = [check["figure"] for check in found["checks"] if check["verdict"] == "miss"]
    assert "University, 10% tested each work day" in missed


def test_an_unknown_model_is_refused(capsys):
    assert main(["validate", "--model", "weather"]) == 2
    assert "depot, community" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("ours", "tolerance", "reason", "verdict"),
    [
        (0.4, Tolerance(0.1), "", "agrees"),
        (0.41, Tolerance(0.1), "", "miss"),
        (0.19, Tolerance(0.1), "", "miss"),
        (0.44, Tolerance(0.1, 0.5), "", "agrees"),
        (0.31, Tolerance(), "", "miss"),
        (0.9, Tolerance.between(0.2, 1), "", "agrees"),
        (0.1, Tolerance.between(0.2, 1), "", "miss"),
        (0.9, Tolerance(0.1), "Because.", "known difference"),
        (0.3, Tolerance(0.1), "Because.", "agrees"),
        (None, Tolerance(0.1), "Because.", "miss"),
        (float("nan"), Tolerance(0.1), "Because.", "miss"),
    ],
)
def test_verdicts(ours, tolerance, reason, verdict):
    assert Check("", "", 0.3, ours, tolerance, known_difference=reason).verdict == verdict


def test_a_known_difference_does_not_excuse_a_further_fault(results):
    checks = results["depot"] + results["community"]
    known = [check for check in checks if check.verdict == "known difference"]
    assert [replace(check, ours=2 * check.ours).verdict for check in known] == ["miss"] * 5


def test_the_winter_owns_up_to_its_misses_and_excuses_no_others(results):
    excused = [check for check in results["winter"] if check.known_difference]
    assert [check.published for check in excused] == [
        *(0.0008, 0.0035, 52, 1.92),
        *[0.16] * 5,
        *(-0.0586, -0.2533, -0.3922),
    ]
    assert {check.verdict for check in excused} == {"known difference"}
    worse = [replace(it, ours=it.ours * (2 if it.published == 0.16 else 0.5)) for it in excused]
    assert {check.verdict for check in worse} == {"miss"}
    assert [round(check.published / check.ours) for check in excused[:2]] == [2, 9]  # as we say


def test_zero_passes_only_where_zero_is_right(results):
    checks = [check for name in FAST for check in results[name] if check.published != 0]
    assert {replace(check, ours=0, interval=(0, 0)).verdict for check in checks} == {"miss"}


def test_zero_passes_in_no_cell_of_the_network_tables_but_those_that_are_zero():
    nothing = SimpleNamespace(
        metric=lambda _: np.zeros(network.RUNS),
        summary=lambda _: summarise(np.zeros(network.RUNS, bool)),
    )
    for cell in network.published_cells():
        assert (network._check(cell, nothing).verdict == "agrees") == (cell.published == 0), cell


@pytest.mark.parametrize(
    ("ours", "verdict"),
    [(0, "miss"), (0.14, "miss"), (0.15, "agrees"), (0.6, "agrees"), (0.61, "miss")],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_a_tolerance_that_holds_zero_is_cut_to_a_factor_of_two(ours, verdict, sign):
    assert Check("", "", sign * 0.3, sign * ours, Tolerance(0.4)).verdict == verdict


@pytest.mark.parametrize(
    ("interval", "verdict"),
    [((-3, -1), "agrees"), ((-3, 1), "miss"), ((1, 3), "miss"), (None, "miss")],
)
def test_a_direction_needs_its_whole_interval(interval, verdict):
    assert Check("", "", None, -1, Tolerance(), interval, direction=-1).verdict == verdict


def test_every_effect_is_among_the_checks(results):
    checked = {(check.group, check.figure) for check in results["depot"] + results["winter"]}
    effects = published_effects() + worked_effects() + winter_effects()
    assert {(e.group, e.figure) for e in effects} <= checked


def test_checks_are_credited_to_what_they_are_compared_with(results):
    assert "Vazquez" not in wording.markdown(models()["contacts"], results["contacts"])
    for name in FAST:
        for group, members in wording.groups(results[name]):
            (basis,) = {check.basis for check in members}
            assert basis == "chart" or not group.endswith("*")
            assert (basis == "reference") == ("reference values" in group)


def test_the_tally_owns_up_to_a_difference_with_no_known_cause(results):
    assert wording.tally(results["depot"]).endswith("and 3 whose cause is not known.")
    assert wording.tally(results["community"]).endswith("and no unexplained misses.")


@pytest.mark.parametrize("name", models())
def test_every_model_states_its_limits_and_assumptions(name):
    model = models()[name]
    assert model.limits
    assert wording.assumptions(model)
    assert all(item.value and item.source for item in wording.assumptions(model))


def test_only_these_subjects_are_checked_against_real_life(results):
    """A new one belongs in the Evidence page's opening, and outdates what it calls not checked."""
    observed = [check for name in FAST for check in results[name] if check.observed]
    shown = [check for subject in vars(RealLife.among(observed)).values() for check in subject]
    assert len(shown) == 47
    assert ["SIREN" in check.figure for check in observed if check not in shown] == [True]
