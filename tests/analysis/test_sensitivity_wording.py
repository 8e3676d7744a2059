"""The headline of "How sure?" when the plan never wins."""

import pytest

from delivery_model.analysis.sensitivity.together import MODELS, Result, Together
from delivery_model.analysis.sensitivity.wording import headline
from delivery_model.scenario import Scenario

USUAL = Scenario()


@pytest.mark.parametrize(
    ("scenario", "verdicts", "said"),
    [
        (USUAL.with_values({"plan": USUAL.baseline}), ["unclear"], "is the same as today"),
        (USUAL, ["unclear"], "no clear difference in any plausible case"),
        (USUAL, ["worse", "unclear"], "worse than today in 50% of plausible cases"),
        (USUAL, ["worse", "better"], "fewer infections than today in 50% of plausible cases"),
    ],
)
def test_the_headline_says_why_a_plan_does_not_win(scenario, verdicts, said):
    results = {model: [Result(verdict, None) for verdict in verdicts] for model in MODELS}
    assert said in headline(scenario, Together([{} for _ in verdicts], results))
