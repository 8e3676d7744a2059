from dataclasses import replace

import numpy as np

from delivery_model.analysis.hybrid.uncontrolled import Uncontrolled, uncontrolled
from delivery_model.analysis.validate.network import SEED, WORKERS, check_uncontrolled
from delivery_model.analysis.validate.network.uncontrolled import RUNS, checks
from delivery_model.core.compute import Compute, Kept
from delivery_model.network.sectors import EVERYONE
from delivery_model.network.simulate import Study, simulate
from delivery_model.network.uncontrolled import NO_MEASURES, chains


def test_a_chain_worked_by_hand():
    # A first case infects two on day 2. One of those infects three, on days 8, 9 and 20.
    source, day = np.array([0] * 12 + [10] * 3), np.array([0] * 10 + [2, 2, 8, 9, 20])
    run = chains(source, day, np.zeros(15, int), infectious_from=day + 2)
    found = Uncontrolled(*(np.array([it]) for it in run))
    assert found.duration == 20 + 2 + 13
    assert found.generation_days == (6 + 7 + 18) / 3
    assert found.early_r == 3 / 4
    assert found.weekly_r[0, :3].tolist() == [3 / 2, 3 / 3, 0]


def test_they_are_the_runs_that_the_policies_are_compared_on():
    study = Study(1_000, 3)
    tally = simulate(study, {NO_MEASURES: range(3)}, Compute())[NO_MEASURES]
    found, outcomes = uncontrolled(study, 3), tally.outcomes[:, EVERYONE]
    assert (10 + found.cases.sum(axis=1)).tolist() == outcomes["ever_infectious"].tolist()
    assert found.duration.tolist() == outcomes["duration"].tolist()


def test_only_the_day_of_the_peak_differs_from_the_supplement():
    compute = Compute(store=Kept())
    others = [it for it in check_uncontrolled(compute) if it.verdict != "agrees"]
    assert [(it.published, it.verdict) for it in others] == [(61, "known difference")]
    found = uncontrolled(Study(WORKERS, SEED), RUNS, compute)
    for shift, missed in ((-15, 91), (45, 152)):
        shifted = checks(replace(found, duration=found.duration + shift), WORKERS)
        assert [it.published for it in shifted if it.verdict == "miss"] == [missed]
