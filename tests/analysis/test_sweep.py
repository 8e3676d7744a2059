from collections import Counter

import numpy as np
import pytest

from delivery_model.analysis import runs
from delivery_model.analysis.curves import community_curve
from delivery_model.analysis.sweep import Line, sweep, wording
from delivery_model.analysis.sweep.axes import axis_of, changed_to, split_values
from delivery_model.analysis.sweep.passing import passing
from delivery_model.core.compute import Compute
from delivery_model.core.summary import summarise, summarise_difference
from delivery_model.scenario import preset
from delivery_model.scenario.names import ROUTES
from delivery_model.workplace.results import METRICS
from delivery_model.workplace.series import play_one

FEW = preset().with_values({"simulation.runs": 300})


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1,2,3", ["1", "2", "3"]),
        ("1,500, 2,000", ["1,500", "2,000"]),
        ("1,2, 3,", ["1", "2", "3"]),
        ("0,5; 1,5", ["0,5", "1,5"]),
    ],
)
def test_lists_are_read_as_they_were_meant(text, values):
    assert split_values("key", text) == values


def test_what_does_not_vary_is_simulated_once(monkeypatch):
    played, simulate = [], runs.simulate
    monkeypatch.setattr(runs, "simulate", lambda s, m, *a: played.extend(m) or simulate(s, m, *a))
    sweep(FEW, axis_of(FEW, "plan.adherence", [0, 0.2, 0.4, 0.6, 0.8]))
    assert len(played) == 1 + 5
    [line] = sweep(FEW, axis_of(FEW, "costs.lost_shift", [0, 100, 200])).lines
    assert len(played) == 1 + 5 + 2
    free, low, high = (it.mean for it in line.of("baseline", "cost_lost_shifts"))
    assert (free, high) == (0, pytest.approx(2 * low))


def test_progress_only_rises_to_the_end():
    told = []
    axes = axis_of(FEW, "plan.adherence", [0, 1]), axis_of(FEW, "site.house_share", [0, 1])
    sweep(FEW, *axes, Compute(progress=told.append))
    assert (told, told[-1]) == (sorted(told), 1)


def test_a_virus_brings_its_own_season():
    assert changed_to(FEW, {"disease.virus": "flu"}).outbreak == preset(virus="flu").outbreak


@pytest.mark.parametrize(
    ("key", "values", "said"),
    [
        (
            "plan.adherence",
            [0, 1],
            "Raising the share staying home if ill in the plan from 0% to 100% cuts",
        ),
        ("plan.distance_m", [2, 1], "from 2 to 1 m raises infections"),
        ("costs.lost_shift", [100, 200], "leaves infections"),
        ("site.cohort_changes", [1, 1.5], "makes no clear difference"),
    ],
)
def test_the_sentence_follows_the_runs(key, values, said):
    axis, name = axis_of(FEW, key, values), "secondary_cases"
    found = sweep(FEW, axis, sides=["plan"], metrics=[name])
    assert said in wording.sentence(found, axis, None, "plan", name, METRICS[name])


def test_a_dip_between_the_ends_is_not_hidden():
    axis, name = axis_of(FEW, "plan.adherence", [0, 1, 0.05]), "secondary_cases"
    said = wording.sentence(sweep(FEW, axis), axis, None, "plan", name, METRICS[name])
    assert "but it is lowest at 100%" in said


@pytest.mark.parametrize("name", ["large-item", "warehouse"])
def test_who_infects_whom_is_the_sum_of_each_runs_infections(name):
    scenario = preset(name).with_values({"simulation.runs": 12})
    site, listed = scenario.site, Counter()
    role_of = np.repeat(np.arange(len(site.roles)), site.headcounts)
    for run in range(12):
        _, infections = play_one(scenario, scenario.baseline, community_curve(scenario), run)
        listed.update(
            (role_of[it.source], role_of[it.person], ROUTES.index(it.route))
            for it in infections
            if it.source is not None and it.day >= 0
        )
    totals = np.rint(12 * passing(scenario, "baseline", Compute(3)).means)
    assert any(source != case for source, case, _ in listed)
    assert {tuple(at): totals[tuple(at)] for at in np.argwhere(totals)} == listed


def test_a_clear_change_in_a_chance_shows_however_few_the_runs():
    before, after = (np.arange(50) < hits for hits in (17, 13))
    points = [{"plan": {"outbreak": summarise(it)}} for it in (before, after)]
    line = Line(points, {"plan": {"outbreak": summarise_difference(after, before)}})
    assert wording.figures(line, "plan", "outbreak", METRICS["outbreak"]) == ["34%", "26%"]
