import numpy as np

from delivery_model.analysis.hybrid.uncontrolled import Uncontrolled, uncontrolled
from delivery_model.analysis.validate.network import check_uncontrolled
from delivery_model.core.compute import Compute
from delivery_model.network.sectors import EVERYONE
from delivery_model.network.simulate import Study, simulate
from delivery_model.network.uncontrolled import NO_MEASURES, chains


def test_a_chain_worked_by_hand():
    # A first case infects two on day 2. One of those infects three, on days 8, 9 and 20.
    source, day = np.array([0] * 12 + [10] * 3), np.array([0] * 10 + [2, 2, 8, 9, 20])
    found = Uncontrolled(*(np.array([it]) for it in chains(source, day, np.zeros(15, int))))
    assert found.generation_days == (6 + 7 + 18) / 3
    assert found.early_r == 3 / 4
    assert found.weekly_r[0, :3].tolist() == [3 / 2, 3 / 3, 0]


def test_they_are_the_runs_that_the_policies_are_compared_on():
    study = Study(1_000, 3)
    tally = simulate(study, {NO_MEASURES: range(3)}, Compute())[NO_MEASURES]
    ever = tally.outcomes["ever_infectious"][:, EVERYONE]
    assert (10 + uncontrolled(study, 3).cases.sum(axis=1)).tolist() == ever.tolist()


def test_only_the_day_of_the_peak_differs_from_the_supplement():
    others = [it for it in check_uncontrolled(Compute()) if it.verdict != "agrees"]
    assert [(it.published, it.verdict) for it in others] == [(61, "known difference")]
