import numpy as np
import pytest

from delivery_model import compare, preset
from delivery_model.analysis.replay import replay, run_at
from tests.workplace.sites import DECEMBER

SCENARIOS = {
    "depot": preset("parcel"),
    "winter": preset("call-centre").with_values({"outbreak": DECEMBER}),
    "one case": preset("large-item").with_values({"outbreak.source": "single"}),
}


@pytest.fixture(scope="module", params=SCENARIOS)
def scenario(request):
    return SCENARIOS[request.param].with_values({"simulation.runs": 400})


def test_a_replay_is_the_run_of_that_number(scenario):
    result = compare(scenario)
    for run in (0, 1, 399):
        shown = replay(scenario, run)
        for story, runs in ((shown.baseline, result.baseline), (shown.plan, result.plan)):
            assert len(story.at_work) == runs.metric("secondary_cases")[run]
            assert story.days.people_off.sum() == runs.metric("isolation_days")[run]


def test_every_infection_is_in_one_chain(scenario):
    story = replay(scenario, run_at(compare(scenario), 0.9)).baseline
    chained = [each for first in story.starts for each in story.chain(first)]
    assert sorted(chained, key=repr) == sorted(story.earlier + story.infections, key=repr)
    assert 0 < story.most_from_one <= len(story.at_work)


@pytest.mark.parametrize("centile", [0.5, 0.9])
def test_the_run_shown_is_at_its_centile_on_both_sides(scenario, centile):
    result = compare(scenario)
    for runs in (result.baseline, result.plan):
        cases = runs.metric("secondary_cases")
        low, high = np.quantile(cases, [centile - 0.06, centile + 0.06])
        assert low <= cases[run_at(result, centile)] <= high
