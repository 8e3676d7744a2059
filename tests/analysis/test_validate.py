import json
from dataclasses import replace
from pathlib import Path

import pytest

from delivery_model.analysis.validate import models, report, validate
from delivery_model.analysis.validate.checks import Check, Tolerance
from delivery_model.cli import main
from delivery_model.community import model as community_model
from delivery_model.core.compute import Compute

FAST = [name for name, model in models().items() if not model.slow]
DOCS = Path(__file__).parents[2] / "docs" / "validation.md"


class Memory(dict):
    set = dict.__setitem__


@pytest.fixture(scope="module")
def store():
    return Memory()


@pytest.fixture(scope="module")
def results(store):
    return validate(FAST, compute=Compute(store=store))


@pytest.mark.parametrize("name", FAST)
def test_no_published_figure_is_missed(results, name):
    assert results[name]
    assert [check for check in results[name] if check.verdict == "miss"] == []


def test_only_the_stated_differences_are_excused(results):
    checks = results["depot"] + results["community"]
    excused = [check.figure for check in checks if check.known_difference]
    assert excused == ["Large item", "Fixed pairs", "3,000 people, peak"]


@pytest.mark.parametrize("name", FAST)
def test_the_docs_hold_the_current_table(results, name):
    current = report.markdown(models()[name], results[name])
    assert current in DOCS.read_text("utf-8"), "refresh it with the command that the page gives"


def test_stored_checks_come_back_the_same(results, store, monkeypatch):
    for name in FAST:
        monkeypatch.setitem(models(), name, replace(models()[name], checks=None))
    assert validate(FAST, compute=Compute(store=store)) == results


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
    known = [c for c in checks if c.verdict == "known difference" and c.published is not None]
    assert [replace(check, ours=2 * check.ours).verdict for check in known] == ["miss", "miss"]


@pytest.mark.parametrize("name", models())
def test_every_model_states_its_limits_and_assumptions(name):
    model = models()[name]
    assert model.limits
    assert report.assumptions(model)
    assert all(item.value and item.source for item in report.assumptions(model))
